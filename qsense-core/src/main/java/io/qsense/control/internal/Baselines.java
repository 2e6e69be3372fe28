package io.qsense.control.internal;

import io.qsense.dynamics.Solver;
import io.qsense.internal.support.Text;
import io.qsense.metrology.Evaluation;
import io.qsense.metrology.QuantumFisher;
import io.qsense.model.Operator;
import io.qsense.model.Population;
import io.qsense.model.Pulse;
import io.qsense.model.Range;
import io.qsense.model.internal.Point;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The textbook protocols, each tuned for the ensemble within the same duration and amplitude bound. Where the initial state
 * by itself senses nothing, as z under dephasing, the sequences open with a π/2 pulse.
 */
public final class Baselines {
    private static final int AMPLITUDES = 8;

    /** CPMG doubles its π pulses up to this many, and further for as long as that helps. */
    private static final int USUAL_PULSES = 16;

    private static final int MOST_PULSES = 256;

    /** Candidates need only be ranked; the winner is solved again in full. */
    private static final double RANKING_TOLERANCE = 1e-3;

    /** A QFI of θ below this over θ² is rounding. */
    private static final double BLIND = 1e-14;

    /** Under slow noise, no sequence is tried for longer than this multiple of its best length in the weakest member. */
    private static final double BEST_LENGTHS = 1.6;

    /** A protocol with the mean QFI that it reaches. */
    public record Baseline(String key, String description, Pulse pulse, double meanQfi) {}

    private final Solver solver;
    private final Solver ranking;
    private final Population members;
    private final double duration;
    private final double amplitude;
    private final List<Double> rabi;
    private final PulseTrains trains;
    private final List<Optional<SlowNoise>> slowNoise;

    public Baselines(Solver solver, Population members, double duration, double amplitude) {
        this.solver = solver;
        this.members = members;
        this.duration = duration;
        this.amplitude = amplitude;
        ranking = solver.withTolerance(RANKING_TOLERANCE);
        rabi = ProblemRates.of(members, duration).rabi();
        trains = new PulseTrains(amplitude, rabi);
        slowNoise = IntStream.range(0, members.size())
                .mapToObj(member -> SlowNoise.of(members.model(), members.member(member), duration))
                .toList();
    }

    /** Leaves out a protocol that does not fit, such as an echo whose π pulse outlasts the duration. */
    public List<Baseline> all() {
        Baseline undriven = atBestTime("free", "free evolution", trains.idle(longest(0)));
        List<Integer> controls = amplitude > 0 ? byNearnessToTheInitialState() : List.of();
        Range thetas = Members.range(members, Members.theta(members));
        double size = Math.max(-thetas.low(), thetas.high());
        List<Integer> openings = undriven.meanQfi() * size * size < BLIND ? controls : List.of(PulseTrains.NONE);
        Baseline free =
                best(Stream.concat(Stream.of(undriven), ramsey(openings))).orElseThrow();
        double finest = free.pulse().duration() / 4;
        return Stream.of(
                        Optional.of(free),
                        echoes(1, openings, controls, finest),
                        cpmg(openings, controls, finest),
                        best(controls.stream().sorted().flatMap(this::constantDrives)))
                .flatMap(Optional::stream)
                .map(best -> new Baseline(
                        best.key(),
                        best.description(),
                        best.pulse(),
                        Evaluation.of(solver, members, best.pulse()).meanQfi()))
                .toList();
    }

    /** An earlier candidate wins a tie. */
    private static Optional<Baseline> best(Stream<Baseline> candidates) {
        return candidates.reduce(
                (first, next) -> next.meanQfi() > (1 + RANKING_TOLERANCE) * first.meanQfi() ? next : first);
    }

    private Stream<Baseline> ramsey(List<Integer> openings) {
        return openings.stream()
                .filter(opening -> opening != PulseTrains.NONE && trains.flip(opening) / 2 < duration)
                .map(opening -> atBestTime(
                        "free",
                        "free evolution after a π/2 pulse",
                        trains.cpmg(opening, opening, 0, Math.min(duration, longest(0) + trains.flip(opening) / 2))));
    }

