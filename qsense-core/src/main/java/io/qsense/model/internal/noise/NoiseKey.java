package io.qsense.model.internal.noise;

/**
 * A key of a noise type, as both the library and study files know it.
 *
 * @param optional it is 0 if it is left out
 */
public record NoiseKey(String name, Dimension dimension, Sign sign, boolean optional) {
    /** What a key measures. */
    public enum Dimension {
        NUMBER,
        TIME,
        /** Angular frequencies and decay rates alike. */
        FREQUENCY,
        /** The frequency kT/ħ. */
        TEMPERATURE,
        /** The two-sided S(ω) of a frequency, which is a frequency too. */
        SPECTRAL_DENSITY,
        /** The root of a frequency cubed. */
        FREQUENCY_TO_THREE_HALVES
    }

    /** The values that a key admits. */
    public enum Sign {
        POSITIVE,
        NOT_NEGATIVE,
        ANY
    }

    static NoiseKey positive(String name, Dimension dimension) {
        return new NoiseKey(name, dimension, Sign.POSITIVE, false);
    }

    static NoiseKey size(String name, Dimension dimension) {
        return new NoiseKey(name, dimension, Sign.NOT_NEGATIVE, false);
    }

    static NoiseKey optional(String name, Dimension dimension, Sign sign) {
        return new NoiseKey(name, dimension, sign, true);
    }

    /** Whether a value is one that this key may take. */
    public boolean admits(double value) {
        return Double.isFinite(value) && (sign == Sign.ANY || value > 0 || (value == 0 && sign == Sign.NOT_NEGATIVE));
    }
}
