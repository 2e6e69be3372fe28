package io.qsense.estimation.internal.search;

import io.qsense.estimation.Progress;
import io.qsense.estimation.internal.likelihood.LogPosterior;
import io.qsense.estimation.internal.likelihood.Quadratic;
import io.qsense.model.UntrustedResultException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/**
 * The optima that a search found, best first and one for each basin.
 *
 * @param settled whether a descent came to rest at the best
 */
public record Modes(List<Quadratic> optima, boolean settled) {
    /** Points that differ by more on some axis are never of one basin. */
    static final double SPACING = 0.15;

    private static final double TOLERANCE = 1e-5;

    /** Descends from each start to the end. The first is the most promising, and no poorer one may stand in for it. */
    public static Modes from(LogPosterior posterior, List<double[]> starts, Progress progress) {
        List<Descent> descents = Descent.from(posterior, starts, Descent.ALL_FREE, TOLERANCE);
        Descent.abreast(
                descents,
                active -> progress.report(
                        "refining " + active.size() + " solutions on all rows",
                        1 - (double) active.size() / starts.size()));
        List<Quadratic> optima = distinct(descents);
        if (optima.isEmpty() || descents.get(0).neverStarted()) {
            throw unsolved();
        }
        double nearBest = optima.get(0).deviance() + 0.1;
        return new Modes(
                optima,
                descents.stream()
                        .anyMatch(each -> each.isSettled()
                                && each.best()
                                        .filter(end -> end.deviance() < nearBest)
                                        .isPresent()));
    }

    public Quadratic best() {
        return optima.get(0);
    }

    /** Those of the optima, and then these. */
    public List<double[]> points(List<double[]> more) {
        return Stream.concat(optima.stream().map(Quadratic::point), more.stream())
                .toList();
    }

    public static UntrustedResultException unsolved() {
        return new UntrustedResultException(
                "the dynamics did not converge at the values that fit best, or anywhere in the ranges; narrow the ranges of strong, slow noise, or leave out the longest driven rows");
    }

    static List<Quadratic> distinct(List<Descent> descents) {
        List<Quadratic> kept = new ArrayList<>();
        descents.stream()
                .flatMap(descent -> descent.best().stream())
                .sorted(Comparator.comparingDouble(Quadratic::deviance))
                .filter(each -> kept.stream().noneMatch(better -> coincide(better, each)))
                .forEachOrdered(kept::add);
        return kept;
    }

    static boolean coincide(Quadratic better, Quadratic other) {
        return MathArrays.distanceInf(better.point(), other.point()) < SPACING && better.separation(other.point()) < 1;
    }
}
