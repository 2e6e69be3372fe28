package io.qsense.metrology;

import io.qsense.dynamics.SensedState;
import io.qsense.dynamics.Solution;
import io.qsense.dynamics.Solver;
import io.qsense.internal.support.Text;
import io.qsense.model.Bath;
import io.qsense.model.BathParameter;
import io.qsense.model.Ensemble;
import io.qsense.model.Pulse;
import io.qsense.model.UntrustedResultException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Final states with a QFI that stays accurate at and near pure states, where 1 − r·r magnifies every error. */
public final class Evaluation {
    private static final double FINEST_TOLERANCE = 1e-11;

    /** A state with 1 − r·r below this counts as pure. */
    private static final double PURE = 1e-9;

    /** Below this (r·d) / (1 − r·r), an error of 1e-13 in 1 − r·r moves the QFI by less than 1e-6. */
    private static final double MILD_WEIGHT = 3000;

    private final Solution solution;
    private final double[] qfi;

    private Evaluation(Solution solution, double[] qfi) {
        this.solution = solution;
        this.qfi = qfi;
    }

    /**
     * Runs the pulse on every member.
     *
     * @throws UntrustedResultException as the solver does, and where the QFI has no finite limit
     */
    public static Evaluation of(Solver solver, Ensemble ensemble, Pulse pulse) {
        Solution solution = solver.solve(ensemble, pulse);
        List<SensedState> states = solution.finalStates();
        double[] qfi = states.stream().mapToDouble(Fisher::quantum).toArray();
        int[] delicate = IntStream.range(0, qfi.length)
                .filter(member -> isDelicate(states.get(member), solution.errorEstimate()))
                .toArray();
        if (delicate.length > 0) {
            double tolerance = Arrays.stream(delicate)
                    .mapToDouble(member -> allowedError(states.get(member)))
                    .min()
                    .orElseThrow();
            Solver finer = solver.withTolerance(Math.max(FINEST_TOLERANCE, Math.min(solver.tolerance(), tolerance)));
            double[] refined = nearPure(
                    finer,
                    ensemble.withMembers(Arrays.stream(delicate)
                            .mapToObj(ensemble.members()::get)
                            .toList()),
                    pulse);
            IntStream.range(0, delicate.length).forEach(i -> qfi[delicate[i]] = refined[i]);
        }
        return new Evaluation(solution, qfi);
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

    private static boolean isDelicate(SensedState state, double error) {
        return gap(state) < PURE || error > allowedError(state);
    }

    /** The error in r and d that moves (r·d)² / (1 − r·r) by a fifth of the promised 1e-6 + 1e-5 F. */
    private static double allowedError(SensedState state) {
        if (gap(state) < PURE) {
            return 0;
        }
        double weight = Math.abs(radial(state)) / gap(state);
        double magnification = 2 * weight * (weight + 1 + 2 * state.derivative().norm());
        return Math.min(gap(state) / 10, (2e-7 + 2e-6 * Fisher.quantum(state)) / magnification);
    }

    /**
     * Where a state only touches the sphere, 1 − r·r = a (θ − θ0)², and the 0/0 term tends to a = −∂(r·d)/∂θ. Each member
     * is solved with two neighbours to find that slope.
     */
    private static double[] nearPure(Solver solver, Ensemble ensemble, Pulse pulse) {
        BathParameter parameter = ensemble.parameter();
        List<Bath> triples = new ArrayList<>();
        for (Bath bath : ensemble.members()) {
            double value = bath.get(parameter);
            double step = 1e-4 * Math.min(bath.memoryRate(), 1 / pulse.duration());
            double below = parameter == BathParameter.STRENGTH ? Math.max(0, value - step) : value - step;
            triples.addAll(List.of(bath.with(parameter, below), bath, bath.with(parameter, value + step)));
        }
        List<SensedState> states =
                solver.solve(ensemble.withMembers(triples), pulse).finalStates();
        return IntStream.range(0, ensemble.size())
                .mapToDouble(member -> {
                    SensedState state = states.get(3 * member + 1);
                    // A state that has all but decayed to a pure one has so small a term that rounding cannot spoil it.
                    if (gap(state) >= PURE
                            || (gap(state) >= Fisher.PURE && Math.abs(radial(state)) < MILD_WEIGHT * gap(state))) {
                        return Fisher.quantum(state);
                    }
                    double[] values = triples.subList(3 * member, 3 * member + 3).stream()
                            .mapToDouble(bath -> bath.get(parameter))
                            .toArray();
                    double limit = touchingLimit(
                            values,
                            states.subList(3 * member, 3 * member + 3).stream()
                                    .mapToDouble(each -> -radial(each))
                                    .toArray());
                    double squared = radial(state) * radial(state);
                    if (squared > PURE * (4 * limit + 1e-6)) {
                        throw new UntrustedResultException(Text.format(
                                "the QFI has no finite value at %s = %s: the state is pure there and turns mixed in proportion to the parameter. Evaluate a little away from that value",
                                parameter.key(), ensemble.members().get(member).get(parameter)));
                    }
                    return state.derivative().dot(state.derivative()) + limit;
                })
                .toArray();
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
