package io.qsense.dynamics.internal;

import io.qsense.dynamics.SensedState;
import io.qsense.internal.support.Grid;
import io.qsense.model.Vector3;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The sampled states of a batch, and for each member the first sample at which it was not physical. */
public final class Paths implements Propagator.PathSink {
    /** Components of a Bloch vector. */
    static final int BLOCH = 3;

    /** Doubles in a sample: r, then d. */
    static final int WIDTH = 2 * BLOCH;

    /** How far past the Bloch sphere integration error may carry a pure state. */
    private static final double SLACK = 1e-6;

    private final double duration;
    private final int intervals;
    private final int watchedInAnInterval;
    private final double[][] samples;
    private final double[] longest;
    private final double[] exitTime;
    private final double[] exitExcess;

    /** It keeps {@code intervals + 1} samples, and watches {@code watchedInAnInterval} times as many. */
    Paths(int members, double duration, int intervals, int watchedInAnInterval) {
        this.duration = duration;
        this.intervals = intervals;
        this.watchedInAnInterval = watchedInAnInterval;
        samples = new double[members][WIDTH * (intervals + 1)];
        longest = new double[members];
        exitTime = new double[members];
        exitExcess = new double[members];
    }

    static SensedState state(double[] path, int sample) {
        int at = WIDTH * sample;
        return new SensedState(
                new Vector3(path[at], path[at + 1], path[at + 2]),
                new Vector3(path[at + 3], path[at + 4], path[at + 5]));
    }

    @Override
    public void accept(int member, double[] path) {
        for (int sample = 0; sample <= intervals; sample++) {
            System.arraycopy(path, WIDTH * sample * watchedInAnInterval, samples[member], WIDTH * sample, WIDTH);
        }
        for (int at = 0; at < path.length; at += WIDTH) {
            double squared = path[at] * path[at] + path[at + 1] * path[at + 1] + path[at + 2] * path[at + 2];
            if (isPhysical(member)) {
                exitTime[member] = duration * at / (path.length - WIDTH);
                exitExcess[member] = squared - 1;
            }
            longest[member] = Math.max(longest[member], squared);
        }
    }

    public SensedState state(int member, int sample) {
        return state(samples[member], Objects.checkIndex(sample, intervals + 1));
    }

    public List<SensedState> finalStates() {
        return Arrays.stream(samples).map(path -> state(path, intervals)).toList();
    }

    public double[] times() {
        return Grid.of(0, duration, intervals + 1);
    }

    boolean isPhysical(int member) {
        return longest[member] <= 1 + 2 * SLACK;
    }

    double longestBlochVector(int member) {
        return Math.sqrt(longest[member]);
    }

    /** The first watched time at which a member that is not physical was seen so. */
    double exitTime(int member) {
        return exitTime[member];
    }

    /** Whether both runs leave the Bloch ball at the same time and by about as much, so that the step is not the cause. */
    boolean exitsLike(Paths other, int member) {
        return !isPhysical(member)
                && exitTime[member] == other.exitTime[member]
                && Math.abs(exitExcess[member] - other.exitExcess[member]) < exitExcess[member] / 100;
    }

    /** |r| at {@link #exitTime}. */
    double exitLength(int member) {
        return Math.sqrt(1 + exitExcess[member]);
    }

    /** The largest difference between two runs of a member; infinite where either is not a number. */
    double distance(Paths other, int member) {
        // A derivative by a rate is a time. Below this size it is judged by its absolute error.
        double small = Math.min(1, duration) + Double.MIN_NORMAL;
        double distance = 0;
        for (int sample = 0; sample <= intervals; sample++) {
            SensedState mine = state(member, sample);
            SensedState difference = mine.plus(other.state(member, sample).times(-1));
            distance = Math.max(
                    distance,
                    Math.max(
                            difference.bloch().norm(),
                            difference.derivative().norm()
                                    / (small + mine.derivative().norm())));
        }
        return Double.isNaN(distance) ? Double.POSITIVE_INFINITY : distance;
    }
}
