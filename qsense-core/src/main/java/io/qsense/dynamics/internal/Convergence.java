package io.qsense.dynamics.internal;

import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solver;
import io.qsense.dynamics.internal.bath.Horizon;
import io.qsense.dynamics.internal.machine.Machine;
import io.qsense.internal.support.Grid;
import io.qsense.internal.support.Text;
import io.qsense.model.Population;
import io.qsense.model.Pulse;
import io.qsense.model.UntrustedResultException;
import io.qsense.model.internal.Waveform;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Refines the resolution until every member agrees with a finer run. The search runs on one group of lanes, and only its
 * answer is tried on the whole population. Fitted exponents are then confirmed by a fit with more of them.
 */
public final class Convergence {
    private static final int MOST_HALVINGS = 14;

    /** An Ō that overflows at this many halvings of the step has a pole, and not merely too coarse a step. */
    private static final int HALVINGS_TO_CALL_A_POLE = 7;

    /** The leading order does not keep ρ positive, so it is watched at this many times at least. */
    private static final int WATCHED_TIMES = 200;

    static final int MOST_REFITS = 6;

    /** Up to this size a hierarchy is tried however far it is from converging. */
    private static final long MODEST_TERMS = 100_000;

    /** Compiling a term takes as long as evaluating it this often. */
    private static final double EVALUATIONS_IN_A_COMPILATION = 200;

    private static final double FARTHEST_IN_TOLERANCES = 1e7;

    private final Solver solver;
    private final Waveform waveform;
    private final double[] times;
    private final int watchedInAnInterval;

    /** Keeps the states at {@code intervals + 1} evenly spaced times. */
    public Convergence(Solver solver, Pulse pulse, int intervals) {
        this(
                solver,
                Waveform.of(pulse),
                Grid.of(0, pulse.duration(), intervals + 1),
                solver.dynamics() == Dynamics.EXACT ? 1 : (WATCHED_TIMES + intervals - 1) / intervals);
    }

    /** Keeps the states at rising times, of which the last is the waveform's end. */
    Convergence(Solver solver, Waveform waveform, double[] times) {
        this(solver, waveform, times, 1);
    }

    private Convergence(Solver solver, Waveform waveform, double[] times, int watchedInAnInterval) {
        this.solver = solver;
        // The series is as accurate on a long step, but the leading order refines by halving each segment's steps.
        this.waveform = solver.dynamics() == Dynamics.EXACT ? waveform.joined() : waveform;
        this.times = times;
        this.watchedInAnInterval = watchedInAnInterval;
    }

    /** Tries no level below {@code lowest}. */
    public ConvergedRun run(Population population, int lowest) {
        return run(Formulation.of(solver, population, Horizon.of(population, waveform)), lowest);
    }

    /** The same, for a formulation whose horizon covers the pulse. */
    public ConvergedRun run(Formulation formulation, int lowest) {
        Comparison comparison = search(formulation, lowest);
        for (int refits = 0; Formulation.hasContinuum(formulation.population().model()); refits++) {
            Comparison refitted = withMoreExponents(comparison);
            if (refitted.converged()) {
                comparison.requirePhysical();
                return new ConvergedRun(
                        comparison.fine(),
                        comparison.coarse(),
                        comparison.level(),
                        Math.max(comparison.error(), refitted.error()),
                        comparison.depth(),
                        comparison.ranOn());
            }
            if (refits == MOST_REFITS) {
                throw new UntrustedResultException(Text.format(
                        "the exponentials that stand for a spectrum did not converge: at %s the state still moves by %s. Shorten the duration, or weaken the drive",
                        refitted.describe(refitted.worst()), Text.number(refitted.error(), 2)));
            }
            comparison = search(refitted.formulation(), comparison.level());
        }
        return comparison.result();
    }

    /**
     * The finer run comes first: if it is too large or too stiff, it says so before any time is spent.
     *
     * @param before the level below. Its finer run is at least as good as this level's coarser one, so where it still
     *     disagrees, that need not be run
     */
    Comparison compare(Formulation formulation, int level, @Nullable Comparison before) {
        Resolution finer = Resolution.of(level).confirmation();
        Paths fine = newPaths(formulation);
        String ranOn = propagate(formulation, finer, fine);
        int depth = formulation.at(finer).depth();
        if (before != null && before.formulation().equals(formulation) && before.level() == level - 1) {
            Comparison withLast = Comparison.of(formulation, level, fine, before.fine(), depth, ranOn);
            if (solver.dynamics() != Dynamics.EXACT || !withLast.converged()) {
                return withLast;
            }
        }
        Paths coarse = newPaths(formulation);
        propagate(formulation, Resolution.of(level), coarse);
        return Comparison.of(formulation, level, fine, coarse, depth, ranOn);
    }

