package io.qsense.estimation.internal.likelihood;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Gamma;
import org.hipparchus.util.FastMath;

/**
 * A deviance with the mean and variance that a right model gives it. Those of χ² hold only where every outcome is
 * expected often, so for rare outcomes they are summed from the binomial distribution, and a scaled χ² is matched to them
 * (Satterthwaite, Biometrics Bulletin 2, 110 (1946)).
 */
public record ChiSquared(double value, double mean, double variance) {
    public static final ChiSquared NONE = new ChiSquared(0, 0, 0);

    /** From this expected count on, a row's mean deviance is within 0.4 % of 1. */
    private static final double OFTEN = 50;

    private static final double LEAST_FREEDOM = 0.5;

    public static ChiSquared of(double value, double freedom) {
        return new ChiSquared(value, freedom, 2 * freedom);
    }

    /** A multinomial's deviance is that of its first outcome against the rest, plus that within the rest. */
    public static ChiSquared ofCounts(double[] counts, IntToDoubleFunction chance) {
        double shots = Arrays.stream(counts).sum();
        ChiSquared sum = new ChiSquared(
                IntStream.range(0, counts.length)
                        .mapToDouble(entry -> CountBlock.deviance(counts[entry], shots * chance.applyAsDouble(entry)))
                        .sum(),
                0,
                0);
        double left = shots;
        for (int entry = 0; entry < counts.length - 1; entry++) {
            double share = chance.applyAsDouble(entry)
                    / IntStream.range(entry, counts.length).mapToDouble(chance).sum();
            sum = sum.plus(binomial(Math.rint(left), Math.max(CountBlock.LEAST_CHANCE, Math.min(share, 1 - share))));
            left -= counts[entry];
        }
        return sum;
    }

    private static ChiSquared binomial(double shots, double rarer) {
        double expected = shots * rarer;
        if (expected >= OFTEN || shots < 1) {
            return of(0, shots < 1 ? 0 : 1);
        }
        double mean = 0;
        double square = 0;
        double weight = FastMath.exp(shots * FastMath.log1p(-rarer));
        for (int count = 0; count <= Math.min(shots, expected + 8 * Math.sqrt(expected) + 8); count++) {
            double deviance =
                    CountBlock.deviance(count, expected) + CountBlock.deviance(shots - count, shots - expected);
            mean += weight * deviance;
            square += weight * deviance * deviance;
            weight *= (shots - count) / (count + 1) * rarer / (1 - rarer);
        }
        return new ChiSquared(0, mean, square - mean * mean);
    }

    public ChiSquared plus(ChiSquared other) {
        return new ChiSquared(value + other.value, mean + other.mean, variance + other.variance);
    }

    public ChiSquared minus(ChiSquared other) {
        return new ChiSquared(value - other.value, mean - other.mean, variance - other.variance);
    }

    public double ratio() {
        return value / mean;
    }

    /** The chance of a deviance at least this large. Nothing if no freedom is left for a test. */
    public OptionalDouble probability() {
        return mean < LEAST_FREEDOM
                ? OptionalDouble.empty()
                : OptionalDouble.of(Gamma.regularizedGammaQ(freedom() / 2, Math.max(0, freedom() * ratio() / 2)));
    }

    /** The same where the scatter's size is known only from another deviance: an F test. */
    public OptionalDouble probabilityBeside(ChiSquared other) {
        return Math.min(mean, other.mean) < LEAST_FREEDOM || !(other.value > 0)
                ? OptionalDouble.empty()
                : OptionalDouble.of(Beta.regularizedBeta(
                        other.freedom() / (other.freedom() + freedom() * Math.max(0, ratio()) / other.ratio()),
                        other.freedom() / 2,
                        freedom() / 2));
    }

    /** Few shots narrow the distribution, but skew it too, so it is never taken for narrower than χ². */
    private double freedom() {
        return 2 * mean * mean / Math.max(variance, 2 * mean);
    }
}
