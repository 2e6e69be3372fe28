package io.qsense.control.internal;

import io.qsense.control.Training;
import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solver;
import io.qsense.dynamics.internal.Formulation;
import io.qsense.dynamics.internal.bath.Horizon;
import io.qsense.model.Ensemble;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Population;
import io.qsense.model.Pulse;
import io.qsense.model.Vector3;

/**
 * The problem that a search solves: a training with every default resolved.
 *
 * @param ensemble with the members that the objective added
 * @param amplitude the declared bound, or else the default one; it also sets the size of guesses and first steps
 * @param bounded false for Krotov's method as the paper runs it: a fixed λ and no declared bound
 * @param frequency the fastest rate that a pulse has reason to follow
 */
public record Plan(
        Solver solver,
        Ensemble ensemble,
        double duration,
        Training training,
        Training.Method method,
        int segments,
        int iterations,
        int starts,
        double amplitude,
        boolean bounded,
        double frequency) {
    private static final double RABI_IN_FREQUENCIES = 4;
    private static final double SEGMENTS_IN_A_RADIAN = 8;
    private static final int FEWEST_SEGMENTS = 64;
    private static final int MOST_SEGMENTS = 1200;
    private static final int STARTS = 32;
    private static final double WORK_FOR_ALL_STARTS = 128;

    /** A pulse cannot follow a bath that forgets more often than this within it. */
    private static final double MOST_MEMORY_TIMES = 25;

    public static Plan of(Solver solver, Ensemble ensemble, double duration, Training training) {
        boolean exact = solver.dynamics() == Dynamics.EXACT;
        Training.Method method = training.method()
                .orElse(exact && training.lambda().isEmpty() ? Training.Method.LBFGS : Training.Method.KROTOV);
        boolean krotov = method == Training.Method.KROTOV;
        double defaultAmplitude = defaultAmplitude(ensemble, duration);
        require(duration > 0 && Double.isFinite(duration), "duration must be above 0");
        require(defaultAmplitude > 0, "probe.controls has no control to train; add one, such as \"sigma_x\"");
        require(
                krotov || exact,
                "training.method lbfgs is refused on the leading order: its full gradient drives the state out of the Bloch ball and reports a QFI that no qubit has. Use the exact dynamics, or the krotov method");
        require(
                krotov || training.lambda().isEmpty(),
                "training.lambda belongs to the krotov method; remove it, or choose that method");
        require(
                !krotov || training.bandwidth().isEmpty(),
                "training.bandwidth needs the lbfgs method, since a Krotov sweep changes one segment at a time; remove it, or choose that method");
        require(
                training.ramp().orElse(0.0) <= duration / 2,
                "training.ramp is longer than half the duration; shorten it");

        double frequency = frequency(ensemble, duration);
        double amplitude = training.maxAmplitude().orElse(defaultAmplitude);
        int naturalSegments = (int) Math.max(
                FEWEST_SEGMENTS, Math.min(MOST_SEGMENTS, Math.ceil(SEGMENTS_IN_A_RADIAN * frequency * duration)));
        // Krotov's update is first order in the segment's length, so it needs shorter ones.
        int segments = training.segments().orElse(krotov ? 2 * naturalSegments : naturalSegments);
        require(segments >= 3 || training.ramp().isEmpty(), "training.ramp needs at least 3 segments; add some");
        int iterations = training.iterations().orElse(400);
        boolean fromOneGuess = !exact || (krotov && training.guess().isPresent());
        int starts = iterations == 0 ? 1 : training.starts().orElse(fromOneGuess ? 1 : defaultStarts(ensemble));
        boolean bounded =
                training.maxAmplitude().isPresent() || training.lambda().isEmpty();
        return new Plan(
                solver,
                training.objective().watching(ensemble),
                duration,
                training,
                method,
                segments,
                iterations,
                starts,
                amplitude,
                bounded,
                frequency);
    }

    /** The same training for other members, within the same bound and on the same segments. */
    public Plan on(Ensemble others) {
        Plan own = of(solver, others, duration, training);
        return new Plan(
                solver,
                own.ensemble,
                duration,
                training,
                method,
                segments,
                iterations,
                own.starts,
                amplitude,
                bounded,
                frequency);
    }

    /** The default bound on |c| for a probe; 0 if it has no control. */
    public static double defaultAmplitude(Ensemble ensemble, double duration) {
        double strongest = ensemble.probe().controls().stream()
                .mapToDouble(Vector3::norm)
                .max()
                .orElse(0);
        return strongest == 0 ? 0 : RABI_IN_FREQUENCIES * frequency(ensemble, duration) / (2 * strongest);
    }

    /** The coarser model that the optimisers run on. Reported numbers come from {@link #solver}. */
    Solver trainingSolver() {
        return solver.withTolerance(solver.dynamics() == Dynamics.EXACT ? 5e-4 : 1e-6);
    }

    int controls() {
        return ensemble.probe().controls().size();
    }

    double segmentLength() {
        return duration / segments;
    }

    double middleOf(int segment) {
        return (segment + 0.5) * segmentLength();
    }

    /** Infinite where there is none. */
    public double bound() {
        return bounded ? amplitude : Double.POSITIVE_INFINITY;
    }

    double envelope(int segment) {
        return Windows.ramp(segment, segments, duration, training.ramp().orElse(0.0));
    }

    Pulse pulse(double[] amplitudes) {
        return Pulse.uniform(duration, segments, amplitudes);
    }

    /** Fewer where each is dear, so that a default training takes minutes at most for an ordinary ensemble. */
    private static int defaultStarts(Ensemble ensemble) {
        double work = ensemble.size()
                * (Formulation.of(Solver.of(Dynamics.EXACT), Population.of(ensemble), new Horizon(1, 1))
                                .isChain()
                        ? 1.0
                        : 4.0);
        return work <= WORK_FOR_ALL_STARTS ? STARTS : work <= 4 * WORK_FOR_ALL_STARTS ? STARTS / 2 : STARTS / 4;
    }

    private static double frequency(Ensemble ensemble, double duration) {
        double bath = ensemble.members().stream()
                .mapToDouble(member -> Math.max(
                        Math.abs(member.center()), Math.min(member.memoryRate(), MOST_MEMORY_TIMES / duration)))
                .max()
                .orElseThrow();
        return Math.max(Math.max(2 * ensemble.probe().drift().norm(), bath), 2 * Math.PI / duration);
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new InvalidInputException(message);
        }
    }
}
