package io.qsense.estimation.internal.diagnostics;

import io.qsense.estimation.Fit;
import io.qsense.estimation.internal.likelihood.Quadratic;
import io.qsense.estimation.internal.profile.Intervals;
import io.qsense.estimation.internal.search.GlobalSearch;
import io.qsense.estimation.internal.search.Modes;
import io.qsense.estimation.internal.space.Axis;
import io.qsense.estimation.internal.space.ParameterSpace;
import io.qsense.internal.support.Text;
import io.qsense.model.Experiment;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Puts into words what the data leave open, and where they contradict the model. */
public final class Diagnosis {
    /** An error of this share of the range tells no more than the range did. */
    private static final double VAGUE_ERROR = 0.25;

    /** An interval that reaches an end of the range is no measurement if it covers this share of it, */
    private static final double WIDE_SHARE = 0.3;

    /** or, on a log scale, this factor. */
    private static final double WIDE_FACTOR = 3;

    private static final double TIED = 0.9;
    private static final double SKEW = 1.5;
    private static final double NUDGE = 1e-4;
    private static final double MOST_UNSOLVED = 0.25;

    /** A solution that is a hundredth as likely as the best is a rival. */
    public static final double RIVAL = 2 * StrictMath.log(100);

    /** Proposes experiments that would settle what is open. */
    public interface Advisor {
        Advisor NONE = new Advisor() {};

        /** Supposing that {@code truth} is the truth. {@code precision} is the inverse of the posterior's covariance. */
        default Optional<Experiment> toFix(int axis, double[] truth, double[][] precision) {
            return Optional.empty();
        }

        default Optional<Experiment> toTellApart(double[] truth, double[] rival) {
            return Optional.empty();
        }
    }

    private final ParameterSpace space;
    private final Modes modes;
    private final Intervals intervals;
    private final Advisor advisor;
    private final double[] point;
    private final List<Fit.Finding> findings = new ArrayList<>();

    public Diagnosis(
            ParameterSpace space, GlobalSearch.Result search, Intervals intervals, Goodness goodness, Advisor advisor) {
        this.space = space;
        this.modes = search.modes();
        this.intervals = intervals;
        this.advisor = advisor;
        this.point = modes.best().point();
        judgeModel(goodness);
        Set<Integer> named = nameUndetermined();
        nameRivals();
        axes().filter(axis -> !named.contains(axis) && !isUndetermined(axis)).forEach(this::judgeInterval);
        judgeSearch(search);
    }

    public List<Fit.Finding> findings() {
        return List.copyOf(findings);
    }

    /** The optima that are apart from the best and from each other, however poor. */
    public List<Quadratic> others() {
        List<Quadratic> kept = new ArrayList<>(List.of(modes.best()));
        modes.optima().stream()
                .filter(other -> kept.stream()
                        .allMatch(better -> intervals
                                .apartAlong(better.point(), other.point())
                                .findAny()
                                .isPresent()))
                .forEachOrdered(kept::add);
        return kept.subList(1, kept.size());
    }

    public List<Quadratic> rivals() {
        return others().stream()
                .filter(other -> other.deviance() - modes.best().deviance() < RIVAL)
                .toList();
    }

    /** The names of the parameters of which the data tell little more than their ranges. */
    public Set<String> undetermined() {
        return Set.copyOf(names(axes().filter(this::isUndetermined)));
    }

    private void judgeModel(Goodness goodness) {
        if (goodness.isPoor()) {
            add(
                    Fit.Flag.POOR_FIT,
                    Text.format(
                                    "The rows lie %s times as far from the model as their errors allow, so errors and intervals are widened by that factor.%s",
                                    Text.number(goodness.scaleFactor(), 3),
                                    goodness.seesTheImpossible()
                                            ? " An outcome occurred that the model rules out; declare a readout error."
                                            : goodness.drift().isEmpty() && !goodness.missesShape()
                                                    ? " Repeat some rows to tell drift from a wrong model."
                                                    : "")
                            + (goodness.contradictsPrior()
                                    ? " The data contradict a value that the study gives as measured, which may be the one at fault."
                                    : ""));
        }
        goodness.drift()
                .ifPresent(factor -> add(
                        Fit.Flag.DRIFT,
                        Text.format(
                                "Repeats of one experiment scatter %s times as much as their errors allow, whatever the model: the apparatus drifts, or the errors are understated. The estimate is a mean over the run; fit its parts one by one to see what moves.",
                                Text.number(factor, 3))));
        if (goodness.missesShape()) {
            double correlation = Math.min(0.99, goodness.neighbourCorrelation());
            add(
                    Fit.Flag.WRONG_SHAPE,
                    "The model misses the shape of the data: "
                            + (goodness.hasRuns()
                                    ? Text.format(
                                            "neighbouring residuals of a sweep are correlated by %s, so the errors may still be %s times too small.",
                                            Text.number(correlation, 2),
                                            Text.number(Math.sqrt((1 + correlation) / (1 - correlation)), 2))
                                    : "the means of repeated rows lie further from it than their scatter explains.")
                            + " Look at the residuals, and compare other models.");
        }
    }

