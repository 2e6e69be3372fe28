package io.qsense.dynamics.internal.equations;

import io.qsense.dynamics.internal.machine.Program;
import io.qsense.dynamics.internal.machine.ProgramSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Equations of motion, compiled. They hold no member's values, so one set serves every population of the same shape.
 *
 * <p>A register is the memory variables, the state variables and then the coefficients. The state begins with the probe's
 * Bloch vector. The drive holds each control twice: first as the state sees it, then as the memory does. They differ only
 * in a Krotov sweep, where Ō stays on the old pulse.
 *
 * @param tracksTrace whether the slot after the Bloch vector holds the trace
 * @param slopes what each row of the program {@link Role#SLOPES} stands for
 */
public record Equations(
        int variables,
        int memorySlots,
        int coefficients,
        boolean tracksTrace,
        List<Slope> slopes,
        Map<Role, Program> roles,
        ProgramSet programs) {
    /** The programs. A set has those that its passes need. */
    public enum Role {
        RATE,
        /** An ideal π rotation. */
        FLIP,
        /** The rate in reversed time, with a co-state in the state's slots: memory negated, state transposed. */
        COSTATE_RATE,
        /** Co-state · ∂(state rate)/∂c, but for a coefficient. Like supplement Eq. 20, it leaves out ∂Ō/∂c. */
        SLOPES,
        /** Co-state · state. */
        OVERLAP,
        IDENTITY,
        /** −4 y + Y2 + 2 Y3 + Y4, over four consecutive registers. */
        RUNGE_KUTTA_SUM
    }

    /** A share of the gradient by a control, still to be multiplied by a coefficient such as the drive's gain. */
    public record Slope(int control, int coefficient) {
        /** In place of a coefficient, for a factor of 1. */
        public static final int NONE = -1;
    }

    /** The slots of the variables and the coefficients together. */
    public int register() {
        return variables + coefficients;
    }

    public Program program(Role role) {
        return Objects.requireNonNull(roles.get(role), role.name());
    }

    public Program rate() {
        return program(Role.RATE);
    }
}
