package io.qsense.control.internal.lbfgs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qsense.control.internal.lbfgs.BoundedFunction.Sample;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LbfgsTest {
    /** Minus Rosenbrock's valley in y = 2x, whose floor is at y = (1, …, 1). */
    private static final BoundedFunction ROSENBROCK = x -> {
        double value = 0;
        double[] gradient = new double[x.length];
        for (int i = 0; i + 1 < x.length; i++) {
            double y = 2 * x[i];
            double wall = 2 * x[i + 1] - y * y;
            value -= 100 * wall * wall + (1 - y) * (1 - y);
            gradient[i] += 800 * wall * y + 4 * (1 - y);
            gradient[i + 1] -= 400 * wall;
        }
        return new Sample(value, gradient);
    };

    private static final Lbfgs.State CLASSIC_START = Lbfgs.State.at(new double[] {-0.6, 0.5});

    @Test
    void followsRosenbrocksValleyAtAQuasiNewtonPace() {
        // Steepest ascent needs thousands of iterations.
        assertThat(Lbfgs.maximize(ROSENBROCK, CLASSIC_START, 100).state().position())
                .containsExactly(new double[] {0.5, 0.5}, within(1e-6));
        assertThat(Lbfgs.maximize(ROSENBROCK, Lbfgs.State.at(new double[20]), 300)
                        .state()
                        .position())
                .containsOnly(new double[] {0.5}, within(1e-6));
    }

    @Property(seed = "1980", tries = 50)
    void theTopOfASeparableBowlIsItsCentreClippedToTheBox(@ForAll long seed) {
        Random random = new Random(seed);
        double[] centre = random.doubles(8, -2, 2).toArray();
        double[] stiffness = random.doubles(8, 1, 100).toArray();
        BoundedFunction bowl = x -> {
            assertThat(Arrays.stream(x)).allMatch(each -> Math.abs(each) <= 1);
            double[] gradient = new double[x.length];
            double value = 0;
            for (int i = 0; i < x.length; i++) {
                gradient[i] = stiffness[i] * (centre[i] - x[i]);
                value += gradient[i] * (x[i] - centre[i]) / 2;
            }
            return new Sample(value, gradient);
        };

        Lbfgs.Result result =
                Lbfgs.maximize(bowl, Lbfgs.State.at(random.doubles(8, -3, 3).toArray()), 200);

        assertThat(result.state().position())
                .containsExactly(Lbfgs.State.at(centre).position(), within(2e-3));
        assertThat(result.stop()).isPresent();
    }

    @Test
    void aRunGoesOnFromItsStateBitForBit() {
        Lbfgs.State whole = Lbfgs.maximize(ROSENBROCK, CLASSIC_START, 30).state();

        Lbfgs.State parts = CLASSIC_START;
        for (int part = 0; part < 10; part++) {
            parts = Lbfgs.maximize(ROSENBROCK, parts, 3).state();
        }

        assertThat(parts).usingRecursiveComparison().isEqualTo(whole);
    }

    @Test
    void backsAwayFromPointsWithoutAValue() {
        BoundedFunction cliff = x -> x[0] > 0.5 ? Sample.UNDEFINED : new Sample(x[0], new double[] {1});

        Lbfgs.Result result = Lbfgs.maximize(cliff, Lbfgs.State.at(new double[] {0.03}), 500);

        assertThat(result.value()).isBetween(0.4999, 0.5);
        assertThat(result.stop()).contains(Lbfgs.Stop.STALLED);
        assertThat(Lbfgs.maximize(cliff, Lbfgs.State.at(new double[] {0.7}), 5).stop())
                .contains(Lbfgs.Stop.STALLED);
    }

    @Test
    void aStartWithoutAGradientIsNotCalledAnOptimum() {
        BoundedFunction dip = x -> new Sample(1 + x[0] * x[0], new double[] {2 * x[0]});

        assertThat(Lbfgs.maximize(dip, Lbfgs.State.at(new double[1]), 5).stop()).contains(Lbfgs.Stop.STATIONARY);
    }
}
