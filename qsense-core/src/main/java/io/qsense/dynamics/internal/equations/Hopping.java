package io.qsense.dynamics.internal.equations;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * How fast quanta decay and hop between axes within the tiers that are kept. A sum of magnitudes would give twice the true
 * rate, and so twice the steps. These are spectral radii, by the power method.
 */
final class Hopping {
    private static final int ITERATIONS = 16;

    /** So few iterations may fall short of the largest rate. */
    private static final double MARGIN = 1.15;

    /** A quantum on the axis {@code from} feeds one on the axis {@code to} at this rate. */
    record Hop(int to, int from, double rate) {}

    private record Entry(int row, int column, double rate) {
        Entry antisymmetricTwin() {
            return new Entry(/* row= */ column, /* column= */ row, -rate);
        }
    }

    private final int tiers;
    private final List<Entry> hops = new ArrayList<>();
    private final List<Entry> decays = new ArrayList<>();

    Hopping(Truncation truncation, List<Hop> betweenAxes) {
        tiers = truncation.tiers().size();
        Map<List<Integer>, Integer> places = new HashMap<>();
        truncation.tiers().forEach(tier -> places.put(tier, places.size()));
        for (int row = 0; row < tiers; row++) {
            List<Integer> tier = truncation.tiers().get(row);
            decays.add(new Entry(row, row, -truncation.rate(tier, Truncation.Axis::rate)));
            for (Hop hop : betweenAxes) {
                Integer column = tier.get(hop.to()) == 0
                        ? null
                        : places.get(Truncation.shifted(Truncation.shifted(tier, hop.to(), -1), hop.from(), 1));
                if (column != null) {
                    hops.add(new Entry(
                            row, column, hop.rate() * Math.sqrt(tier.get(hop.to()) * (tier.get(hop.from()) + 1.0))));
                }
            }
        }
    }

    /** The largest rate of decay and hopping together. */
    double fastest() {
        List<Entry> all = new ArrayList<>(hops);
        all.addAll(decays);
        return spectralRadius(all);
    }

    /** A bound on the imaginary parts of those rates, by Bendixson's theorem. */
    double turning() {
        List<Entry> antisymmetric = new ArrayList<>(hops);
        hops.forEach(hop -> antisymmetric.add(hop.antisymmetricTwin()));
        return spectralRadius(antisymmetric) / 2;
    }

    /** The mean growth over the later iterations, since a pair of complex rates makes each single one swing. */
    private double spectralRadius(List<Entry> matrix) {
        double[] vector = IntStream.range(0, tiers)
                .mapToDouble(tier -> 0.3 + StrictMath.sin((double) tier * tier))
                .toArray();
        double length = MathArrays.safeNorm(vector);
        double logGrowth = 0;
        for (int i = 0; i < 2 * ITERATIONS && length > 0; i++) {
            double[] image = new double[tiers];
            MathArrays.scaleInPlace(1 / length, vector);
            for (Entry entry : matrix) {
                image[entry.row()] += entry.rate() * vector[entry.column()];
            }
            vector = image;
            length = MathArrays.safeNorm(vector);
            logGrowth += i < ITERATIONS ? 0 : StrictMath.log(length);
        }
        return length > 0 ? MARGIN * StrictMath.exp(logGrowth / ITERATIONS) : 0;
    }
}
