package io.qsense.estimation.internal.space;

import io.qsense.internal.support.Boundary;
import io.qsense.model.Parameter;
import io.qsense.model.Range;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.SobolSequenceGenerator;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;

/**
 * Any number of parameters, with an {@link Axis} for each that has room. A <i>point</i> has a place on each axis, and
 * <i>values</i> are those of all the parameters. The prior is flat on the physical region, times Gaussian constraints.
 */
public final class ParameterSpace {
    /** A standard normal variable: {@code offset} plus the places on some axes, each with its weight. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Constraint(int[] axes, double[] weights, double offset) {
        public double at(double[] point) {
            double sum = offset;
            for (int i = 0; i < axes.length; i++) {
                sum += weights[i] * point[axes[i]];
            }
            return sum;
        }
    }

    /** In standard deviations. */
    private static final double STRAINED = 2.5;

    private final List<Parameter> parameters;
    private final Predicate<double[]> physical;
    private final List<Axis> axes;
    private final List<Constraint> constraints;

    private ParameterSpace(
            List<Parameter> parameters, Predicate<double[]> physical, List<Axis> axes, List<Constraint> constraints) {
        this.parameters = parameters;
        this.physical = physical;
        this.axes = axes;
        this.constraints = constraints;
    }

    /** {@code physical} may forbid combinations of values, such as T2 above 2 T1. It must allow the priors' centres. */
    public static ParameterSpace of(List<Parameter> parameters, Predicate<double[]> physical) {
        List<Axis> axes = IntStream.range(0, parameters.size())
                .mapToObj(i -> Axis.of(i, parameters.get(i), domain(parameters, physical, i)))
                .filter(axis -> axis.domain().width() > 0)
                .toList();
        List<Constraint> measured = IntStream.range(0, axes.size())
                .filter(axis -> axes.get(axis).isGaussian())
                .mapToObj(axis -> new Constraint(new int[] {axis}, new double[] {Math.sqrt(Axis.PRIOR_PRECISION)}, 0))
                .toList();
        return new ParameterSpace(List.copyOf(parameters), physical, axes, measured);
    }

    /**
     * With a joint prior: a sum over some axes is 0 ± {@code deviation}. On a log scale the sum is over logarithms. The
     * second differences of a spectrum's knots are such sums.
     */
    public ParameterSpace withConstraint(int[] tied, double[] coefficients, double deviation) {
        double[] weights = new double[tied.length];
        double offset = 0;
        for (int i = 0; i < tied.length; i++) {
            weights[i] = coefficients[i] * axis(tied[i]).width() / deviation;
            offset += coefficients[i] * axis(tied[i]).origin() / deviation;
        }
        return new ParameterSpace(
                parameters,
                physical,
                axes,
                Stream.concat(constraints.stream(), Stream.of(new Constraint(tied.clone(), weights, offset)))
                        .toList());
    }

    /** With each constraint that this point strains made wider by a factor. */
    public ParameterSpace widenedWhereStrained(double[] point, double factor) {
        return new ParameterSpace(
                parameters,
                physical,
                axes,
                constraints.stream()
                        .map(each -> Math.abs(each.at(point)) > STRAINED
                                ? new Constraint(
                                        each.axes, MathArrays.scale(1 / factor, each.weights), each.offset / factor)
                                : each)
                        .toList());
    }

    /** The part of a range that is physical for some values of the others: T2 may be long if T1 is. */
    private static Range domain(List<Parameter> parameters, Predicate<double[]> physical, int index) {
        BiFunction<double[], Integer, Range> room = (values, i) -> new Range(
                Boundary.farthest(physical, values, i, parameters.get(i).range().low()),
                Boundary.farthest(physical, values, i, parameters.get(i).range().high()));
        Range widest = room.apply(center(parameters), index);
        for (int other = 0;
                other < parameters.size()
                        && !widest.equals(parameters.get(index).range());
                other++) {
            Range ends = room.apply(center(parameters), other);
            for (double end : new double[] {ends.low(), ends.high()}) {
                double[] values = center(parameters);
                values[other] = end;
                Range there = room.apply(values, index);
                widest = new Range(Math.min(widest.low(), there.low()), Math.max(widest.high(), there.high()));
            }
        }
        return widest;
    }

    private static double[] center(List<Parameter> parameters) {
        return parameters.stream().mapToDouble(Parameter::center).toArray();
    }

    public int size() {
        return axes.size();
    }

    public Axis axis(int axis) {
        return axes.get(axis);
    }

    public List<Constraint> constraints() {
        return constraints;
    }

    /** −2 ln of the prior, up to a constant. */
    public double priorDeviance(double[] point) {
        double sum = 0;
        for (Constraint constraint : constraints) {
            sum += constraint.at(point) * constraint.at(point);
        }
        return sum;
    }

    public double[] values(double[] point) {
        double[] values = center(parameters);
        for (int axis = 0; axis < point.length; axis++) {
            values[axis(axis).index()] = axis(axis).value(point[axis]);
        }
        return values;
    }

    /** The nearest point within the ranges. */
    public double[] point(double[] values) {
        return axes.stream()
                .mapToDouble(axis -> axis.place(values[axis.index()]))
                .toArray();
    }

    public boolean isPhysical(double[] point) {
        return allows(values(point));
    }

    /** Whether values have a meaning, within the ranges or not. */
    public boolean allows(double[] values) {
        return physical.test(values);
    }

    public double[] lastPhysical(double[] inside, double[] other) {
        return Boundary.lastInside(this::isPhysical, inside, other);
    }

    /** The nearest physical point to each side along one axis, where there is one. */
    public Stream<double[]> physicalAlong(double[] point, int axis) {
        return DoubleStream.of(axis(axis).lower(), axis(axis).upper())
                .mapToObj(end -> moved(point, axis, end))
                .filter(this::isPhysical)
                .map(far -> lastPhysical(far, point));
    }

    /** Sobol points that follow each axis's prior. */
    public List<double[]> sample(int count) {
        SobolSequenceGenerator sequence = new SobolSequenceGenerator(size());
        // The first point is a corner.
        sequence.nextVector();
        return Stream.generate(sequence::nextVector)
                .limit(count)
                .map(shares -> IntStream.range(0, size())
                        .mapToDouble(axis -> axis(axis).quantile(shares[axis]))
                        .toArray())
                .toList();
    }

    /** A matrix on the axes as one on the parameters. {@code power} is 1 for a covariance, and −1 for an information. */
    public double[][] natural(double[][] matrix, double[] point, int power) {
        double[][] natural = new double[parameters.size()][parameters.size()];
        for (int a = 0; a < size(); a++) {
            for (int b = 0; b < size(); b++) {
                natural[axis(a).index()][axis(b).index()] =
                        matrix[a][b] * FastMath.pow(axis(a).stretch(point[a]) * axis(b).stretch(point[b]), power);
            }
        }
        return natural;
    }

    public static double[] moved(double[] point, int axis, double place) {
        double[] moved = point.clone();
        moved[axis] = place;
        return moved;
    }
}
