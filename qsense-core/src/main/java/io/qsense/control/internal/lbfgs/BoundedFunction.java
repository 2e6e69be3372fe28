package io.qsense.control.internal.lbfgs;

/** A smooth function on the box [−1, 1]ⁿ. Scale each variable so that its bounds are ±1. */
@FunctionalInterface
public interface BoundedFunction {
    /** A value with its gradient. */
    @SuppressWarnings("ArrayRecordComponent")
    record Sample(double value, double[] gradient) {
        /** For a point that has no value. The line search backs away from it. */
        public static final Sample UNDEFINED = new Sample(Double.NaN, new double[0]);
    }

    /** Must leave {@code position} as it is, and give the same bits whenever it gets the same position. */
    Sample at(double[] position);
}
