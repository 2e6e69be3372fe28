package io.qsense.dynamics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.Solver;
import io.qsense.model.Pulse;
import io.qsense.testing.Fixtures;
import io.qsense.testing.RandomProblem;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.util.MathArrays;

class GradientTest {
    private static final double STEP = 1e-5;

    private static Propagator open(Solver solver, RandomProblem problem) {
        return Fixtures.open(solver, problem.ensemble(), 3);
    }

    @Property(seed = "21", tries = 15)
    void theAdjointGradientAgreesWithFiniteDifferences(@ForAll long seed, @ForAll boolean forwardDifference) {
        RandomProblem problem = RandomProblem.of(seed, 3);
        try (Propagator propagator =
                open(Fixtures.EXACT.withForwardDifference(forwardDifference ? 1e-2 : 0), problem)) {
            double[] gradient = propagator.gradient(problem.pulse(), Fixtures::meanQfiGradient);

            double[] expected = finiteDifferences(propagator, problem.pulse());
            assertThat(MathArrays.distance(gradient, expected)).isLessThan(1e-4 * MathArrays.safeNorm(expected));
        }
    }

    @Property(seed = "22", tries = 8)
    void krotovsSlopeIsTheGradientDensity(@ForAll long seed) {
        RandomProblem problem = RandomProblem.of(seed, 2);
        Pulse pulse = problem.pulse().resampled(problem.pulse().duration() / 2000);
        try (Propagator propagator = open(Fixtures.EXACT, problem)) {
            List<ProbeState> costates = Fixtures.meanQfiGradient(propagator.refresh(pulse));
            double[] slopes = new double[pulse.amplitudes().length];
            propagator.sweep(
                    costates,
                    (segment, slope, amplitudes) -> System.arraycopy(
                            MathArrays.scale(pulse.duration(segment), slope), 0, slopes, 2 * segment, 2));

            double[] gradient = propagator.gradient(pulse, states -> costates);
            assertThat(MathArrays.distance(slopes, gradient)).isLessThan(0.01 * MathArrays.safeNorm(gradient));
        }
    }

    @Property(seed = "23", tries = 8)
    void aSweepOnTheLeadingOrderChangesJAsItsSlopePredicts(@ForAll long seed) {
        RandomProblem problem = RandomProblem.of(seed, 2);
        Pulse pulse = problem.pulse().resampled(problem.pulse().duration() / 2000);
        try (Propagator propagator = open(Fixtures.LEADING_ORDER, problem)) {
            List<ProbeState> before = propagator.refresh(pulse);
            double[] predicted = {0};
            Propagator.Sweep sweep =
                    propagator.sweep(Fixtures.meanQfiGradient(before), (segment, slope, amplitudes) -> {
                        amplitudes[1] += 1e-3 * slope[1];
                        predicted[0] += 1e-3 * slope[1] * slope[1] * pulse.duration(segment);
                    });

            assertThat(Fixtures.meanQfi(sweep.finalStates()) - Fixtures.meanQfi(before))
                    .isCloseTo(predicted[0], withinPercentage(1));
        }
    }

    private static double[] finiteDifferences(Propagator propagator, Pulse pulse) {
        return IntStream.range(0, pulse.amplitudes().length)
                .mapToDouble(i -> {
                    DoubleUnaryOperator value = shift -> {
                        double[] amplitudes = pulse.amplitudes();
                        amplitudes[i] += shift;
                        return Fixtures.meanQfi(propagator.refresh(pulse.withAmplitudes(amplitudes)));
                    };
                    return (value.applyAsDouble(STEP) - value.applyAsDouble(-STEP)) / (2 * STEP);
                })
                .toArray();
    }
}
