package io.qsense.dynamics.internal.bath;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;

/**
 * One member's weights on fitted poles, with derivatives. The true derivative of its correlation is fitted by a change in
 * the weights and the poles together, which is linear. So the search for poles is never differentiated, and a moving pole
 * needs no near twin whose large weights would cancel its own.
 */
final class Tangent {
    private final double[][] residues;

    /** By direction: the change in each γ and Ω, and in the residues of each of the two parts. */
    private final double[][] shifts;

    private final double[][][] changes;
    private double error;

    /**
     * @param transforms those of Re C and Im C, for the value and then for each derivative
     * @param stiffness what it costs to move a pole by its own size, which keeps one without weight in place
     */
    Tangent(VectorFitting fitting, double[][] transforms, double stiffness) {
        double[][] samples = Stream.of(transforms).map(fitting::weighted).toArray(double[][]::new);
        residues = new double[][] {fitting.residues(samples[0]), fitting.residues(samples[1])};
        int order = residues[0].length - 1;
        shifts = new double[samples.length / 2 - 1][order];
        changes = new double[shifts.length][2][];
        if (shifts.length == 0) {
            return;
        }
        List<List<double[]>> slopes =
                Stream.of(residues).map(fitting::slopesByPole).toList();
        if (order > 0) {
            DecompositionSolver solver = new QRDecomposition(unexplained(fitting, slopes, stiffness)).getSolver();
            Arrays.setAll(
                    shifts,
                    direction -> solver.solve(new ArrayRealVector(MathArrays.concatenate(
                                    samples[2 * direction + 2], samples[2 * direction + 3], new double[order])))
                            .toArray());
        }
        for (int signal = 2; signal < samples.length; signal++) {
            double[] rest = samples[signal];
            for (int pole = 0; pole < order; pole++) {
                rest = MathArrays.ebeSubtract(
                        rest,
                        MathArrays.scale(
                                shifts[signal / 2 - 1][pole],
                                slopes.get(signal % 2).get(pole)));
            }
            changes[signal / 2 - 1][signal % 2] = fitting.residues(rest);
            error = Arrays.stream(fitting.residual(rest)).map(Math::abs).reduce(error, Math::max);
        }
    }

    /** The weight of a function in Re C (part 0) or Im C (part 1). */
    Gradient residue(int part, int function) {
        return new Gradient(
                residues[part][function],
                Stream.of(changes).mapToDouble(each -> each[part][function]).toArray());
    }

    /** Zero, with the derivatives of a γ or an Ω. */
    Gradient shift(int function) {
        return new Gradient(
                0, Stream.of(shifts).mapToDouble(each -> each[function]).toArray());
    }

    /** The most that any derivative's fit misses by. */
    double error() {
        return error;
    }

    /** For each γ and Ω, the part of its effect that no change in the weights has, and then its cost. */
    private static RealMatrix unexplained(VectorFitting fitting, List<List<double[]>> slopes, double stiffness) {
        double[] dampings = fitting.poles().stream()
                .flatMapToDouble(pole -> DoubleStream.generate(pole::getReal).limit(pole.getImaginary() == 0 ? 1 : 2))
                .toArray();
        return new Array2DRowRealMatrix(
                        IntStream.range(0, dampings.length)
                                .mapToObj(pole -> {
                                    double[] cost = new double[dampings.length];
                                    cost[pole] = stiffness / (1 + dampings[pole]);
                                    return MathArrays.concatenate(
                                            fitting.residual(slopes.get(0).get(pole)),
                                            fitting.residual(slopes.get(1).get(pole)),
                                            cost);
                                })
                                .toArray(double[][]::new),
                        false)
                .transpose();
    }
}
