package io.qsense.dynamics.internal;

import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.internal.bath.Scales;
import io.qsense.model.Population;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/** The sampled states of a population, and for each member the first sample at which it was not physical. */
public final class Paths implements Propagator.PathSink {
    /** How far past a pure state integration error may carry one. */
    private static final double SLACK = 1e-6;

    private final double[] times;
    private final int watchedInAnInterval;
    private final int components;
    private final int directions;
    private final int lanesInAMember;

    /** The |r|² of a pure state. */
    private final double pure;

    /** For each lane and sample: r, then its derivative. */
    private final double[][] samples;

    private final double[] longest;
    private final double[] exitTime;
    private final double[] exitExcess;

    /** It keeps the samples at {@code times}, and is given {@code watchedInAnInterval} times as many, evenly spaced. */
    Paths(Population population, double[] times, int watchedInAnInterval) {
        this.times = times;
        this.watchedInAnInterval = watchedInAnInterval;
        int levels = population.model().levels();
        components = levels * levels - 1;
        pure = 2 - 2.0 / levels;
        directions = population.differentiated().length;
        lanesInAMember = Math.max(1, directions);
        samples = new double[population.size() * lanesInAMember][2 * components * times.length];
        longest = new double[population.size()];
        exitTime = new double[population.size()];
        exitExcess = new double[population.size()];
    }

    /** One member's state, from the paths of all lanes. */
    static ProbeState state(double[][] paths, int components, int directions, int member, int sample) {
        int first = member * Math.max(1, directions);
        int at = 2 * components * sample;
        double[][] derivatives = new double[directions][];
        Arrays.setAll(
                derivatives,
                direction -> Arrays.copyOfRange(paths[first + direction], at + components, at + 2 * components));
        return ProbeState.of(Arrays.copyOfRange(paths[first], at, at + components), derivatives);
    }

    @Override
    public void accept(int lane, double[] path) {
        int width = 2 * components;
        for (int sample = 0; sample < times.length; sample++) {
            System.arraycopy(path, width * sample * watchedInAnInterval, samples[lane], width * sample, width);
        }
        int member = lane / lanesInAMember;
        for (int at = 0; at < path.length && lane % lanesInAMember == 0; at += width) {
            double squared = squaredNorm(path, at) / pure;
            if (isPhysical(member)) {
                exitTime[member] = watchedInAnInterval == 1
                        ? times[at / width]
                        : times[times.length - 1] * at / (path.length - width);
                exitExcess[member] = squared - 1;
            }
            longest[member] = Math.max(longest[member], squared);
        }
    }

    void set(int member, int sample, ProbeState state) {
        for (int direction = 0; direction < lanesInAMember; direction++) {
            double[] path = samples[member * lanesInAMember + direction];
            System.arraycopy(state.bloch(), 0, path, 2 * components * sample, components);
            if (directions > 0) {
                System.arraycopy(state.blochDerivative(direction), 0, path, (2 * sample + 1) * components, components);
            }
        }
    }

    public ProbeState state(int member, int sample) {
        return state(samples, components, directions, member, Objects.checkIndex(sample, times.length));
    }

    public List<ProbeState> finalStates() {
        return IntStream.range(0, longest.length)
                .mapToObj(member -> state(member, times.length - 1))
                .toList();
    }

    public double[] times() {
        return times.clone();
    }

    boolean isPhysical(int member) {
        return longest[member] <= 1 + 2 * SLACK;
    }

    /** In parts of a pure state's. */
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

    /**
     * The largest difference between two runs of a member; infinite where either is not a number.
     *
     * @param scales the size of each differentiated parameter, or 0 if it has none
     */
    double distance(Paths other, int member, double[] scales) {
        double distance = 0;
        for (int direction = 0; direction < lanesInAMember; direction++) {
            double small = Scales.smallDerivative(directions > 0 ? scales[direction] : 0, times[times.length - 1]);
            double[] mine = samples[member * lanesInAMember + direction];
            double[] difference = MathArrays.ebeSubtract(mine, other.samples[member * lanesInAMember + direction]);
            for (int at = 0; at < mine.length; at += 2 * components) {
                distance = Math.max(
                        distance,
                        Math.max(
                                Math.sqrt(squaredNorm(difference, at)),
                                Math.sqrt(squaredNorm(difference, at + components))
                                        / (small + Math.sqrt(squaredNorm(mine, at + components)))));
            }
        }
        return Double.isNaN(distance) ? Double.POSITIVE_INFINITY : distance;
    }

    private double squaredNorm(double[] path, int at) {
        double sum = 0;
        for (int i = at; i < at + components; i++) {
            sum += path[i] * path[i];
        }
        return sum;
    }
}
