package io.qsense.estimation.internal.fit;

import io.qsense.dynamics.Solver;
import io.qsense.estimation.Fit;
import io.qsense.estimation.Observation;
import io.qsense.model.Range;
import io.qsense.model.UntrustedResultException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.util.FastMath;

/** What one data set says of the parameters: the optima, the errors and intervals about the best, and its goodness. */
public final class Posterior {
    /** A solution that is a hundredth as likely as the best is a rival. */
    public static final double RIVAL = 2 * StrictMath.log(100);

    private static final double COVERAGE = 0.975;

    /** A rival lies at least this many errors away on some axis. Within one basin, that costs more than {@link #RIVAL}. */
    private static final double RIVAL_DISTANCE = 4;

    private static final int MOST_RESTARTS = 3;

    final Campaign campaign;
    final Solver solver;
    final DataSet data;
    final Coordinates coordinates;
    final List<Expansion> optima;
    final Expansion best;
    final Prediction prediction;
    final Goodness goodness;
    final boolean settled;

    /** These three are on the axes, and widened by the scale factor. */
    final double[][] covariance;

    final double[][] precision;
    final double[][] boundedCovariance;

    /** How many errors the ends of an interval lie away if the likelihood is Gaussian. */
    final double errors;

    final double[] low;
    final double[] high;

    /** The axes whose profile could not be followed to the end of its interval. */
    final BitSet cutOff = new BitSet();

    final Campaign.Finalists finalists;

    private Posterior(Campaign campaign, Solver solver, DataSet data, Campaign.Finalists finalists) {
        this.campaign = campaign;
        this.solver = solver;
        this.data = data;
        this.finalists = finalists;
        coordinates = data.coordinates;
        // A poorer solution must not take the place of one that could not be solved.
        if (finalists.descents().stream().limit(1).anyMatch(Descent::neverStarted)) {
            throw unsolved();
        }
        optima = Search.distinct(finalists.descents());
        best = optima.stream().findFirst().orElseThrow(Posterior::unsolved);
        settled = finalists.descents().stream()
                .anyMatch(each -> each.isSettled()
                        && each.best()
                                .filter(end -> end.misfit < best.misfit + 0.1)
                                .isPresent());
        prediction = campaign.response(solver)
                .predict(List.of(best.point), true)
                .get(0)
                .orElseThrow(Posterior::unsolved);
        Matrices.Inverse inverse = Matrices.invert(best.information);
        goodness = new Goodness(data, best.point, prediction, inverse.rank(), Sweep.of(campaign.distinct));
        covariance = Matrices.scaled(inverse.matrix(), inflation());
        precision = Matrices.scaled(best.information, 1 / inflation());
        for (int axis = 0; axis < precision.length; axis++) {
            // The information holds a Gaussian prior already, and no scale factor widens that.
            precision[axis][axis] +=
                    Coordinates.PRIOR_PRECISION * (coordinates.isGaussian(axis) ? 1 - 1 / inflation() : 1);
        }
        boundedCovariance = Matrices.invertRegular(precision);
        double freedom = goodness.looseFreedom();
        errors = (Double.isFinite(freedom) ? new TDistribution(freedom) : new NormalDistribution())
                .inverseCumulativeProbability(COVERAGE);
        low = new double[coordinates.size()];
        high = new double[coordinates.size()];
        Arrays.setAll(low, axis -> coordinates.clamp(axis, best.point[axis] - errors * error(axis)));
        Arrays.setAll(high, axis -> coordinates.clamp(axis, best.point[axis] + errors * error(axis)));
    }

    /** A thorough one searches harder, and has profile intervals in place of multiples of the errors. */
    public static Posterior of(
            Campaign campaign,
            Solver solver,
            List<Observation> observations,
            boolean thorough,
            Consumer<String> progress) {
        DataSet data = campaign.data(observations);
        Posterior posterior =
                new Posterior(campaign, solver, data, campaign.search(solver, observations, data, thorough, progress));
        if (!thorough) {
            return posterior;
        }
        for (int restart = 0; ; restart++) {
            Expansion lowest = posterior.profile(progress);
            if (restart == MOST_RESTARTS || lowest.misfit > posterior.best.misfit - 0.02 * posterior.inflation()) {
                return posterior;
            }
            List<Descent> descents = new ArrayList<>(posterior.finalists.descents());
            descents.addAll(campaign.refine(solver, data, List.of(lowest.point), progress));
            posterior = new Posterior(
                    campaign, solver, data, new Campaign.Finalists(descents, posterior.finalists.surveys()));
        }
    }

    public double[] values() {
        return coordinates.values(best.point);
    }

    public double[][] covariance() {
        return coordinates.natural(covariance, best.point, 1);
    }

    public double[][] boundedCovariance() {
        return coordinates.natural(boundedCovariance, best.point, 1);
    }

    /** For each of the model's parameters. */
    public List<Range> intervals() {
        double[] from = coordinates.values(low);
        double[] to = coordinates.values(high);
        return IntStream.range(0, from.length)
                .mapToObj(i -> new Range(from[i], to[i]))
                .toList();
    }

