package io.qsense.dynamics.internal.tornado;

import io.qsense.dynamics.internal.machine.Machine;
import io.qsense.dynamics.internal.machine.Program;
import io.qsense.dynamics.internal.machine.ProgramSet;
import io.qsense.dynamics.internal.machine.Weights;
import java.util.Arrays;

/** Records instructions on a tape, and launches it when it is full, has grown long enough, or its result is read. */
final class DeviceMachine implements Machine {
    private final DeviceEngine engine;
    private final DevicePlan plan;
    private final int members;
    private final Weights weights;
    private final double[] table;
    private final int[] programStarts;
    private final int[] tape;

    private int instructions;
    private int numbers;

    /** Where the present weights stand among the plan's numbers; negative if they are not there yet. */
    private int tableStart = -1;

    private double work;
    private boolean broken;

    DeviceMachine(DeviceEngine engine, DevicePlan plan, ProgramSet programs, int members) {
        this.engine = engine;
        this.plan = plan;
        this.members = members;
        weights = programs.weights();
        table = weights.newTable();
        tape = plan.tape;
        Arrays.fill(tape, 0, DeviceKernel.HEADER, 0);
        programStarts = new int[programs.programs().size()];
        int next = 0;
        for (Program program : programs.programs()) {
            programStarts[program.id()] = next;
            System.arraycopy(program.code(), 0, plan.code, next, program.code().length);
            next += program.code().length;
        }
    }

    @Override
    public int lanes() {
        return plan.lanes;
    }

    @Override
    public void drive(double[] drive) {
        weights.update(drive, table);
        tableStart = -1;
    }

    @Override
    public void apply(Program program, int left, int right, int base, int out, double scale) {
        if (numbers + table.length >= plan.numbers.length) {
            launch();
        }
        if (tableStart < 0) {
            tableStart = numbers;
            System.arraycopy(table, 0, plan.numbers, numbers, table.length);
            numbers += table.length;
        }
        plan.numbers[numbers] = scale;
        int at = nextInstruction(programStarts[program.id()], tableStart, base, out);
        tape[at + 2] = left;
        tape[at + 3] = right;
        tape[at + 6] = numbers++;
        recorded(program.cost());
    }

    @Override
    public void copy(int from, int to, int slots) {
        nextInstruction(DeviceKernel.COPY, slots, from, to);
        recorded(slots);
    }

    @Override
    public void write(int slot, int slots, double[] source) {
        int width = 2 * lanes();
        for (int done = 0; done < slots; done += boxSlots()) {
            // The inbox is loaded before the tape runs, so whatever came earlier must go first.
            if (instructions > 0 || tape[DeviceKernel.INBOX_SLOTS] > 0) {
                launch();
            }
            int count = Math.min(boxSlots(), slots - done);
            System.arraycopy(source, done * width, plan.inbox, 0, count * width);
            tape[DeviceKernel.INBOX_SLOT] = slot + done;
            tape[DeviceKernel.INBOX_SLOTS] = count;
        }
    }

    @Override
    public void read(int slot, int slots, double[] target) {
        int width = 2 * lanes();
        for (int done = 0; done < slots; done += boxSlots()) {
            int count = Math.min(boxSlots(), slots - done);
            tape[DeviceKernel.OUTBOX_SLOT] = slot + done;
            tape[DeviceKernel.OUTBOX_SLOTS] = count;
            launch();
            System.arraycopy(plan.outbox, 0, target, done * width, count * width);
        }
    }

    @Override
    public void close() {
        engine.release(plan, broken);
    }

    private int boxSlots() {
        return plan.inbox.length / (2 * lanes());
    }

    private int nextInstruction(int first, int second, int base, int out) {
        int at = DeviceKernel.HEADER + DeviceKernel.INSTRUCTION * instructions++;
        tape[at] = first;
        tape[at + 1] = second;
        tape[at + 4] = base;
        tape[at + 5] = out;
        return at;
    }

    private void recorded(int cost) {
        work += cost;
        boolean full = DeviceKernel.HEADER + DeviceKernel.INSTRUCTION * (instructions + 1) > tape.length;
        if (full || work >= engine.workInALaunch(lanes())) {
            launch();
        }
    }

    private void launch() {
        tape[DeviceKernel.MEMBERS] = members;
        tape[DeviceKernel.INSTRUCTIONS] = instructions;
        broken = true;
        engine.launch(plan, work);
        broken = false;
        Arrays.fill(tape, 0, DeviceKernel.HEADER, 0);
        instructions = 0;
        numbers = 0;
        tableStart = -1;
        work = 0;
    }
}
