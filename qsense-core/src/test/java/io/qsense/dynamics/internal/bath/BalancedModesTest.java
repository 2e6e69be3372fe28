package io.qsense.dynamics.internal.bath;

import static io.qsense.testing.Models.HALF_X;
import static io.qsense.testing.Models.HALF_Z;
import static io.qsense.testing.Models.atCenter;
import static io.qsense.testing.Models.noise;
import static io.qsense.testing.Models.qubit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qsense.model.Model;
import io.qsense.model.Parameter;
import io.qsense.model.Population;
import io.qsense.model.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class BalancedModesTest {
    private static Mode exponent(double... values) {
        return Mode.of(Arrays.stream(values).mapToObj(Column::constant).toList());
    }

    /** The Laplace transform at a real s of the response to one source, with the probe feeling each real part. */
    private static double response(
            BalancedModes bath, double s, Function<Mode, Column> real, Function<Mode, Column> imaginary) {
        int count = bath.modes().size();
        RealMatrix rates = MatrixUtils.createRealMatrix(count, count);
        double[] sources = new double[count];
        for (int i = 0; i < count; i++) {
            Mode mode = bath.modes().get(i);
            double decay = s + mode.damping().value(0);
            double turning = mode.frequency().value(0);
            rates.setEntry(i, i, decay + turning * turning / decay);
            sources[i] =
                    real.apply(mode).value(0) + turning * imaginary.apply(mode).value(0) / decay;
        }
        bath.transfers()
                .forEach(each ->
                        rates.setEntry(each.to(), each.from(), -each.rate().value(0)));
        return Arrays.stream(MatrixUtils.inverse(rates).operate(sources)).sum();
    }

    @Property(seed = "51", tries = 200)
    void theyAreTheSameBath(@ForAll long seed, @ForAll boolean withTwins) {
        Random random = new Random(seed);
        List<Mode> exponents = new ArrayList<>();
        for (int left = 2 + random.nextInt(14); left > 0; left--) {
            double damping = Math.pow(10, random.nextDouble(-3, 3));
            double rings = random.nextInt(3) == 0 ? 1 : 0;
            exponents.add(exponent(
                    damping,
                    rings * damping * random.nextDouble(0.1, 4),
                    damping * random.nextGaussian(),
                    rings * damping * random.nextGaussian(),
                    rings * damping * random.nextGaussian(),
                    damping * random.nextGaussian()));
        }
        if (withTwins) {
            exponents.add(exponents.get(0));
        }
        BalancedModes before = new BalancedModes(exponents, List.of());
        BalancedModes after = BalancedModes.of(exponents, 1, 1);

        for (double s : new double[] {1, 7, 300}) {
            assertThat(response(after, s, Mode::symmetricReal, Mode::symmetricImaginary))
                    .isCloseTo(response(before, s, Mode::symmetricReal, Mode::symmetricImaginary), within(1e-8));
            Function<Mode, Column> turned = mode -> mode.antisymmetricReal().negated();
            assertThat(response(after, s, Mode::antisymmetricImaginary, turned))
                    .isCloseTo(response(before, s, Mode::antisymmetricImaginary, turned), within(1e-8));
        }
    }

    @Test
    void anOhmicBathHasNoWeightsThatCancelAndFallsSteeply() {
        double strength = 0.6 * Math.PI;
        Model model = qubit(
                List.of(),
                HALF_X,
                Vector3.Z,
                noise("ohmic", HALF_Z, "strength", strength, "exponent", 1, "cutoff", 5, "temperature", 0));
        List<Mode> modes = Environment.of(model.noise().get(0), atCenter(model), new Horizon(1, 7), 1e-4)
                .modes();
        List<Double> importance = modes.stream()
                .map(mode -> Math.hypot(
                                mode.symmetricReal().size(),
                                mode.antisymmetricImaginary().size())
                        / (1 + mode.damping().least()))
                .toList();

        double variance = strength * 25 / Math.PI;
        assertThat(modes.stream().mapToDouble(Mode::variance).sum()).isBetween(variance, 2 * variance);
        assertThat(importance).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(importance.get(modes.size() - 1)).isLessThan(1e-3 * importance.get(0));
    }

    @Test
    void aSilentMemberOfALoudPopulationCanBeRefittedAlone() {
        Model model = qubit(
                List.of(Parameter.flat("size", 0, 1)),
                HALF_X,
                Vector3.Z,
                noise("drude", HALF_Z, "reorganization", "size", "cutoff", 1, "temperature", 0.3));
        Population both = Population.of(model, List.of(new double[] {0}, new double[] {1}))
                .differentiatedBy(List.of());
        Horizon horizon = new Horizon(1, 7);

        assertThat(Environment.of(model.noise().get(0), both, horizon, 1e-4)
                        .refined(both.subset(0), horizon)
                        .modes())
                .isNotEmpty()
                .allMatch(Mode::isSilent);
    }

    @Test
    void aLineKeepsItsOwnMode() {
        Mode line = exponent(0.1, 30, 1, 0, 0, 1);
        BalancedModes bath =
                BalancedModes.of(List.of(line, exponent(1, 0, 1, 0, 0, 0), exponent(2, 0, -1, 0, 0, 0)), 1, 1);

        assertThat(bath.modes()).hasSize(3).endsWith(line);
        assertThat(bath.transfers()).extracting(Transfer::to).containsExactly(0, 1);
    }
}
