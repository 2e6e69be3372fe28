package io.qsense.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.qsense.internal.support.Grid;
import io.qsense.model.Experiment;
import io.qsense.model.Measurement;
import io.qsense.model.Model;
import io.qsense.model.Noise;
import io.qsense.model.Operator;
import io.qsense.model.OperatorSum;
import io.qsense.model.Parameter;
import io.qsense.model.Quantity;
import io.qsense.model.Sequence;
import io.qsense.model.Vector3;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class PriorsAndSweepsTest {
    private static final Parameter T2 = Parameter.logFlat("t2", 1, 20);

    /** The data see only the sum of two losses. So the measured one keeps its prior, and the other inherits that. */
    @Test
    void aPoorFitWidensTheDataAndLeavesThePrior() {
        Model ideal = Lab.qubit(List.of(), Parameter.flat("loss", 0, 0.5), Parameter.gaussian("known", 0.1, 0.01));
        Model model = ideal.withMeasurement(
                ideal.measurement().withErrors(Quantity.named("loss").plus(Quantity.named("known")), Quantity.ZERO));
        List<Observation> rows = DoubleStream.of(0.66, 0.68, 0.70, 0.72, 0.74)
                .mapToObj(p -> Observation.probability(p).withError(0.005))
                .toList();

        Fit fit = new Fitter(Lab.SOLVER, model, Collections.nCopies(5, Experiment.of(Sequence.free(0)))).fit(rows);

        assertThat(fit.quality().scaleFactor()).isCloseTo(Math.sqrt(40), within(1e-3));
        assertThat(fit.standardError("known")).isCloseTo(0.01, withinPercentage(0.01));
        assertThat(fit.interval("known").width()).isCloseTo(0.0392, withinPercentage(1));
        assertThat(fit.standardError("loss")).isCloseTo(Math.sqrt(1e-4 + 0.001 / 5), withinPercentage(0.01));
    }

    @Test
    void dataThatContradictAPriorWidenBothAndSaySo() {
        Fit fit = new Fitter(
                        Lab.SOLVER,
                        Lab.qubit(List.of(), Parameter.gaussian("loss", 0.1, 0.01)),
                        List.of(Experiment.of(Sequence.free(0))))
                .fit(List.of(Observation.probability(0.82).withError(0.01)));

        // The Particle Data Group's scaled mean of 0.10 ± 0.01 and 0.18 ± 0.01.
        assertThat(fit.value("loss")).isCloseTo(0.14, within(1e-4));
        assertThat(fit.standardError("loss")).isCloseTo(0.04, withinPercentage(0.1));
        assertThat(fit.findings().get(0).message()).contains("contradict a value");
    }

    /** Two rows disagree by far more than their errors. Their mean misses the prior only by those understated errors. */
    @Test
    void understatedErrorsContradictNoPrior() {
        Fit fit = new Fitter(
                        Lab.SOLVER,
                        Lab.qubit(List.of(), Parameter.gaussian("loss", 0.1, 0.002)),
                        Collections.nCopies(2, Experiment.of(Sequence.free(0))))
                .fit(List.of(
                        Observation.probability(0.93).withError(0.001),
                        Observation.probability(0.85).withError(0.001)));

        assertThat(fit.value("loss")).isCloseTo(0.1, within(1e-4));
        assertThat(fit.standardError("loss")).isCloseTo(0.002, withinPercentage(1));
        assertThat(fit.findings()).noneMatch(finding -> finding.message().contains("contradict"));
    }

    @Test
    void oneParameterCostsTheSameAsASumOfTwo() {
        Lab lab = new Lab().sweep(0, 10, 30, time -> 0.8);
        Fit one = lab.fitter(Lab.qubit(List.of(), Parameter.gaussian("loss", 0.1, 0.005)))
                .fit(lab.noiseless(1000));
        Model parts = Lab.qubit(List.of(), Parameter.gaussian("a", 0.05, 0.003), Parameter.gaussian("b", 0.05, 0.004));
        Fit two = lab.fitter(parts.withMeasurement(
                        parts.measurement().withErrors(Quantity.named("a").plus(Quantity.named("b")), Quantity.ZERO)))
                .fit(lab.noiseless(1000));

        assertThat(Ranking.of(List.of(one, two)).get(1).excess()).isCloseTo(0, within(0.05));
    }

    @Test
    void aVaguePriorCostsAsMuchAsARangeAndASharpOneNothing() {
        Lab lab = new Lab().sweep(0, 10, 30, time -> Math.exp(-time / 4));
        Function<Parameter[], Fit> fit =
                parameters -> lab.fitter(Lab.qubit(Lab.t2(), parameters)).fit(lab.noiseless(1000));
        Fit plain = fit.apply(new Parameter[] {T2});
        DoubleUnaryOperator cost = uncertainty -> Ranking.of(List.of(
                        plain, fit.apply(new Parameter[] {T2, Parameter.gaussian("detuning", 0, uncertainty)})))
                .get(1)
                .excess();

        // At 0 the detuning has no slope, so only its interval shows what the data say of it.
        assertThat(cost.applyAsDouble(1)).isCloseTo(Math.log(30), within(0.01));
        assertThat(cost.applyAsDouble(1e-4)).isCloseTo(0, within(0.03));
    }

    @Test
    void aRampOfPhaseLeavesTheTestOfNeighboursOn() {
        Lab lab = new Lab();
        for (double time : Grid.of(0.2, 10, 50)) {
            Vector3 basis = new Vector3(Math.cos(0.1 * time), Math.sin(0.1 * time), 0);
            lab.add(
                    Experiment.of(Sequence.free(time), Vector3.X, basis),
                    (1 + Math.exp(-time * time / 16) * basis.x()) / 2);
        }

        Fit fit = lab.fitter(Lab.qubit(Lab.t2(), T2)).fit(lab.averages(0.01, 1, Observation::probability));

        assertThat(Sweep.of(lab.experiments)).extracting(Sweep::setting).containsExactly(Sweep.Setting.RAMP);
        assertThat(fit.flags()).containsExactly(Fit.Flag.WRONG_SHAPE);
    }

    @Test
    void aLargerProbeGetsItsFitThoughNoInstantPulseCanBeAdvised() {
        Operator ladder =
                Operator.transition(3, 0, 1).plus(Operator.transition(3, 1, 2).times(Math.sqrt(2)));
        Model model = Model.of(
                List.of(Parameter.logFlat("rate", 0.01, 1), Parameter.flat("detuning", 0, 1)),
                OperatorSum.of(Operator.transition(3, 1, 1)).times(Quantity.named("detuning")),
                List.of(OperatorSum.of(ladder.plus(ladder.dagger()))),
                OperatorSum.of(Operator.transition(3, 1, 1)),
                List.of(Noise.of("lindblad", OperatorSum.of(ladder), Map.of("rate", Quantity.named("rate")))),
                Measurement.along(3, Vector3.Z));
        Lab lab = new Lab().sweep(0, 10, 10, time -> 1 - 2 * Math.exp(-0.2 * time));

        Fit fit = lab.fitter(model).fit(lab.noiseless(1000));

        assertThat(fit.value("rate")).isCloseTo(0.2, withinPercentage(0.1));
        assertThat(fit.flags()).containsExactly(Fit.Flag.NOT_DETERMINED);
    }
}