    private Stream<Baseline> constantDrives(int control) {
        return IntStream.range(0, AMPLITUDES)
                .boxed()
                .flatMap(step -> Stream.of(-1, 1).map(sign -> {
                    double[] amplitudes = new double[rabi.size()];
                    amplitudes[control] = sign * amplitude * StrictMath.pow(0.6, step);
                    double drive = Math.abs(amplitudes[control]) * rabi.get(control);
                    boolean locks =
                            slowNoise.stream().flatMap(Optional::stream).allMatch(noise -> drive > noise.sigma());
                    return atBestTime(
                            "constant",
                            "constant drive of " + Text.number(amplitudes[control], 3),
                            Pulse.uniform(locks ? duration : longest(1), 1, amplitudes));
                }));
    }

    private Baseline atBestTime(String key, String description, Pulse pulse) {
        QfiOverTime curves = QfiOverTime.of(ranking, members, pulse);
        QfiOverTime.Peak peak = curves.peak(curves.mean());
        return new Baseline(
                key, description, peak.time() > 0 ? QfiOverTime.until(pulse, peak.time()) : pulse, peak.value());
    }

    private Optional<Baseline> cpmg(List<Integer> openings, List<Integer> controls, double finest) {
        Optional<Baseline> best = Optional.empty();
        boolean helped = true;
        for (int count = 2; count <= USUAL_PULSES || (helped && count <= MOST_PULSES); count *= 2) {
            double toBeat = best.map(Baseline::meanQfi).orElse(-1.0);
            Optional<Baseline> better =
                    echoes(count, openings, controls, finest).filter(candidate -> candidate.meanQfi() > toBeat);
            helped = better.isPresent();
            best = helped ? better : best;
        }
        return best;
    }

    /** The best of that many π pulses, over their control and the sequence's length. Empty if they fit on no control. */
    private Optional<Baseline> echoes(int count, List<Integer> openings, List<Integer> controls, double finest) {
        return best(openings.stream()
                .flatMap(opening -> controls.stream()
                        .filter(control -> trains.shortest(opening, control, count) <= duration)
                        .map(control -> {
                            double shortest = trains.shortest(opening, control, count);
                            BestLength best = BestLength.of(
                                    length -> rankedQfi(trains.cpmg(opening, control, count, length)),
                                    shortest,
                                    Math.min(duration, shortest + longest(count)),
                                    finest,
                                    RANKING_TOLERANCE);
                            return new Baseline(
                                    count == 1 ? "echo" : "cpmg",
                                    (count == 1 ? "spin echo" : "CPMG with " + count + " π pulses")
                                            + (opening == PulseTrains.NONE ? "" : " after a π/2 pulse"),
                                    trains.cpmg(opening, control, count, best.length()),
                                    best.merit());
                        })));
    }

    /** Under slow noise, a longer sequence tells less in every member, and its hierarchy would not converge. */
    private double longest(int pulses) {
        return Math.min(
                duration,
                slowNoise.stream()
                        .mapToDouble(noise -> noise.map(slow -> BEST_LENGTHS * slow.bestLength(pulses))
                                .orElse(duration))
                        .max()
                        .orElseThrow());
    }

    /** Meiboom and Gill turn about the initial state, so that control wins a tie. */
    private List<Integer> byNearnessToTheInitialState() {
        Point middle = new Point(members.model(), Members.middle(members));
        Operator initial = middle.of(members.model().initial());
        return IntStream.range(0, rabi.size())
                .boxed()
                .filter(control -> rabi.get(control) > 0)
                .sorted(Comparator.comparingDouble(control ->
                        -Math.abs(middle.of(members.model().controls().get(control))
                                        .times(initial)
                                        .trace()
                                        .getReal()
                                / rabi.get(control))))
                .toList();
    }

    private double rankedQfi(Pulse pulse) {
        return ranking.solve(members, pulse).probeStates().stream()
                .mapToDouble(QuantumFisher::of)
                .average()
                .orElseThrow();
    }
}
