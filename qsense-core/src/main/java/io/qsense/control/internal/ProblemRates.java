package io.qsense.control.internal;

import io.qsense.dynamics.internal.Cost;
import io.qsense.model.Model;
import io.qsense.model.Noise;
import io.qsense.model.Operator;
import io.qsense.model.Population;
import io.qsense.model.internal.Eigensystem;
import io.qsense.model.internal.GellMann;
import io.qsense.model.internal.Point;
import io.qsense.model.internal.noise.Exponent;
import io.qsense.model.internal.noise.NoiseType;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * The rates of a problem, from which the defaults of training follow.
 *
 * @param frequency the fastest rate that a pulse has reason to follow
 * @param rabi the Rabi frequency of each control at an amplitude of 1
 */
public record ProblemRates(double frequency, List<Double> rabi) {
    private static final double RABI_IN_FREQUENCIES = 4;

    public static ProblemRates of(Population members, double duration) {
        Model model = members.model();
        double frequency = 2 * Math.PI / duration;
        for (int member : extremes(members)) {
            Point point = new Point(model, members.member(member));
            frequency = Math.max(frequency, splitting(point.of(model.drift())));
            for (Noise noise : model.noise()) {
                for (Exponent exponent : followed(point, noise, duration)) {
                    double damping = exponent.rate().getRealPart().getValue();
                    double center = Math.abs(exponent.rate().getImaginaryPart().getValue());
                    frequency =
                            Math.max(frequency, Math.max(center, Math.min(damping, Cost.MOST_MEMORY_TIMES / duration)));
                }
            }
        }
        Point middle = new Point(model, Members.middle(members));
        return new ProblemRates(
                frequency,
                model.controls().stream()
                        .map(control -> rabi(middle.of(control)))
                        .toList());
    }

    /** The default bound on |c|; 0 if no control drives the probe. */
    public double defaultAmplitude() {
        return strongestRabi() == 0 ? 0 : RABI_IN_FREQUENCIES * frequency / strongestRabi();
    }

    private double strongestRabi() {
        return rabi.stream().mapToDouble(Double::doubleValue).max().orElse(0);
    }

    /** The members that hold the least or the largest value of some parameter. */
    private static int[] extremes(Population members) {
        if (members.size() == 1) {
            return new int[] {0};
        }
        return IntStream.range(0, members.model().parameters().size())
                .mapToObj(members::values)
                .flatMapToInt(values -> IntStream.of(-1, 1)
                        .map(sign -> IntStream.range(0, values.length)
                                .reduce((a, b) -> sign * values[b] > sign * values[a] ? b : a)
                                .orElseThrow()))
                .distinct()
                .toArray();
    }

    /** Of a continuum, the exponent that weighs most over the duration stands for the whole. */
    static List<Exponent> followed(Point point, Noise noise, double duration) {
        return switch (NoiseType.of(noise).statistics()) {
            case MARKOVIAN -> List.of();
            case CONTINUUM ->
                point.exponents(noise, duration).stream()
                        .max(Comparator.comparingDouble(exponent -> variance(exponent)
                                / (exponent.rate().getRealPart().getValue() + 1 / duration)))
                        .stream()
                        .toList();
            default -> point.exponents(noise, duration);
        };
    }

    static double variance(Exponent exponent) {
        return Math.abs(exponent.symmetric().getRealPart().getValue());
    }

    static double splitting(Operator hamiltonian) {
        return hamiltonian.levels() == 2
                ? 2 * GellMann.pauli(hamiltonian).real().norm()
                : Eigensystem.of(hamiltonian).spread();
    }

    /** For a larger probe, that of the transition out of level 0, if the control drives it. */
    private static double rabi(Operator control) {
        double outOfGround = 2
                * MathArrays.safeNorm(IntStream.range(1, control.levels())
                        .mapToDouble(level -> control.get(level, 0).norm())
                        .toArray());
        return control.levels() == 2 || outOfGround == 0 ? splitting(control) : outOfGround;
    }
}
