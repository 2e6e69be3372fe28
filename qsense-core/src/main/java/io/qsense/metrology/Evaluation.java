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

    private final Solution solution;
    private final double[] qfi;

    private Evaluation(Solution solution, double[] qfi) {
        this.solution = solution;
        this.qfi = qfi;
    }

    /** @throws UntrustedResultException as the solver does, and where the QFI has no finite limit */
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
                    if (gap(state) >= PURE) {
                        return Fisher.quantum(state);
                    }
                    double span = triples.get(3 * member + 2).get(parameter)
                            - triples.get(3 * member).get(parameter);
                    double limit =
                            Math.max(0, (radial(states.get(3 * member)) - radial(states.get(3 * member + 2))) / span);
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

    private static double gap(SensedState state) {
        return 1 - state.bloch().dot(state.bloch());
    }

    private static double radial(SensedState state) {
        return state.bloch().dot(state.derivative());
    }
}
