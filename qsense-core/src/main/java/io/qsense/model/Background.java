package io.qsense.model;

/**
 * Known Markovian noise beside the bath. It relaxes towards z = −1; {@link Noise#relaxation} offers either pole.
 *
 * @param relaxationRate 1/T1
 * @param dephasingRate the pure dephasing 1/T2 − 1/(2 T1)
 */
public record Background(double relaxationRate, double dephasingRate) {
    public static final Background NONE = new Background(0, 0);

    public Background {
        Require.notNegative("relaxationRate", relaxationRate);
        Require.notNegative("dephasingRate", dephasingRate);
    }

    /** Either time may be infinite, as far as T2 ≤ 2 T1 allows. */
    public static Background ofTimes(double t1, double t2) {
        Require.that(t1 > 0 && t2 > 0, "t1 is %s and t2 is %s; both must be above 0", t1, t2);
        Require.that(t2 <= 2 * t1 * (1 + 1e-12), "t2 is %s, but no qubit exceeds 2 × t1 = %s; lower t2", t2, 2 * t1);
        return new Background(1 / t1, Math.max(0, 1 / t2 - 0.5 / t1));
    }
}
