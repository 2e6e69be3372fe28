package io.qsense.dynamics.internal;

import io.qsense.dynamics.Solver;
import io.qsense.dynamics.internal.bath.Horizon;
import io.qsense.model.Model;
import io.qsense.model.Operator;
import io.qsense.model.Population;
import io.qsense.model.internal.Eigensystem;
import io.qsense.model.internal.Point;
import io.qsense.model.internal.Waveform;
import io.qsense.model.internal.noise.Exponent;
import io.qsense.model.internal.noise.NoiseType;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * What a model costs to solve, at one set of values. The rates here are known before anything is solved, and
 * {@link #ofRun} measures what they cannot foresee.
 */
public final class Cost {
    /** The phase that a noise gathers while it keeps its memory. The depth of the hierarchy grows as its square. */
    private static final double DEEP = 30;

    private static final int MANY_EXPONENTS = 4;

    /** Strong noise costs depth as well as steps. */
    private static final double COST_OF_STRENGTH = 10;

    /** A pulse cannot follow a bath that forgets more often than this within it. */
    public static final double MOST_MEMORY_TIMES = 25;

    private static final int LANES = 16;

    /** One exponential of a noise. Its strength is the root of its variance, times the size of its coupling. */
    private record Mode(NoiseType.Statistics statistics, Exponent exponent, double coupling) {
        double strength() {
            return coupling * Math.sqrt(exponent.symmetric().norm());
        }

        double damping() {
            return exponent.rate().getRealPart().getValue();
        }

        boolean hasMemory() {
            return statistics != NoiseType.Statistics.MARKOVIAN;
        }
    }

    private final Operator drift;
    private final double duration;
    private final List<Mode> modes;

    public Cost(Model model, double[] values, double duration) {
        Point point = new Point(model, values);
        this.drift = point.of(model.drift());
        this.duration = duration;
        this.modes = model.noise().stream()
                .flatMap(noise -> point.exponents(noise, duration).stream()
                        .map(each -> new Mode(
                                NoiseType.of(noise).statistics(),
                                each,
                                point.of(noise.coupling()).norm())))
                .toList();
    }

    /** Whether a drive of this duration needs a very large hierarchy. That of a two-state noise ends after one tier. */
    public boolean isDeep() {
        List<Mode> tiered = modes.stream()
                .filter(mode -> mode.hasMemory() && mode.statistics != NoiseType.Statistics.TWO_STATE)
                .toList();
        return tiered.size() >= MANY_EXPONENTS
                || tiered.stream().anyMatch(mode -> mode.strength() * Math.min(duration, 1 / mode.damping()) > DEEP);
    }

    /** How fast the hierarchy turns, which sets its steps; infinite if it has many branches. */
    public double pace() {
        return modes.stream().filter(Mode::hasMemory).count() >= MANY_EXPONENTS
                ? Double.POSITIVE_INFINITY
                : drift.norm()
                        + modes.stream()
                                .mapToDouble(mode -> mode.hasMemory()
                                        ? mode.exponent.rate().norm() + COST_OF_STRENGTH * mode.strength()
                                        : mode.exponent.symmetric().norm())
                                .sum();
    }

    /** The fastest rate at which anything happens to the undriven probe. */
    public double fastestRate() {
        double fastest = Math.max(2 * Math.PI / duration, Eigensystem.of(drift).spread());
        for (Mode mode : modes) {
            double center = Math.abs(mode.exponent.rate().getImaginaryPart().getValue());
            double strength = Math.sqrt(2)
                    * mode.coupling
                    * Math.sqrt(Math.abs(mode.exponent.symmetric().getRealPart().getValue()));
            // Noise that changes faster than it acts is narrowed to the rate strength² / damping.
            double dephasing = mode.damping() > strength ? strength * strength / mode.damping() : strength;
            fastest = Math.max(
                    Math.max(fastest, center),
                    Math.max(dephasing, Math.min(mode.damping(), MOST_MEMORY_TIMES / duration)));
        }
        return fastest;
    }

    /**
     * The members' mean cost, found by deepening the hierarchy until each one's state stands still.
     *
     * @param unit in those of {@link Formulation#cost}
     * @return infinity as soon as a run would cost more than {@code limit} units
     */
    public static double ofRun(Solver solver, Population members, Waveform waveform, double unit, double limit) {
        Horizon horizon = Horizon.of(members, waveform);
        double[] times = {0, waveform.pulse().duration()};
        double[][] paths = new double[members.size()][];
        int[] moving = MathArrays.natural(members.size());
        Formulation formulation = Formulation.of(solver, members, horizon);
        double sum = 0;
        for (int level = 0; moving.length > 0; level++) {
            double groups = Math.ceil((double) moving.length / LANES);
            double cost = formulation.cost(Resolution.of(level), waveform.pulse()) / groups / unit;
            if (cost > limit) {
                return Double.POSITIVE_INFINITY;
            }
            int[] solved = moving;
            boolean[] still = new boolean[solved.length];
            try (Propagator propagator = formulation.open(Resolution.of(level))) {
                propagator.sample(waveform, times, (lane, path) -> {
                    double[] before = paths[solved[lane]];
                    still[lane] = before != null && MathArrays.distanceInf(before, path) <= solver.tolerance();
                    paths[solved[lane]] = path.clone();
                });
            }
            moving = IntStream.range(0, solved.length)
                    .filter(lane -> !still[lane])
                    .map(lane -> solved[lane])
                    .toArray();
            sum += cost * (solved.length - moving.length);
            if (moving.length > 0 && moving.length < solved.length) {
                formulation = Formulation.of(solver, members.subset(moving), horizon);
            }
        }
        return sum / members.size();
    }
}
