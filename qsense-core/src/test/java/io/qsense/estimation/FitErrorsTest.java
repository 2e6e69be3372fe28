package io.qsense.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.qsense.model.Experiment;
import io.qsense.model.Measurement;
import io.qsense.model.Model;
import io.qsense.model.Operator;
import io.qsense.model.OperatorSum;
import io.qsense.model.Parameter;
import io.qsense.model.Quantity;
import io.qsense.model.Sequence;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitErrorsTest {
    private static final Parameter T2 = Parameter.logFlat("t2", 0.5, 100);
    private static final Parameter LOSS = Parameter.flat("loss", 0, 0.5);
    private static final double CHI_SQUARED_95 = 3.841458820694124;

    private static Fit fitLoss(Parameter loss, Observation... rows) {
        return new Fitter(
                        Lab.SOLVER,
                        Lab.qubit(List.of(), loss),
                        Collections.nCopies(rows.length, Experiment.of(Sequence.free(0))))
                .fit(List.of(rows));
    }

    @Test
    void oneBinomialHasItsTextbookErrorAndLikelihoodRatioInterval() {
        Fit fit = fitLoss(LOSS, Observation.counts(94, 6));

        assertThat(fit.value("loss")).isCloseTo(0.06, within(1e-4));
        assertThat(fit.standardError("loss")).isCloseTo(Math.sqrt(0.06 * 0.94 / 100), withinPercentage(0.1));
        for (double end :
                List.of(fit.interval("loss").low(), fit.interval("loss").high())) {
            assertThat(12 * Math.log(0.06 / end) + 188 * Math.log(0.94 / (1 - end)))
                    .isCloseTo(CHI_SQUARED_95, within(0.03));
        }
        assertThat(fit.quality().probability()).isEmpty();
    }

    @Test
    void anOutcomeThatNeverOccurredIsBoundedFromOneSide() {
        Fit fit = fitLoss(LOSS, Observation.counts(1000, 0));

        assertThat(fit.value("loss")).isCloseTo(0, within(1e-7));
        assertThat(fit.interval("loss").high()).isCloseTo(-Math.expm1(-CHI_SQUARED_95 / 2000), withinPercentage(1));
        assertThat(fit.flags()).containsExactly(Fit.Flag.AT_EDGE);
    }

    @Test
    void probabilitiesWithoutErrorsGetStudentsInterval() {
        Fit fit = fitLoss(
                LOSS,
                DoubleStream.of(0.80, 0.82, 0.78, 0.84, 0.76)
                        .mapToObj(Observation::probability)
                        .toArray(Observation[]::new));

        double error = Math.sqrt(0.004 / 4 / 5);
        assertThat(fit.value("loss")).isCloseTo(0.2, within(1e-4));
        assertThat(fit.standardError("loss")).isCloseTo(error, withinPercentage(0.1));
        assertThat(fit.interval("loss").high() - 0.2).isCloseTo(2.776445 * error, withinPercentage(1));
        assertThat(fit.quality().probability()).isEmpty();
    }

    @Test
    void aGaussianPriorCountsAsOneMoreMeasurement() {
        Fit fit = fitLoss(
                Parameter.gaussian("loss", 0.1, 0.02),
                Observation.probability(0.85).withError(0.01));

        assertThat(fit.value("loss")).isCloseTo(0.14, within(1e-5));
        assertThat(fit.standardError("loss")).isCloseTo(Math.sqrt(1 / (2500.0 + 10_000)), withinPercentage(0.01));
        assertThat(fit.quality().deviance().orElseThrow()).isCloseTo(5, within(1e-4));
        assertThat(fit.quality().freedom()).isEqualTo(1);
    }

    @Test
    void aSignalsScaleAndOffsetCostWhatFittingThemCosts() {
        Lab lab = new Lab().sweep(0, 10, 30, time -> Math.exp(-time / 4));

        Fit fit = lab.fitter(Lab.qubit(Lab.t2(), T2))
                .fit(lab.averages(
                        0,
                        1,
                        chance ->
                                Observation.signal("light", 900 - 300 * chance).withError(3)));

        RealMatrix slopes = MatrixUtils.createRealMatrix(lab.experiments.stream()
                .map(each -> each.sequence().duration())
                .map(time -> new double[] {-150 * time / 16 * Math.exp(-time / 4), 1, (1 + Math.exp(-time / 4)) / 2})
                .toArray(double[][]::new));
        RealMatrix covariance =
                MatrixUtils.inverse(slopes.transposeMultiply(slopes)).scalarMultiply(9);
        Fit.Channel light = fit.channels().get(0);
        assertThat(new double[] {fit.value("t2"), light.offset(), light.scale()})
                .containsExactly(new double[] {4, 900, -300}, within(0.02));
        assertThat(fit.standardError("t2")).isCloseTo(Math.sqrt(covariance.getEntry(0, 0)), withinPercentage(0.1));
        assertThat(light.offsetError()).isCloseTo(Math.sqrt(covariance.getEntry(1, 1)), withinPercentage(0.5));
        assertThat(light.scaleError()).isCloseTo(Math.sqrt(covariance.getEntry(2, 2)), withinPercentage(0.5));
    }

    @Property(tries = 4, seed = "2")
    void aSignalsUnitChangesNothing(@ForAll @IntRange(min = -9, max = 9) int decades) {
        Lab lab = new Lab().sweep(0, 10, 20, time -> Math.exp(-time / 4));
        Fitter fitter = lab.fitter(Lab.qubit(Lab.t2(), T2));

        Fit scaled = fitter.locate(lab.averages(
                0.02, 1, chance -> Observation.signal("", Math.pow(10, decades) * (5 - chance))));

        Fit plain = fitter.locate(lab.averages(0.02, 1, chance -> Observation.signal("", chance)));
        assertThat(scaled.value("t2")).isCloseTo(plain.value("t2"), withinPercentage(0.1));
        assertThat(scaled.standardError("t2")).isCloseTo(plain.standardError("t2"), withinPercentage(0.2));
    }

    @Test
    void threeOutcomesGiveTheMultinomialsEstimateAndCovariance() {
        Model qutrit = Model.of(
                List.of(Parameter.flat("a", 0, 0.5), Parameter.flat("b", 0, 0.5)),
                OperatorSum.of(Operator.transition(3, 2, 2)),
                List.of(),
                OperatorSum.of(Operator.transition(3, 0, 0)),
                List.of(),
                Measurement.ofLevels(3)
                        .withMisreadings(List.of(
                                new Measurement.Misreading(0, 1, Quantity.named("a")),
                                new Measurement.Misreading(0, 2, Quantity.named("b")))));

        Fit fit = new Fitter(Lab.SOLVER, qutrit, Collections.nCopies(2, Experiment.of(Sequence.free(1))))
                .fit(List.of(Observation.counts(345, 105, 50), Observation.counts(355, 95, 50)));

        assertThat(fit.values()).containsExactly(new double[] {0.2, 0.1}, within(1e-4));
        assertThat(fit.covariance()[0])
                .containsExactly(new double[] {0.2 * 0.8 / 1000, -0.2 * 0.1 / 1000}, within(1e-7));
        assertThat(fit.quality().freedom()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 3})
    void rowsOfAFewShotsDoNotPassForAPoorFit(long shots) {
        Lab lab = new Lab();
        IntStream.range(0, 50).forEach(repeat -> lab.sweep(0, 10, 20, time -> Math.exp(-time / 4)));
        Fitter fitter = lab.fitter(Lab.qubit(Lab.t2(), T2));

        List<Fit> fits = LongStream.range(0, 10)
                .mapToObj(seed -> fitter.locate(lab.counts(shots, seed)))
                .toList();

        // A plain χ² test would reject each of these.
        assertThat(fits)
                .allMatch(fit -> fit.quality().deviance().orElseThrow()
                        > 1.05 * fit.quality().freedom());
        assertThat(fits).allMatch(fit -> fit.flags().isEmpty());
    }

    /** With {@code -Dqsense.coverage=1000}, the intervals must cover 93 to 97 %. */
    @Test
    void intervalsCoverTheTruth() {
        int experiments = Integer.getInteger("qsense.coverage", 40);
        List<Parameter> parameters = List.of(
                Parameter.logFlat("sigma", 0.3, 5),
                Parameter.logFlat("tau", 0.5, 100),
                Parameter.flat("detuning", 0, 12),
                Parameter.flat("loss", 0, 0.3));
        Model model = Lab.qubit(Lab.ornsteinUhlenbeck(), parameters.toArray(Parameter[]::new));
        Fitter fitter = ramseyAndEcho(model.center()).fitter(model);
        Random random = new Random(11);
        double[] covered = new double[parameters.size()];
        int poor = 0;
        for (int seed = 0; seed < experiments; seed++) {
            double[] truth = parameters.stream()
                    .mapToDouble(each -> each.quantile(random.nextDouble(0.25, 0.75)))
                    .toArray();
            Fit fit = fitter.fit(ramseyAndEcho(truth).counts(1000, seed));
            for (int i = 0; i < truth.length; i++) {
                covered[i] += fit.interval(parameters.get(i).name()).contains(truth[i]) ? 1.0 / experiments : 0;
            }
            poor += fit.flags().contains(Fit.Flag.POOR_FIT) ? 1 : 0;
        }
        System.out.printf(
                "coverage %s, and %d poor fits, in %d experiments%n", Arrays.toString(covered), poor, experiments);

        double slack = experiments >= 500 ? 0.02 : 3 * Math.sqrt(0.95 * 0.05 / experiments);
        assertThat(covered).containsExactly(new double[] {0.95, 0.95, 0.95, 0.95}, within(slack));
        assertThat(poor).isLessThan(3 + experiments / 50);
    }

    private static Lab ramseyAndEcho(double[] at) {
        double contrast = 1 - 2 * at[3];
        return new Lab()
                .sweep(0, 2, 12, time -> contrast * Lab.ramsey(at[0], at[1], time) * Math.cos(at[2] * time))
                .sweep(1, 8, 8, time -> contrast * Lab.echo(at[0], at[1], time));
    }
}
