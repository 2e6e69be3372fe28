package io.qsense.model;

import io.qsense.internal.support.Limits;
import io.qsense.internal.support.Text;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Control amplitudes that are constant on each of consecutive segments. */
public final class Pulse {
    private final double[] durations;
    private final double[] amplitudes;
    private final int controls;
    private final double duration;

    /** Copies both arrays. The amplitude of control l on segment s is {@code amplitudes[s * controls + l]}. */
    public Pulse(double[] durations, double[] amplitudes) {
        Require.that(durations.length > 0, "the pulse has no segments; give at least one");
        Require.that(
                amplitudes.length % durations.length == 0,
                "%s amplitudes do not divide among %s segments; give one for each control on each segment",
                amplitudes.length,
                durations.length);
        this.durations = durations.clone();
        this.amplitudes = amplitudes.clone();
        this.controls = amplitudes.length / durations.length;
        for (double length : this.durations) {
            Require.notNegative("a segment's duration", length);
        }
        for (double amplitude : this.amplitudes) {
            Require.finite("an amplitude", amplitude);
        }
        this.duration = Arrays.stream(this.durations).sum();
    }

    /** Segments of equal length. */
    public static Pulse uniform(double duration, int segments, double[] amplitudes) {
        double[] durations = new double[segments];
        Arrays.fill(durations, duration / segments);
        return new Pulse(durations, amplitudes);
    }

    /** No drive at all. */
    public static Pulse free(double duration, int controls) {
        return uniform(duration, 1, new double[controls]);
    }

    public int segments() {
        return durations.length;
    }

    public int controls() {
        return controls;
    }

    public double duration() {
        return duration;
    }

    public double duration(int segment) {
        return durations[segment];
    }

    public double amplitude(int segment, int control) {
        return amplitudes[segment * controls + Objects.checkIndex(control, controls)];
    }

    /** A copy, in the constructor's layout. */
    public double[] amplitudes() {
        return amplitudes.clone();
    }

    public double peakAmplitude() {
        return Arrays.stream(amplitudes).map(Math::abs).max().orElse(0);
    }

    /** The same segments with other amplitudes. */
    public Pulse withAmplitudes(double[] others) {
        return new Pulse(durations, others);
    }

    /** The segments' edges, from 0 to the duration. */
    public double[] edges() {
        double[] edges = new double[segments() + 1];
        // Kahan summation keeps the edges of many short segments on their round values.
        double lost = 0;
        for (int segment = 0; segment < segments(); segment++) {
            double step = durations[segment] - lost;
            edges[segment + 1] = edges[segment] + step;
            lost = edges[segment + 1] - edges[segment] - step;
        }
        return edges;
    }

    /**
     * Averages the pulse over samples of length {@code period}, which keeps its area and its bound. The last sample is
     * shorter where the period does not divide the duration.
     */
    public Pulse resampled(double period) {
        Require.positive("the sample period", period);
        double count = Math.max(1, Math.ceil(duration / period - 1e-6));
        Require.that(
                count <= Limits.SEGMENTS,
                "that rate gives %s samples, and the limit is %s; lower the rate",
                count,
                Limits.SEGMENTS);
        double[] lengths = new double[(int) count];
        double[] means = new double[lengths.length * controls];
        double[] edges = edges();
        int first = 0;
        for (int sample = 0; sample < lengths.length; sample++) {
            double from = sample * period;
            double to = sample == lengths.length - 1 ? duration : from + period;
            lengths[sample] = sample == lengths.length - 1 ? to - from : period;
            while (first < segments() - 1 && edges[first + 1] <= from) {
                first++;
            }
            for (int segment = first; segment < segments() && edges[segment] < to; segment++) {
                double share = (Math.min(to, edges[segment + 1]) - Math.max(from, edges[segment])) / (to - from);
                for (int control = 0; control < controls; control++) {
                    means[sample * controls + control] += share * amplitude(segment, control);
                }
            }
        }
        double peak = peakAmplitude();
        Arrays.setAll(means, i -> Math.max(-peak, Math.min(peak, means[i])));
        return new Pulse(lengths, means);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Pulse pulse
                && Arrays.equals(durations, pulse.durations)
                && Arrays.equals(amplitudes, pulse.amplitudes);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(durations) + Arrays.hashCode(amplitudes);
    }

    @Override
    public String toString() {
        return Text.format("Pulse[%s segments, %s controls, duration %s]", segments(), controls, duration);
    }
}