    public Fit.Quality quality() {
        return goodness.quality();
    }

    public double misfit() {
        return best.misfit;
    }

    /** The other optima that are apart from the best and from each other, however poor. */
    public List<Fit.Solution> otherSolutions() {
        return others().stream()
                .map(other -> new Fit.Solution(
                        Arrays.stream(coordinates.values(other.point)).boxed().toList(), excess(other)))
                .toList();
    }

    /** −2 ln L at its maximum, up to a constant that depends on the data alone. */
    public double comparableMisfit() {
        return best.misfit
                + data.averages.stream()
                        .filter(each -> !each.knownErrors)
                        .mapToDouble(
                                each -> each.rows * FastMath.log(each.squares(prediction)) - each.misfit(prediction))
                        .sum();
    }

    /** A Gaussian prior brings one measurement for its one parameter, and so costs nothing. */
    public int freeParameters() {
        return coordinates.size() - coordinates.gaussians();
    }

    public List<Fit.Row> rows(List<Observation> observations) {
        Map<Averages, Averages.Line> lines = new HashMap<>();
        Map<Averages, Double> variances = new HashMap<>();
        return IntStream.range(0, observations.size())
                .mapToObj(row -> {
                    Observation seen = observations.get(row);
                    double chance = prediction.chance(campaign.numbers[row], seen.outcome());
                    if (seen.shots() > 0) {
                        double spread = Math.max(chance * (1 - chance), 0.25 / seen.shots());
                        return new Fit.Row(seen.value(), chance, Math.sqrt(spread / seen.shots()));
                    }
                    Averages group = data.averagesOf(seen);
                    return new Fit.Row(
                            seen.value(),
                            lines.computeIfAbsent(group, each -> each.calibration(prediction))
                                    .at(chance),
                            seen.error()
                                    .orElse(Math.sqrt(
                                            variances.computeIfAbsent(group, each -> each.variance(prediction)))));
                })
                .toList();
    }

    public List<Fit.Channel> channels() {
        return data.averages.stream()
                .filter(each -> each.channel.isPresent())
                .map(each -> {
                    Averages.Line line = each.calibration(prediction);
                    Averages.Line error = each.calibrationError(prediction, boundedCovariance, goodness.scaleFactor());
                    return new Fit.Channel(
                            each.channel.orElseThrow(),
                            line.offset(),
                            error.offset(),
                            line.scale(),
                            error.scale(),
                            each.knownErrors
                                    ? OptionalDouble.empty()
                                    : OptionalDouble.of(Math.sqrt(each.variance(prediction))));
                })
                .toList();
    }

    double error(int axis) {
        return Math.sqrt(covariance[axis][axis]);
    }

    double excess(Expansion other) {
        return (other.misfit - best.misfit) / inflation();
    }

    List<Expansion> others() {
        List<Expansion> kept = new ArrayList<>(List.of(best));
        for (Expansion other : optima) {
            if (kept.stream().allMatch(better -> apartAlong(better, other).length > 0)) {
                kept.add(other);
            }
        }
        return kept.subList(1, kept.size());
    }

    /** The axes on which two optima differ by more than a valley between them could explain. */
    int[] apartAlong(Expansion one, Expansion other) {
        return IntStream.range(0, low.length)
                .filter(axis -> Math.abs(one.point[axis] - other.point[axis])
                        > RIVAL_DISTANCE * Math.min(error(axis), (high[axis] - low[axis]) / errors))
                .filter(axis -> Stream.of(one, other)
                        .anyMatch(each -> each.point[axis] < low[axis] || each.point[axis] > high[axis]))
                .toArray();
    }

    private double inflation() {
        return goodness.scaleFactor() * goodness.scaleFactor();
    }

    /** Sets the intervals, and returns the best point on their way. */
    private Expansion profile(Consumer<String> progress) {
        double freedom = goodness.looseFreedom();
        // With an error from the residuals, this is the rise that gives Student's interval in a linear model.
        double threshold = inflation()
                * (Double.isFinite(freedom) ? freedom * FastMath.log1p(errors * errors / freedom) : errors * errors);
        List<Profile> ends = IntStream.range(0, 2 * low.length)
                .mapToObj(i -> new Profile(data, best, boundedCovariance, i / 2, 2 * (i % 2) - 1, threshold, errors))
                .toList();
        Profile.abreast(campaign.response(solver), ends, progress);
        Arrays.setAll(low, axis -> ends.get(2 * axis).end());
        Arrays.setAll(high, axis -> ends.get(2 * axis + 1).end());
        IntStream.range(0, ends.size()).filter(i -> ends.get(i).isCutOff()).forEach(i -> cutOff.set(i / 2));
        return ends.stream()
                .map(Profile::lowest)
                .min(Comparator.comparingDouble(Expansion::misfit))
                .orElseThrow();
    }

    private static UntrustedResultException unsolved() {
        return new UntrustedResultException(
                "the dynamics did not converge at the values that fit best, or anywhere in the ranges; narrow the ranges of strong, slow noise, or leave out the longest driven rows");
    }
}
