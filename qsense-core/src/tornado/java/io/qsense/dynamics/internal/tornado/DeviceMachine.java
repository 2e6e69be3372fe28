package io.qsense.dynamics.internal.tornado;

import io.qsense.dynamics.internal.machine.Machine;
import io.qsense.dynamics.internal.machine.Program;
import io.qsense.dynamics.internal.machine.ProgramSet;
import io.qsense.internal.support.Rendezvous;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects instructions, and launches them when they fill a tape or their result is read. */
final class DeviceMachine implements Machine {
    private final DeviceEngine engine;
    private final ProgramSet programs;
    private final int lanes;
    private final int members;
    private final int slots;
    private final List<Instruction> pending = new ArrayList<>();
    private double[] table;

    /** Chosen at the first launch, when the instructions show what the time loop is. */
    private @Nullable Tenant tenant;

    private boolean closed;

    DeviceMachine(DeviceEngine engine, ProgramSet programs, int lanes, int members, int slots) {
        this.engine = engine;
        this.programs = programs;
        this.lanes = lanes;
        this.members = members;
        this.slots = slots;
        table = programs.weights().newTable();
    }

    @Override
    public int lanes() {
        return lanes;
    }

    @Override
    public void drive(double[] drive) {
        table = programs.weights().newTable();
        programs.weights().update(drive, table);
    }

    @Override
    public void apply(Program program, int left, int right, int base, int out, double scale) {
        add(Instruction.apply(program, left, right, base, out, scale, table));
    }

    @Override
    public void copy(int from, int to, int count) {
        add(Instruction.copy(2 * from, 2 * to, 2 * count));
    }

    @Override
    public void zero(int slot, int count) {
        add(Instruction.fill(2 * slot, 2 * count, 0, lanes, 0));
    }

    @Override
    public int lanesInATransfer(int count) {
        return Math.clamp(DevicePlan.LARGEST_OUTBOX / (2L * count * GROUP) * GROUP, GROUP, lanes);
    }

    @Override
    public void write(int slot, int count, double[] source) {
        write(slot, count, 0, lanes, source);
    }

    /** A row that all members share, as most of the state at t = 0, is made on the device from one number. */
    @Override
    public void write(int slot, int count, int firstLane, int width, double[] source) {
        int filled = Math.min(width, members - firstLane);
        for (int row = 0; row < 2 * count; row++) {
            double[] values = Arrays.copyOfRange(source, row * width, row * width + filled);
            boolean shared = Arrays.stream(values).allMatch(value -> Double.compare(value, values[0]) == 0);
            add(
                    shared
                            ? Instruction.fill(2 * slot + row, 1, firstLane, width, values[0])
                            : Instruction.load(2 * slot + row, firstLane, values));
        }
    }

    @Override
    public void read(int slot, int count, double[] target) {
        read(slot, count, 0, lanes, target);
    }

    @Override
    public void read(int slot, int count, int firstLane, int width, double[] target) {
        int rowsAtOnce = DevicePlan.LARGEST_OUTBOX / width;
        for (int row = 0; row < 2 * count; row += rowsAtOnce) {
            Tape.Sent sent = new Tape.Sent(2 * slot + row, Math.min(rowsAtOnce, 2 * count - row), firstLane, width);
            flush(sent, target, row * width);
        }
    }

    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        engine.release(lanes, slots);
        if (tenant != null) {
            engine.vacate(tenant);
        }
    }

    private void add(Instruction instruction) {
        pending.add(instruction);
        if (pending.size() >= Tape.INSTRUCTIONS) {
            flush(Tape.Sent.NOTHING, new double[0], 0);
        }
    }

    private void flush(Tape.Sent sent, double[] target, int at) {
        if (tenant == null) {
            Kernel kernel = engine.kernel(programs, lanes, pending);
            tenant = new Tenant(kernel, lanes, members, slots, table.length, Rendezvous.company());
        }
        engine.run(new Order(tenant, pending, sent, target, at));
        pending.clear();
    }
}
