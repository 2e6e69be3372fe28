package io.qsense.estimation.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;
import org.junit.jupiter.api.Test;

class ParticlesTest {
    @Test
    void followsACurvedRidge() {
        // x is a standard normal, and y lies within 0.1 of x².
        List<double[]> points = sample(point -> -(square(point[0]) + square((point[1] - square(point[0])) / 0.1)) / 2);

        assertThat(mean(points, point -> square(point[0]))).isCloseTo(1, within(0.15));
        assertThat(mean(points, point -> square(point[1] - square(point[0])))).isCloseTo(0.01, within(0.0015));
    }

    @Test
    void weighsTwoPeaksByTheirVolumes() {
        // They are equally high, and the right one is three times as wide in y.
        List<double[]> points = sample(point ->
                -(square((Math.abs(point[0]) - 2) / 0.1) + square(point[1] / (point[0] > 0 ? 0.3 : 0.1))) / 2);

        assertThat(mean(points, point -> point[0] > 0 ? 1 : 0)).isCloseTo(0.75, within(0.06));
    }

    private static List<double[]> sample(ToDoubleFunction<double[]> logDensity) {
        RandomGenerator random = new Well19937c(1);
        Particles particles = new Particles(
                Stream.generate(() -> new double[] {3 * random.nextGaussian(), 3 * random.nextGaussian()})
                        .limit(2000)
                        .toList(),
                points -> points.stream()
                        .mapToDouble(point -> -(square(point[0]) + square(point[1])) / 18)
                        .toArray(),
                points -> points.stream().mapToDouble(logDensity).toArray(),
                random);
        particles.sweep(10);
        return particles.points();
    }

    private static double mean(List<double[]> points, ToDoubleFunction<double[]> function) {
        return points.stream().mapToDouble(function).average().orElseThrow();
    }

    private static double square(double value) {
        return value * value;
    }
}
