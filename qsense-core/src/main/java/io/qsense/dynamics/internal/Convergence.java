package io.qsense.dynamics.internal;

import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solver;
import io.qsense.dynamics.internal.equations.Equations;
import io.qsense.dynamics.internal.machine.Machine;
import io.qsense.internal.support.Grid;
import io.qsense.internal.support.Text;
import io.qsense.model.Ensemble;
import io.qsense.model.Pulse;
import io.qsense.model.UntrustedResultException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Refines the resolution until every member agrees with a finer run. The search runs on one group of members, and only
 * its answer is tried on the whole batch.
 */
public final class Convergence {
    private static final int DEEPEST_TRIANGLE = 51;
    private static final int DEEPEST_CHAIN = 300;
    private static final int MOST_HALVINGS = 14;

    /** An Ō that overflows at this many halvings of the step has a pole, and not merely too coarse a step. */
    private static final int HALVINGS_TO_CALL_A_POLE = 7;

    /** The leading order does not keep ρ positive, so it is watched at this many times at least. */
    private static final int WATCHED_TIMES = 200;

    @SuppressWarnings("ArrayRecordComponent")
    private record Comparison(Ensemble ensemble, Paths fine, Paths coarse, double[] errors, int worst, String ranOn) {
        double error() {
            return errors[worst];
        }

        String worstMember() {
            return describe(ensemble, worst);
        }
    }

    private final Solver solver;
    private final Pulse pulse;
    private final int intervals;
    private final boolean exact;

    public Convergence(Solver solver, Pulse pulse, int intervals) {
        this.solver = solver;
        this.pulse = pulse;
        this.intervals = intervals;
        this.exact = solver.dynamics() == Dynamics.EXACT;
    }

    public ConvergedRun run(Ensemble ensemble) {
        return run(ensemble, 0);
    }

    /** Tries no level below {@code lowest}. */
    public ConvergedRun run(Ensemble ensemble, int lowest) {
        boolean small = ensemble.size() <= Machine.GROUP;
        Ensemble pilot = small ? ensemble : spread(ensemble);
        for (int level = lowest; ; level++) {
            Comparison comparison = compare(pilot, level);
            if (!small && comparison.error() <= solver.tolerance()) {
                comparison = compare(ensemble, level);
                pilot = worstGroup(comparison);
            }
            requirePhysical(comparison);
            if (comparison.error() <= solver.tolerance()) {
                int depth = exact ? Resolution.of(level).confirmation().depth() : 0;
                return new ConvergedRun(
                        comparison.fine(), comparison.coarse(), level, comparison.error(), depth, comparison.ranOn());
            }
            requireFinerLevel(comparison, level);
        }
    }

    private Comparison compare(Ensemble ensemble, int level) {
        Paths coarse = newPaths(ensemble);
        Paths fine = newPaths(ensemble);
        // The finer run comes first: if it is too stiff, it says so before any time is spent.
        String ranOn = propagate(ensemble, Resolution.of(level).confirmation(), fine);
        propagate(ensemble, Resolution.of(level), coarse);
        double[] errors = IntStream.range(0, ensemble.size())
                .mapToDouble(member -> fine.distance(coarse, member))
                .toArray();
        int worst = IntStream.range(0, errors.length)
                .reduce((a, b) -> errors[b] > errors[a] ? b : a)
                .orElseThrow();
        return new Comparison(ensemble, fine, coarse, errors, worst, ranOn);
    }

    private int watchedInAnInterval() {
        return exact ? 1 : (WATCHED_TIMES + intervals - 1) / intervals;
    }

    private Paths newPaths(Ensemble ensemble) {
        return new Paths(ensemble.size(), pulse.duration(), intervals, watchedInAnInterval());
    }

    private String propagate(Ensemble ensemble, Resolution resolution, Paths paths) {
        try (Propagator propagator = Propagator.open(solver, ensemble, resolution)) {
            propagator.sample(pulse, intervals * watchedInAnInterval(), paths);
            return propagator.ranOn();
        }
    }

    private static Ensemble spread(Ensemble ensemble) {
        return ensemble.withMembers(Arrays.stream(Grid.of(0, ensemble.size() - 1, Machine.GROUP))
                .mapToObj(place -> ensemble.members().get((int) place))
                .toList());
    }

    private static Ensemble worstGroup(Comparison comparison) {
        Ensemble ensemble = comparison.ensemble();
        return ensemble.withMembers(IntStream.range(0, ensemble.size())
                .boxed()
                .sorted(Comparator.comparingDouble(member -> -comparison.errors()[member]))
                .limit(Machine.GROUP)
                .map(ensemble.members()::get)
                .toList());
    }

    private void requireFinerLevel(Comparison comparison, int level) {
        if (exact) {
            int limit = Equations.collapsesToChain(comparison.ensemble()) ? DEEPEST_CHAIN : DEEPEST_TRIANGLE;
            if (Resolution.of(level + 1).confirmation().depth() > limit) {
                throw new UntrustedResultException(Text.format(
                        "the hierarchy did not converge within its depth limit of %s: at %s the state still moves by %s. The bath is too strong beside its memory rate for so long a pulse; shorten the duration, or lower strength / memoryRate",
                        limit, comparison.worstMember(), Text.number(comparison.error(), 2)));
            }
        } else if (Double.isInfinite(comparison.error()) && level >= HALVINGS_TO_CALL_A_POLE) {
            throw new UntrustedResultException(Text.format(
                    "the leading order's memory operator Ō blows up by t = %s at %s, so the state diverges. The exact dynamics have no such pole; use them",
                    Text.number(comparison.fine().exitTime(comparison.worst()), 3), comparison.worstMember()));
        } else if (level >= MOST_HALVINGS) {
            throw new UntrustedResultException(Text.format(
                    "the leading order did not converge in the step at %s, where its memory operator Ō nearly blows up; use the exact dynamics",
                    comparison.worstMember()));
        }
    }

    /** What follows an exit from the ball may never converge, so the exit itself is the evidence. */
    private void requirePhysical(Comparison comparison) {
        Paths paths = comparison.fine();
        boolean converged = comparison.error() <= solver.tolerance();
        for (int member = 0; member < comparison.ensemble().size(); member++) {
            // A loose tolerance may itself carry a pure state past the sphere.
            boolean outside = converged
                    ? !paths.isPhysical(member) && !(paths.longestBlochVector(member) <= 1 + comparison.error())
                    : !exact && paths.exitsLike(comparison.coarse(), member);
            if (outside) {
                throw new UntrustedResultException(
                        Text.format(
                                "the state leaves the Bloch ball at %s: by t = %s, |r| = %s. %s",
                                describe(comparison.ensemble(), member),
                                Text.number(paths.exitTime(member), 3),
                                Text.number(paths.exitLength(member), 7),
                                exact
                                        ? "Tighten the tolerance"
                                        : "The leading order does not keep ρ positive under this pulse; use the exact dynamics"));
            }
        }
    }

    private static String describe(Ensemble ensemble, int member) {
        return Text.format(
                "%s = %s",
                ensemble.parameter().key(), ensemble.members().get(member).get(ensemble.parameter()));
    }
}
