package io.qsense.estimation.internal.pulse;

import io.qsense.dynamics.SensedState;
import io.qsense.estimation.Counts;
import io.qsense.estimation.internal.likelihood.ChiSquared;
import io.qsense.estimation.internal.likelihood.CountBlock;
import io.qsense.metrology.Fisher;
import io.qsense.model.Range;
import io.qsense.model.Vector3;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.FastMath;

/**
 * Binomial counts on a response curve.
 *
 * @param dispersion how many times the binomial variance the counts have, as in a quasi-likelihood
 */
public record CurveLikelihood(ResponseCurve curve, List<Counts> counts, double dispersion) {
    /** Keeps a probability away from 0, which the curve cannot resolve. */
    private static final double LEAST_CHANCE = 1e-15;

    /** Pearson's statistic follows χ² where each outcome is expected at least this often. */
    private static final double FEWEST_EXPECTED = 5;

    public CurveLikelihood dispersed(double other) {
        return new CurveLikelihood(curve, counts, other);
    }

    /** How far the bases are from the curve. One basis can miss it too, by lying beyond its reach. */
    public ChiSquared misfit(double value) {
        return ChiSquared.of(Math.max(0, deviance(value)), Math.max(1, counts.size() - 1));
    }

    /** Whether the bases span space, so that a further one would show nothing new. */
    public boolean coversEveryAxis() {
        double[][] axes = counts.stream()
                .map(basis -> basis.readout().axis())
                .map(axis -> new double[] {axis.x(), axis.y(), axis.z()})
                .toArray(double[][]::new);
        return axes.length >= 3
                && new SingularValueDecomposition(MatrixUtils.createRealMatrix(axes)).getSingularValues()[2] > 0.1;
    }

    /** −2 ln of the likelihood over that of a perfect fit.  */
    public double deviance(double value) {
        Vector3 bloch = curve.at(value).bloch();
        double sum = 0;
        for (Counts basis : counts) {
            double chance = chance(basis, bloch);
            sum += CountBlock.deviance((double) basis.plus(), basis.shots() * chance)
                    + CountBlock.deviance((double) basis.minus(), basis.shots() * (1 - chance));
        }
        return sum / dispersion;
    }

    /** ∂ ln(likelihood) / ∂θ. */
    public double score(double value) {
        SensedState state = curve.at(value);
        double sum = 0;
        for (Counts basis : counts) {
            double chance = chance(basis, state.bloch());
            sum += (basis.plus() / chance - basis.minus() / (1 - chance))
                    * basis.readout().slope(state.derivative())
                    / 2;
        }
        return sum / dispersion;
    }

    /** The Fisher information of all the shots. */
    public double information(double value) {
        SensedState state = curve.at(value);
        return counts.stream()
                        .mapToDouble(basis -> basis.shots() * Fisher.classical(state, basis.readout()))
                        .sum()
                / dispersion;
    }

    /** The local maxima, best first. An end of the curve counts if the likelihood rises towards it. */
    public List<Double> peaks() {
        Range range = curve.range();
        double[] turns = DoubleStream.concat(
                        DoubleStream.of(range.low(), range.high()), Arrays.stream(curve.roots(this::score)))
                .sorted()
                .toArray();
        double[] misfits = Arrays.stream(turns).map(this::deviance).toArray();
        return IntStream.range(0, turns.length)
                .filter(i -> (i == 0 || misfits[i] <= misfits[i - 1])
                        && (i == turns.length - 1 || misfits[i] <= misfits[i + 1]))
                .mapToObj(i -> turns[i])
                .sorted(Comparator.comparingDouble(this::deviance))
                .toList();
    }

    /** The values around {@code peak} whose deviance is within {@code rise} of its own, cut at the curve's ends. */
    public Range around(double peak, double rise) {
        double level = deviance(peak) + rise;
        double[] crossings = curve.roots(value -> deviance(value) - level, curve.roots(this::score));
        return new Range(
                Arrays.stream(crossings)
                        .filter(value -> value < peak)
                        .max()
                        .orElse(curve.range().low()),
                Arrays.stream(crossings)
                        .filter(value -> value > peak)
                        .min()
                        .orElse(curve.range().high()));
    }

    private static double chance(Counts basis, Vector3 bloch) {
        return Math.max(
                LEAST_CHANCE, Math.min(1 - LEAST_CHANCE, (1 + basis.readout().signal(bloch)) / 2));
    }

    /** How far the runs of each basis disagree among themselves, whatever the model, by Pearson's statistic. */
    public static ChiSquared scatter(List<Counts> runs) {
        return runs.stream()
                .collect(Collectors.groupingBy(Counts::readout, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(CurveLikelihood::scatterInBasis)
                .reduce(ChiSquared.NONE, ChiSquared::plus);
    }

    /** Runs that are too short for the test are left out of it. */
    private static Stream<ChiSquared> scatterInBasis(List<Counts> runs) {
        double rarer = Math.min(share(runs), 1 - share(runs));
        List<Counts> tested = runs.stream()
                .filter(run -> run.shots() * rarer >= FEWEST_EXPECTED)
                .toList();
        double chance = share(tested);
        double sum = tested.stream()
                .mapToDouble(run ->
                        FastMath.pow(run.plus() - run.shots() * chance, 2) / (run.shots() * chance * (1 - chance)))
                .sum();
        return chance > 0 && chance < 1 ? Stream.of(ChiSquared.of(sum, tested.size() - 1)) : Stream.of();
    }

    private static double share(List<Counts> runs) {
        return runs.stream().mapToDouble(Counts::plus).sum()
                / runs.stream().mapToDouble(Counts::shots).sum();
    }
}
