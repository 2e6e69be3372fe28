package io.qsense.dynamics.internal.bath;

import io.qsense.model.OperatorSum;
import io.qsense.model.Population;
import io.qsense.model.Pulse;
import io.qsense.model.internal.GellMann;
import io.qsense.model.internal.Waveform;
import java.util.Arrays;
import org.hipparchus.util.MathArrays;

/**
 * How long, and how fast, a probe listens to its bath. The bath must be right within these, and need not be beyond.
 *
 * @param band the angular frequency up to which the probe answers to noise
 */
public record Horizon(double duration, double band) {
    public Horizon {
        duration = duration > 0 ? duration : 1;
    }

    /** For any pulse within an amplitude bound. */
    public static Horizon of(Population population, double duration, double maxAmplitude) {
        return driven(
                population,
                duration,
                maxAmplitude * Arrays.stream(rabiFrequencies(population)).sum());
    }

    public static Horizon of(Population population, Pulse pulse) {
        return of(population, Waveform.of(pulse));
    }

    /** Brief, strong pulses count by their angle and not by their height. */
    public static Horizon of(Population population, Waveform waveform) {
        Pulse pulse = waveform.pulse();
        double[] rabi = rabiFrequencies(population);
        double angle = waveform.flips() ? Math.PI * (pulse.segments() - 1) : 0;
        for (int segment = 0; segment < pulse.segments(); segment++) {
            for (int control = 0; control < Math.min(rabi.length, pulse.controls()); control++) {
                angle += Math.abs(pulse.amplitude(segment, control)) * rabi[control] * pulse.duration(segment);
            }
        }
        return driven(population, pulse.duration(), angle == 0 ? 0 : 2 * angle / pulse.duration());
    }

    /** One that covers both. */
    public Horizon and(Horizon other) {
        return new Horizon(Math.max(duration, other.duration), Math.max(band, other.band));
    }

    private static Horizon driven(Population population, double duration, double rabiFrequency) {
        return new Horizon(
                duration,
                splitting(population.model().drift(), population)
                        + rabiFrequency
                        + 2 * Math.PI / (duration > 0 ? duration : 1));
    }

    private static double[] rabiFrequencies(Population population) {
        return population.model().controls().stream()
                .mapToDouble(control -> splitting(control, population))
                .toArray();
    }

    private static double splitting(OperatorSum operator, Population population) {
        return operator.terms().stream()
                .mapToDouble(term -> Column.of(term.factor(), population).size()
                        * MathArrays.safeNorm(GellMann.bloch(term.operator())))
                .sum();
    }
}
