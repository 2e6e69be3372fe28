package io.qsense.dynamics.internal;

import io.qsense.dynamics.SensedState;
import io.qsense.dynamics.internal.equations.Equations;
import io.qsense.dynamics.internal.machine.Machine;
import io.qsense.internal.support.Limits;
import io.qsense.model.Bath;
import io.qsense.model.Vector3;
import java.util.List;

/** Consecutive members on one machine. Its first slots are a register of zeros, and the register at t = 0. */
final class Block {
    static final int ZERO = 0;

    final Machine machine;
    final int first;
    final int members;
    private final Equations equations;
    private final int start;

    Block(Machine machine, Equations equations, List<Bath> baths, int first) {
        this.machine = machine;
        this.equations = equations;
        this.first = first;
        this.members = baths.size();
        this.start = zeroSlots(equations);
        machine.write(ZERO, start, newBuffer(start));
        double[] register = newBuffer(equations.register());
        for (int lane = 0; lane < members; lane++) {
            equations.writeStart(baths.get(lane), register, machine.lanes(), lane);
        }
        machine.write(start, equations.register(), register);
    }

    static int reservedSlots(Equations equations) {
        return zeroSlots(equations) + equations.register();
    }

    private static int zeroSlots(Equations equations) {
        return Math.max(equations.register(), Limits.CONTROLS);
    }

    double[] newBuffer(int slots) {
        return new double[2 * machine.lanes() * slots];
    }

    /** Puts the state at t = 0, and so the parameters, into consecutive registers. */
    void restart(int register, int count) {
        for (int i = 0; i < count; i++) {
            machine.copy(start, register + i * equations.register(), equations.register());
        }
    }

    /** Turns the Bloch slots at {@code slot} of a buffer into r and d in the lab frame, at {@code path[at]}. */
    void toLab(double[] buffer, int slot, int lane, double[] path, int at) {
        int lanes = machine.lanes();
        for (int part = 0; part < 2; part++) {
            int x = (2 * slot + part) * lanes + lane;
            equations
                    .frame()
                    .toLab(buffer[x], buffer[x + 2 * lanes], buffer[x + 4 * lanes], path, at + part * Paths.BLOCH);
        }
    }

    /** Stores this block's members' states at their places in {@code states}. */
    void readStates(int register, SensedState[] states) {
        double[] buffer = newBuffer(Paths.BLOCH);
        machine.read(register + equations.memorySlots(), Paths.BLOCH, buffer);
        double[] path = new double[Paths.WIDTH];
        for (int lane = 0; lane < members; lane++) {
            toLab(buffer, 0, lane, path, 0);
            states[first + lane] = Paths.state(path, 0);
        }
    }

    /**
     * Loads ∂J/∂d as the value and ∂J/∂r as the derivative. Swapped like this, the co-state obeys the transposed equations
     * in the same dual arithmetic, and the derivative part of co-state · δstate is δJ.
     */
    void writeCostates(int register, List<SensedState> costates) {
        int lanes = machine.lanes();
        double[] buffer = newBuffer(Paths.BLOCH);
        for (int lane = 0; lane < members; lane++) {
            SensedState costate = costates.get(first + lane);
            for (int part = 0; part < 2; part++) {
                Vector3 vector = equations.frame().fromLab(part == 0 ? costate.derivative() : costate.bloch());
                buffer[part * lanes + lane] = vector.x();
                buffer[(2 + part) * lanes + lane] = vector.y();
                buffer[(4 + part) * lanes + lane] = vector.z();
            }
        }
        machine.copy(ZERO, register, equations.variables());
        machine.write(register + equations.memorySlots(), Paths.BLOCH, buffer);
    }

    /** The sum of a slot's derivative parts over one group of this block's members. */
    double sumOfDerivatives(double[] buffer, int slot, int group) {
        int derivatives = (2 * slot + 1) * machine.lanes();
        double sum = 0;
        for (int lane = group * Machine.GROUP; lane < Math.min(members, (group + 1) * Machine.GROUP); lane++) {
            sum += buffer[derivatives + lane];
        }
        return sum;
    }
}
