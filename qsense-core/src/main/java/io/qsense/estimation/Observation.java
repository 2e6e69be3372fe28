package io.qsense.estimation;

import io.qsense.estimation.internal.sampling.Binomial;
import io.qsense.internal.support.Limits;
import io.qsense.internal.support.Text;
import io.qsense.metrology.Chances;
import io.qsense.model.InvalidInputException;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;

/** What one experiment gave: counts, a probability, or an averaged signal. */
public final class Observation {
    private final double[] counts;
    private final boolean complete;
    private final int outcome;
    private final double value;
    private final OptionalDouble error;
    private final Optional<String> channel;

    private Observation(double[] counts, boolean complete) {
        double shots = Arrays.stream(counts).sum();
        if (counts.length < 2
                || Arrays.stream(counts).anyMatch(count -> count < 0)
                || !(shots > 0 && shots <= Limits.SHOTS)) {
            throw new InvalidInputException(Text.format(
                    "the counts are %s; give one of 0 or more for each outcome, and 1 to %s shots in all",
                    Arrays.stream(counts).mapToObj(Text::number).toList(), (double) Limits.SHOTS));
        }
        this.counts = counts;
        this.complete = complete;
        this.outcome = 0;
        this.value = counts[0] / shots;
        this.error = OptionalDouble.empty();
        this.channel = Optional.empty();
    }

    private Observation(int outcome, double value, OptionalDouble error, Optional<String> channel) {
        if (!(Math.abs(value) < 1e100)) {
            throw new InvalidInputException(Text.format("the value is %s; give one below 1e100 in size", value));
        }
        if (!(error.orElse(1) > 1e-100 && error.orElse(1) < 1e100)) {
            throw new InvalidInputException(
                    Text.format("the error is %s; give a standard error above 0", error.orElseThrow()));
        }
        this.counts = new double[0];
        this.complete = false;
        this.outcome = outcome;
        this.value = value;
        this.error = error;
        this.channel = channel;
    }

    /** How often each outcome of the readout occurred, in its order: {@code plus} and {@code minus} for a qubit. */
    public static Observation counts(long... counts) {
        return new Observation(Arrays.stream(counts).asDoubleStream().toArray(), true);
    }

    /** The share of the shots that gave the first outcome, then that of the second if it is known, and so on. */
    public static Observation shares(long shots, double... shares) {
        double rest = 1 - Arrays.stream(shares).sum();
        if (!(rest >= -1e-9) || Arrays.stream(shares).anyMatch(share -> share < 0)) {
            throw new InvalidInputException(
                    "a share of shots lies from 0 to 1; for a corrected or averaged value, give an error in place of the shots, or neither");
        }
        return new Observation(
                DoubleStream.concat(Arrays.stream(shares), DoubleStream.of(Math.max(0, rest)))
                        .map(share -> share * shots)
                        .toArray(),
                false);
    }

    /**
     * An estimate of the first outcome's chance, which may lie outside 0 to 1. Unless it is given {@linkplain #withError
     * an error}, it shares one with all such observations, which is taken from the residuals.
     */
    public static Observation probability(double probability) {
        return new Observation(0, probability, OptionalDouble.empty(), Optional.empty());
    }

    /**
     * A value such as fluorescence: offset + scale × the first outcome's chance. Each channel has an unknown scale and
     * offset of its own, and an unknown error unless its observations have one.
     */
    public static Observation signal(String channel, double value) {
        return new Observation(0, value, OptionalDouble.empty(), Optional.of(channel));
    }

    /** Draws the counts of that many shots. */
    public static Observation simulate(Chances chances, long shots, RandomGenerator random) {
        long[] counts = new long[chances.outcomes()];
        long left = shots;
        for (int outcome = 0; outcome < counts.length - 1 && left > 0; outcome++) {
            double remaining = IntStream.range(outcome, counts.length)
                    .mapToDouble(chances::of)
                    .sum();
            counts[outcome] = Binomial.draw(left, remaining > 0 ? chances.of(outcome) / remaining : 0, random);
            left -= counts[outcome];
        }
        counts[counts.length - 1] = left;
        return counts(counts);
    }

    /** A probability or a signal with this standard error. */
    public Observation withError(double standardError) {
        requireUncounted();
        return new Observation(outcome, value, OptionalDouble.of(standardError), channel);
    }

    /** A probability or a signal of another outcome than the first, numbered from 0. */
    public Observation ofOutcome(int other) {
        requireUncounted();
        if (other < 0) {
            throw new InvalidInputException("the outcome is " + other + "; outcomes are numbered from 0");
        }
        return new Observation(other, value, error, channel);
    }

    /** Empty for a probability or a signal. After shares, the last entry counts all the other outcomes. */
    public double[] counted() {
        return counts.clone();
    }

    /** 0 for a probability or a signal. */
    public double shots() {
        return Arrays.stream(counts).sum();
    }

    /** The outcome that {@link #value} is about. */
    public int outcome() {
        return outcome;
    }

    /** The probability, the signal, or the first outcome's share of the shots. */
    public double value() {
        return value;
    }

    public OptionalDouble error() {
        return error;
    }

    public Optional<String> channel() {
        return channel;
    }

    boolean suits(int outcomes) {
        return complete ? counts.length == outcomes : counts.length <= outcomes && outcome < outcomes;
    }

    private void requireUncounted() {
        if (counts.length > 0) {
            throw new InvalidInputException("counts have their own errors and outcomes; use a probability here");
        }
    }
}
