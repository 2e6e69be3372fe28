package io.qsense.design;

import static io.qsense.testing.DesignModels.SOLVER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.qsense.estimation.Observation;
import io.qsense.model.Experiment;
import io.qsense.model.Model;
import io.qsense.model.Parameter;
import io.qsense.model.Sequence;
import io.qsense.model.Vector3;
import io.qsense.testing.DesignModels;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DesignerTest {
    private static final long SHOTS = 10_000;

    @Test
    void findsTheRamseyTimeAndRiskOfTheClosedForm() {
        // With x = σ²t²/2, the information on ln σ is 4x² / (e^2x − 1). It peaks at x = 0.796812, with 0.647610.
        DesignResult result = Designer.of(
                        SOLVER,
                        DesignModels.quasiStatic(0.999, 1.001),
                        Design.of(5, Budget.shots(SHOTS)).withTruths(0))
                .run();

        assertThat(result.plan().rows()).hasSize(1);
        assertThat(result.plan().shots()).isEqualTo(SHOTS);
        assertThat(length(result)).isCloseTo(Math.sqrt(2 * 0.796812), withinPercentage(1));
        assertThat(result.best().risk()).isCloseTo(1 / 0.647610, withinPercentage(0.02));
        assertThat(result.best().shotsNeeded().orElseThrow()).isCloseTo(1e4 / 0.647610, withinPercentage(0.03));
        assertThat(result.evenSweeps().orElseThrow().risk())
                .isGreaterThan(2 * result.best().risk());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 3})
    void aBudgetOfTimeMaximisesInformationPerUnitOfTime(double deadTime) {
        DoubleUnaryOperator rate = t -> Math.pow(t, 4) / Math.expm1(t * t) / (t + deadTime);
        double best = IntStream.rangeClosed(1, 3000)
                .mapToObj(i -> i / 1000.0)
                .max(Comparator.comparingDouble(rate::applyAsDouble))
                .orElseThrow();

        DesignResult result = Designer.of(
                        SOLVER,
                        DesignModels.quasiStatic(0.999, 1.001),
                        Design.of(5, Budget.time(1e5, deadTime)).withTruths(0))
                .run();

        assertThat(length(result)).isCloseTo(best, withinPercentage(1));
        assertThat(result.best().timeRisk()).isCloseTo(1 / rate.applyAsDouble(best), withinPercentage(0.02));
        assertThat(result.best().time()).isBetween(1e5 - best - deadTime - 0.1, 1e5);
    }

    @Test
    void aNuisancesPriorAddsToTheInformationOfAllShots() {
        // Only the sum of the two is seen, with a variance of 1 / (shots t²). A linear range of width 0.5 sets the
        // unit.
        Model model =
                DesignModels.precessing(Parameter.flat("detuning", 0.5, 1), Parameter.gaussian("offset", 0, 0.004));
        Designer designer =
                Designer.of(SOLVER, model, Design.of(2, Budget.shots(SHOTS)).withPrecision(0.01));

        Forecast forecast = designer.forecast(ramsey(2, SHOTS));

        assertThat(forecast.risk())
                .isCloseTo(SHOTS * (1.0 / (4 * SHOTS) + 0.004 * 0.004) / 0.25, withinPercentage(1e-3));
        assertThat(forecast.shotsNeeded().orElseThrow()).isCloseTo(1 / (4 * (0.25e-4 - 0.004 * 0.004)), within(1.0));
        assertThat(Designer.of(SOLVER, model, Design.of(2, Budget.shots(SHOTS)).withPrecision(0.007))
                        .forecast(ramsey(2, SHOTS))
                        .shotsNeeded())
                .as("no number of shots gets below the prior of the offset")
                .isEmpty();
    }

    @Test
    void aPlanOnFringesIsFoundOutAndRepaired() {
        // The longest Ramsey time has the best Fisher matrix, and cannot tell one of its three fringes from another.
        Designer designer = Designer.of(
                SOLVER,
                DesignModels.precessing(Parameter.flat("detuning", 0.3, 2.3)),
                Design.of(10, Budget.shots(SHOTS))
                        .withBases(List.of(Vector3.X, Vector3.Y))
                        .withTruths(100));
        assertThat(designer.rehearse(ramsey(10, SHOTS)).wrongShare()).isGreaterThan(0.5);

        DesignResult result = designer.run();

        Rehearsal played = result.rehearsal().orElseThrow();
        assertThat(result.repairs()).isPositive();
        assertThat(played.wrongShare()).isLessThanOrEqualTo(0.03);
        assertThat(result.best().risk())
                .as("at a small price over 1 / (t × width)²")
                .isBetween(1 / 400.0, 1.5 / 400);
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void aRivalThatNothingResolvesIsReported() {
        // In x alone, a detuning looks like its opposite.
        DesignResult result = Designer.of(
                        SOLVER,
                        DesignModels.precessing(Parameter.flat("detuning", -1, 1)),
                        Design.of(2, Budget.shots(SHOTS)).withTruths(40))
                .run();

        assertThat(result.rehearsal().orElseThrow().wrongShare()).isGreaterThan(0.2);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("not identifiable"));
    }

    @Test
    void theNextRoundAimsAtWhatTheDataSayAndCountsThem() {
        Model model = DesignModels.quasiStatic(0.1, 10);
        List<Experiment> first = List.of(Experiment.of(Sequence.free(0.1)));
        // The counts that σ = 5 gives on average.
        double x = 0.125;
        long plus = Math.round(SHOTS * (1 + Math.exp(-x)) / 2);

        DesignResult next = Designer.of(
                        SOLVER, model, Design.of(20, Budget.shots(SHOTS)).withTruths(20))
                .after(first, List.of(Observation.counts(plus, SHOTS - plus)))
                .run();

        assertThat(length(next)).isCloseTo(Math.sqrt(2 * 0.796812) / 5, withinPercentage(2));
        assertThat(next.best().risk()).isCloseTo(1 / (0.647610 + 4 * x * x / Math.expm1(2 * x)), withinPercentage(0.5));
        assertThat(next.rehearsal().orElseThrow().wrongShare()).isZero();
    }

    /** Rows at whole times cannot tell a detuning from any of its 16 aliases, however sharp each is. */
    @Test
    void aliasesOfTheDataAreNoPrecision() {
        List<Experiment> first = IntStream.rangeClosed(1, 10)
                .mapToObj(time -> Experiment.of(Sequence.free(time)))
                .toList();
        List<Observation> seen = IntStream.rangeClosed(1, 10)
                .mapToObj(time -> Observation.shares(100, (1 + Math.cos(2.0 * time)) / 2))
                .toList();
        Designer next = Designer.of(
                        SOLVER,
                        DesignModels.precessing(Parameter.flat("detuning", 0, 50)),
                        Design.of(10, Budget.shots(2000))
                                .withBases(List.of(Vector3.X, Vector3.Y))
                                .withPrecision(0.01)
                                .withTruths(0))
                .after(first, seen);

        assertThat(next.forecast(ramsey(3, 2000)).shotsNeeded().orElse(Double.POSITIVE_INFINITY))
                .as("with one more whole time")
                .isInfinite();
        assertThat(next.forecast(ramsey(0.06, 2000)).shotsNeeded().orElseThrow())
                .isBetween(20.0, 1e6);
        assertThat(next.run().warnings())
                .anyMatch(warning -> warning.contains("second-solution") && warning.contains("At least 15 other"));
    }

    @Test
    void warnsOfAParameterThatNoExperimentSees() {
        Design blind = Design.of(2, Budget.shots(SHOTS))
                .withPreparations(List.of(Vector3.Z))
                .withTruths(0);

        assertThat(Designer.of(SOLVER, DesignModels.quasiStatic(0.5, 2), blind)
                        .run()
                        .warnings())
                .anyMatch(warning -> warning.contains("next to nothing about sigma"));
    }

    @Test
    void refusesWhatCannotBePlanned() {
        Design design = Design.of(2, Budget.shots(SHOTS));
        Parameter one = Parameter.flat("one", 0, 1);

        assertThatThrownBy(() -> Designer.of(SOLVER, DesignModels.precessing(one.asNuisance()), design))
                .hasMessageContaining("no parameter is wanted");
        assertThatThrownBy(() -> Designer.of(
                        SOLVER,
                        DesignModels.precessing(one, Parameter.flat("two", 0, 1)),
                        design.withMaxExperiments(1)))
                .hasMessageContaining("at least 2 experiments");
        assertThatThrownBy(() -> Designer.of(SOLVER, DesignModels.precessing(one), Design.of(2, Budget.time(5, 1))))
                .hasMessageContaining("too small");
        assertThatThrownBy(() -> design.withRamp(1.5)).hasMessageContaining("half the duration");
    }

    private static double length(DesignResult result) {
        return result.plan().experiments().get(0).sequence().duration();
    }

    private static ExperimentPlan ramsey(double duration, long shots) {
        return new ExperimentPlan(List.of(new ExperimentPlan.Row(Experiment.of(Sequence.free(duration)), shots)));
    }
}
