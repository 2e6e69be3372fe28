package io.qsense.dynamics.internal;

import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.internal.equations.Equations;
import io.qsense.dynamics.internal.equations.Lanes;
import io.qsense.dynamics.internal.machine.Machine;
import java.util.List;
import java.util.function.Consumer;

/** Consecutive lanes on one machine. Its first slots are a register of zeros, and the register at t = 0. */
final class Block {
    static final int ZERO = 0;

    /** Some slots of the {@code width} lanes that begin at {@code from}, in the layout of {@link Machine#write}. */
    @SuppressWarnings("ArrayRecordComponent")
    record Window(double[] buffer, int from, int width) {}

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
        machine.zero(ZERO, start);
        inWindows(equations.register(), window -> {
            for (int lane = window.from(); lane < end(window); lane++) {
                lanes.writeStart(first + lane, window.buffer(), window.width(), lane - window.from());
            }
            machine.write(start, equations.register(), window.from(), window.width(), window.buffer());
        });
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

    /** Reads slots of all lanes, as many lanes at a time as the machine hands over. */
    void read(int slot, int slots, Consumer<Window> reader) {
        inWindows(slots, window -> {
            machine.read(slot, slots, window.from(), window.width(), window.buffer());
            reader.accept(window);
        });
    }

    /** Hands over so many consecutive Bloch vectors of each lane, in the lab's frame. */
    void readPaths(int slot, int count, Propagator.PathSink sink) {
        double[] path = new double[2 * components * count];
        read(slot, components * count, window -> {
            int width = window.width();
            for (int lane = window.from(); lane < end(window); lane++) {
                for (int vector = 0; vector < 2 * count; vector++) {
                    int at = (vector / 2 * 2 * components + vector % 2) * width + lane - window.from();
                    lanes.frame().toLab(window.buffer(), at, 2 * width, components, path, vector * components);
                }
                sink.accept(first + lane, path);
            }
        });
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

    /** The end of the window's lanes that hold members. */
    int end(Window window) {
        return Math.min(size, window.from() + window.width());
    }

    /** Over one group of lanes, which every backend sums alike: the derivative parts of a slot times a coefficient. */
    double sumOfDerivatives(Window window, int slot, int coefficient, int group) {
        double[] buffer = window.buffer();
        int values = 2 * slot * window.width() - window.from();
        int derivatives = values + window.width();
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
    void addSlopes(Window window, int slot, int group, double[] gradient, int at) {
        for (int row = 0; row < equations.slopes().size(); row++) {
            Equations.Slope slope = equations.slopes().get(row);
            gradient[at + slope.control()] += sumOfDerivatives(window, slot + row, slope.coefficient(), group);
        }
    }

    private void inWindows(int slots, Consumer<Window> job) {
        int most = machine.lanesInATransfer(slots);
        for (int from = 0; from < size; from += most) {
            int width = Math.min(most, machine.lanes() - from);
            job.accept(new Window(new double[2 * width * slots], from, width));
        }
    }
}
