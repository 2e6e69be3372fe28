package io.qsense.estimation.internal.sampling;

import io.qsense.model.UntrustedResultException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.util.MathArrays;

/**
 * Moves a sample from a density that is easy to draw from to one that is not: sequential Monte Carlo with adaptive
 * tempering (Del Moral, Doucet and Jasra, J. R. Stat. Soc. B 68, 411 (2006)), and moves by differential evolution (ter
 * Braak, Stat. Comput. 16, 239 (2006)). It follows curved ridges and weighs separate peaks, which a Gaussian cannot.
 */
public final class Particles {
    private static final int MOST_STAGES = 30;
    private static final int SWEEPS_IN_A_STAGE = 3;
    private static final int BISECTIONS = 40;

    /** Each stage keeps this share of the sample effective. */
    private static final double EFFECTIVE_SHARE = 0.5;

    /** How often a move takes a whole difference, which carries a particle from one peak to another. */
    private static final double JUMP_CHANCE = 0.1;

    private static final double SHORTEST_MOVE = 0.05;

    /** The logarithm of a density, up to a constant, at many points at once. It may be −∞. */
    interface LogDensity {
        double[] at(List<double[]> points);
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Particle(double[] point, double source, double target) {
        double tempered(double beta) {
            return (1 - beta) * source + beta * target;
        }
    }

    private final LogDensity source;
    private final LogDensity target;
    private final RandomGenerator random;
    private List<Particle> particles;
    private double beta;

    /** @param points draws from {@code source} */
    Particles(List<double[]> points, LogDensity source, LogDensity target, RandomGenerator random) {
        this.source = source;
        this.target = target;
        this.random = random;
        particles = evaluated(points);
        if (particles.stream().noneMatch(each -> Double.isFinite(each.target()))) {
            throw new UntrustedResultException(
                    "the model cannot be solved near the fit of the data; check the fit with `estimate --data`");
        }
        for (int stage = 1; beta < 1; stage++) {
            double step = stage == MOST_STAGES ? 1 - beta : affordableStep();
            resample(weights(step));
            beta = step == 1 - beta ? 1 : beta + step;
            sweep(SWEEPS_IN_A_STAGE);
        }
    }

    public List<double[]> points() {
        return particles.stream().map(Particle::point).toList();
    }

    /** Offers every particle so many Metropolis moves. Each half moves along differences within the other. */
    public void sweep(int times) {
        int half = particles.size() / 2;
        for (int turn = 0; turn < 2 * times; turn++) {
            List<Particle> moving = particles.subList(turn % 2 * half, (turn % 2 + 1) * half);
            List<Particle> resting = particles.subList((1 - turn % 2) * half, (2 - turn % 2) * half);
            List<Particle> offers = evaluated(
                    moving.stream().map(each -> moved(each.point(), resting)).toList());
            for (int i = 0; i < half; i++) {
                if (StrictMath.log(random.nextDouble())
                        < offers.get(i).tempered(beta) - moving.get(i).tempered(beta)) {
                    moving.set(i, offers.get(i));
                }
            }
        }
    }

    private double[] moved(double[] point, List<Particle> others) {
        double[] from = others.get(random.nextInt(others.size())).point();
        double[] to = others.get(random.nextInt(others.size())).point();
        double length = random.nextDouble() < JUMP_CHANCE
                ? 1
                : 2.38 / Math.sqrt(point.length) * StrictMath.pow(SHORTEST_MOVE, random.nextDouble());
        return IntStream.range(0, point.length)
                .mapToDouble(a -> point[a] + length * (to[a] - from[a]))
                .toArray();
    }

    private List<Particle> evaluated(List<double[]> points) {
        double[] sources = source.at(points);
        double[] targets = target.at(points);
        return IntStream.range(0, points.size())
                .mapToObj(i -> new Particle(points.get(i), sources[i], targets[i]))
                .toList();
    }

    private double affordableStep() {
        double wanted = EFFECTIVE_SHARE
                * particles.stream()
                        .filter(each -> Double.isFinite(each.target()))
                        .count();
        DoublePredicate affordable = step ->
                1 / Arrays.stream(weights(step)).map(weight -> weight * weight).sum() >= wanted;
        double step = 1 - beta;
        for (int i = 0; i < 2 * BISECTIONS && !affordable.test(step); i++) {
            step *= Math.sqrt(0.5);
        }
        return step;
    }

    private double[] weights(double step) {
        double[] logs = particles.stream()
                .mapToDouble(each -> step * (each.target() - each.source()))
                .toArray();
        double largest = Arrays.stream(logs).max().orElseThrow();
        return MathArrays.normalizeArray(
                Arrays.stream(logs).map(log -> StrictMath.exp(log - largest)).toArray(), 1);
    }

    /** Systematic resampling. Copies of one particle are then dealt to both halves. */
    private void resample(double[] weights) {
        int size = weights.length;
        List<Particle> chosen = new ArrayList<>(particles);
        double offset = 1 - random.nextDouble();
        int index = 0;
        double reached = weights[0];
        for (int i = 0; i < size; i++) {
            while (index < size - 1 && reached < (i + offset) / size) {
                reached += weights[++index];
            }
            chosen.set(i % 2 * (size / 2) + i / 2, particles.get(index));
        }
        particles = chosen;
    }
}
