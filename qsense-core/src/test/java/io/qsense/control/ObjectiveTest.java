package io.qsense.control;

import static io.qsense.testing.Fixtures.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.qsense.dynamics.SensedState;
import io.qsense.model.Range;
import io.qsense.model.Readout;
import io.qsense.model.Vector3;
import io.qsense.testing.RandomProblem;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.analysis.differentiation.Gradient;
import org.junit.jupiter.api.Test;

class ObjectiveTest {
    private static List<SensedState> states(long seed, int count) {
        Random random = new Random(seed);
        return Stream.generate(() -> RandomProblem.state(random)).limit(count).toList();
    }

    private static Gradient dot(Gradient[] a, Gradient[] b) {
        return a[0].linearCombination(a, b);
    }

    @Property(seed = "51", tries = 100)
    void theAnalyticCostateIsThatOfAutomaticDifferentiation(@ForAll long seed) {
        List<SensedState> states = states(seed, 3);

        Objective.Score analytic = Objective.meanQfi().score(states);
        Objective.Score automatic = Objective.meanOf((r, d) -> dot(d, d)
                        .add(dot(r, d).square().divide(dot(r, r).negate().add(1))))
                .score(states);

        assertThat(analytic.value()).isCloseTo(automatic.value(), withinPercentage(1e-10));
        for (int member = 0; member < states.size(); member++) {
            assertClose(
                    analytic.gradient().get(member).bloch(),
                    automatic.gradient().get(member).bloch(),
                    1e-10);
            assertClose(
                    analytic.gradient().get(member).derivative(),
                    automatic.gradient().get(member).derivative(),
                    1e-10);
        }
    }

    @Property(seed = "52", tries = 50)
    void everyObjectivesGradientAgreesWithFiniteDifferences(@ForAll long seed) {
        List<SensedState> states = states(seed, 20);
        List<SensedState> direction = states(seed + 1, 20);
        Readout readout = new Readout(new Vector3(1, 2, 3), 0.05, 0.02);
        for (Objective objective : List.of(
                Objective.meanVariance(),
                Objective.worstMember(),
                Objective.meanQfi().withContrast(0.9),
                Objective.readoutFisher(readout, new Range(0, 1)))) {
            DoubleUnaryOperator along = step -> objective
                    .score(IntStream.range(0, 20)
                            .mapToObj(i -> states.get(i).plus(direction.get(i).times(step)))
                            .toList())
                    .value();
            List<SensedState> gradient = objective.score(states).gradient();

            double slope = IntStream.range(0, 20)
                    .mapToDouble(i -> gradient.get(i)
                                    .bloch()
                                    .dot(direction.get(i).bloch())
                            + gradient.get(i).derivative().dot(direction.get(i).derivative()))
                    .sum();
            assertThat(slope)
                    .isCloseTo(
                            (along.applyAsDouble(1e-7) - along.applyAsDouble(-1e-7)) / 2e-7,
                            within(1e-4 * (1 + Math.abs(slope))));
        }
    }

    @Test
    void valuesAreWhatTheirNamesSay() {
        List<SensedState> qfiOneAndFour =
                List.of(new SensedState(Vector3.ZERO, Vector3.X), new SensedState(Vector3.ZERO, Vector3.X.times(2)));

        assertThat(Objective.meanQfi().score(qfiOneAndFour).value()).isEqualTo(2.5);
        assertThat(Objective.meanVariance().score(qfiOneAndFour).value()).isCloseTo(1.6, within(1e-12));
        assertThat(Objective.worstMember().score(qfiOneAndFour).value()).isBetween(1.0, 1.02);
        assertThat(Objective.meanQfi().withContrast(0.5).score(qfiOneAndFour).value())
                .isEqualTo(0.625);
    }
}
