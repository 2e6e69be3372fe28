package io.qsense.control.internal;

import io.qsense.control.Objective;
import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.SensedState;
import java.util.List;

/** An objective on one population: a function of its members' final states. Several threads may call it at once. */
@FunctionalInterface
public interface Functional {
    /** A value, with its gradient by each member's state: the co-states at the final time. */
    record Score(double value, List<ProbeState> gradient) {}

    Score score(List<ProbeState> finalStates);

    /** A user's objective, which knows qubits alone. */
    static Functional ofQubits(Objective objective) {
        return states -> {
            Objective.Score score =
                    objective.score(states.stream().map(ProbeState::sensed).toList());
            return new Score(
                    score.value(), score.gradient().stream().map(ProbeState::of).toList());
        };
    }

    default Objective.Score scoreQubits(List<SensedState> qubits) {
        Score score = score(qubits.stream().map(ProbeState::of).toList());
        return new Objective.Score(
                score.value(), score.gradient().stream().map(ProbeState::sensed).toList());
    }
}
