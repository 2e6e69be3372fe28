package io.qsense.estimation.internal.fit;

import io.qsense.estimation.Fit;
import io.qsense.internal.support.Text;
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

    private final Posterior posterior;
    private final Coordinates coordinates;
    private final double[] point;
    private final double longest;
    private final List<Fit.Finding> findings = new ArrayList<>();

    /** {@code longest} bounds the experiments that it proposes; with 0, it proposes none. */
    public Diagnosis(Posterior posterior, double longest) {
        this.posterior = posterior;
        this.coordinates = posterior.coordinates;
        this.point = posterior.best.point;
        this.longest = longest;
    }

    public List<Fit.Finding> findings() {
        findings.clear();
        judgeModel(posterior.goodness);
        Set<Integer> named = nameUndetermined();
        nameRivals();
        axes().filter(axis -> !named.contains(axis) && !isUndetermined(axis)).forEach(this::judgeInterval);
        judgeSearch(posterior.finalists.surveys());
        return List.copyOf(findings);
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
        return posterior.low[axis] <= coordinates.lower(axis) || posterior.high[axis] >= coordinates.upper(axis);
    }

    /** An interval can be narrow only because the range of a parameter that it is tied to ends. */
    private boolean isUndetermined(int axis) {
        return isLoose(axis)
                || (posterior.error(axis) > VAGUE_ERROR
                        && !coordinates.isGaussian(axis)
                        && tiedTo(axis).anyMatch(this::isLoose));
    }

    private IntStream tiedTo(int axis) {
        double[][] covariance = posterior.boundedCovariance;
        return axes().filter(other -> other != axis
                && Math.abs(covariance[axis][other])
                        > TIED * Math.sqrt(covariance[axis][axis] * covariance[other][other]));
    }

    private boolean isLoose(int axis) {
        double width = posterior.high[axis] - posterior.low[axis];
        boolean wide = width > WIDE_SHARE
                || (coordinates.isLog(axis)
                        && coordinates.value(axis, posterior.high[axis])
                                > WIDE_FACTOR * coordinates.value(axis, posterior.low[axis]));
        boolean vague = posterior.error(axis) > VAGUE_ERROR;
        return !coordinates.isGaussian(axis) && (touchesAnEnd(axis) ? wide || vague : wide && vague);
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
                            .anyMatch(each -> coordinates.parameter(each).wanted())) {
                IntStream.of(group).forEach(named::add);
                findings.add(new Fit.Finding(
                        Fit.Flag.NOT_DETERMINED,
                        names(IntStream.of(group)),
                        coordinates.name(axis) + " is not determined: " + reach(axis) + "."
                                + (tied.length == 0
                                        ? ""
                                        : IntStream.of(tied)
                                                .mapToObj(other -> combination(other, axis))
                                                .collect(Collectors.joining(" and ", " The data fix only ", "."))),
                        remedies(middleOfValley(axis)).flatMap(each -> each.toFix(axis, posterior.precision))));
            }
        }
        return named;
    }

    private Optional<Remedies> remedies(double[] truth) {
        return longest > 0
                ? Optional.of(new Remedies(
                        posterior.solver,
                        coordinates,
                        truth,
                        longest,
                        posterior.data.equivalentShots(posterior.prediction)))
                : Optional.empty();
    }

    /** The estimate of a loose parameter often lies at an end, where advice would suit the least. */
    private double[] middleOfValley(int axis) {
        double[] along = posterior.boundedCovariance[axis];
        double shift = (posterior.low[axis] + posterior.high[axis]) / 2 - point[axis];
        double[] middle = axes().mapToDouble(j -> Math.max(
                        posterior.low[j], Math.min(posterior.high[j], point[j] + shift * along[j] / along[axis])))
                .toArray();
        return Step.lastPhysical(coordinates, point, middle);
    }

    private String reach(int axis) {
        boolean openBelow = posterior.low[axis] <= coordinates.lower(axis);
        boolean openAbove = posterior.high[axis] >= coordinates.upper(axis);
        if (openBelow == openAbove) {
            return openBelow ? "its whole range fits" : "only the other parameters' ranges bound it";
        }
        return "its interval reaches the " + (openBelow ? "lower" : "upper") + " end of its range";
    }

    /** What stays constant along the valley in which {@code loose} moves. */
    private String combination(int tied, int loose) {
        double slope = posterior.boundedCovariance[tied][loose]
                / posterior.boundedCovariance[loose][loose]
                * coordinates.stretch(tied, point[tied])
                / coordinates.stretch(loose, point[loose]);
        double power = -slope * coordinates.value(loose, point[loose]) / coordinates.value(tied, point[tied]);
        boolean product = (coordinates.isLog(tied) || coordinates.isLog(loose)) && Double.isFinite(power) && power != 0;
        return product
                ? Text.format("%s × %s^%s", coordinates.name(tied), coordinates.name(loose), Text.number(power, 2))
                : Text.format(
                        "%s %s %s × %s",
                        coordinates.name(tied),
                        slope > 0 ? "−" : "+",
                        Text.number(Math.abs(slope), 2),
                        coordinates.name(loose));
    }

    private void nameRivals() {
        List<Expansion> rivals = posterior.others().stream()
                .filter(other -> posterior.excess(other) < Posterior.RIVAL)
                .toList();
        if (!rivals.isEmpty()) {
            List<String> differing = names(rivals.stream()
                    .flatMapToInt(rival -> IntStream.of(posterior.apartAlong(posterior.best, rival)))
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
                    remedies(point).flatMap(each -> each.toTellFrom(rivals.get(0).point))));
        }
    }

    private void judgeInterval(int axis) {
        String name = coordinates.name(axis);
        double reach = posterior.errors * posterior.error(axis);
        if (point[axis] <= coordinates.lower(axis) || point[axis] >= coordinates.upper(axis)) {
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
        } else if (coordinates.parameter(axis).wanted()
                && DoubleStream.of(point[axis] - posterior.low[axis], posterior.high[axis] - point[axis])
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
        boolean below = posterior.low[axis] <= coordinates.lower(axis);
        double end = below ? coordinates.lower(axis) : coordinates.upper(axis);
        double[] values = coordinates.values(point);
        values[coordinates.index(axis)] =
                coordinates.value(axis, end) + (below ? -NUDGE : NUDGE) * coordinates.stretch(axis, end);
        return coordinates.model().isPhysical(values);
    }

    private boolean touchesAWall(int axis) {
        return DoubleStream.of(-NUDGE, NUDGE).anyMatch(nudge -> {
            double[] beside = point.clone();
            beside[axis] = coordinates.clamp(axis, point[axis] + nudge);
            return !coordinates.isPhysical(beside);
        });
    }

    private void judgeSearch(List<Survey> surveys) {
        double unsolved = surveys.stream().mapToDouble(Survey::unsolved).max().orElseThrow();
        axes().filter(axis -> !surveys.stream().allMatch(survey -> survey.resolves(axis)))
                .forEach(
                        axis -> add(
                                Fit.Flag.INCOMPLETE_SEARCH,
                                axis,
                                "The range of " + coordinates.name(axis)
                                        + " holds more fringes than the search resolves, so a better solution may exist; narrow it."));
        if (unsolved > MOST_UNSOLVED) {
            add(
                    Fit.Flag.INCOMPLETE_SEARCH,
                    Text.format(
                            "The dynamics did not converge in %s %% of the ranges, where a better solution may lie; narrow the ranges of strong, slow noise.",
                            Math.round(100 * unsolved)));
        }
        posterior.cutOff.stream()
                .forEach(axis -> add(
                        Fit.Flag.INCOMPLETE_SEARCH,
                        axis,
                        "The likelihood of " + coordinates.name(axis)
                                + " could not be followed to the end of its interval, which may be too narrow."));
        if (!posterior.settled) {
            add(
                    Fit.Flag.INCOMPLETE_SEARCH,
                    "The descent to the best solution did not settle; fix a parameter, or narrow the ranges.");
        }
    }

    private IntStream axes() {
        return IntStream.range(0, point.length);
    }

    private List<String> names(IntStream axes) {
        return axes.mapToObj(coordinates::name).toList();
    }

    private void add(Fit.Flag flag, String message) {
        findings.add(new Fit.Finding(flag, List.of(), message, Optional.empty()));
    }

    private void add(Fit.Flag flag, int axis, String message) {
        findings.add(new Fit.Finding(flag, List.of(coordinates.name(axis)), message, Optional.empty()));
    }
}
