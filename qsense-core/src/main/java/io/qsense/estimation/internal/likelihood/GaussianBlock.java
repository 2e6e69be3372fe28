package io.qsense.estimation.internal.likelihood;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;

/** Channels with one noise level. An unknown level is integrated out, which turns the sum of squares into its logarithm. */
public final class GaussianBlock implements Block {
    private final List<Channel> channels;
    private final double[] units;
    private final double priorFreedom;
    private final double priorSquares;

    /** {@code units} are the channels' variances up to the level. Its prior is worth so many rows, with so many squares. */
    GaussianBlock(List<Channel> channels, double[] units, double priorFreedom, double priorSquares) {
        this.channels = channels;
        this.units = units;
        this.priorFreedom = priorFreedom;
        this.priorSquares = priorSquares;
    }

    GaussianBlock(Channel alone) {
        this(List.of(alone), new double[] {1}, 0, 0);
    }

    public List<Channel> channels() {
        return channels;
    }

    public boolean hasKnownErrors() {
        return channels.get(0).hasKnownErrors();
    }

    /** The degrees of freedom behind an unknown level. */
    public double freedom() {
        double sum = priorFreedom;
        for (Channel channel : channels) {
            sum += channel.freedom;
        }
        return sum;
    }

    /** That of a row of weight 1, in each channel. */
    public double[] variances(Prediction prediction) {
        return MathArrays.scale(hasKnownErrors() ? 1 : squares(prediction) / Math.max(1, freedom()), units);
    }

    @Override
    public double deviance(Prediction prediction) {
        return hasKnownErrors() ? squares(prediction) : Math.max(1, freedom()) * FastMath.log(squares(prediction));
    }

    /** The deviance with the level at its likeliest, up to a constant that no model of the same rows can change. */
    double comparableDeviance(Prediction prediction) {
        double rows = channels.stream().mapToDouble(channel -> channel.rows()).sum();
        double squares = squares(prediction);
        return hasKnownErrors()
                ? squares
                : IntStream.range(0, units.length)
                        .mapToDouble(
                                i -> channels.get(i).rows() * FastMath.log(units[i] * squares / (rows + priorFreedom)))
                        .sum();
    }

    @Override
    public void addTo(Quadratic quadratic, Prediction prediction, double weight) {
        double[] variances = variances(prediction);
        for (int i = 0; i < units.length; i++) {
            channels.get(i).addTo(quadratic, prediction, variances[i] / weight);
        }
    }

    @Override
    public void addTo(Residuals residuals, Prediction prediction) {
        double[] variances = variances(prediction);
        for (int i = 0; i < units.length; i++) {
            channels.get(i).addTo(residuals, prediction, variances[i]);
        }
    }

    private double squares(Prediction prediction) {
        double sum = priorSquares;
        for (int i = 0; i < units.length; i++) {
            sum += channels.get(i).squares(prediction) / units[i];
        }
        return sum;
    }
}
