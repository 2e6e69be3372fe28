package io.qsense.control.internal;

import io.qsense.control.Guess;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;

/** Where starts begin: the declared guess, and then seeded ones of several kinds, since local optima abound. */
final class Guesses {
    private static final int HARMONICS = 6;
    private static final int KINDS = 4;
    private static final int STEADY = 1;
    private static final int RESONANT = 2;
    private static final int NOISY = 3;

    private Guesses() {}

    /** The amplitudes of a start, not yet clipped to the bound. */
    static double[] sampled(Plan plan, int start) {
        Optional<PulseGuess> given = Plan.pulseGuess(plan.training());
        if (start == 0 && given.isPresent()) {
            return given.get().averaged(plan.segments());
        }
        Optional<Decoupling> decoupling =
                plan.decouples() && (start > 0 || plan.training().guess().isEmpty())
                        ? Decoupling.of(plan.members(), plan.duration(), plan.amplitude(), plan.rates())
                        : Optional.empty();
        if (decoupling.isPresent()) {
            // The mean over each segment keeps the angle of every rotation.
            return decoupling
                    .get()
                    .start(start, plan.duration())
                    .resampled(plan.segmentLength())
                    .amplitudes();
        }
        Guess guess = start == 0
                ? plan.training().guess().orElse(Guess.flatTop(-typicalAmplitude(plan) / 6, plan.duration() / 20))
                : seeded(plan, start);
        return IntStream.range(0, plan.segments() * plan.controls())
                .mapToDouble(
                        i -> guess.amplitude(i % plan.controls(), plan.middleOf(i / plan.controls()), plan.duration()))
                .toArray();
    }

    private static double typicalAmplitude(Plan plan) {
        return Math.min(
                3 * plan.amplitude(),
                ProblemRates.of(plan.members(), plan.duration()).defaultAmplitude());
    }

    private static Guess seeded(Plan plan, int start) {
        RandomGenerator random =
                new Well19937c(new int[] {Long.hashCode(plan.training().seed()), start});
        List<Guess> forEachControl = Stream.generate(() -> ofKind(plan, start % KINDS, random))
                .limit(plan.controls())
                .toList();
        return (control, time, duration) -> forEachControl.get(control).amplitude(control, time, duration);
    }

    private static Guess ofKind(Plan plan, int kind, RandomGenerator random) {
        double largest = Math.min(plan.amplitude(), typicalAmplitude(plan));
        double amplitude = largest
                * StrictMath.pow(kind == STEADY ? 0.05 : 0.25, random.nextDouble())
                * (random.nextBoolean() ? 1 : -1);
        Guess steady = Guess.constant(amplitude);
        Guess resonant = Guess.sine(
                amplitude,
                plan.rates().frequency() * (0.7 + 0.6 * random.nextDouble()),
                2 * Math.PI * random.nextDouble());
        List<Guess> harmonics = Stream.generate(() -> Guess.sine(
                        amplitude * random.nextGaussian() / 2,
                        1.5 * plan.rates().frequency() * random.nextDouble(),
                        2 * Math.PI * random.nextDouble()))
                .limit(HARMONICS)
                .toList();
        Guess noisy = (control, time, duration) -> harmonics.stream()
                .mapToDouble(each -> each.amplitude(control, time, duration))
                .sum();
        return switch (kind) {
            case STEADY -> steady;
            case RESONANT -> resonant;
            case NOISY -> noisy;
            default ->
                (control, time, duration) ->
                        steady.amplitude(control, time, duration) + noisy.amplitude(control, time, duration) / 2;
        };
    }
}
