package io.qsense.control.internal;

import static io.qsense.testing.Fixtures.EXACT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.qsense.control.Training;
import io.qsense.model.Bath;
import io.qsense.model.BathParameter;
import io.qsense.model.Coupling;
import io.qsense.model.Ensemble;
import io.qsense.model.Population;
import io.qsense.model.Probe;
import io.qsense.model.Pulse;
import io.qsense.model.Vector3;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BaselinesTest {
    private static Population dephasing(Vector3 initial, Vector3... controls) {
        Probe probe = new Probe(Vector3.ZERO, List.of(controls), Coupling.SIGMA_Z, initial);
        return Population.of(Ensemble.of(probe, new Bath(1, 1, 0), BathParameter.MEMORY_RATE, 1));
    }

    @Test
    void theFreePeakIsFoundHoweverLongTheDuration() {
        for (double duration : new double[] {3, 60, 900}) {
            QfiOverTime curves =
                    QfiOverTime.of(EXACT.withTolerance(1e-6), dephasing(Vector3.X), Pulse.free(duration, 0));

            // The closed form of the model of Benedetti and Paris, Phys. Lett. A 378, 2495 (2014).
            QfiOverTime.Peak peak = curves.peak(curves.mean());
            assertThat(peak.value()).isCloseTo(0.0861946, withinPercentage(0.01));
            assertThat(peak.time()).isCloseTo(0.863547, withinPercentage(0.1));
        }
    }

    @Test
    void neitherTheOrderOfControlsNorALongDurationWeakensABaseline() {
        List<Baselines.Baseline> plain = new Baselines(EXACT, dephasing(Vector3.X, Vector3.Y, Vector3.Z), 4, 3).all();
        List<Baselines.Baseline> awkward =
                new Baselines(EXACT, dephasing(Vector3.X, Vector3.Z, Vector3.Y), 24, 3).all();

        assertThat(plain.get(1).meanQfi()).isGreaterThan(1.5 * plain.get(0).meanQfi());
        IntStream.range(0, 4)
                .forEach(i -> assertThat(awkward.get(i).meanQfi())
                        .as(plain.get(i).key())
                        .isGreaterThan(0.999 * plain.get(i).meanQfi()));
    }

    @Test
    void aStateThatSensesNothingIsTurnedFirst() {
        Baselines.Baseline free = new Baselines(EXACT, dephasing(Vector3.Z, Vector3.Y), 1.5, 400)
                .all()
                .get(0);

        assertThat(free.description()).contains("π/2");
        assertThat(free.meanQfi()).isCloseTo(0.0861946, withinPercentage(0.1));
    }

    @Test
    void aTrainingOnOtherMembersKeepsItsLimits() {
        Population middle = dephasing(Vector3.X, Vector3.Y);
        Population wide = Members.along(middle, middle.member(0), 0.1, 1.9);
        Plan plan = Plan.of(EXACT, wide, 10, Training.defaults());

        Plan midpoint = plan.on(middle);

        assertThat(midpoint.amplitude())
                .isEqualTo(plan.amplitude())
                .isGreaterThan(ProblemRates.of(middle, 10).defaultAmplitude());
        assertThat(midpoint.segments()).isEqualTo(plan.segments());
    }
}
