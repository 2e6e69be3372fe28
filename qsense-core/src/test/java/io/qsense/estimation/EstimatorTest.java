package io.qsense.estimation;

import static io.qsense.testing.Fixtures.EXACT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.qsense.estimation.internal.pulse.CurveLikelihood;
import io.qsense.model.Bath;
import io.qsense.model.BathParameter;
import io.qsense.model.Coupling;
import io.qsense.model.Ensemble;
import io.qsense.model.Probe;
import io.qsense.model.Pulse;
import io.qsense.model.Range;
import io.qsense.model.Readout;
import io.qsense.model.UntrustedResultException;
import io.qsense.model.Vector3;
import io.qsense.testing.ClosedForms;
import io.qsense.testing.Fixtures;
import io.qsense.testing.ReferenceCase;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EstimatorTest {
    private static final Pulse PULSE = Fixtures.pulse("trained-memory");
    private static final Range TRAINED = new Range(0.4, 1.2);
    private static final Estimator ESTIMATOR = estimator(Fixtures.BATH, PULSE);
    private static final Readout Z = Readout.ideal(Vector3.Z);

    private static Estimator estimator(Bath bath, Pulse pulse) {
        return new Estimator(EXACT, Fixtures.DEPHASING, bath, BathParameter.MEMORY_RATE, TRAINED, pulse);
    }

    private static Vector3 bloch(Bath bath) {
        return EXACT.solve(new Ensemble(Fixtures.DEPHASING, BathParameter.MEMORY_RATE, List.of(bath)), PULSE)
                .finalStates()
                .get(0)
                .bloch();
    }

    private static Counts expected(Readout readout, Vector3 bloch, long shots) {
        long plus = Math.round(shots * (1 + readout.signal(bloch)) / 2);
        return new Counts(readout, plus, shots - plus);
    }

    @ParameterizedTest
    @CsvSource({"0.8,1", "0.45,3"})
    void theIntervalCoversTheTruthAndTheErrorIsTheSpread(double truth, int bases) {
        Vector3 bloch = bloch(Fixtures.BATH.with(BathParameter.MEMORY_RATE, truth));
        RandomGenerator random = new Well19937c(7);

        List<Estimate> estimates = Stream.generate(() -> ESTIMATOR.estimate(Stream.of(Vector3.Z, Vector3.Y, Vector3.X)
                        .limit(bases)
                        .map(axis -> Counts.simulate(new Readout(axis, 0.03, 0.01), bloch, 100_000 / bases, random))
                        .toList()))
                .limit(2000)
                .toList();

        double coverage = estimates.stream()
                        .filter(estimate -> estimate.interval().contains(truth))
                        .count()
                / 2000.0;
        double spread = Math.sqrt(estimates.stream()
                .mapToDouble(estimate -> Math.pow(estimate.value() - truth, 2))
                .average()
                .orElseThrow());
        double reported = estimates.stream()
                .mapToDouble(Estimate::standardError)
                .average()
                .orElseThrow();
        assertThat(coverage).isBetween(0.93, 0.97);
        assertThat(spread).isCloseTo(reported, withinPercentage(10));
        assertThat(estimates).allMatch(estimate -> estimate.standardError() > estimate.quantumBound());
    }

    private static List<Counts> countsFromQutip(Readout errors) {
        Map<String, Vector3> axes = Map.of("x", Vector3.X, "y", Vector3.Y, "z", Vector3.Z);
        return ReferenceCase.cells(Fixtures.CASES.resolve("background/counts.csv")).stream()
                .map(row -> new Counts(errors.along(axes.get(row[0])), Long.parseLong(row[1]), Long.parseLong(row[2])))
                .toList();
    }

    @Test
    void readsCountsFromQutipWithBackgroundAndReadoutErrors() {
        Ensemble truth = Fixtures.ensemble("background", 0.93);
        Estimator estimator = new Estimator(
                EXACT,
                truth.probe(),
                truth.members().get(0),
                truth.parameter(),
                new Range(0.7, 1.2),
                Fixtures.pulse("background"));

        Estimate estimate = estimator.estimate(countsFromQutip(new Readout(Vector3.Z, 0.05, 0.02)));

        assertThat(estimate.value()).isCloseTo(0.93, within(3 * estimate.standardError()));
        assertThat(estimate.flags()).isEmpty();
        assertThatThrownBy(() -> estimator.estimate(countsFromQutip(Z)))
                .as("with the readout errors left out")
                .hasMessageContaining("fit no value");
    }

    @ParameterizedTest
    @ValueSource(longs = {1_000_000_000L, 1_000_000_000_000L})
    void veryManyShotsDoNotUnderflow(long shots) {
        // The reference values at γ = 0.8: z, its derivative, and the QFI.
        Estimate estimate = ESTIMATOR.estimate(List.of(expected(Z, new Vector3(0, 0, -0.2490036551), shots)));

        assertThat(estimate.value()).isCloseTo(0.8, within(1e-7));
        assertThat(estimate.standardError())
                .isCloseTo(Math.sqrt((1 - 0.2490036551 * 0.2490036551) / shots) / 0.2322496702, withinPercentage(0.01));
        assertThat(estimate.interval().width()).isCloseTo(3.92 * estimate.standardError(), withinPercentage(0.1));
        assertThat(estimate.quantumBound()).isCloseTo(1 / Math.sqrt(shots * 0.1359103437), withinPercentage(0.01));
    }

    @ParameterizedTest
    @CsvSource({"1000,0,fit no value", "0,1000000000,fit no value", "0,3,do not bound", "4,6,do not bound"})
    void countsThatSayNothingGiveNoEstimate(long plus, long minus, String cause) {
        assertThatThrownBy(() -> ESTIMATOR.estimate(List.of(new Counts(Z, plus, minus))))
                .isInstanceOf(UntrustedResultException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void countsThatFitTwoValuesNameBoth() {
        // Free dephasing is even in the center.
        Estimator estimator = new Estimator(
                EXACT, Fixtures.DEPHASING, Fixtures.BATH, BathParameter.CENTER, new Range(-1, 1), Pulse.free(1.5, 1));
        Counts counts = expected(
                Readout.ideal(Vector3.X), ClosedForms.dephasing(new Bath(0.8, 1, 0.7), 1.5), 1_000_000_000_000L);

        assertThatThrownBy(() -> estimator.estimate(List.of(counts)))
                .isInstanceOf(UntrustedResultException.class)
                .hasMessageContaining("several values of center: -0.7 and 0.7. Measure in another basis");
        Vector3 bloch = ClosedForms.dephasing(new Bath(0.8, 1, 0.7), 1.5);
        assertThatThrownBy(() -> estimator.estimate(Stream.of(Vector3.X, Vector3.Y, Vector3.Z)
                        .map(axis -> expected(Readout.ideal(axis), bloch, 1_000_000_000))
                        .toList()))
                .hasMessageContaining("No further basis can tell them apart");
    }

    @Test
    void aRivalFarOutsideTheTrainedRangeIsNamed() {
        Estimator estimator = new Estimator(
                EXACT, Fixtures.DEPHASING, Fixtures.BATH, BathParameter.CENTER, new Range(0.2, 1), Pulse.free(1.5, 1));

        Estimate estimate = estimator.estimate(List.of(expected(
                Readout.ideal(Vector3.X), ClosedForms.dephasing(new Bath(0.8, 1, 0.7), 1.5), 1_000_000_000_000L)));

        assertThat(estimate.value()).isCloseTo(0.7, within(1e-4));
        assertThat(estimate.alternatives())
                .satisfiesExactly(mirror -> assertThat(mirror).isCloseTo(-0.7, within(1e-4)));
        assertThat(estimate.flags()).containsExactly(Estimate.Flag.ALTERNATIVE_FAR_OUTSIDE);
        assertThat(estimator.searchRange().low()).isCloseTo(-1.4, within(1e-12));
    }

    @Test
    void flagsAValueOutsideTheRangeAndAPoorFit() {
        Vector3 far = bloch(new Bath(1.6, 1, 0));
        Estimate outside = ESTIMATOR.estimate(
                List.of(expected(Z, far, 1_000_000), expected(Readout.ideal(Vector3.Y), far, 1_000_000)));
        Vector3 inside = bloch(Fixtures.BATH);
        Estimate strained = ESTIMATOR.estimate(List.of(
                expected(Z, inside, 1_000_000),
                expected(Readout.ideal(Vector3.X), inside.plus(Vector3.X.times(0.004)), 1_000_000)));

        assertThat(outside.value()).isCloseTo(1.6, within(1e-3));
        assertThat(outside.flags()).contains(Estimate.Flag.OUTSIDE_TRAINED_RANGE);
        assertThat(strained.flags()).containsExactly(Estimate.Flag.POOR_FIT);
    }

    @Test
    void runsThatDisagreeWidenTheErrors() {
        Estimate pooled = ESTIMATOR.estimate(List.of(new Counts(Z, 112_500, 187_500)));
        Estimate steady = ESTIMATOR.estimate(List.of(new Counts(Z, 37_400, 62_600), new Counts(Z, 75_100, 124_900)));
        Estimate drifting = ESTIMATOR.estimate(
                List.of(new Counts(Z, 36_500, 63_500), new Counts(Z, 37_500, 62_500), new Counts(Z, 38_500, 61_500)));

        // Two runs are 1,000 off, with a variance of 10⁵ × 3/8 × 5/8, on two degrees of freedom.
        double scale = 1000 / Math.sqrt(1e5 * 15 / 64);
        assertThat(steady.flags()).isEmpty();
        assertThat(steady.standardError()).isEqualTo(pooled.standardError());
        assertThat(drifting.flags()).containsExactly(Estimate.Flag.POOR_FIT);
        assertThat(drifting.value()).isEqualTo(pooled.value());
        assertThat(drifting.scaleFactor()).isCloseTo(scale, within(1e-9));
        assertThat(drifting.standardError()).isCloseTo(scale * pooled.standardError(), within(1e-9));
        assertThat(drifting.interval().width())
                .isCloseTo(scale * pooled.interval().width(), withinPercentage(2));
    }

    @Test
    void steadyRunsAreFlaggedOnceInAHundred() {
        RandomGenerator random = new Well19937c(11);

        long flagged = Stream.generate(() -> CurveLikelihood.scatter(
                        Stream.generate(() -> Counts.simulate(Z, Vector3.Z.times(0.6), 500, random))
                                .limit(6)
                                .toList()))
                .limit(2000)
                .filter(scatter -> scatter.probability().orElse(1) < 0.01)
                .count();

        assertThat(flagged).isBetween(8L, 34L);
    }

    @ParameterizedTest
    @CsvSource({"0,0", "1,0", "3,0", "100,0.01"})
    void theQuantumBoundIsNeverAboveTheErrorOfANullResult(long minus, double readoutError) {
        Probe resting = new Probe(Vector3.ZERO, List.of(), Coupling.SIGMA_Z, Vector3.X);
        Estimator estimator = new Estimator(
                EXACT, resting, new Bath(1, 0, 0), BathParameter.STRENGTH, new Range(0, 0.1), Pulse.free(1, 0));
        List<Counts> counts = List.of(new Counts(new Readout(Vector3.X, readoutError, 0), 10_000 - minus, minus));

        Estimate estimate = estimator.estimate(counts);

        assertThat(estimate.quantumBound()).isBetween(0.0, estimate.standardError() / (readoutError > 0 ? 100 : 1));
        assertThat(estimator.systematicShift(counts, estimate, BathParameter.MEMORY_RATE, 0.1))
                .isFinite();
    }

    @Test
    void theSystematicShiftIsWhatAWrongStrengthCauses() {
        List<Counts> counts = List.of(expected(Z, bloch(Fixtures.BATH), 1_000_000_000));

        double shift = ESTIMATOR.systematicShift(counts, ESTIMATOR.estimate(counts), BathParameter.STRENGTH, 0.005);

        double misread = ESTIMATOR
                .estimate(List.of(expected(Z, bloch(new Bath(0.8, 1.005, 0)), 1_000_000_000)))
                .value();
        assertThat(shift).isCloseTo(Math.abs(misread - 0.8), withinPercentage(3));
    }

    @Test
    void theCurveFitAgreesAndOwnsUpToItsBias() {
        Function<Long, Estimate> fit = shots ->
                ESTIMATOR.estimateByCurveFit(List.of(expected(Z, bloch(Fixtures.BATH), shots)), TRAINED.grid(20), 3);

        assertThat(fit.apply(100_000L).value()).isCloseTo(0.8, within(0.005));
        assertThat(fit.apply(100_000L).flags()).doesNotContain(Estimate.Flag.CURVE_FIT_BIAS);
        assertThat(fit.apply(100_000_000_000L).flags()).contains(Estimate.Flag.CURVE_FIT_BIAS);
    }

    @ParameterizedTest
    @ValueSource(longs = {20, 1000, 1_000_000_000_000L})
    void simulatedCountsAreBinomial(long shots) {
        RandomGenerator random = new Well19937c(3);
        double deviation = Math.sqrt(shots * 0.8 * 0.2);

        double[] scores = DoubleStream.generate(() ->
                        (Counts.simulate(Z, Vector3.Z.times(0.6), shots, random).plus() - 0.8 * shots) / deviation)
                .limit(4000)
                .toArray();

        assertThat(Arrays.stream(scores).average().orElseThrow()).isCloseTo(0, within(0.06));
        assertThat(Arrays.stream(scores).map(score -> score * score).average().orElseThrow())
                .isCloseTo(1, within(0.09));
    }
}
