package io.qsense.model;

/**
 * A Lorentzian bath at zero temperature, with correlation α(τ) = (Γγ/2) exp(−γτ − iΩτ).
 *
 * @param memoryRate γ
 * @param strength Γ
 * @param center Ω
 */
public record Bath(double memoryRate, double strength, double center) {
    public Bath {
        Require.positive("memoryRate", memoryRate);
        Require.notNegative("strength", strength);
        Require.finite("center", center);
    }

    public double get(BathParameter parameter) {
        return switch (parameter) {
            case MEMORY_RATE -> memoryRate;
            case STRENGTH -> strength;
            case CENTER -> center;
        };
    }

    public Bath with(BathParameter parameter, double value) {
        return switch (parameter) {
            case MEMORY_RATE -> new Bath(value, strength, center);
            case STRENGTH -> new Bath(memoryRate, value, center);
            case CENTER -> new Bath(memoryRate, strength, value);
        };
    }

    /** α0 = α(0), the variance of the noise. */
    public double variance() {
        return strength * memoryRate / 2;
    }
}
