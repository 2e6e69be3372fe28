package io.qsense.dynamics.internal;

import io.qsense.dynamics.ProbeState;
import io.qsense.model.UntrustedResultException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Refines each member only as far as it needs, so that one that cannot converge neither slows nor spoils the others. */
public final class EachConverged {

    private final Convergence convergence;
    private final List<Optional<List<ProbeState>>> states;
    private int easiestLevel = Integer.MAX_VALUE;
    private @Nullable UntrustedResultException failure;

    EachConverged(Convergence convergence, Formulation formulation, int lowest) {
        this.convergence = convergence;
        int size = formulation.population().size();
        states = new ArrayList<>(Collections.nCopies(size, Optional.empty()));
        refine(formulation, IntStream.range(0, size).toArray(), lowest, 0);
    }

    /** A member's samples; nothing if it did not converge. */
    public Optional<List<ProbeState>> states(int member) {
        return states.get(member);
    }

    /** Where to begin for members like these: the lowest level that served one, or one less if that served with ease. */
    public int nextLevel() {
        return easiestLevel == Integer.MAX_VALUE ? 0 : Math.max(0, easiestLevel);
    }

    /** Why the first member that did not converge did not. */
    public Optional<UntrustedResultException> failure() {
        return Optional.ofNullable(failure);
    }

    /** {@code members} are the places of the formulation's members in the result. */
    private void refine(Formulation formulation, int[] members, int level, int refits) {
        Comparison comparison;
        Comparison refitted;
        try {
            comparison = convergence.compare(formulation, level, null);
            boolean anyConverged =
                    Arrays.stream(comparison.errors()).anyMatch(error -> error <= formulation.tolerance());
            refitted = anyConverged
                            && Formulation.hasContinuum(formulation.population().model())
                    ? convergence.withMoreExponents(comparison)
                    : comparison;
        } catch (UntrustedResultException refused) {
            giveUpOrSplit(formulation, members, level, refits, refused);
            return;
        }
        IntPredicate deepEnough = member -> comparison.errors()[member] <= formulation.tolerance();
        IntPredicate fitted = member -> refitted.errors()[member] <= formulation.tolerance();
        for (int member : those(members, deepEnough.and(fitted))) {
            states.set(
                    members[member],
                    Optional.of(IntStream.range(0, comparison.fine().times().length)
                            .mapToObj(sample -> comparison.fine().state(member, sample))
                            .toList()));
            easiestLevel = Math.min(
                    easiestLevel, comparison.errors()[member] < formulation.tolerance() / 100 ? level - 1 : level);
        }
        int[] deeper = those(members, deepEnough.negate());
        try {
            Arrays.stream(deeper)
                    .mapToDouble(member -> comparison.errors()[member])
                    .min()
                    .ifPresent(error -> convergence.requirePromising(formulation, level + 1, error));
            refineSome(formulation, members, deeper, level + 1, refits);
        } catch (TooLargeException refused) {
            failure = Objects.requireNonNullElse(failure, refused);
        }
        if (refits < Convergence.MOST_REFITS) {
            refineSome(
                    refitted.formulation(),
                    members,
                    those(members, deepEnough.and(fitted.negate())),
                    level,
                    refits + 1);
        }
    }

    /** A step or a size is refused for the hardest member, so the others may still pass without it. */
    private void giveUpOrSplit(
            Formulation formulation, int[] members, int level, int refits, UntrustedResultException refused) {
        if (members.length > 1 && refused instanceof TooStiffException && level == 0) {
            refineSome(formulation, members, those(members, member -> member < members.length / 2), level, refits);
            refineSome(formulation, members, those(members, member -> member >= members.length / 2), level, refits);
        } else if (failure == null) {
            failure = refused;
        }
    }

    private void refineSome(Formulation formulation, int[] members, int[] some, int level, int refits) {
        if (some.length > 0) {
            refine(
                    formulation.subset(some),
                    Arrays.stream(some).map(member -> members[member]).toArray(),
                    level,
                    refits);
        }
    }

    private static int[] those(int[] members, IntPredicate chosen) {
        return IntStream.range(0, members.length).filter(chosen).toArray();
    }
}
