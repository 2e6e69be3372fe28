package io.qsense.dynamics.internal.closed;

import io.qsense.dynamics.ProbeState;
import io.qsense.model.Model;
import io.qsense.model.Noise;
import io.qsense.model.Operator;
import io.qsense.model.OperatorSum;
import io.qsense.model.Sequence;
import io.qsense.model.Vector3;
import io.qsense.model.internal.GellMann;
import io.qsense.model.internal.Point;
import io.qsense.model.internal.Waveform;
import io.qsense.model.internal.noise.Exponent;
import io.qsense.model.internal.noise.NoiseType;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FieldSinCos;

/**
 * A qubit whose drift and baths all commute with σz, free or under ideal π pulses about an axis across z. Its coherence and
 * its populations then evolve apart, and independent noises multiply. T1 and T2 keep that so.
 */
public final class PureDephasing {
    private final Model model;
    private final int pulses;

    /** The axis of the π pulses. */
    private final Vector3 axis;

    /** What one member does to the Bloch vector, apart from the noise with memory. */
    private record Rates(Gradient splitting, Gradient dephasing, Gradient relaxation, Gradient pumping) {}

    private PureDephasing(Model model, int pulses, Vector3 axis) {
        this.model = model;
        this.pulses = pulses;
        this.axis = axis;
    }

    /** Nothing where the closed form would not be exact. */
    public static Optional<PureDephasing> of(Model model, Sequence sequence) {
        if (model.levels() != 2
                || !isDiagonal(model.drift())
                || !model.noise().stream().allMatch(PureDephasing::keepsThemApart)) {
            return Optional.empty();
        }
        if (sequence.amplitude() != 0
                || sequence.shape()
                        .filter(pulse -> pulse.peakAmplitude() > 0
                                || pulse.controls() != model.controls().size())
                        .isPresent()) {
            return Optional.empty();
        }
        if (sequence.pulses() == 0) {
            return Optional.of(new PureDephasing(model, 0, Vector3.X));
        }
        Vector3 axis = Waveform.piAxis(model);
        return axis.z() == 0 ? Optional.of(new PureDephasing(model, sequence.pulses(), axis)) : Optional.empty();
    }

    public List<ProbeState> states(Correlations member, double[] durations) {
        Point point = member.point();
        Gradient[] start = IntStream.range(0, 3)
                .mapToObj(i -> sum(point, model.initial(), operator -> GellMann.coordinates(operator)[i]))
                .toArray(Gradient[]::new);
        Rates rates = rates(member);
        boolean relaxes = !rates.relaxation().equals(point.zero());
        Gradient turnedOver = pulses % 2 == 0 ? start[2] : start[2].negate();
        List<Gradient> squaredCouplings = model.noise().stream()
                .map(noise ->
                        sum(point, noise.coupling(), PureDephasing::splitting).square())
                .toList();
        return Arrays.stream(durations)
                .mapToObj(duration -> {
                    Gradient coherence = coherence(member, squaredCouplings, rates.dephasing(), duration);
                    Gradient x = start[0].multiply(coherence);
                    Gradient y = start[1].multiply(coherence);
                    Gradient z = relaxes ? population(start[2], rates, duration) : turnedOver;
                    if (pulses == 0) {
                        FieldSinCos<Gradient> turn =
                                rates.splitting().multiply(duration).sinCos();
                        return state(
                                x.multiply(turn.cos()).subtract(y.multiply(turn.sin())),
                                x.multiply(turn.sin()).add(y.multiply(turn.cos())),
                                z);
                    }
                    // CPMG undoes the drift. An odd number of pulses leaves a reflection in their axis.
                    Gradient along = x.multiply(2 * axis.x()).add(y.multiply(2 * axis.y()));
                    return pulses % 2 == 0
                            ? state(x, y, z)
                            : state(
                                    along.multiply(axis.x()).subtract(x),
                                    along.multiply(axis.y()).subtract(y),
                                    z);
                })
                .toList();
    }

    private Rates rates(Correlations member) {
        Point point = member.point();
        Gradient dephasing = point.zero();
        Gradient relaxation = point.zero();
        Gradient pumping = point.zero();
        for (int index = 0; index < model.noise().size(); index++) {
            Noise noise = model.noise().get(index);
            if (NoiseType.of(noise).statistics() == NoiseType.Statistics.MARKOVIAN) {
                Gradient rate = member.of(index).get(0).symmetric().getRealPart();
                Gradient up = rate.multiply(sum(
                                point,
                                noise.coupling(),
                                operator -> operator.get(0, 1).getReal())
                        .square());
                Gradient down = rate.multiply(sum(
                                point,
                                noise.coupling(),
                                operator -> operator.get(1, 0).getReal())
                        .square());
                dephasing = dephasing.add(rate.multiply(sum(point, noise.coupling(), PureDephasing::splitting)
                                .square())
                        .add(up)
                        .add(down)
                        .divide(2));
                relaxation = relaxation.add(up).add(down);
                pumping = pumping.add(up).subtract(down);
            }
        }
        return new Rates(sum(point, model.drift(), PureDephasing::splitting), dephasing, relaxation, pumping);
    }

