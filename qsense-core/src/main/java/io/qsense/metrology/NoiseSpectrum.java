package io.qsense.metrology;

import io.qsense.model.Model;
import io.qsense.model.Noise;
import io.qsense.model.Range;
import io.qsense.model.internal.Point;
import io.qsense.model.internal.noise.Exponent;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;

/** The two-sided spectrum S(ω) = ∫ C(t) e^(iωt) dt of one noise, with its derivatives by all of a model's parameters. */
public final class NoiseSpectrum {
    /** The terms of a thermal bath's quadrature ring too, but never this much faster than they decay. */
    private static final double NARROW = 3;

    private final List<Exponent> exponents;

    private NoiseSpectrum(List<Exponent> exponents) {
        this.exponents = exponents;
    }

    /**
     * Nothing for noise that has no spectrum to draw: a jump operator's is flat, and quasi-static noise lies at ω = 0.
     *
     * @param lowest the least |ω| above 0 at which it will be read
     */
    public static Optional<NoiseSpectrum> of(Model model, Noise noise, double[] values, double lowest) {
        List<Exponent> exponents =
                new Point(model, values, IntStream.range(0, values.length).toArray()).exponents(noise, 1 / lowest);
        return Optional.of(new NoiseSpectrum(exponents))
                .filter(unused -> exponents.stream()
                        .allMatch(exponent -> exponent.rate().getRealPart().getValue() > 0));
    }

    /** Each narrow line, as the range of |ω| in which it is above half its height. */
    public List<Range> lines() {
        return exponents.stream()
                .map(exponent -> {
                    double center = Math.abs(exponent.rate().getImaginaryPart().getValue());
                    double halfWidth = exponent.rate().getRealPart().getValue();
                    return new Range(center - halfWidth, center + halfWidth);
                })
                .filter(line -> line.middle() > NARROW * line.width() / 2)
                .toList();
    }

    /** A positive ω is one at which the bath takes up energy. */
    public Gradient at(double frequency) {
        return exponents.stream()
                .map(exponent -> exponent.spectrum(frequency))
                .reduce(Gradient::add)
                .orElseThrow();
    }
}
