package io.qsense.design.internal;

import io.qsense.design.ExperimentPlan;
import io.qsense.estimation.internal.likelihood.Bhattacharyya;
import io.qsense.estimation.internal.space.Axis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * The variance that is left between the separate peaks of earlier data, such as aliases, which no Fisher matrix sees.
 * It is taken over pairs of draws that lie far apart by the errors of those data.
 */
final class Rivals {
    private static final int MOST_DRAWS = 128;

    /** {@code distance} is that of the whole plan. {@code squares} go by wanted parameter. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Rival(double distance, double[] squares) {}

    private final int wanted;
    private final int draws;

    /** The usual distance within one peak. A rival can shift by that much to meet the new counts. */
    private final double slack;

    private final List<List<Rival>> byDraw = new ArrayList<>();

    Rivals(Draws fresh, ExperimentPlan plan, List<Candidate> candidates) {
        int[] parameters = fresh.problem.wanted();
        wanted = parameters.length;
        draws = fresh.problem.belief().hasRivals() ? Math.min(MOST_DRAWS, fresh.size()) : 0;
        Covariance known = Forecasts.covariance(fresh, plan, candidates, 0);
        DoubleSummaryStatistics withinPeaks = new DoubleSummaryStatistics();
        for (int draw = 0; draw < draws; draw++) {
            int one = draw;
            List<Rival> rivals = new ArrayList<>();
            for (int other : MathArrays.natural(draws)) {
                double[] squares = IntStream.of(parameters)
                        .mapToDouble(a -> Axis.error(
                                fresh.problem.model().parameters().get(a),
                                fresh.population.member(one)[a],
                                fresh.population.member(other)[a]))
                        .map(error -> error * error)
                        .toArray();
                double reach = 2 * Playing.WRONG_BEYOND * Playing.WRONG_BEYOND;
                double distance = IntStream.range(0, candidates.size())
                        .mapToDouble(row -> plan.rows().get(row).shots()
                                * Bhattacharyya.distance(
                                        candidates.get(row).chances().get(one),
                                        candidates.get(row).chances().get(other)))
                        .sum();
                if (IntStream.range(0, wanted).anyMatch(i -> squares[i] > reach * known.variance(one, parameters[i]))) {
                    rivals.add(new Rival(distance, squares));
                } else if (distance > 0) {
                    withinPeaks.accept(distance);
                }
            }
            byDraw.add(rivals);
        }
        slack = withinPeaks.getAverage();
    }

    /** With every row's shots multiplied by {@code factor}. Half a pair's squared distance is a variance. */
    double[] variances(double factor) {
        double[] variances = new double[wanted];
        for (List<Rival> rivals : byDraw) {
            double[] weights = rivals.stream()
                    .mapToDouble(rival -> StrictMath.exp(-factor * Math.max(0, rival.distance - slack)))
                    .toArray();
            double total = draws - rivals.size() + Arrays.stream(weights).sum();
            for (int i = 0; i < weights.length; i++) {
                variances = MathArrays.ebeAdd(
                        variances, MathArrays.scale(weights[i] / total / (2 * draws), rivals.get(i).squares));
            }
        }
        return variances;
    }
}
