package io.qsense.estimation.internal.fit;

import io.qsense.estimation.Observation;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/**
 * Probabilities or signals with Gaussian errors that share one calibration. A signal's scale and offset enter linearly,
 * so they are solved for at each point and projected out of the slopes (Golub and Pereyra, SIAM J. Numer. Anal. 10, 413
 * (1973)). An unknown error is concentrated out likewise, which turns the sum of squares into its logarithm.
 */
final class Averages {
    /** A chance that varies less than this over the rows fixes no scale. */
    private static final double LEAST_SPREAD = 1e-7;

    /** Relative to the data, a smaller residual is rounding. */
    private static final double LEAST_RESIDUAL = 1e-9;

    /** The weighted mean of all repeats of one experiment, and their weighted sum of squares about it. */
    record Mean(int experiment, int outcome, double value, double weight, double scatter, int rows) {
        static Mean of(int experiment, List<Observation> repeats) {
            ToDoubleFunction<Observation> weight =
                    row -> FastMath.pow(row.error().orElse(1), -2);
            double total = repeats.stream().mapToDouble(weight).sum();
            double mean = repeats.stream()
                            .mapToDouble(row -> weight.applyAsDouble(row) * row.value())
                            .sum()
                    / total;
            double scatter = repeats.stream()
                    .mapToDouble(row -> weight.applyAsDouble(row) * FastMath.pow(row.value() - mean, 2))
                    .sum();
            return new Mean(experiment, repeats.get(0).outcome(), mean, total, scatter, repeats.size());
        }
    }

    /** A straight line in the chance. */
    record Line(double offset, double scale) {
        double at(double chance) {
            return offset + scale * chance;
        }
    }

    final Optional<String> channel;
    final boolean knownErrors;
    final List<Mean> means;
    final int rows;
    final double scatter;

    /** The rows less the calibration, and less their share of the model's parameters. */
    final double freedom;

    private final double[] values;
    private final double weight;
    private final double leastSquares;

    /** {@code spentPerRow} is the model's parameters over all the rows of the data. */
    Averages(Optional<String> channel, boolean knownErrors, List<Mean> means, double spentPerRow) {
        this.channel = channel;
        this.knownErrors = knownErrors;
        this.means = means;
        this.rows = means.stream().mapToInt(Mean::rows).sum();
        this.scatter = means.stream().mapToDouble(Mean::scatter).sum();
        this.freedom = rows * (1 - spentPerRow) - calibrations();
        this.values = means.stream().mapToDouble(Mean::value).toArray();
        this.weight = means.stream().mapToDouble(Mean::weight).sum();
        double size = Arrays.stream(values).map(Math::abs).max().orElseThrow();
        this.leastSquares = rows * FastMath.pow(LEAST_RESIDUAL * (size > 0 ? size : 1), 2);
    }

    int calibrations() {
        return channel.isPresent() ? 2 : 0;
    }

    Line calibration(Prediction prediction) {
        return calibration(chances(prediction));
    }

    /** The weighted sum of squares of the means about the model. */
    double lackOfFit(Prediction prediction) {
        double[] chances = chances(prediction);
        Line line = calibration(chances);
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            double residual = values[i] - line.at(chances[i]);
            sum += means.get(i).weight * residual * residual;
        }
        return sum;
    }

    double squares(Prediction prediction) {
        return Math.max(knownErrors ? 0 : leastSquares, scatter + lackOfFit(prediction));
    }

    double misfit(Prediction prediction) {
        return knownErrors ? squares(prediction) : Math.max(1, freedom) * FastMath.log(squares(prediction));
    }

    /** The variance of a row of weight 1. */
    double variance(Prediction prediction) {
        return knownErrors ? 1 : squares(prediction) / Math.max(1, freedom);
    }

    void addTo(Expansion expansion, Prediction prediction) {
        double[] chances = chances(prediction);
        Line line = calibration(chances);
        List<Line> absorbed = absorbed(prediction, chances, expansion.point.length);
        double variance = variance(prediction);
        double[] slopes = new double[absorbed.size()];
        for (int i = 0; i < values.length; i++) {
            Mean mean = means.get(i);
            for (int axis = 0; axis < slopes.length; axis++) {
                slopes[axis] = line.scale
                        * (prediction.slope(mean.experiment, mean.outcome, axis)
                                - absorbed.get(axis).at(chances[i]));
            }
            expansion.add(slopes, mean.weight * (values[i] - line.at(chances[i])) / variance, mean.weight / variance);
        }
    }

    /** The errors of the offset and the scale, with what the parameters' covariance adds to them. */
    Line calibrationError(Prediction prediction, double[][] covariance, double scaleFactor) {
        double[] chances = chances(prediction);
        double center = mean(chances);
        double spread = covariance(chances, chances);
        double own = scaleFactor * scaleFactor * variance(prediction) / weight;
        double scale = calibration(chances).scale;
        List<Line> absorbed = absorbed(prediction, chances, covariance.length);
        double[] byOffset =
                absorbed.stream().mapToDouble(line -> scale * line.offset).toArray();
        double[] byScale =
                absorbed.stream().mapToDouble(line -> scale * line.scale).toArray();
        return new Line(
                Math.sqrt(own * (1 + center * center / spread)
                        + Matrices.dot(byOffset, Matrices.times(covariance, byOffset))),
                Math.sqrt(own / spread + Matrices.dot(byScale, Matrices.times(covariance, byScale))));
    }

    private Line calibration(double[] chances) {
        return channel.isPresent() ? regression(chances, values) : new Line(0, 1);
    }

    /** For each axis, the part of the slopes that a change of scale and offset can mimic. */
    private List<Line> absorbed(Prediction prediction, double[] chances, int axes) {
        return IntStream.range(0, axes)
                .mapToObj(axis -> channel.isEmpty()
                        ? new Line(0, 0)
                        : regression(
                                chances,
                                means.stream()
                                        .mapToDouble(mean -> prediction.slope(mean.experiment, mean.outcome, axis))
                                        .toArray()))
                .toList();
    }

    private double[] chances(Prediction prediction) {
        double[] chances = new double[values.length];
        Arrays.setAll(chances, i -> prediction.chance(means.get(i).experiment, means.get(i).outcome));
        return chances;
    }

    private Line regression(double[] x, double[] y) {
        double spread = covariance(x, x);
        double scale = spread > LEAST_SPREAD * LEAST_SPREAD ? covariance(x, y) / spread : 0;
        return new Line(mean(y) - scale * mean(x), scale);
    }

    private double mean(double[] x) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += means.get(i).weight * x[i];
        }
        return sum / weight;
    }

    private double covariance(double[] x, double[] y) {
        double meanX = mean(x);
        double meanY = mean(y);
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += means.get(i).weight * (x[i] - meanX) * (y[i] - meanY);
        }
        return sum / weight;
    }
}