    private Gradient coherence(
            Correlations member, List<Gradient> squaredCouplings, Gradient dephasing, double duration) {
        Gradient exponent = dephasing.multiply(duration);
        Gradient factor = dephasing.newInstance(1);
        for (int index = 0; index < model.noise().size(); index++) {
            NoiseType.Statistics statistics =
                    NoiseType.of(model.noise().get(index)).statistics();
            if (statistics == NoiseType.Statistics.TWO_STATE) {
                for (Exponent each : member.of(index)) {
                    factor = factor.multiply(Attenuation.twoState(
                            each.symmetric().getRealPart().multiply(squaredCouplings.get(index)),
                            each.rate().getRealPart(),
                            duration,
                            pulses));
                }
            } else if (statistics != NoiseType.Statistics.MARKOVIAN) {
                exponent = exponent.add(Attenuation.gaussian(
                                member.of(index),
                                duration,
                                pulses,
                                member.point().zero())
                        .multiply(squaredCouplings.get(index)));
            }
        }
        return factor.multiply(exponent.negate().exp());
    }

    /** dz/dt = pumping − relaxation × z, and each pulse turns z over. */
    private Gradient population(Gradient start, Rates rates, double duration) {
        double half = pulses == 0 ? duration : duration / (2 * pulses);
        Gradient x = rates.relaxation().multiply(-half);
        Gradient kept = x.exp();
        Gradient gained = rates.pumping()
                .multiply(half)
                .multiply(
                        Math.abs(x.getValue()) < 1e-6
                                ? x.divide(2).add(1)
                                : x.expm1().divide(x));
        if (pulses == 0) {
            return start.multiply(kept).add(gained);
        }
        // A cell maps z to −kept² z + gained (1 − kept), so z nears that map's fixed point geometrically.
        Gradient fixed =
                gained.multiply(kept.negate().add(1)).divide(kept.square().add(1));
        return fixed.add(
                start.subtract(fixed).multiply(x.multiply(2.0 * pulses).exp()).multiply(pulses % 2 == 0 ? 1 : -1));
    }

    private static boolean keepsThemApart(Noise noise) {
        OperatorSum coupling = noise.coupling();
        return switch (NoiseType.of(noise).statistics()) {
            case MARKOVIAN -> isDiagonal(coupling) || hasOnly(coupling, 0, 1) || hasOnly(coupling, 1, 0);
            case GAUSSIAN, TWO_STATE -> isDiagonal(coupling);
            // The identity in a quantum bath's coupling would add a phase.
            case DAMPED_MODES, CONTINUUM ->
                isDiagonal(coupling)
                        && coupling.terms().stream()
                                .allMatch(term -> term.operator().trace().norm() == 0);
        };
    }

    private static boolean isDiagonal(OperatorSum sum) {
        return isRealWithin(sum, Integer::equals);
    }

    private static boolean hasOnly(OperatorSum sum, int row, int column) {
        return isRealWithin(sum, (i, j) -> i == row && j == column);
    }

    private static boolean isRealWithin(OperatorSum sum, BiPredicate<Integer, Integer> allowed) {
        return sum.terms().stream()
                .map(OperatorSum.Term::operator)
                .allMatch(operator -> operator.equals(Operator.of(
                        2,
                        (i, j) -> new Complex(
                                allowed.test(i, j) ? operator.get(i, j).getReal() : 0))));
    }

    private static double splitting(Operator operator) {
        return operator.get(0, 0).getReal() - operator.get(1, 1).getReal();
    }

    private static Gradient sum(Point point, OperatorSum sum, ToDoubleFunction<Operator> linear) {
        Gradient total = point.zero();
        for (OperatorSum.Term term : sum.terms()) {
            total = total.add(point.of(term.factor()).multiply(linear.applyAsDouble(term.operator())));
        }
        return total;
    }

    private static ProbeState state(Gradient x, Gradient y, Gradient z) {
        double[][] derivatives = new double[x.getFreeParameters()][];
        Arrays.setAll(derivatives, i ->
                new double[] {x.getPartialDerivative(i), y.getPartialDerivative(i), z.getPartialDerivative(i)});
        return ProbeState.of(new double[] {x.getValue(), y.getValue(), z.getValue()}, derivatives);
    }
}
