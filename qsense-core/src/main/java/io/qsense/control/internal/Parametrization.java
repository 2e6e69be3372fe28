package io.qsense.control.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The linear map from variables in [−1, 1] to amplitudes: filter, ramp, scale. No weight is negative and none sum past 1,
 * so the box on the variables keeps the amplitude bound.
 */
public final class Parametrization {
    private static final double FILTER_REACH_IN_SIGMAS = 5;

    private final int controls;
    private final double[] scale;

    /** Half of the symmetric filter, from its centre out. */
    private final double[] filter;

    /** {@code ramp} is the length of each Blackman edge, or 0; {@code bandwidth} is the filter's half-power point. */
    public Parametrization(
            int controls, int segments, double duration, double amplitude, double ramp, Optional<Double> bandwidth) {
        this.controls = controls;
        scale = IntStream.range(0, segments * controls)
                .mapToDouble(i -> amplitude * Windows.ramp(i / controls, segments, duration, ramp))
                .toArray();
        // A Gaussian of width σ in time passes half the power at ω = sqrt(ln 2) / σ.
        double sigma = bandwidth
                .map(limit -> Math.sqrt(StrictMath.log(2)) / limit / (duration / segments))
                .orElse(0.0);
        int reach = (int) Math.min(segments, FILTER_REACH_IN_SIGMAS * sigma);
        double[] bell = IntStream.rangeClosed(0, reach)
                .mapToDouble(k -> k == 0 ? 1 : StrictMath.exp(-0.5 * k * k / (sigma * sigma)))
                .toArray();
        double total =
                Math.max(2 * Arrays.stream(bell).sum() - 1, reach == segments ? sigma * Math.sqrt(2 * Math.PI) : 0);
        filter = Arrays.stream(bell).map(weight -> weight / total).toArray();
    }

    public double[] amplitudes(double[] variables) {
        double[] smooth = filtered(variables);
        // The clip only removes rounding past ±1.
        Arrays.setAll(smooth, i -> scale[i] * Math.max(-1, Math.min(1, smooth[i])) + 0.0);
        return smooth;
    }

    /** The transpose: a gradient by amplitudes as a gradient by variables. */
    public double[] pullBack(double[] gradient) {
        return filtered(IntStream.range(0, gradient.length)
                .mapToDouble(i -> scale[i] * gradient[i])
                .toArray());
    }

    private double[] filtered(double[] values) {
        double[] smooth = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            smooth[i] = filter[0] * values[i];
            for (int k = 1; k < filter.length; k++) {
                double before = i >= k * controls ? values[i - k * controls] : 0;
                double after = i + k * controls < values.length ? values[i + k * controls] : 0;
                smooth[i] += filter[k] * (before + after);
            }
        }
        return smooth;
    }
}
