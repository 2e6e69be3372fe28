package io.qsense.estimation.internal.sampling;

import io.qsense.estimation.internal.likelihood.LogPosterior;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.util.MathArrays;

/** Starts {@link Particles} from a Gaussian about each peak of a posterior. */
public final class Sampler {
    /** The Gaussians are this much wider than the fit's, so that they cover its tails. */
    private static final double WIDENING = 1.3;

    private Sampler() {}

    public static Particles aroundPeaks(
            LogPosterior posterior, List<double[]> peaks, double[][] covariance, int count, RandomGenerator random) {
        RealMatrix wider = MatrixUtils.createRealMatrix(covariance).scalarMultiply(WIDENING * WIDENING / 2);
        RealMatrix root = new CholeskyDecomposition(wider.add(wider.transpose()), 1e-9, 0).getL();
        List<double[]> points = IntStream.range(0, count)
                .mapToObj(i -> MathArrays.ebeAdd(
                        peaks.get(i % peaks.size()),
                        root.operate(DoubleStream.generate(random::nextGaussian)
                                .limit(covariance.length)
                                .toArray())))
                .toList();
        return new Particles(
                points,
                many -> many.stream()
                        .mapToDouble(point -> logMixture(point, peaks, root))
                        .toArray(),
                many -> logDensities(posterior, many),
                random);
    }

    private static double logMixture(double[] point, List<double[]> peaks, RealMatrix root) {
        double[] logs = peaks.stream()
                .mapToDouble(peak -> {
                    RealVector offset = MatrixUtils.createRealVector(MathArrays.ebeSubtract(point, peak));
                    MatrixUtils.solveLowerTriangularSystem(root, offset);
                    return -offset.dotProduct(offset) / 2;
                })
                .toArray();
        double largest = Arrays.stream(logs).max().orElseThrow();
        return largest
                + StrictMath.log(Arrays.stream(logs)
                        .map(log -> StrictMath.exp(log - largest))
                        .sum());
    }

    private static double[] logDensities(LogPosterior posterior, List<double[]> points) {
        Predicate<double[]> inRange = point -> IntStream.range(0, point.length)
                .allMatch(axis -> posterior.space().axis(axis).clamp(point[axis]) == point[axis]);
        PrimitiveIterator.OfDouble deviances = Arrays.stream(
                        posterior.deviances(points.stream().filter(inRange).toList()))
                .iterator();
        return points.stream()
                .mapToDouble(point -> inRange.test(point) ? -deviances.nextDouble() / 2 : Double.NEGATIVE_INFINITY)
                .toArray();
    }
}