    private boolean touchesAnEnd(int axis) {
        return intervals.low(axis) <= space.axis(axis).lower()
                || intervals.high(axis) >= space.axis(axis).upper();
    }

    /** An interval can be narrow only because the range of a parameter that it is tied to ends. */
    private boolean isUndetermined(int axis) {
        return isLoose(axis)
                || (intervals.error(axis) > VAGUE_ERROR
                        && !space.axis(axis).isGaussian()
                        && tiedTo(axis).anyMatch(this::isLoose));
    }

    private IntStream tiedTo(int axis) {
        double[][] covariance = intervals.boundedCovariance();
        return axes().filter(other -> other != axis
                && Math.abs(covariance[axis][other])
                        > TIED * Math.sqrt(covariance[axis][axis] * covariance[other][other]));
    }

    private boolean isLoose(int axis) {
        double width = intervals.high(axis) - intervals.low(axis);
        boolean wide = width > WIDE_SHARE
                || (space.axis(axis).isLog()
                        && space.axis(axis).value(intervals.high(axis))
                                > WIDE_FACTOR * space.axis(axis).value(intervals.low(axis)));
        boolean vague = intervals.error(axis) > VAGUE_ERROR;
        return !space.axis(axis).isGaussian() && (touchesAnEnd(axis) ? wide || vague : wide && vague);
    }

    /** Returns the axes that it names. */
    private Set<Integer> nameUndetermined() {
        Set<Integer> named = new HashSet<>();
        for (int axis : axes().filter(this::isLoose).toArray()) {
            int[] tied = tiedTo(axis).toArray();
            int[] group =
                    IntStream.concat(IntStream.of(axis), IntStream.of(tied)).toArray();
            if (!named.contains(axis)
                    && IntStream.of(group)
                            .anyMatch(each -> space.axis(each).parameter().wanted())) {
                IntStream.of(group).forEach(named::add);
                findings.add(new Fit.Finding(
                        Fit.Flag.NOT_DETERMINED,
                        names(IntStream.of(group)),
                        space.axis(axis).name() + " is not determined: " + reach(axis) + "."
                                + (tied.length == 0
                                        ? ""
                                        : IntStream.of(tied)
                                                .mapToObj(other -> combination(other, axis))
                                                .collect(Collectors.joining(" and ", " The data fix only ", "."))),
                        advisor.toFix(axis, middleOfValley(axis), intervals.precision())));
            }
        }
        return named;
    }

    /** The estimate of a loose parameter often lies at an end, where advice would suit the least. */
    private double[] middleOfValley(int axis) {
        double[] along = intervals.boundedCovariance()[axis];
        double shift = (intervals.low(axis) + intervals.high(axis)) / 2 - point[axis];
        double[] middle = axes().mapToDouble(j -> Math.max(
                        intervals.low(j), Math.min(intervals.high(j), point[j] + shift * along[j] / along[axis])))
                .toArray();
        return space.lastPhysical(point, middle);
    }

    private String reach(int axis) {
        boolean openBelow = intervals.low(axis) <= space.axis(axis).lower();
        boolean openAbove = intervals.high(axis) >= space.axis(axis).upper();
        if (openBelow == openAbove) {
            return openBelow ? "its whole range fits" : "only the other parameters' ranges bound it";
        }
        return "its interval reaches the " + (openBelow ? "lower" : "upper") + " end of its range";
    }

    /** What stays constant along the valley in which {@code loose} moves. */
    private String combination(int tied, int loose) {
        double slope = intervals.boundedCovariance()[tied][loose]
                / intervals.boundedCovariance()[loose][loose]
                * space.axis(tied).stretch(point[tied])
                / space.axis(loose).stretch(point[loose]);
        double power = -slope
                * space.axis(loose).value(point[loose])
                / space.axis(tied).value(point[tied]);
        boolean product =
                (space.axis(tied).isLog() || space.axis(loose).isLog()) && Double.isFinite(power) && power != 0;
        return product
                ? Text.format(
                        "%s × %s^%s", space.axis(tied).name(), space.axis(loose).name(), Text.number(power, 2))
                : Text.format(
                        "%s %s %s × %s",
                        space.axis(tied).name(),
                        slope > 0 ? "−" : "+",
                        Text.number(Math.abs(slope), 2),
                        space.axis(loose).name());
    }

