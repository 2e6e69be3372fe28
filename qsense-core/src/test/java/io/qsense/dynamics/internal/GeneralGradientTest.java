package io.qsense.dynamics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.internal.bath.Horizon;
import io.qsense.dynamics.internal.machine.CpuEngine;
import io.qsense.dynamics.internal.machine.Engine;
import io.qsense.dynamics.internal.machine.RowEngine;
import io.qsense.metrology.Detector;
import io.qsense.model.Population;
import io.qsense.model.Pulse;
import io.qsense.model.Sequence;
import io.qsense.testing.Fixtures;
import io.qsense.testing.RandomModel;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;

/** Gradients of a function of all of a general model's derivatives and of its readout, on both engines. */
class GeneralGradientTest {
    private static final double[][] WEIGHTS = {{1, 0.2, 0, 0.1}, {0.2, 2, -0.3, 0}, {0, -0.3, 1, 0}, {0.1, 0, 0, 0.05}};
    private static final double STEP = 1e-5;

    private record Case(RandomModel random, Formulation formulation, Detector detector) {
        static Case of(long seed) {
            RandomModel random = RandomModel.of(seed, RandomModel.EXACT_TYPES, 1);
            Population population = random.population();
            return new Case(
                    random,
                    Formulation.of(
                            Fixtures.EXACT.withTolerance(1e-10), population, Horizon.of(population, random.pulse())),
                    Detector.of(population.model().measurement(), population).get(0));
        }

        double value(List<ProbeState> states) {
            double[][] fisher = detector.read(states.get(0)).fisher();
            return IntStream.range(0, 4)
                    .mapToDouble(row -> MathArrays.linearCombination(WEIGHTS[row], fisher[row]))
                    .sum();
        }

        List<ProbeState> costates(List<ProbeState> states) {
            return List.of(detector.fisherGradient(detector.read(states.get(0)), WEIGHTS));
        }
    }

    @Property(seed = "51", tries = 8)
    void theAdjointGradientAgreesWithFiniteDifferences(@ForAll long seed) {
        Case problem = Case.of(seed);
        Pulse pulse = problem.random().pulse();
        try (Propagator propagator = problem.formulation().open(Resolution.of(0))) {
            ToDoubleFunction<DoubleFunction<Pulse>> slope =
                    moved -> (problem.value(propagator.refresh(moved.apply(STEP)))
                                    - problem.value(propagator.refresh(moved.apply(-STEP))))
                            / (2 * STEP);

            Propagator.Gradient gradient = propagator.gradientWithDuration(pulse, problem::costates);

            for (int index = 0; index < pulse.amplitudes().length; index++) {
                int i = index;
                assertThat(gradient.byAmplitude()[i])
                        .isCloseTo(
                                slope.applyAsDouble(shift -> {
                                    double[] amplitudes = pulse.amplitudes();
                                    amplitudes[i] += shift;
                                    return pulse.withAmplitudes(amplitudes);
                                }),
                                within(1e-6));
            }
            assertThat(gradient.byLogDuration())
                    .isCloseTo(
                            slope.applyAsDouble(shift -> Sequence.of(pulse)
                                    .lasting(pulse.duration() * (1 + shift))
                                    .shape()
                                    .orElseThrow()),
                            within(1e-6));
        }
    }

    @Property(seed = "52", tries = 6)
    void theTwoEnginesAgree(@ForAll long seed, @ForAll boolean vectorized) {
        Case problem = Case.of(seed);
        Scheme.Resolved scheme = problem.formulation().at(Resolution.of(0));
        Taylor taylor = (Taylor) scheme.integrator();
        Function<Engine, double[]> gradient = engine -> {
            try (Batch batch = new Batch(engine, scheme.lanes(false, true))) {
                return new AdjointPass(
                                batch, taylor, Schedule.of(problem.random().pulse(), taylor, batch.equations), false)
                        .run(problem::costates)
                        .byAmplitude();
            }
        };

        assertThat(gradient.apply(new RowEngine(new CpuEngine(vectorized, 2))))
                .isEqualTo(gradient.apply(new CpuEngine(true, 1)));
    }

    @Test
    void equationsAreCompiledOnceForAnyValues() {
        assertThat(Fixtures.exactLanes(Fixtures.dephasing(0.7, 0.8), 6).equations())
                .isSameAs(Fixtures.exactLanes(Fixtures.dephasing(0.75), 6).equations());
    }
}
