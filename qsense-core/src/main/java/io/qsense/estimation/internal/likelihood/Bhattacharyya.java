package io.qsense.estimation.internal.likelihood;

import java.util.stream.IntStream;

/** The chance of confusing two sets of chances falls as exp(−shots × distance): Kailath, IEEE Trans. Commun. Technol. 15, 52 (1967). */
public final class Bhattacharyya {
    private Bhattacharyya() {}

    /** 0 if either is empty, as at a draw that was not solved. */
    public static double distance(double[] one, double[] other) {
        double overlap = IntStream.range(0, Math.min(one.length, other.length))
                .mapToDouble(i -> Math.sqrt(one[i] * other[i]))
                .sum();
        return one.length == 0 || other.length == 0
                ? 0
                : Math.max(0, -StrictMath.log(Math.max(Double.MIN_NORMAL, overlap)));
    }
}
