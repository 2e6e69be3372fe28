package io.qsense.estimation.internal.search;

import io.qsense.estimation.Progress;
import io.qsense.estimation.internal.likelihood.LogPosterior;
import io.qsense.estimation.internal.likelihood.Quadratic;
import io.qsense.estimation.internal.likelihood.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Descents from the best points of a survey, and then from the dips of lines through the best optima. */
final class Multistart {
    private static final double TOLERANCE = 1e-3;
    private static final double SETTLED = 0.05;

    /** An optimum whose deviance lies further above the best is of no interest. */
    static final double MARGIN = 50;

    /** A descent is hopeless if this many steps as good as its next would not bring it within the margin. */
    private static final int PATIENCE = 30;

    private static final int GRACE_STEPS = 4;
    private static final int MOST_ROUNDS = 5;

    /** With this share of the deepest dip's depth, a dip may be its exact alias, seen between two points of the line. */
    private static final double AS_DEEP = 0.85;

    private static final double NEARLY_AS_DEEP = 0.5;

    /**
     * How hard to look.
     *
     * @param dips the starts that each line gives
     * @param anchors the optima through which lines are drawn
     * @param crossings the aliases on a line through which the other axes with fringes are scanned in turn
     * @param modes the most optima that are kept
     * @param everyAxis whether axes without fringes get lines too
     */
    record Effort(int starts, int dips, int anchors, int crossings, int modes, boolean everyAxis) {
        static Effort of(Response response, boolean thorough) {
            if (response.expense() == Response.Expense.FORMULA) {
                return thorough ? new Effort(32, 12, 2, 6, 64, true) : new Effort(12, 6, 1, 3, 64, false);
            }
            return thorough ? new Effort(12, 8, 1, 6, 12, true) : new Effort(8, 4, 1, 3, 12, false);
        }
    }

    private final Survey survey;
    private final LogPosterior posterior;
    private final Effort effort;
    private final Progress progress;
    private final List<Descent> descents = new ArrayList<>();
    private final List<Quadratic> scanned = new ArrayList<>();
    private int steps;

    Multistart(Survey survey, LogPosterior posterior, Effort effort, Progress progress) {
        this.survey = survey;
        this.posterior = posterior;
        this.effort = effort;
        this.progress = progress;
    }

    /** The distinct optima that come near the best, which is first. The survey must be of the same experiments. */
    List<double[]> run() {
        List<double[]> starts = new ArrayList<>(survey.scattered.best(posterior, effort.starts, Modes.SPACING));
        survey.lines.forEach((axis, line) -> starts.addAll(promising(Periodogram.of(posterior, line), axis)));
        survey.continuation.ifPresent(continuation -> starts.addAll(continuation.starts(posterior, effort.starts)));
        descend(starts);
        double before = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS && least() < before - 1; round++) {
            before = least();
            descend(Stream.concat(contenders().limit(effort.anchors).flatMap(this::dipsAround), dipsAlongRidges())
                    .toList());
        }
        return contenders().limit(effort.modes).map(Quadratic::point).toList();
    }

    /** What the lines with fringes through a point offer. The survey may be of other experiments. */
    List<double[]> dipsThrough(IntFunction<double[]> point) {
        return IntStream.of(survey.fringes.axes())
                .boxed()
                .flatMap(axis -> promising(scan(point.apply(axis), axis), axis).stream())
                .toList();
    }

    /** At a match the fringes may be far too small or too large, so the other axes settle before this one may move. */
    private List<double[]> promising(Periodogram line, int axis) {
        List<Descent> settling = Descent.from(posterior, line.matches(effort.dips), axis, SETTLED);
        Descent.abreast(settling, active -> {});
        List<double[]> matches =
                Modes.distinct(settling).stream().map(Quadratic::point).toList();
        return Stream.of(line.dips(effort.dips), matches, line.aliases(AS_DEEP, effort.modes))
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    private Stream<Quadratic> contenders() {
        double worst = worstOfInterest();
        return Modes.distinct(descents).stream().filter(optimum -> optimum.deviance() <= worst);
    }

    private double least() {
        return descents.stream()
                .flatMap(descent -> descent.best().stream())
                .mapToDouble(Quadratic::deviance)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private double worstOfInterest() {
        return least() + MARGIN * posterior.inflation(least());
    }

    private Stream<double[]> dipsAround(Quadratic anchor) {
        if (scanned.stream().anyMatch(earlier -> Modes.coincide(anchor, earlier))) {
            return Stream.of();
        }
        scanned.add(anchor);
        List<double[]> starts = new ArrayList<>();
        for (int axis = 0; axis < anchor.point().length; axis++) {
            boolean fringed = survey.fringes.exist(axis);
            if (fringed || effort.everyAxis) {
                Periodogram line = scan(anchor.point(), axis);
                Predicate<double[]> elsewhere = dip -> line.areApart(dip, anchor.point());
                (fringed ? promising(line, axis) : line.dips(effort.dips))
                        .stream().filter(elsewhere).forEach(starts::add);
                for (double[] alias : line.aliases(NEARLY_AS_DEEP, fringed ? effort.crossings : 0)) {
                    starts.addAll(elsewhere.test(alias) ? dipsAcross(alias, axis) : List.of());
                }
            }
        }
        return starts.stream();
    }

    /** Optima that each match one of two tones lie on a ridge, and the line through them leads to the other tone. */
    private Stream<double[]> dipsAlongRidges() {
        List<Quadratic> best = survey.missesLattice
                ? Modes.distinct(descents).stream().limit(effort.crossings).toList()
                : List.of();
        return IntStream.range(0, best.size())
                .boxed()
                .flatMap(i -> best.stream()
                        .limit(i)
                        .map(better -> survey.ridge(better.point(), best.get(i).point())))
                .filter(line -> line.size() > 1)
                .flatMap(line -> Periodogram.of(posterior, line).dips(effort.dips).stream());
    }

    /** An alias of one frequency can put the fringes of another sweep out of step, until a second frequency follows. */
    private List<double[]> dipsAcross(double[] alias, int axis) {
        return IntStream.of(survey.fringes.axes())
                .filter(other -> other != axis)
                .boxed()
                .flatMap(other -> scan(alias, other).dips(2).stream())
                .toList();
    }

    private Periodogram scan(double[] through, int axis) {
        report("scanning " + posterior.space().axis(axis).name());
        return Periodogram.of(posterior, survey.line(posterior.response(), through, axis));
    }

    private void descend(List<double[]> starts) {
        List<Descent> fresh = Descent.from(posterior, starts, Descent.ALL_FREE, TOLERANCE);
        descents.addAll(fresh);
        Descent.abreast(fresh, this::cull);
    }

    /** Abandons the descents that have joined a better one, or that will not catch up. */
    private void cull(List<Descent> active) {
        report("descending from " + active.size() + " points");
        double worst = worstOfInterest();
        List<Quadratic> reached =
                descents.stream().flatMap(other -> other.best().stream()).toList();
        for (Descent descent : active) {
            if (descent.isRunning()) {
                Quadratic own = descent.best().orElseThrow();
                boolean hopeless =
                        descent.steps() >= GRACE_STEPS && own.deviance() - PATIENCE * descent.promised() > worst;
                if (hopeless
                        || reached.stream()
                                .anyMatch(other -> other.deviance() < own.deviance() && Modes.coincide(other, own))) {
                    descent.abandon();
                }
            }
        }
    }

    /** The first steps are the dearest, since most descents are still running. */
    private void report(String stage) {
        steps++;
        progress.report(stage, steps / (steps + 2.0 * GRACE_STEPS));
    }
}
