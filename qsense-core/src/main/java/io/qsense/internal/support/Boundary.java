package io.qsense.internal.support;

import java.util.function.Predicate;
import org.hipparchus.util.MathArrays;

/** Finds the edge of a region, such as the values at which a model is physical. */
public final class Boundary {
    private static final int BISECTIONS = 60;

    private Boundary() {}

    /** The last point of the region on the straight way from one inside it to another. */
    public static double[] lastInside(Predicate<double[]> region, double[] inside, double[] other) {
        if (region.test(other)) {
            return other;
        }
        double[] good = inside;
        double[] bad = other;
        for (int step = 0; step < BISECTIONS; step++) {
            double[] middle = MathArrays.scale(0.5, MathArrays.ebeAdd(good, bad));
            if (region.test(middle)) {
                good = middle;
            } else {
                bad = middle;
            }
        }
        return good;
    }

    /** How far one coordinate can go toward either end of a span, while the others stay. */
    public static double farthest(Predicate<double[]> region, double[] from, int coordinate, double end) {
        double[] far = from.clone();
        far[coordinate] = end;
        return lastInside(region, from, far)[coordinate];
    }
}
