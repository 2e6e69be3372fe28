package io.qsense.control.internal;

import io.qsense.control.Objective;
import io.qsense.dynamics.SensedState;
import io.qsense.dynamics.Solution;
import io.qsense.dynamics.Solver;
import io.qsense.internal.support.Grid;
import io.qsense.internal.support.Text;
import io.qsense.metrology.Evaluation;
import io.qsense.metrology.Fisher;
import io.qsense.model.Ensemble;
import io.qsense.model.Pulse;
import io.qsense.model.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The textbook protocols, each tuned for the ensemble within the same duration and amplitude bound. */
public final class Baselines {
    private static final int DURATIONS = 24;
    private static final int AMPLITUDES = 8;
    private static final int[] CPMG_PULSES = {2, 4, 8, 16};

    /** Candidates need only be ranked; the winner is solved again in full. */
    private static final double RANKING_TOLERANCE = 1e-3;

    /** A protocol at its best, with the mean QFI that it reaches. */
    public record Baseline(String key, String description, Pulse pulse, double meanQfi) {}

    private record Candidate(String description, Pulse pulse, double meanQfi) {}

    private final Solver solver;
    private final Ensemble ensemble;
    private final double duration;
    private final double amplitude;
    private final List<Vector3> controls;

    public Baselines(Solver solver, Ensemble ensemble, double duration, double amplitude) {
        this.solver = solver;
        this.ensemble = ensemble;
        this.duration = duration;
        this.amplitude = amplitude;
        this.controls = ensemble.probe().controls();
    }

    /** Leaves out a protocol that does not fit, such as an echo whose π pulse outlasts the duration. */
    public List<Baseline> all() {
        List<Baseline> baselines = new ArrayList<>();
        best("free", Stream.of(atBestTime("free evolution", Pulse.free(duration, controls.size()))))
                .ifPresent(baselines::add);
        if (amplitude > 0 && controls.stream().anyMatch(control -> control.norm() > 0)) {
            best("echo", echoes("spin echo", 1)).ifPresent(baselines::add);
            best(
                            "cpmg",
                            Arrays.stream(CPMG_PULSES)
                                    .boxed()
                                    .flatMap(count -> echoes("CPMG with " + count + " π pulses", count)))
                    .ifPresent(baselines::add);
            best("constant", constantDrives()).ifPresent(baselines::add);
        }
        return baselines;
    }

    private Optional<Baseline> best(String key, Stream<Candidate> candidates) {
        return candidates
                .max(Comparator.comparingDouble(Candidate::meanQfi))
                .map(best -> new Baseline(
                        key,
                        best.description(),
                        best.pulse(),
                        Evaluation.of(solver, ensemble, best.pulse()).meanQfi()));
    }

    private Stream<Candidate> constantDrives() {
        return IntStream.range(0, controls.size())
                .boxed()
                .flatMap(control -> IntStream.range(0, AMPLITUDES)
                        .boxed()
                        .flatMap(step -> Stream.of(-1, 1).map(sign -> {
                            double[] amplitudes = new double[controls.size()];
                            amplitudes[control] = sign * amplitude * StrictMath.pow(0.6, step);
                            return atBestTime(
                                    "constant drive of " + Text.number(amplitudes[control], 3),
                                    Pulse.uniform(duration, 1, amplitudes));
                        })));
    }

    private Candidate atBestTime(String description, Pulse steady) {
        Solution solution = solver.withTolerance(RANKING_TOLERANCE).trace(ensemble, steady, 16 * DURATIONS);
        double[] times = solution.times();
        return IntStream.range(1, times.length)
                .mapToObj(sample -> new Candidate(
                        description,
                        Pulse.uniform(times[sample], 1, steady.amplitudes()),
                        IntStream.range(0, ensemble.size())
                                .mapToDouble(member -> Fisher.quantum(solution.state(member, sample)))
                                .average()
                                .orElseThrow()))
                .max(Comparator.comparingDouble(Candidate::meanQfi))
                .orElseThrow();
    }

    /** Square π pulses at the full amplitude, centred at (k + 1/2) / count of the length. */
    private Stream<Candidate> echoes(String description, int count) {
        int control = refocusingControl();
        double flip = Math.PI / (2 * amplitude * controls.get(control).norm());
        if (count * flip > duration) {
            return Stream.of();
        }
        return Arrays.stream(Grid.of(count * flip, duration, DURATIONS)).mapToObj(length -> {
            double gap = Math.max(0, length / count - flip);
            double[] durations = IntStream.rangeClosed(0, 2 * count)
                    .mapToDouble(i -> i % 2 == 1 ? flip : i % (2 * count) == 0 ? gap / 2 : gap)
                    .toArray();
            double[] amplitudes = new double[durations.length * controls.size()];
            IntStream.range(0, count).forEach(k -> amplitudes[(2 * k + 1) * controls.size() + control] = amplitude);
            Pulse pulse = new Pulse(durations, amplitudes);
            List<SensedState> states = solver.withTolerance(RANKING_TOLERANCE)
                    .solve(ensemble, pulse)
                    .finalStates();
            return new Candidate(
                    description, pulse, Objective.meanQfi().score(states).value());
        });
    }

    /** Meiboom and Gill turn about the axis that the state starts on. */
    private int refocusingControl() {
        return IntStream.range(0, controls.size())
                .boxed()
                .filter(control -> controls.get(control).norm() > 0)
                .max(Comparator.comparingDouble(control -> Math.abs(
                        controls.get(control).unit().dot(ensemble.probe().initial()))))
                .orElseThrow();
    }
}
