package io.qsense.estimation.internal.likelihood;

import io.qsense.estimation.Observation;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;

/**
 * Probabilities or signals with Gaussian errors that share one calibration. A signal's scale and offset enter linearly,
 * so they are solved for at each point and projected out of the slopes (Golub and Pereyra, SIAM J. Numer. Anal. 10, 413
 * (1973)).
 */
public final class Channel {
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
    public record Line(double offset, double scale) {
        public double at(double chance) {
            return offset + scale * chance;
        }
    }

    private final Optional<String> name;
    private final boolean knownErrors;
    private final int rows;
    final double weight;

    /** The rows less the calibration, and less their share of the model's parameters. */
    final double freedom;

    private final List<Mean> means;
    private final int[] axes;
    private final double[] values;
    private final double scatter;
    private final double leastSquares;

    /** {@code spentPerRow} is the model's parameters over all the rows of the data. */
    Channel(Optional<String> name, boolean knownErrors, List<Mean> means, Response response, double spentPerRow) {
        this.name = name;
        this.axes = means.stream()
                .map(mean -> response.axes(mean.experiment))
                .distinct()
                .flatMapToInt(IntStream::of)
                .distinct()
                .sorted()
                .toArray();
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

    /** Empty for probabilities. */
    public Optional<String> name() {
        return name;
    }

    public boolean hasKnownErrors() {
        return knownErrors;
    }

    public int rows() {
        return rows;
    }

    public boolean holds(Observation observation) {
        return name.equals(observation.channel())
                && knownErrors == observation.error().isPresent();
    }

    public int calibrations() {
        return name.isPresent() ? Math.min(2, means.size()) : 0;
    }

    public Line calibration(Prediction prediction) {
        return calibration(chances(prediction));
    }

    /** That of the means about the model, for rows of this variance. */
    public ChiSquared lackOfFit(Prediction prediction, double variance) {
        return ChiSquared.of(lackOfFit(prediction) / variance, means.size() - calibrations());
    }

    /** That of the repeats about their means. */
    public ChiSquared scatter(double variance) {
        return ChiSquared.of(scatter / variance, rows - means.size());
    }

    /** The variance of the values themselves. */
    double spread() {
        return Math.max(leastSquares, scatter / rows + covariance(values, values));
    }

    /** Its mean square, so that a scale that is lost in the noise does not pass for 0. */
    double squaredScale(Prediction prediction) {
        double[] chances = chances(prediction);
        double variance = squares(prediction)
                / Math.max(1, freedom)
                / (weight * Math.max(LEAST_SPREAD, covariance(chances, chances)));
        return name.isPresent() ? FastMath.pow(calibration(chances).scale, 2) + variance : 1;
    }

    private double lackOfFit(Prediction prediction) {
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

    void addTo(Quadratic quadratic, Prediction prediction, double variance) {
        double[] chances = chances(prediction);
        Line line = calibration(chances);
        List<Line> absorbed = absorbed(prediction, chances, axes);
        double[] slopes = new double[axes.length];
        for (int i = 0; i < values.length; i++) {
            Mean mean = means.get(i);
            for (int a = 0; a < slopes.length; a++) {
                slopes[a] = line.scale
                        * (prediction.slope(mean.experiment, mean.outcome, axes[a])
                                - absorbed.get(a).at(chances[i]));
            }
            quadratic.add(
                    axes, slopes, mean.weight * (values[i] - line.at(chances[i])) / variance, mean.weight / variance);
        }
    }

    void addTo(Residuals residuals, Prediction prediction, double variance) {
        Line line = calibration(prediction);
        for (Mean mean : means) {
            double error = Math.sqrt(variance / mean.weight);
            residuals.set(
                    mean.experiment,
                    mean.outcome,
                    (mean.value - line.at(prediction.chance(mean.experiment, mean.outcome))) / error,
                    line.scale / error);
        }
    }

    /** The errors of the offset and the scale, with what the parameters' covariance adds to them. */
    public Line calibrationError(Prediction prediction, double[][] covariance, double variance) {
        double[] chances = chances(prediction);
        double center = mean(chances);
        double spread = covariance(chances, chances);
        double own = variance / weight;
        double scale = calibration(chances).scale;
        List<Line> absorbed = absorbed(prediction, chances, MathArrays.natural(covariance.length));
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
        return name.isPresent() ? regression(chances, values) : new Line(0, 1);
    }

    /** For each axis, the part of the slopes that a change of scale and offset can mimic. */
    private List<Line> absorbed(Prediction prediction, double[] chances, int[] along) {
        return IntStream.of(along)
                .mapToObj(axis -> name.isEmpty()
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
