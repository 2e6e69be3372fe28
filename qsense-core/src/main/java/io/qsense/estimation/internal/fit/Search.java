package io.qsense.estimation.internal.fit;

import io.qsense.internal.support.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/** Finds the optima of one data set: descents from the best points of a survey, then from lines through the best optima. */
final class Search {
    private static final double TOLERANCE = 1e-3;

    /** Starts are at least this far apart on some axis. */
    private static final double SPACING = 0.15;

    /** An optimum whose misfit lies further above the best is of no interest. */
    private static final double MARGIN = 50;

    /** A descent is hopeless if this many steps as good as its next would not bring it within the margin. */
    private static final int PATIENCE = 30;

    private static final int GRACE_STEPS = 4;
    private static final int MOST_ROUNDS = 5;

    /**
     * How hard to look.
     *
     * @param dips the starts that each line gives
     * @param anchors the optima through which lines are drawn
     * @param aliases the dips of a line through which the other axes with fringes are scanned in turn
     * @param everyAxis whether axes without fringes get lines too
     */
    record Effort(int starts, int dips, int anchors, int aliases, boolean everyAxis) {
        static Effort of(boolean closedForm, boolean thorough) {
            if (closedForm) {
                return thorough ? new Effort(32, 12, 2, 6, true) : new Effort(12, 6, 1, 3, false);
            }
            return thorough ? new Effort(12, 8, 1, 6, true) : new Effort(8, 4, 1, 3, false);
        }
    }

    private final Survey survey;
    private final Response response;
    private final DataSet data;
    private final Effort effort;
    private final Consumer<String> progress;
    private final List<Descent> descents = new ArrayList<>();

    Search(Survey survey, Response response, DataSet data, Effort effort, Consumer<String> progress) {
        this.survey = survey;
        this.response = response;
        this.data = data;
        this.effort = effort;
        this.progress = progress;
    }

    /** The distinct optima that come near the best, which is first. */
    List<Expansion> run() {
        List<double[]> starts = spreadStarts();
        survey.lines.forEach(line -> starts.addAll(new Scan(line.points(), line.misfits(data)).dips(effort.dips)));
        descend(starts);
        double before = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS && least() < before - 1; round++) {
            before = least();
            descend(contenders().stream()
                    .limit(effort.anchors)
                    .flatMap(anchor -> dipsAround(anchor).stream())
                    .toList());
        }
        return contenders();
    }

    /** The ends of these descents, best first, and one for each basin. */
    static List<Expansion> distinct(List<Descent> descents) {
        List<Expansion> kept = new ArrayList<>();
        descents.stream()
                .flatMap(descent -> descent.best().stream())
                .sorted(Comparator.comparingDouble(Expansion::misfit))
                .forEach(each -> {
                    if (kept.stream().noneMatch(better -> coincide(better, each))) {
                        kept.add(each);
                    }
                });
        return kept;
    }

    private static boolean coincide(Expansion better, Expansion other) {
        return better.separation(other.point) < 1 && MathArrays.distanceInf(better.point, other.point) < SPACING;
    }

    private List<Expansion> contenders() {
        double worst = worstOfInterest();
        return distinct(descents).stream()
                .filter(optimum -> optimum.misfit <= worst)
                .toList();
    }

    private double least() {
        return descents.stream()
                .flatMap(descent -> descent.best().stream())
                .mapToDouble(Expansion::misfit)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private double worstOfInterest() {
        return least() + MARGIN * data.inflation(least());
    }

    private List<double[]> spreadStarts() {
        List<double[]> starts = new ArrayList<>();
        double[] misfits = survey.scattered.misfits(data);
        for (int index : rising(misfits)) {
            double[] point = survey.scattered.points().get(index);
            if (starts.size() < effort.starts
                    && starts.stream().allMatch(start -> MathArrays.distanceInf(start, point) > SPACING)) {
                starts.add(point);
            }
        }
        return starts;
    }

    private List<double[]> dipsAround(Expansion anchor) {
        List<double[]> starts = new ArrayList<>();
        for (int axis = 0; axis < anchor.point.length; axis++) {
            if (effort.everyAxis || survey.hasFringes(axis)) {
                Scan scan = scan(anchor.point, axis);
                scan.dips(effort.dips).stream()
                        .filter(dip -> scan.areApart(dip, anchor.point))
                        .forEach(starts::add);
                if (survey.hasFringes(axis)) {
                    for (double[] alias : scan.aliases(effort.aliases)) {
                        starts.addAll(scan.areApart(alias, anchor.point) ? dipsAcross(alias, axis) : List.of());
                    }
                }
            }
        }
        return starts;
    }

    /** An alias of one frequency can put the fringes of another sweep out of step, until a second frequency follows. */
    private List<double[]> dipsAcross(double[] alias, int axis) {
        return IntStream.range(0, alias.length)
                .filter(other -> other != axis && survey.hasFringes(other))
                .mapToObj(other -> scan(alias, other))
                .flatMap(scan -> scan.dips(2).stream())
                .toList();
    }

    private Scan scan(double[] through, int axis) {
        progress.accept("scanning " + data.coordinates.name(axis));
        List<double[]> line = survey.line(through, axis);
        return new Scan(
                line,
                response.map(line, false, data::misfit).stream()
                        .mapToDouble(misfit -> misfit.orElse(Double.POSITIVE_INFINITY))
                        .toArray());
    }

    private static List<Integer> rising(double[] misfits) {
        return IntStream.range(0, misfits.length)
                .filter(i -> Double.isFinite(misfits[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> misfits[i]))
                .toList();
    }

    private void descend(List<double[]> starts) {
        List<Descent> fresh = starts.stream()
                .map(start -> new Descent(data, start, Descent.ALL_FREE, TOLERANCE))
                .toList();
        descents.addAll(fresh);
        Descent.abreast(response, fresh, this::cull);
    }

    /** Abandons the descents that have joined a better one, or that will not catch up. */
    private void cull(List<Descent> active) {
        progress.accept(Text.format("descending from %s points", active.size()));
        double worst = worstOfInterest();
        for (Descent descent : active) {
            if (descent.isRunning()) {
                Expansion own = descent.best().orElseThrow();
                boolean hopeless = descent.steps() >= GRACE_STEPS && own.misfit - PATIENCE * descent.promised() > worst;
                if (hopeless
                        || descents.stream()
                                .flatMap(other -> other.best().stream())
                                .anyMatch(other -> other.misfit < own.misfit && coincide(other, own))) {
                    descent.abandon();
                }
            }
        }
    }
}
