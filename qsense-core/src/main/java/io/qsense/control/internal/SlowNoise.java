package io.qsense.control.internal;

import io.qsense.model.Model;
import io.qsense.model.Operator;
import io.qsense.model.internal.Point;
import java.util.Comparator;
import java.util.Optional;

/**
 * Dephasing so slow and strong that an undriven qubit keeps nothing, and its hierarchy is hundreds of levels deep. Pulses
 * that decouple it keep both the coherence and a shallow hierarchy.
 *
 * @param sigma the standard deviation of the detuning
 * @param damping one over the correlation time
 */
record SlowNoise(Operator coupling, double sigma, double damping) {
    /** In radians, gathered before the noise forgets or the pulse ends. */
    private static final double LEAST_PHASE = 12;

    /** The attenuation χ = −ln(coherence) at which a decay tells most about its rate. */
    private static final double BEST_ATTENUATION = 0.8;

    /** The strongest such noise of a member. */
    static Optional<SlowNoise> of(Model model, double[] member, double duration) {
        Point point = new Point(model, member);
        return model.noise().stream()
                .filter(noise ->
                        model.levels() == 2 && point.of(noise.coupling()).isHermitian())
                .flatMap(noise -> ProblemRates.followed(point, noise, duration).stream()
                        .filter(exponent -> exponent.rate().getImaginaryPart().getValue() == 0)
                        .map(exponent -> new SlowNoise(
                                point.of(noise.coupling()),
                                ProblemRates.splitting(point.of(noise.coupling()))
                                        * Math.sqrt(ProblemRates.variance(exponent)),
                                exponent.rate().getRealPart().getValue())))
                .filter(noise -> noise.sigma > LEAST_PHASE * Math.max(noise.damping, 1 / duration))
                .max(Comparator.comparingDouble(SlowNoise::sigma));
    }

    /**
     * The most telling length of a sequence of so many π pulses. χ = σ²t²/2 without any, and σ²t³/(12 τ N²) with N: de Lange
     * and others, Science 330, 60 (2010).
     */
    double bestLength(int pulses) {
        return pulses == 0
                ? Math.sqrt(2 * BEST_ATTENUATION) / sigma
                : StrictMath.cbrt(12 * BEST_ATTENUATION * pulses * pulses / (sigma * sigma * damping));
    }

    /** The π pulses for which that length is {@code duration}; not a whole number. */
    double pulsesFor(double duration) {
        return StrictMath.pow(duration / bestLength(1), 1.5);
    }
}
