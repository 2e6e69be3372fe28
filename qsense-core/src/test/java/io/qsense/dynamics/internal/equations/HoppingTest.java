package io.qsense.dynamics.internal.equations;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.complex.Complex;

class HoppingTest {
    /** With every tier up to a depth, the rates are the sums of that many rates of one quantum. */
    @Property(seed = "52", tries = 100)
    void itsRatesAreThoseOfFreeQuanta(@ForAll long seed) {
        Random random = new Random(seed);
        int depth = 1 + random.nextInt(8);
        double first = random.nextDouble(1, 10);
        double second = random.nextDouble(1, 10);
        double forth = random.nextDouble(-10, 10);
        double back = random.nextBoolean() ? forth : -forth;
        List<List<Integer>> tiers = IntStream.rangeClosed(0, depth)
                .boxed()
                .flatMap(sum -> IntStream.rangeClosed(0, sum).mapToObj(some -> List.of(some, sum - some)))
                .toList();
        Hopping hopping = new Hopping(
                new Truncation(List.of(axis(first), axis(second)), tiers),
                List.of(new Hopping.Hop(0, 1, forth), new Hopping.Hop(1, 0, back)));

        Complex fastest = new Complex(Math.pow((first - second) / 2, 2) + forth * back)
                .sqrt()
                .add((first + second) / 2);
        assertThat(hopping.fastest() / (depth * fastest.norm())).isBetween(1.0, 1.35);
        assertThat(hopping.turning())
                .isBetween(depth * Math.abs(forth - back) / 2, 0.65 * depth * Math.abs(forth - back));
    }

    private static Truncation.Axis axis(double damping) {
        return new Truncation.Axis(1, false, 0, damping, damping, 0, 0);
    }
}