    private void nameRivals() {
        List<Quadratic> rivals = rivals();
        if (!rivals.isEmpty()) {
            List<String> differing = names(rivals.stream()
                    .flatMapToInt(rival -> intervals.apartAlong(point, rival.point()))
                    .distinct()
                    .sorted());
            findings.add(new Fit.Finding(
                    Fit.Flag.SECOND_SOLUTION,
                    differing,
                    Text.format(
                            "%s nearly as well, at other values of %s. The errors and intervals describe the best alone. Narrow the ranges if you know which is yours.",
                            rivals.size() == 1
                                    ? "A second solution fits"
                                    : "At least " + rivals.size() + " other solutions fit",
                            String.join(", ", differing)),
                    advisor.toTellApart(point, rivals.get(0).point())));
        }
    }

    private void judgeInterval(int axis) {
        String name = space.axis(axis).name();
        double reach = intervals.reach(axis);
        if (point[axis] <= space.axis(axis).lower()
                || point[axis] >= space.axis(axis).upper()) {
            add(
                    Fit.Flag.AT_EDGE,
                    axis,
                    name + " lies on the edge of its range, so quote its interval."
                            + (isCutShort(axis)
                                    ? " Widen the range, since the other estimates may be biased by it."
                                    : ""));
        } else if (touchesAWall(axis)) {
            add(
                    Fit.Flag.AT_EDGE,
                    axis,
                    name + " lies on the edge of what the other parameters allow, so quote its interval.");
        } else if (touchesAnEnd(axis)) {
            if (isCutShort(axis)) {
                add(Fit.Flag.AT_EDGE, axis, "The range of " + name + " cuts its interval short; widen the range.");
            }
        } else if (space.axis(axis).parameter().wanted()
                && DoubleStream.of(point[axis] - intervals.low(axis), intervals.high(axis) - point[axis])
                        .anyMatch(side -> side > SKEW * reach || SKEW * side < reach)) {
            add(
                    Fit.Flag.SKEWED,
                    axis,
                    "The likelihood of " + name
                            + " is far from Gaussian, so quote its interval and not its standard error.");
        }
    }

    /** Whether the model has a meaning past the end that the interval reaches, unlike a readout error below 0. */
    private boolean isCutShort(int axis) {
        boolean below = intervals.low(axis) <= space.axis(axis).lower();
        double end = below ? space.axis(axis).lower() : space.axis(axis).upper();
        double[] values = space.values(point);
        values[space.axis(axis).index()] = space.axis(axis).value(end)
                + (below ? -NUDGE : NUDGE) * space.axis(axis).stretch(end);
        return space.allows(values);
    }

    private boolean touchesAWall(int axis) {
        return DoubleStream.of(-NUDGE, NUDGE)
                .anyMatch(nudge -> !space.isPhysical(
                        ParameterSpace.moved(point, axis, space.axis(axis).clamp(point[axis] + nudge))));
    }

    private void judgeSearch(GlobalSearch.Result search) {
        search.unresolved()
                .forEach(
                        axis -> add(
                                Fit.Flag.INCOMPLETE_SEARCH,
                                axis,
                                "The range of " + space.axis(axis).name()
                                        + " holds more fringes than the search resolves, so a better solution may exist; narrow it."));
        if (search.unsolved() > MOST_UNSOLVED) {
            add(
                    Fit.Flag.INCOMPLETE_SEARCH,
                    Text.format(
                            "The dynamics did not converge in %s %% of the ranges, where a better solution may lie; narrow the ranges of strong, slow noise.",
                            Math.round(100 * search.unsolved())));
        }
        axes().filter(intervals::isCutOff)
                .forEach(axis -> add(
                        Fit.Flag.INCOMPLETE_SEARCH,
                        axis,
                        "The likelihood of " + space.axis(axis).name()
                                + " could not be followed to the end of its interval, which may be too narrow."));
        if (!modes.settled()) {
            add(
                    Fit.Flag.INCOMPLETE_SEARCH,
                    "The descent to the best solution did not settle; fix a parameter, or narrow the ranges.");
        }
    }

    private IntStream axes() {
        return IntStream.range(0, point.length);
    }

    private List<String> names(IntStream axes) {
        return axes.mapToObj(space::axis).map(Axis::name).toList();
    }

    private void add(Fit.Flag flag, String message) {
        findings.add(new Fit.Finding(flag, List.of(), message, Optional.empty()));
    }

    private void add(Fit.Flag flag, int axis, String message) {
        findings.add(new Fit.Finding(flag, List.of(space.axis(axis).name()), message, Optional.empty()));
    }
}
