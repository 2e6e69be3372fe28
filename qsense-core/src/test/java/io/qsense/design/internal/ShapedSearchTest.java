package io.qsense.design.internal;

import static io.qsense.testing.DesignModels.SOLVER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qsense.design.Budget;
import io.qsense.design.Checkpoint;
import io.qsense.design.Design;
import io.qsense.design.DesignListener;
import io.qsense.design.DesignResult;
import io.qsense.model.Model;
import io.qsense.model.Pulse;
import io.qsense.testing.DesignModels;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShapedSearchTest {
    private static final Model MODEL = DesignModels.driven();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theGradientIsThatOfTheValue(boolean limited) {
        Design design = limited
                ? Design.of(3, Budget.time(1e4, 0.5)).withRamp(0.3).withBandwidth(6)
                : Design.of(3, Budget.shots(10_000));
        try (ShapedPrecision function = ShapedPrecision.ofGuesses(problem(design.withMaxAmplitude(3), 1), 2, 8)) {
            double[] position = MathArrays.scale(0.9, function.position(0.7, 0.3));
            double[] gradient = function.at(position).gradient();
            double size = MathArrays.safeNorm(gradient);
            int inexact = 0;
            for (int i = 0; i < position.length; i++) {
                double[] above = position.clone();
                double[] below = position.clone();
                above[i] += 1e-6;
                below[i] -= 1e-6;
                double difference =
                        (function.at(above).value() - function.at(below).value()) / 2e-6;
                assertThat(gradient[i])
                        .as("variable %s", i)
                        .isCloseTo(difference, within(1e-5 * size + 2e-3 * Math.abs(difference)));
                inexact += Math.abs(gradient[i] - difference) > 1e-5 * size ? 1 : 0;
            }
            assertThat(inexact)
                    .as("only the two slopes by a length carry the error of the search's solver")
                    .isLessThanOrEqualTo(2);
        }
    }

    @Test
    void shapedPulsesBeatTheStandardPlanWithinTheLimitsOnAnyThreadsAndAfterAResume() {
        Design design = Design.of(3, Budget.shots(10_000))
                .withMaxAmplitude(4)
                .withRamp(0.15)
                .withBandwidth(12)
                .withMaxExperiments(3)
                .withEffort(0.004)
                .withDraws(32)
                .withTruths(0);
        List<Checkpoint> states = new ArrayList<>();
        List<Double> shares = Collections.synchronizedList(new ArrayList<>());
        DesignResult result = new DesignRun(problem(design, 2), new DesignListener() {
                    @Override
                    public void report(String stage, double share) {
                        if (!stage.equals("screening")) {
                            shares.add(share);
                        }
                    }

                    @Override
                    public void reached(Checkpoint state) {
                        states.add(state);
                    }
                })
                .run(Checkpoint.START);

        assertThat(shares).isSorted().hasSizeGreaterThan(5).allMatch(share -> share > 0 && share < 1);
        assertThat(result.best().risk()).isLessThan(result.standard().risk());
        assertThat(result.plan().shots()).isEqualTo(10_000);
        assertThat(result.plan().experiments()).hasSizeLessThanOrEqualTo(3).allSatisfy(experiment -> {
            Pulse pulse = experiment.sequence().shape().orElseThrow();
            assertThat(pulse.duration()).isLessThanOrEqualTo(3);
            assertThat(pulse.peakAmplitude()).isLessThanOrEqualTo(4);
            for (int control = 0; control < 2; control++) {
                assertThat(pulse.amplitude(0, control)).isZero();
                assertThat(pulse.amplitude(pulse.segments() - 1, control)).isZero();
            }
        });
        assertThat(new DesignRun(problem(design, 1), new DesignListener() {}).run(states.get(0)))
                .isEqualTo(result);
    }

    private static Problem problem(Design design, int threads) {
        return Problem.of(
                SOLVER.withBackend(SOLVER.backend().withThreads(threads)), MODEL, design, new Prior(MODEL, 1));
    }
}
