package io.qsense.dynamics.internal;

import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.internal.equations.Equations;
import io.qsense.dynamics.internal.equations.Lanes;
import io.qsense.dynamics.internal.machine.Machine;
import java.util.List;

/** Consecutive lanes on one machine. Its first slots are a register of zeros, and the register at t = 0. */
final class Block {
    static final int ZERO = 0;

    final Machine machine;

    /** The first of its lanes, and their number. */
    final int first;

    final int size;

    private final Lanes lanes;
    private final Equations equations;
    private final int components;
    private final int start;

    Block(Machine machine, Lanes lanes, int first, int size) {
        this.machine = machine;
        this.lanes = lanes;
        this.first = first;
        this.size = size;
        equations = lanes.equations();
        components = lanes.components();
        start = zeroSlots(equations);
        machine.write(ZERO, start, newBuffer(start));
        double[] register = newBuffer(equations.register());
        for (int lane = 0; lane < size; lane++) {
            lanes.writeStart(first + lane, register, machine.lanes(), lane);
        }
        machine.write(start, equations.register(), register);
    }

    static int reservedSlots(Equations equations) {
        return zeroSlots(equations) + equations.register();
    }

    private static int zeroSlots(Equations equations) {
        return Math.max(equations.register(), equations.slopes().size());
    }

    double[] newBuffer(int slots) {
        return new double[2 * machine.lanes() * slots];
    }

    /** Puts the state at t = 0, and so the coefficients, into consecutive registers. */
    void restart(int register, int count) {
        for (int i = 0; i < count; i++) {
            machine.copy(start, register + i * equations.register(), equations.register());
        }
    }

    /** Hands over so many consecutive Bloch vectors of each lane, in the lab's frame. */
    void readPaths(int slot, int count, Propagator.PathSink sink) {
        int width = machine.lanes();
        double[] buffer = newBuffer(components * count);
        machine.read(slot, components * count, buffer);
        double[] path = new double[2 * components * count];
        for (int lane = 0; lane < size; lane++) {
            for (int vector = 0; vector < 2 * count; vector++) {
                lanes.frame()
                        .toLab(
                                buffer,
                                (vector / 2 * 2 * components + vector % 2) * width + lane,
                                2 * width,
                                components,
                                path,
                                vector * components);
            }
            sink.accept(first + lane, path);
        }
    }

    /** Stores this block's lanes of a register's Bloch vector at their places in {@code paths}. */
    void readStates(int register, double[][] paths) {
        readPaths(register + equations.memorySlots(), 1, (lane, path) -> paths[lane] = path.clone());
    }

    /**
     * Loads ∂J/∂d as the value and ∂J/∂r as the derivative. Swapped like this, the co-state obeys the transposed equations
     * in the same dual arithmetic, and the derivative part of co-state · δstate is δJ. Of a member's lanes, the first
     * alone carries ∂J/∂r.
     */
    void writeCostates(int register, List<ProbeState> costates) {
        int width = machine.lanes();
        double[] buffer = newBuffer(components);
        double[] none = new double[components];
        for (int lane = 0; lane < size; lane++) {
            ProbeState costate = costates.get((first + lane) / lanes.inAMember());
            int direction = (first + lane) % lanes.inAMember();
            double[] value = lanes.directions() == 0 ? none : lanes.frame().fromLab(costate.blochDerivative(direction));
            double[] derivative = direction == 0 ? lanes.frame().fromLab(costate.bloch()) : none;
            for (int i = 0; i < components; i++) {
                buffer[2 * i * width + lane] = value[i];
                buffer[(2 * i + 1) * width + lane] = derivative[i];
            }
        }
        machine.copy(ZERO, register, equations.variables());
        machine.write(register + equations.memorySlots(), components, buffer);
    }

    /** Those of up to {@link Machine#GROUP} lanes, which every backend sums alike. */
    int groups() {
        return (size + Machine.GROUP - 1) / Machine.GROUP;
    }

    /** Over one group of lanes, the sum of the derivative parts of a slot times a coefficient. */
    double sumOfDerivatives(double[] buffer, int slot, int coefficient, int group) {
        int values = 2 * slot * machine.lanes();
        int derivatives = values + machine.lanes();
        double sum = 0;
        for (int lane = group * Machine.GROUP; lane < Math.min(size, (group + 1) * Machine.GROUP); lane++) {
            sum += coefficient == Equations.Slope.NONE
                    ? buffer[derivatives + lane]
                    : lanes.derivativeOfProduct(
                            first + lane, coefficient, buffer[values + lane], buffer[derivatives + lane]);
        }
        return sum;
    }

    /** Adds one group's share of the slopes from {@code slot} on to the gradient by the controls from {@code at} on. */
    void addSlopes(double[] buffer, int slot, int group, double[] gradient, int at) {
        for (int row = 0; row < equations.slopes().size(); row++) {
            Equations.Slope slope = equations.slopes().get(row);
            gradient[at + slope.control()] += sumOfDerivatives(buffer, slot + row, slope.coefficient(), group);
        }
    }
}
