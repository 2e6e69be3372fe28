package io.qsense.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.qsense.model.Experiment;
import io.qsense.model.Model;
import io.qsense.model.Noise;
import io.qsense.model.Parameter;
import io.qsense.model.Quantity;
import io.qsense.model.Range;
import io.qsense.model.Sequence;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FitDiagnosisTest {
    private static final Parameter LOSS = Parameter.flat("loss", 0, 0.3);
    private static final Model NV_CENTRE = Lab.qubit(
            Lab.ornsteinUhlenbeck(), Parameter.logFlat("sigma", 1, 10), Parameter.logFlat("tau", 3, 200), LOSS);

    private static Fit.Finding finding(Fit fit, Fit.Flag flag) {
        return fit.findings().stream()
                .filter(each -> each.flag() == flag)
                .findFirst()
                .orElseThrow();
    }

    @Test
    void ramseyAloneLeavesAnNvCentresMemoryOpenAndTheRemedyFixesIt() {
        Lab lab = new Lab().sweep(0, 0.8, 30, time -> 0.9 * Lab.ramsey(3.6, 25, time));

        Fit fit = lab.fitter(NV_CENTRE).withLongestExperiment(40).fit(lab.counts(2000, 1));

        assertThat(fit.isDetermined("tau")).isFalse();
        assertThat(fit.isDetermined("sigma")).isTrue();
        Experiment remedy = finding(fit, Fit.Flag.NOT_DETERMINED).remedy().orElseThrow();
        assertThat(remedy.sequence().pulses()).as(remedy.toString()).isEqualTo(1);
        double chance = 0.5 + 0.45 * Lab.echo(3.6, 25, remedy.sequence().duration());
        IntStream.range(0, 30).forEach(repeat -> lab.add(remedy, chance));
        Fit settled = lab.fitter(NV_CENTRE).fit(lab.counts(2000, 1));
        assertThat(settled.flags()).isEmpty();
        assertThat(settled.value("tau")).isCloseTo(25, withinPercentage(10));
    }

    @Test
    void namesTheProductThatMotionalNarrowingFixes() {
        Lab lab = new Lab().sweep(0, 200, 20, time -> Lab.ramsey(1, 0.01, time));
        Model model = Lab.qubit(
                Lab.ornsteinUhlenbeck(), Parameter.logFlat("sigma", 0.3, 10), Parameter.logFlat("tau", 0.001, 0.1));

        Fit fit = lab.fitter(model).fit(lab.counts(1000, 1));

        assertThat(fit.flags()).containsExactly(Fit.Flag.NOT_DETERMINED);
        assertThat(finding(fit, Fit.Flag.NOT_DETERMINED).message()).containsAnyOf("tau × sigma^2.", "sigma × tau^0.5.");
        assertThat(finding(fit, Fit.Flag.NOT_DETERMINED)
                        .remedy()
                        .orElseThrow()
                        .sequence()
                        .pulses())
                .isGreaterThan(100);
        assertThat(fit.value("sigma") * fit.value("sigma") * fit.value("tau")).isCloseTo(0.01, withinPercentage(5));
    }

    @Test
    void aParameterThatNoRowSeesHasAnInfiniteErrorAndSpoilsNoOther() {
        Lab lab = new Lab().sweep(1, 10, 10, time -> Math.exp(-time / 4));
        Parameter t2 = Parameter.logFlat("t2", 1, 20);
        List<Observation> counts = lab.counts(1000, 1);

        Fit fit = lab.fitter(Lab.qubit(Lab.t2(), t2, Parameter.flat("detuning", 0, 1)))
                .fit(counts);

        assertThat(fit.standardError("detuning")).isInfinite();
        assertThat(fit.interval("detuning")).isEqualTo(new Range(0, 1));
        assertThat(fit.posteriorCovariance()[1][1]).isCloseTo(1.0 / 12, within(1e-9));
        assertThat(fit.standardError("t2"))
                .isCloseTo(lab.fitter(Lab.qubit(Lab.t2(), t2)).fit(counts).standardError("t2"), withinPercentage(0.1));
        assertThat(finding(fit, Fit.Flag.NOT_DETERMINED)
                        .remedy()
                        .orElseThrow()
                        .sequence()
                        .kind())
                .isEqualTo(Sequence.Kind.FREE);
    }

    @Test
    void aTruthOutsideTheRangeIsFlagged() {
        Lab lab = new Lab().sweep(0, 10, 10, time -> Math.exp(-time / 4));

        Fit fit =
                lab.fitter(Lab.qubit(Lab.t2(), Parameter.logFlat("t2", 1, 3.7))).fit(lab.counts(1000, 1));

        assertThat(fit.value("t2")).isEqualTo(3.7);
        assertThat(finding(fit, Fit.Flag.AT_EDGE).message()).contains("Widen the range");
    }

    @Test
    void telegraphNoiseDoesNotPassForGaussianAndWinsTheRanking() {
        double rate = 0.4;
        double beat = Math.sqrt(1.5 * 1.5 - rate * rate);
        DoubleUnaryOperator swing = time -> rate / beat * Math.sin(beat * time);
        Lab lab = new Lab()
                .sweep(0, 6, 20, time -> Math.exp(-rate * time) * (Math.cos(beat * time) + swing.applyAsDouble(time)))
                .sweep(
                        1,
                        6,
                        20,
                        time -> Math.exp(-rate * time)
                                * (1
                                        + swing.applyAsDouble(time)
                                        + rate * rate / (beat * beat) * (1 - Math.cos(beat * time))));
        Parameter sigma = Parameter.logFlat("sigma", 0.2, 5);
        Noise telegraph = Noise.of(
                "telegraph",
                Lab.HALF_Z,
                Map.of("amplitude", Quantity.named("sigma"), "switchingRate", Quantity.named("rate")));
        List<Observation> counts = lab.counts(1000, 1);

        Fit gaussian = lab.fitter(Lab.qubit(Lab.ornsteinUhlenbeck(), sigma, Parameter.logFlat("tau", 0.1, 10)))
                .fit(counts);
        Fit right = lab.fitter(Lab.qubit(List.of(telegraph), sigma, Parameter.logFlat("rate", 0.05, 5)))
                .fit(counts);

        assertThat(gaussian.flags())
                .contains(Fit.Flag.POOR_FIT, Fit.Flag.WRONG_SHAPE)
                .doesNotContain(Fit.Flag.DRIFT);
        assertThat(right.flags()).isEmpty();
        assertThat(right.value("rate")).isCloseTo(rate, within(3 * right.standardError("rate")));
        assertThat(Ranking.of(List.of(gaussian, right)).get(0)).isEqualTo(new Ranking(1, 0, 0, 1));
    }

    @Test
    void aNeedlessParameterCostsTheLogOfTheRows() {
        Lab lab = new Lab().sweep(0, 10, 30, time -> Math.exp(-time / 4));
        Parameter t2 = Parameter.logFlat("t2", 1, 20);
        Fit plain = lab.fitter(Lab.qubit(Lab.t2(), t2)).locate(lab.noiseless(1000));
        Fit richer = lab.fitter(Lab.qubit(Lab.t2(), t2, LOSS)).locate(lab.noiseless(1000));

        Ranking second = Ranking.of(List.of(richer, plain)).get(1);

        assertThat(second.index()).isZero();
        assertThat(second.excess()).isCloseTo(Math.log(30), within(1e-3));
        assertThat(second.akaikeExcess()).isCloseTo(2, within(1e-3));
        assertThat(second.weight()).isCloseTo(1 / (1 + Math.sqrt(30)), within(1e-3));
        Fit ofOtherData = lab.fitter(plain.model()).locate(lab.counts(1000, 1));
        assertThatThrownBy(() -> Ranking.of(List.of(plain, ofOtherData))).hasMessageContaining("same observations");
    }

    @Test
    void tellsRepeatsThatDisagreeFromAShapeThatIsMissed() {
        Lab drifting = new Lab();
        Lab stretched = new Lab();
        for (double t2 : List.of(3.6, 4.0, 4.4)) {
            drifting.sweep(0, 10, 12, time -> Math.exp(-time / t2));
            stretched.sweep(0, 10, 12, time -> Math.exp(-Math.pow(time / 4, 1.2)));
        }
        Fitter fitter = drifting.fitter(Lab.qubit(Lab.t2(), Parameter.logFlat("t2", 1, 20)));

        Fit drift = fitter.fit(drifting.counts(20_000, 1));
        Fit shape = fitter.fit(stretched.counts(20_000, 1));

        assertThat(drift.flags()).containsExactly(Fit.Flag.POOR_FIT, Fit.Flag.DRIFT);
        assertThat(shape.flags()).containsExactly(Fit.Flag.POOR_FIT, Fit.Flag.WRONG_SHAPE);
        double factor = Math.sqrt(drift.quality().deviance().orElseThrow() / 35);
        double plain = 1
                / Math.sqrt(fitter.likelihoods(drifting.counts(20_000, 1), List.of(drift.values()))
                        .get(0)
                        .orElseThrow()
                        .information()[0][0]);
        assertThat(drift.quality().scaleFactor()).isCloseTo(factor, within(1e-9));
        assertThat(drift.standardError("t2")).isCloseTo(factor * plain, withinPercentage(0.01));
        assertThat(drift.interval("t2").width()).isCloseTo(3.92 * factor * plain, withinPercentage(1));
    }

    @Test
    void seesAWrongShapeInProbabilitiesThatHaveNoErrors() {
        Lab right = new Lab().sweep(0, 10, 40, time -> Math.exp(-time / 4));
        Lab wrong = new Lab().sweep(0, 10, 40, time -> Math.exp(-time * time / 16));
        Fitter fitter = right.fitter(Lab.qubit(Lab.t2(), Parameter.logFlat("t2", 1, 20)));

        assertThat(fitter.fit(right.averages(0.01, 1, Observation::probability)).flags())
                .isEmpty();
        assertThat(fitter.fit(wrong.averages(0.01, 1, Observation::probability)).flags())
                .containsExactly(Fit.Flag.WRONG_SHAPE);
    }

    @Test
    void asksForAReadoutErrorWhereTheImpossibleOccurred() {
        Lab lab = new Lab().add(Experiment.of(Sequence.free(0)), 0.97).sweep(0, 10, 10, time -> Math.exp(-time / 4));

        Fit fit =
                lab.fitter(Lab.qubit(Lab.t2(), Parameter.logFlat("t2", 1, 20))).fit(lab.counts(1000, 1));

        assertThat(finding(fit, Fit.Flag.POOR_FIT).message()).contains("declare a readout error");
        assertThat(fit.value("t2")).isCloseTo(4, withinPercentage(10));
    }
}
