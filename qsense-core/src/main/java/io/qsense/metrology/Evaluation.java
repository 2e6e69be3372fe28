package io.qsense.metrology;

import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.SensedState;
import io.qsense.dynamics.Solution;
import io.qsense.dynamics.Solver;
import io.qsense.dynamics.internal.Formulation;
import io.qsense.dynamics.internal.bath.Scales;
import io.qsense.internal.support.Text;
import io.qsense.model.Ensemble;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Population;
import io.qsense.model.Pulse;
import io.qsense.model.UntrustedResultException;
import io.qsense.model.internal.Eigensystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Final states with a QFI that stays accurate at and near pure states, where 1 − r·r magnifies every error. */
public final class Evaluation {
    private static final double FINEST_TOLERANCE = 1e-11;

    /** Fitted exponents can reach no more. */
    private static final double FINEST_CONTINUUM_TOLERANCE = 2e-8;

    /** A state with 1 − r·r below this counts as pure. */
    private static final double PURE = 1e-9;

    /** A larger probe's level with a population below this needs a finer solution. */
    private static final double NEARLY_EMPTY = 1e-4;

    /** Below this (r·d) / (1 − r·r), an error of 1e-13 in 1 − r·r moves the QFI by less than 1e-6. */
    private static final double MILD_WEIGHT = 3000;

    private final Population population;
    private final Pulse pulse;
    private final Solution solution;
    private final double[] qfi;

    /** The natural size of a derivative, by which every threshold is scaled so that none depends on the units. */
    private final double unit;

    private Evaluation(Solver solver, Population population, Pulse pulse) {
        this.population = population;
        this.pulse = pulse;
        double scale = Scales.of(population)[0];
        unit = scale > 0 ? 1 / scale : pulse.duration();
        solution = solver.solve(population, pulse);
        List<ProbeState> states = solution.probeStates();
        qfi = states.stream().mapToDouble(QuantumFisher::of).toArray();
        int[] delicate = IntStream.range(0, qfi.length)
                .filter(member -> solution.errorEstimate() >= allowedError(states.get(member)))
                .toArray();
        if (delicate.length > 0) {
            double tolerance = Arrays.stream(delicate)
                    .mapToDouble(member -> allowedError(states.get(member)))
                    .min()
                    .orElseThrow();
            double finest =
                    Formulation.hasContinuum(population.model()) ? FINEST_CONTINUUM_TOLERANCE : FINEST_TOLERANCE;
            double[] refined = refine(
                    solver.withTolerance(Math.min(solver.tolerance(), Math.max(finest, tolerance))), delicate, states);
            IntStream.range(0, delicate.length).forEach(i -> qfi[delicate[i]] = refined[i]);
        }
    }

    /**
     * Runs the pulse on every member.
     *
     * @throws UntrustedResultException as the solver does, and where the QFI has no finite limit
     */
    public static Evaluation of(Solver solver, Ensemble ensemble, Pulse pulse) {
        return of(solver, Population.of(ensemble), pulse);
    }

    /** The same for a general model that is differentiated by one parameter. For several, see {@link QuantumFisher}. */
    public static Evaluation of(Solver solver, Population population, Pulse pulse) {
        if (population.differentiated().length != 1) {
            throw new InvalidInputException(
                    "the QFI is that of one parameter; name it with Population.differentiatedBy");
        }
        return new Evaluation(solver, population, pulse);
    }

    public Solution solution() {
        return solution;
    }

    /** The final QFI of each member. */
    public double[] qfi() {
        return qfi.clone();
    }

    public double meanQfi() {
        return Arrays.stream(qfi).average().orElseThrow();
    }