    /** The farther a large hierarchy is from converging, the more levels must follow, and the less the next may cost. */
    void requirePromising(Formulation formulation, int level, double error) {
        Scheme.Resolved next = formulation.at(Resolution.of(level).confirmation());
        if (next.terms() > MODEST_TERMS) {
            double work = next.terms()
                    * (EVALUATIONS_IN_A_COMPILATION + new Schedule(waveform, times, next.integrator()).evaluations());
            if (work * StrictMath.pow(Math.min(FARTHEST_IN_TOLERANCES, error / formulation.tolerance()), 0.25)
                    > Integrator.MOST_WORK) {
                throw new TooLargeException(Text.format(
                        "more than the limit on work, with %s terms among the auxiliary operators at depth %s already",
                        Text.number((double) next.terms(), 2), next.depth()));
            }
        }
    }

    /** The finer run again, beside one with more exponents. */
    Comparison withMoreExponents(Comparison comparison) {
        Formulation refitted = comparison.formulation().withMoreExponents();
        Paths paths = newPaths(refitted);
        propagate(refitted, Resolution.of(comparison.level()).confirmation(), paths);
        return Comparison.of(
                refitted, comparison.level(), paths, comparison.fine(), comparison.depth(), comparison.ranOn());
    }

    private Comparison search(Formulation formulation, int lowest) {
        Population population = formulation.population();
        int group = Math.max(1, Machine.GROUP / Math.max(1, population.differentiated().length));
        boolean small = population.size() <= group;
        Formulation pilot = small
                ? formulation
                : formulation.subset(Arrays.stream(Grid.of(0, population.size() - 1, group))
                        .mapToInt(place -> (int) place)
                        .toArray());
        Comparison last = null;
        for (int level = lowest; ; level++) {
            try {
                if (last != null) {
                    requirePromising(pilot, level, last.error());
                }
                last = compare(pilot, level, last);
                if (!small && last.converged()) {
                    last = compare(formulation, level, null);
                    pilot = formulation.subset(worstMembers(last, group));
                }
            } catch (TooLargeException | TooStiffException refused) {
                throw last == null || solver.dynamics() != Dynamics.EXACT ? refused : notConverged(last, refused);
            }
            // Fitted exponents are not confirmed yet, and their error alone may carry a pure state past the sphere.
            if (!Formulation.hasContinuum(population.model())) {
                last.requirePhysical();
            }
            if (last.converged()) {
                return last;
            }
            requireFinerStep(last);
        }
    }

    private Paths newPaths(Formulation formulation) {
        return new Paths(formulation.population(), times, watchedInAnInterval);
    }

    private String propagate(Formulation formulation, Resolution resolution, Paths paths) {
        try (Propagator propagator = formulation.open(resolution)) {
            propagator.sample(
                    waveform,
                    watchedInAnInterval == 1
                            ? times
                            : Grid.of(0, waveform.pulse().duration(), (times.length - 1) * watchedInAnInterval + 1),
                    paths);
            return propagator.ranOn();
        }
    }

    private static int[] worstMembers(Comparison comparison, int count) {
        return IntStream.range(0, comparison.errors().length)
                .boxed()
                .sorted(Comparator.comparingDouble(member -> -comparison.errors()[member]))
                .limit(count)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private static UntrustedResultException notConverged(Comparison last, UntrustedResultException refusal) {
        return new UntrustedResultException(
                Text.format(
                        "the hierarchy did not converge: at depth %s and %s the state still moves by %s, and %s",
                        last.depth(),
                        last.describe(last.worst()),
                        Text.number(last.error(), 2),
                        refusal instanceof TooLargeException
                                ? String.valueOf(refusal.getMessage())
                                : "a deeper one is past the limit on work. " + TooLargeException.ADVICE),
                refusal);
    }

    private void requireFinerStep(Comparison comparison) {
        if (solver.dynamics() == Dynamics.EXACT) {
            return;
        }
        String worst = comparison.describe(comparison.worst());
        if (Double.isInfinite(comparison.error()) && comparison.level() >= HALVINGS_TO_CALL_A_POLE) {
            throw new UntrustedResultException(Text.format(
                    "the leading order's memory operator Ō blows up by t = %s at %s, so the state diverges. The exact dynamics have no such pole; use them",
                    Text.number(comparison.fine().exitTime(comparison.worst()), 3), worst));
        }
        if (comparison.level() >= MOST_HALVINGS) {
            throw new UntrustedResultException(Text.format(
                    "the leading order did not converge in the step at %s, where its memory operator Ō nearly blows up; use the exact dynamics",
                    worst));
        }
    }
}
