package io.qsense.control;

import static io.qsense.testing.Fixtures.EXACT;
import static io.qsense.testing.Fixtures.LEADING_ORDER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.qsense.control.internal.Baselines;
import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solver;
import io.qsense.internal.support.Grid;
import io.qsense.metrology.Evaluation;
import io.qsense.model.Bath;
import io.qsense.model.BathParameter;
import io.qsense.model.Coupling;
import io.qsense.model.Ensemble;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Population;
import io.qsense.model.Probe;
import io.qsense.model.Pulse;
import io.qsense.model.Vector3;
import io.qsense.testing.ClosedForms;
import io.qsense.testing.Fixtures;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TrainerTest {
    private static final Ensemble ENSEMBLE = Fixtures.dephasing(0.4, 0.8, 1.2);
    private static final Training SMALL = Training.defaults()
            .withSegments(40)
            .withStarts(1)
            .withIterations(15)
            .withGuess(Guess.flatTop(-0.92, 0.4));
    private static final Training KROTOV = SMALL.withLambda(20);

    static Stream<Arguments> methods() {
        return Stream.of(
                Arguments.of(LEADING_ORDER, KROTOV),
                Arguments.of(EXACT, KROTOV),
                Arguments.of(EXACT, SMALL.withMethod(Training.Method.KROTOV)),
                Arguments.of(EXACT, SMALL));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void improvesOnTheGuessAndReportsTheTrueValue(Solver solver, Training training) {
        TrainingResult result = Trainer.train(solver, ENSEMBLE, 4, training);

        assertThat(result.stopReason()).isEqualTo(StopReason.ITERATION_LIMIT);
        assertThat(result.objective())
                .isGreaterThan(-1.01 * result.history().get(0).cost())
                .isCloseTo(Evaluation.of(solver, ENSEMBLE, result.pulse()).meanQfi(), within(1e-12));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void honoursTheBoundAndTheRamp(Solver solver, Training training) {
        TrainingResult result = Trainer.train(
                solver, ENSEMBLE, 4, training.withMaxAmplitude(0.5).withRamp(0.5));

        assertThat(result.pulse().peakAmplitude()).isBetween(0.45, 0.5);
        assertThat(result.pulse().amplitude(0, 0)).isZero();
        assertThat(result.pulse().amplitude(39, 0)).isZero();
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("clipped"));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aZeroGuessIsCalledStationary(Solver solver, Training training) {
        TrainingResult result = Trainer.train(solver, ENSEMBLE, 4, training.withGuess(Guess.constant(0)));

        assertThat(result.stopReason()).isEqualTo(StopReason.STATIONARY);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("stationary point"));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void noIterationsGiveTheGuess(Solver solver, Training training) {
        TrainingResult result = Trainer.train(
                solver,
                ENSEMBLE,
                4,
                training.withGuess(Guess.constant(0.3)).withIterations(0).withStarts(8));

        assertThat(result.pulse().amplitudes()).containsOnly(new double[] {0.3}, within(1e-15));
        assertThat(result.history()).hasSize(1);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void oneGuessGivesOneResultAndIsLeftAlone(Solver solver, Training training) {
        double[] amplitudes = Grid.of(-1, -0.2, 40);
        Training fromArray = training.withGuess(Guess.of(Pulse.uniform(4, 40, amplitudes)));

        assertThat(Trainer.train(solver, ENSEMBLE, 4, fromArray).pulse())
                .isEqualTo(Trainer.train(solver, ENSEMBLE, 4, fromArray).pulse());
        assertThat(amplitudes).isEqualTo(Grid.of(-1, -0.2, 40));
    }

    @ParameterizedTest
    @CsvSource({"LEADING_ORDER,1e-3", "EXACT,1e-3", "LEADING_ORDER,1e-300", "EXACT,1e-12"})
    void tooSmallALambdaIsReportedAndTheBestPulseKept(Dynamics dynamics, double lambda) {
        TrainingResult result = Trainer.train(
                Solver.of(dynamics), ENSEMBLE, 8, KROTOV.withSegments(20).withLambda(lambda));

        assertThat(result.stopReason()).isEqualTo(StopReason.UPHILL);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("J rose"));
        assertThat(result.objective())
                .isCloseTo(
                        -result.history().stream()
                                .mapToDouble(Iteration::cost)
                                .min()
                                .orElseThrow(),
                        withinPercentage(0.5));
    }

    @Test
    void aTinyStepIsNotConvergence() {
        assertThat(Trainer.train(EXACT, ENSEMBLE, 4, KROTOV.withLambda(1e9)).stopReason())
                .isEqualTo(StopReason.ITERATION_LIMIT);
    }

    @Test
    void deltaJIsEquation22() {
        Training training = KROTOV.withSegments(400).withIterations(1);
        Pulse guess = Trainer.train(LEADING_ORDER, ENSEMBLE, 4, training.withIterations(0))
                .pulse();

        TrainingResult result = Trainer.train(LEADING_ORDER, ENSEMBLE, 4, training);

        double runningCost = IntStream.range(0, 400)
                .mapToDouble(segment -> {
                    double angle = 2 * Math.PI * (segment + 0.5) / 400;
                    double blackman = 0.42 - 0.5 * Math.cos(angle) + 0.08 * Math.cos(2 * angle);
                    return 20
                            / blackman
                            * Math.pow(result.pulse().amplitude(segment, 0) - guess.amplitude(segment, 0), 2)
                            * 0.01;
                })
                .sum();
        Iteration step = result.history().get(1);
        assertThat(step.change())
                .isCloseTo(step.beforeRefresh() - result.history().get(0).cost() + runningCost, withinPercentage(1e-4));
        // To first order, a step of S/(2λ) gains twice what it costs.
        assertThat(step.change()).isCloseTo(-runningCost, withinPercentage(3));
        assertThat(step.cost()).isNotEqualTo(step.beforeRefresh());
    }

    @Test
    void theFullGradientIsRefusedOnTheLeadingOrder() {
        assertThatThrownBy(() -> Trainer.train(LEADING_ORDER, ENSEMBLE, 4, SMALL.withMethod(Training.Method.LBFGS)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("Bloch ball");
    }

    @Test
    void aBandwidthLimitsHowFastThePulseMoves() {
        ToDoubleFunction<Training> slew = training -> {
            double[] c = Trainer.train(
                            EXACT,
                            ENSEMBLE,
                            4,
                            training.withSegments(100).withMaxAmplitude(2).withIterations(30))
                    .pulse()
                    .amplitudes();
            return IntStream.range(1, c.length)
                    .mapToDouble(i -> Math.abs(c[i] - c[i - 1]) / 0.04)
                    .max()
                    .orElseThrow();
        };

        // A Gaussian of width σ turns a jump of 4 into a slope of 4 / (σ sqrt(2π)).
        double steepest = 4 / (Math.sqrt(Math.log(2)) / 3 * Math.sqrt(2 * Math.PI));
        assertThat(slew.applyAsDouble(SMALL.withBandwidth(3))).isLessThan(steepest);
        assertThat(slew.applyAsDouble(SMALL)).isGreaterThan(steepest);
    }

    @Test
    void eachObjectiveWinsAtItsOwnMeasure() {
        Function<Objective, double[]> qfi = objective -> Evaluation.of(
                        EXACT,
                        ENSEMBLE,
                        Trainer.train(
                                        EXACT,
                                        ENSEMBLE,
                                        4,
                                        SMALL.withObjective(objective)
                                                .withMaxAmplitude(2)
                                                .withIterations(80))
                                .pulse())
                .qfi();
        DoubleSummaryStatistics mean =
                Arrays.stream(qfi.apply(Objective.meanQfi())).summaryStatistics();
        DoubleSummaryStatistics worst =
                Arrays.stream(qfi.apply(Objective.worstMember())).summaryStatistics();

        assertThat(mean.getAverage()).isGreaterThan(worst.getAverage());
        assertThat(worst.getMin()).isGreaterThan(mean.getMin());
    }

    @Test
    void theDefaultsBeatEveryBaseline() {
        TrainingResult result = Trainer.train(EXACT, ENSEMBLE, 4, Training.defaults());

        List<Baselines.Baseline> baselines =
                new Baselines(EXACT, Population.of(ENSEMBLE), 4, result.pulse().peakAmplitude()).all();
        assertThat(baselines).extracting(Baselines.Baseline::key).containsExactly("free", "echo", "cpmg", "constant");
        assertThat(baselines)
                .allMatch(baseline -> baseline.meanQfi() < result.objective()
                        && baseline.pulse().peakAmplitude() <= result.pulse().peakAmplitude());
    }

    @Test
    void theEchoBaselineRefocusesASlowBath() {
        Probe probe = new Probe(Vector3.ZERO, List.of(Vector3.Y, Vector3.X), Coupling.SIGMA_Z, Vector3.X);
        Ensemble slow = Ensemble.of(probe, new Bath(0.01, 100, 0), BathParameter.MEMORY_RATE, 0.01);

        Pulse echo =
                new Baselines(EXACT, Population.of(slow), 2, 200).all().get(1).pulse();

        assertThat(echo.amplitude(1, 1) * echo.duration(1))
                .as("a π pulse about the initial state")
                .isCloseTo(Math.PI / 2, within(1e-12));
        assertThat(EXACT.solve(slow, echo).finalStates().get(0).bloch().x()).isGreaterThan(0.9);
        assertThat(ClosedForms.dephasing(slow.members().get(0), echo.duration()).norm())
                .isLessThan(0.1);
    }

    @Property(seed = "61", tries = 200)
    void aFlatTopNeverOvershoots(@ForAll long seed) {
        Random random = new Random(seed);
        Guess guess = Guess.flatTop(-0.92, 0.4 * random.nextDouble(0.5, 2));

        assertThat(IntStream.range(0, 20).mapToDouble(segment -> guess.amplitude(0, 0.4 * (segment + 0.5), 8)))
                .allMatch(amplitude -> amplitude >= -0.92 && amplitude <= 0);
    }
}
