package io.qsense.control;

import io.qsense.internal.support.Limits;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to train. Whatever is left unset is chosen from the problem's own rates; docs/training.md gives the rules. */
public final class Training {
    /** The optimisers. */
    public enum Method {
        KROTOV,
        /** Bounded L-BFGS on the adjoint gradient, for the exact dynamics only. */
        LBFGS;

        /** The name in files. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    // Written only on a fresh copy, before it is returned.
    private Objective objective = Objective.meanQfi();
    private long seed = 1;
    private @Nullable Method method;
    private @Nullable Guess guess;
    private @Nullable Integer segments;
    private @Nullable Integer iterations;
    private @Nullable Integer starts;
    private @Nullable Double lambda;
    private @Nullable Double maxAmplitude;
    private @Nullable Double bandwidth;
    private @Nullable Double ramp;

    private Training() {}

    public static Training defaults() {
        return new Training();
    }

    public Training withObjective(Objective value) {
        return changed(copy -> copy.objective = value);
    }

    /** Seeds the starts after the first. */
    public Training withSeed(long value) {
        return changed(copy -> copy.seed = value);
    }

    public Training withMethod(Method value) {
        return changed(copy -> copy.method = value);
    }

    /** The first start. */
    public Training withGuess(Guess value) {
        return changed(copy -> copy.guess = value);
    }

    public Training withSegments(int value) {
        return changed(copy -> copy.segments = count("segments", value, 1, Limits.SEGMENTS));
    }

    /** With 0, the result is the guess. */
    public Training withIterations(int value) {
        return changed(copy -> copy.iterations = count("iterations", value, 0, Limits.ITERATIONS));
    }

    public Training withStarts(int value) {
        return changed(copy -> copy.starts = count("starts", value, 1, Limits.STARTS));
    }

    /** Krotov's inverse step size, held fixed. */
    public Training withLambda(double value) {
        return changed(copy -> copy.lambda = positive("lambda", value));
    }

    /** Bounds |c| of each control. */
    public Training withMaxAmplitude(double value) {
        return changed(copy -> copy.maxAmplitude = positive("maxAmplitude", value));
    }

    /** Passes the pulse through a Gaussian filter with its half-power point at this angular frequency. */
    public Training withBandwidth(double value) {
        return changed(copy -> copy.bandwidth = positive("bandwidth", value));
    }

    /** Makes the pulse start and end at zero, with Blackman edges of this length. */
    public Training withRamp(double value) {
        return changed(copy -> copy.ramp = value == 0 ? null : positive("ramp", value));
    }

    public Objective objective() {
        return objective;
    }

    public long seed() {
        return seed;
    }

    public Optional<Method> method() {
        return Optional.ofNullable(method);
    }

    public Optional<Guess> guess() {
        return Optional.ofNullable(guess);
    }

    public Optional<Integer> segments() {
        return Optional.ofNullable(segments);
    }

    public Optional<Integer> iterations() {
        return Optional.ofNullable(iterations);
    }

    public Optional<Integer> starts() {
        return Optional.ofNullable(starts);
    }

    public Optional<Double> lambda() {
        return Optional.ofNullable(lambda);
    }

    public Optional<Double> maxAmplitude() {
        return Optional.ofNullable(maxAmplitude);
    }

    public Optional<Double> bandwidth() {
        return Optional.ofNullable(bandwidth);
    }

    public Optional<Double> ramp() {
        return Optional.ofNullable(ramp);
    }

    private Training changed(Consumer<Training> change) {
        Training copy = new Training();
        copy.objective = objective;
        copy.seed = seed;
        copy.method = method;
        copy.guess = guess;
        copy.segments = segments;
        copy.iterations = iterations;
        copy.starts = starts;
        copy.lambda = lambda;
        copy.maxAmplitude = maxAmplitude;
        copy.bandwidth = bandwidth;
        copy.ramp = ramp;
        change.accept(copy);
        return copy;
    }

    private static int count(String name, int value, int least, int most) {
        if (value < least || value > most) {
            throw new InvalidInputException(
                    Text.format("%s is %s; give a number from %s to %s", name, value, least, most));
        }
        return value;
    }

    private static double positive(String name, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new InvalidInputException(Text.format("%s is %s; it must be above 0", name, value));
        }
        return value;
    }
}
