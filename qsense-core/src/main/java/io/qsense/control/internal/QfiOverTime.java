package io.qsense.control.internal;

import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solution;
import io.qsense.dynamics.Solver;
import io.qsense.internal.support.Grid;
import io.qsense.metrology.QuantumFisher;
import io.qsense.model.Population;
import io.qsense.model.Pulse;
import io.qsense.model.Sequence;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * The QFI of each member along a pulse, on a grid fine enough to hold its peaks. A duration may be thousands of coherence
 * times, so the grid is refined at its start until the first step is small, and throughout until the curves are smooth.
 *
 * @param qfi by member, and then by time
 */
@SuppressWarnings("ArrayRecordComponent")
public record QfiOverTime(double[] times, double[][] qfi, String ranOn) {
    private static final int INTERVALS = 400;
    private static final int MOST_INTERVALS = 64 * INTERVALS;

    /** The start that is sampled again is one part in this many. */
    private static final int ZOOM = 10;

    private static final int MOST_ZOOMS = 8;

    /** How far the state may move in the first interval, where 2 is from pole to pole. */
    private static final double FIRST_MOVE = 0.25;

    /** A second difference above this share of the curve's peak means that the grid is too coarse. */
    private static final double ROUGH = 0.1;

    /** The top of a curve. */
    public record Peak(double time, double value) {}

    public static QfiOverTime of(Solver solver, Population members, Pulse pulse) {
        return of(solver, members, pulse, MOST_ZOOMS);
    }

    /** The mean over the members at each time. */
    public double[] mean() {
        return IntStream.range(0, times.length)
                .mapToDouble(sample -> Arrays.stream(qfi)
                        .mapToDouble(curve -> curve[sample])
                        .average()
                        .orElseThrow())
                .toArray();
    }

    /** The vertex of the parabola through the highest sample of a curve on this grid, and its neighbours. */
    public Peak peak(double[] curve) {
        int top = IntStream.range(0, curve.length)
                .reduce((a, b) -> curve[b] > curve[a] ? b : a)
                .orElseThrow();
        if (top == 0 || top == curve.length - 1) {
            return new Peak(times[top], curve[top]);
        }
        double before = times[top] - times[top - 1];
        double after = times[top + 1] - times[top];
        double rise = (curve[top] - curve[top - 1]) / before;
        double bend = (rise + (curve[top] - curve[top + 1]) / after) / (before + after);
        double slope = rise - bend * before;
        return new Peak(times[top] + slope / (2 * bend), curve[top] + slope * slope / (4 * bend));
    }

    private static QfiOverTime of(Solver solver, Population members, Pulse pulse, int zooms) {
        Solution solution = trace(solver, members, pulse, INTERVALS);
        QfiOverTime even = sampled(solution, members.size());
        boolean zoom = zooms > 0 && (even.startsSteeply() || startsFast(solution, members.size()));
        QfiOverTime start = zoom ? of(solver, members, until(pulse, pulse.duration() / ZOOM), zooms - 1) : even;
        for (int intervals = INTERVALS; ; intervals *= 4) {
            int first = zoom ? intervals / ZOOM + 1 : 0;
            QfiOverTime whole = zoom ? start.followedBy(even, first) : even;
            if (intervals >= MOST_INTERVALS || even.isSmoothFrom(first, whole)) {
                return whole;
            }
            even = sampled(trace(solver, members, pulse, 4 * intervals), members.size());
        }
    }

    /** Without a drive, the solver may have a closed form. */
    private static Solution trace(Solver solver, Population members, Pulse pulse, int intervals) {
        return pulse.peakAmplitude() == 0 && solver.dynamics() == Dynamics.EXACT
                ? solver.trace(members, Sequence.free(pulse.duration()), Grid.of(0, pulse.duration(), intervals + 1))
                : solver.trace(members, pulse, intervals);
    }

    private static QfiOverTime sampled(Solution solution, int members) {
        double[] times = solution.times();
        return new QfiOverTime(
                times,
                IntStream.range(0, members)
                        .mapToObj(member -> IntStream.range(0, times.length)
                                .mapToDouble(sample -> QuantumFisher.of(solution.probeState(member, sample)))
                                .toArray())
                        .toArray(double[][]::new),
                solution.ranOn());
    }

    private static boolean startsFast(Solution solution, int members) {
        return IntStream.range(0, members)
                .anyMatch(member -> MathArrays.distance(
                                solution.probeState(member, 1).bloch(),
                                solution.probeState(member, 0).bloch())
                        > FIRST_MOVE);
    }

    private boolean startsSteeply() {
        return Arrays.stream(qfi).anyMatch(curve -> curve[1] > ROUGH * highest(curve));
    }

    private boolean isSmoothFrom(int first, QfiOverTime whole) {
        return IntStream.range(0, qfi.length).allMatch(member -> {
            double[] curve = qfi[member];
            double allowed = ROUGH * highest(whole.qfi[member]);
            // A curve of rounding errors alone never turns smooth.
            return allowed < 1e-20
                    || IntStream.range(Math.max(1, first), curve.length - 1)
                            .allMatch(i -> Math.abs(curve[i - 1] - 2 * curve[i] + curve[i + 1]) <= allowed);
        });
    }

    private QfiOverTime followedBy(QfiOverTime rest, int first) {
        return new QfiOverTime(
                joined(times, rest.times, first),
                IntStream.range(0, qfi.length)
                        .mapToObj(member -> joined(qfi[member], rest.qfi[member], first))
                        .toArray(double[][]::new),
                rest.ranOn);
    }

    private static double[] joined(double[] start, double[] rest, int first) {
        return DoubleStream.concat(Arrays.stream(start), Arrays.stream(rest, first, rest.length))
                .toArray();
    }

    private static double highest(double[] curve) {
        return Arrays.stream(curve).max().orElseThrow();
    }

    /** The part of a pulse before that time. */
    static Pulse until(Pulse pulse, double end) {
        double[] edges = pulse.edges();
        double[] durations = IntStream.range(0, pulse.segments())
                .takeWhile(segment -> segment == 0 || edges[segment] < end)
                .mapToDouble(segment -> Math.min(end, edges[segment + 1]) - edges[segment])
                .toArray();
        return new Pulse(durations, Arrays.copyOf(pulse.amplitudes(), durations.length * pulse.controls()));
    }
}
