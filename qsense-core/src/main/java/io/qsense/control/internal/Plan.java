package io.qsense.control.internal;

import io.qsense.control.Training;
import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solver;
import io.qsense.dynamics.internal.Formulation;
import io.qsense.dynamics.internal.bath.Horizon;
import io.qsense.model.Ensemble;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Model;
import io.qsense.model.Population;
import io.qsense.model.Pulse;
import java.util.Optional;

/**
 * The problem that a search solves: a training with every default resolved.
 *
 * @param members with those that the objective added
 * @param amplitude the declared bound, or else the default one; it also sets the size of guesses and first steps
 * @param bounded false for Krotov's method as the paper runs it: a fixed λ and no declared bound
 * @param decouples whether the defaults are those for slow, strong noise
 */
public record Plan(
        Solver solver,
        Population members,
        double duration,
        Training training,
        Training.Method method,
        int segments,
        int iterations,
        int starts,
        double amplitude,
        boolean bounded,
        ProblemRates rates,
        boolean decouples) {
    private static final double SEGMENTS_IN_A_RADIAN = 8;
    private static final int FEWEST_SEGMENTS = 64;
    private static final int MOST_SEGMENTS = 1200;
    private static final int STARTS = 32;
    private static final double WORK_FOR_ALL_STARTS = 128;

    // The work of a member, where a qubit whose hierarchy is one chain counts as 1.
    private static final double BRANCHED_WORK = 4;
    private static final double CONTINUUM_WORK = 64;

    private static final int ITERATIONS = 400;

    /** Each is dear under slow noise, and its starts are good already. */
    private static final int DECOUPLING_ITERATIONS = 100;

    public static Plan of(Solver solver, Ensemble ensemble, double duration, Training training) {
        return of(solver, Population.of(ensemble), duration, training, true)
                .watching(Population.of(training.objective().watching(ensemble)));
    }

    public static Plan of(Solver solver, Population members, double duration, Training training) {
        return of(solver, members, duration, training, true)
                .watching(GeneralObjective.watching(training.objective(), members));
    }

    /** With the defaults that slow noise had in the first release, whose checkpoints need them. */
    public static Plan withoutDecoupling(Solver solver, Population members, double duration, Training training) {
        return of(solver, members, duration, training, false)
                .watching(GeneralObjective.watching(training.objective(), members));
    }

    private static Plan of(Solver solver, Population members, double duration, Training training, boolean mayDecouple) {
        boolean exact = solver.dynamics() == Dynamics.EXACT;
        Training.Method method = training.method()
                .orElse(exact && training.lambda().isEmpty() ? Training.Method.LBFGS : Training.Method.KROTOV);
        boolean krotov = method == Training.Method.KROTOV;
        require(duration > 0 && Double.isFinite(duration), "duration must be above 0");
        require(
                members.differentiated().length == 1,
                "training senses one parameter; name it with Population.differentiatedBy");
        ProblemRates rates = ProblemRates.of(members, duration);
        require(rates.defaultAmplitude() > 0, "probe.controls has no control to train; add one, such as \"sigma_x\"");
        requireConsistent(training, krotov, exact, duration);

        double amplitude = training.maxAmplitude().orElse(rates.defaultAmplitude());
        Optional<Decoupling> decoupling =
                Decoupling.of(members, duration, amplitude, rates).filter(unused -> mayDecouple && exact);
        double frequency =
                Math.max(rates.frequency(), decoupling.map(Decoupling::sigma).orElse(0.0) / 2);
        int naturalSegments = (int) Math.max(
                FEWEST_SEGMENTS, Math.min(MOST_SEGMENTS, Math.ceil(SEGMENTS_IN_A_RADIAN * frequency * duration)));
        // Krotov's update is first order in the segment's length, so it needs shorter ones.
        int least = krotov ? 2 * naturalSegments : naturalSegments;
        Optional<PulseGuess> given = pulseGuess(training);
        int segments = training.segments()
                .orElse(given.map(guess -> guess.segments(least, MOST_SEGMENTS)).orElse(least));
        require(segments >= 3 || training.ramp().isEmpty(), "training.ramp needs at least 3 segments; add some");
        int iterations = training.iterations().orElse(decoupling.isPresent() ? DECOUPLING_ITERATIONS : ITERATIONS);
        boolean fromOneGuess =
                !exact || given.isPresent() || (krotov && training.guess().isPresent());
        int starts = training.starts()
                .orElseGet(() -> fromOneGuess
                        ? 1
                        : decoupling.isPresent() ? Decoupling.KINDS : defaultStarts(members, duration));
        boolean bounded =
                training.maxAmplitude().isPresent() || training.lambda().isEmpty();
        return new Plan(
                solver,
                members,
                duration,
                training,
                method,
                segments,
                iterations,
                iterations == 0 ? 1 : starts,
                amplitude,
                bounded,
                rates,
                decoupling.isPresent());
    }

    static Optional<PulseGuess> pulseGuess(Training training) {
        return training.guess().filter(PulseGuess.class::isInstance).map(PulseGuess.class::cast);
    }

    private static void requireConsistent(Training training, boolean krotov, boolean exact, double duration) {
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
    }

    /** The same training for other members, within the same bound and on the same segments. */
    public Plan on(Population others) {
        return with(
                GeneralObjective.watching(training.objective(), others),
                of(solver, others, duration, training, decouples).starts);
    }

    private Plan watching(Population watched) {
        return with(watched, starts);
    }

    private Plan with(Population watched, int starts) {
        return new Plan(
                solver,
                watched,
                duration,
                training,
                method,
                segments,
                iterations,
                starts,
                amplitude,
                bounded,
                rates,
                decouples);
    }

    /** The coarser model that the optimisers run on. Reported numbers come from {@link #solver}. */
    Solver trainingSolver() {
        return solver.withTolerance(solver.dynamics() == Dynamics.EXACT ? 5e-4 : 1e-6);
    }

    Formulation formulation() {
        return Formulation.of(trainingSolver(), members, Horizon.of(members, duration, amplitude));
    }

    Functional functional() {
        return GeneralObjective.on(training.objective(), members);
    }

    int controls() {
        return members.model().controls().size();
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
    private static int defaultStarts(Population members, double duration) {
        Model model = members.model();
        double hierarchy = Formulation.hasContinuum(model)
                ? CONTINUUM_WORK
                : Formulation.of(Solver.of(Dynamics.EXACT), members, Horizon.of(members, duration, 0))
                                .isChain()
                        ? 1
                        : BRANCHED_WORK;
        double work = members.size() * hierarchy * StrictMath.pow(model.levels() / 2.0, 3);
        return work <= WORK_FOR_ALL_STARTS ? STARTS : work <= 4 * WORK_FOR_ALL_STARTS ? STARTS / 2 : STARTS / 4;
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new InvalidInputException(message);
        }
    }
}