    /** The error in r and d that moves (r·d)² / (1 − r·r) by a fifth of the promised 1e-6 + 1e-5 F. */
    private double allowedError(ProbeState general) {
        double slack = Formulation.hasContinuum(population.model()) ? 100 : 1;
        if (population.model().levels() > 2) {
            double least = Eigensystem.of(general.rho()).least();
            return least < NEARLY_EMPTY ? slack * 1e-3 * Math.max(0, least) : 1;
        }
        SensedState state = general.sensed();
        if (gap(state) < PURE) {
            return 0;
        }
        double small = Math.min(1, unit);
        double weight = Math.abs(radial(state)) / gap(state);
        double magnification =
                2 * weight * (weight + small + 2 * state.derivative().norm());
        return Math.min(gap(state) / 10, slack * (2e-7 * small * small + 2e-6 * Fisher.quantum(state)) / magnification);
    }

    /**
     * Where a qubit only touches the sphere, 1 − r·r = a (θ − θ0)², and the 0/0 term tends to a = −∂(r·d)/∂θ. Each member
     * is solved with two neighbours to find that slope.
     */
    private double[] refine(Solver finer, int[] members, List<ProbeState> rough) {
        if (population.model().levels() > 2) {
            return finer.solve(population.subset(members), pulse).probeStates().stream()
                    .mapToDouble(QuantumFisher::of)
                    .toArray();
        }
        List<double[]> triples = new ArrayList<>();
        for (int member : members) {
            double step = 1e-4 / (unit + rough.get(member).sensed().derivative().norm() + Double.MIN_NORMAL);
            triples.addAll(List.of(moved(member, -step), population.member(member), moved(member, step)));
        }
        Population neighbours = population.withMembers(triples);
        List<SensedState> states = finer.solve(neighbours, pulse).finalStates();
        double[] values = neighbours.values(parameter());
        return IntStream.range(0, members.length)
                .mapToDouble(
                        i -> nearPure(Arrays.copyOfRange(values, 3 * i, 3 * i + 3), states.subList(3 * i, 3 * i + 3)))
                .toArray();
    }

    /** It stays where it is if the step would leave the physical values. */
    private double[] moved(int member, double step) {
        double[] values = population.member(member);
        values[parameter()] += step;
        return population.model().isPhysical(values) ? values : population.member(member);
    }

    private double nearPure(double[] values, List<SensedState> states) {
        SensedState state = states.get(1);
        // A state that has all but decayed to a pure one has so small a term that rounding cannot spoil it.
        if (gap(state) >= PURE
                || (gap(state) >= Fisher.PURE
                        && Math.abs(radial(state)) < MILD_WEIGHT * Math.min(1, unit) * gap(state))) {
            return Fisher.quantum(state);
        }
        double limit = touchingLimit(
                values, states.stream().mapToDouble(each -> -radial(each)).toArray());
        if (radial(state) * radial(state) > PURE * (4 * limit + 1e-6 * unit * unit)) {
            throw new UntrustedResultException(Text.format(
                    "the QFI has no finite value at %s = %s: the state is pure there and turns mixed in proportion to the parameter. Evaluate a little away from that value",
                    population.model().parameters().get(parameter()).name(), values[1]));
        }
        return state.derivative().dot(state.derivative()) + limit;
    }

    private int parameter() {
        return population.differentiated()[0];
    }

    /** With 1 − r·r = G² and s = −r·d = G G', the term is G'² = s' − s s'' / (3 s'), to first order in G. */
    private static double touchingLimit(double[] values, double[] s) {
        double slope = (s[2] - s[0]) / (values[2] - values[0]);
        double step = values[2] - values[1];
        double correction = s[1] * (s[0] - 2 * s[1] + s[2]) / (3 * slope * step * step);
        // A correction that is not small means that the state does not touch the sphere here.
        return Math.max(0, Math.abs(correction) < slope / 100 ? slope - correction : slope);
    }

    private static double gap(SensedState state) {
        return 1 - state.bloch().dot(state.bloch());
    }

    private static double radial(SensedState state) {
        return state.bloch().dot(state.derivative());
    }
}
