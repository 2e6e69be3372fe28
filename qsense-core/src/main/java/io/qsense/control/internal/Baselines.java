package io.qsense.control.internal;

import io.qsense.control.Objective;
import io.qsense.dynamics.Solver;
import io.qsense.internal.support.Text;
import io.qsense.metrology.Evaluation;
import io.qsense.model.Ensemble;
import io.qsense.model.Pulse;
import io.qsense.model.Vector3;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The textbook protocols, each tuned for the ensemble within the same duration and amplitude bound. */
public final class Baselines {
    private static final int AMPLITUDES = 8;

    /** CPMG doubles its π pulses up to this many, and further for as long as that helps. */
    private static final int USUAL_PULSES = 16;

    private static final int MOST_PULSES = 256;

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
        Candidate free = atBestTime("free evolution", Pulse.free(duration, controls.size()));
        best("free", Stream.of(free)).ifPresent(baselines::add);
        if (amplitude > 0 && controls.stream().anyMatch(control -> control.norm() > 0)) {
            double finest = free.pulse().duration() / 4;
            best("echo", echoes(1, finest).stream()).ifPresent(baselines::add);
            best("cpmg", bestCpmg(finest).stream()).ifPresent(baselines::add);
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
        QfiOverTime curves = QfiOverTime.of(solver.withTolerance(RANKING_TOLERANCE), ensemble, steady);
        QfiOverTime.Peak peak = curves.peak(curves.mean());
        return new Candidate(
                description,
                Pulse.uniform(peak.time() > 0 ? peak.time() : duration, 1, steady.amplitudes()),
                peak.value());
    }

    private Optional<Candidate> bestCpmg(double finest) {
        Optional<Candidate> best = Optional.empty();
        boolean helped = true;
        for (int count = 2; count <= USUAL_PULSES || (helped && count <= MOST_PULSES); count *= 2) {
            double toBeat = best.map(Candidate::meanQfi).orElse(-1.0);
            Optional<Candidate> better = echoes(count, finest).filter(candidate -> candidate.meanQfi() > toBeat);
            helped = better.isPresent();
            best = helped ? better : best;
        }
        return best;
    }

    /** The best of that many π pulses, over their control and the sequence's length. Empty if they fit on no control. */
    private Optional<Candidate> echoes(int count, double finest) {
        String description = count == 1 ? "spin echo" : "CPMG with " + count + " π pulses";
        Solver ranking = solver.withTolerance(RANKING_TOLERANCE);
        return byNearnessToTheInitialState()
                .filter(control -> count * flip(control) <= duration)
                .map(control -> {
                    BestLength best = BestLength.of(
                            length -> Objective.meanQfi()
                                    .score(ranking.solve(ensemble, sequence(control, count, length))
                                            .finalStates())
                                    .value(),
                            count * flip(control),
                            duration,
                            finest);
                    return new Candidate(description, sequence(control, count, best.length()), best.merit());
                })
                .reduce((first, next) -> next.meanQfi() > (1 + RANKING_TOLERANCE) * first.meanQfi() ? next : first);
    }

    /** Square π pulses at the full amplitude, centred at (k + 1/2) / count of the length. */
    private Pulse sequence(int control, int count, double length) {
        double gap = Math.max(0, length / count - flip(control));
        double[] durations = IntStream.rangeClosed(0, 2 * count)
                .mapToDouble(i -> i % 2 == 1 ? flip(control) : i % (2 * count) == 0 ? gap / 2 : gap)
                .toArray();
        double[] amplitudes = new double[durations.length * controls.size()];
        IntStream.range(0, count).forEach(k -> amplitudes[(2 * k + 1) * controls.size() + control] = amplitude);
        return new Pulse(durations, amplitudes);
    }

    private double flip(int control) {
        return Math.PI / (2 * amplitude * controls.get(control).norm());
    }

    /** Meiboom and Gill, Rev. Sci. Instrum. 29, 688 (1958), turn about the initial state, so that control wins a tie. */
    private Stream<Integer> byNearnessToTheInitialState() {
        return IntStream.range(0, controls.size())
                .boxed()
                .filter(control -> controls.get(control).norm() > 0)
                .sorted(Comparator.comparingDouble(control -> -Math.abs(
                        controls.get(control).unit().dot(ensemble.probe().initial()))));
    }
}
