package io.qsense.estimation.internal.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/** The misfit along a line of evenly spaced points, and its local minima. */
final class Scan {
    /** A dip's depth is taken from the median of this many points to each side, which is four fringes. */
    private static final int SURROUNDINGS = 32;

    private static final double NEARLY_AS_DEEP = 0.5;

    private record Dip(int index, double misfit, double depth) {}

    private final List<double[]> points;
    private final List<Dip> deepestFirst;

    Scan(List<double[]> points, double[] misfits) {
        this.points = points;
        this.deepestFirst = IntStream.range(0, misfits.length)
                .filter(i -> Double.isFinite(misfits[i])
                        && (i == 0 || misfits[i] < misfits[i - 1])
                        && (i == misfits.length - 1 || misfits[i] <= misfits[i + 1]))
                .mapToObj(i -> new Dip(i, misfits[i], medianAround(misfits, i) - misfits[i]))
                .sorted(Comparator.comparingDouble(Dip::depth).reversed())
                .toList();
    }

    /** The lowest minima, and the deepest: rows that are out of step can lift a whole stretch of the line. */
    List<double[]> dips(int count) {
        return Stream.concat(
                        deepestFirst.stream()
                                .sorted(Comparator.comparingDouble(Dip::misfit))
                                .limit(count),
                        deepestFirst.stream().limit(count / 2))
                .distinct()
                .map(dip -> points.get(dip.index))
                .toList();
    }

    /** The minima that are nearly as deep as the deepest. */
    List<double[]> aliases(int count) {
        return deepestFirst.stream()
                .filter(dip -> dip.depth > NEARLY_AS_DEEP * deepestFirst.get(0).depth)
                .limit(count)
                .map(dip -> points.get(dip.index))
                .toList();
    }

    /** Whether two places on the line lie more than one step apart. */
    boolean areApart(double[] one, double[] other) {
        return MathArrays.distanceInf(one, other) > MathArrays.distanceInf(points.get(0), points.get(1));
    }

    private static double medianAround(double[] misfits, int index) {
        double[] near = Arrays.stream(
                        misfits, Math.max(0, index - SURROUNDINGS), Math.min(misfits.length, index + SURROUNDINGS + 1))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return near[near.length / 2];
    }
}
