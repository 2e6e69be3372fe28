package io.qsense.dynamics.internal;

import io.qsense.dynamics.SensedState;
import io.qsense.dynamics.internal.equations.Equations;
import io.qsense.internal.support.Limits;
import io.qsense.model.Pulse;
import io.qsense.model.UntrustedResultException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The three passes of a Krotov iteration: refresh, backward, and the forward sweep that changes the pulse.
 *
 * <p>Ō is frozen on the old pulse by integrating it again, which is cheaper than reading it from memory. Backward in time
 * that is unstable, so it is reset from checkpoints before errors can grow. Co-states are kept for one window of segments
 * at a time; where memory allows, one window spans the pulse.
 */
final class KrotovPasses {
    private final Batch batch;
    private final Integrator integrator;
    private final Equations equations;
    private final int memory;
    private final int stateSlots;

    // First slots that do not depend on the pulse.
    private final int state;
    private final int costate;
    private final int slope;

    private @Nullable Layout layout;

    /** The slots whose number depends on the pulse. */
    private final class Layout {
        private final Schedule schedule;
        private final int[] stepsBefore;
        private final int stride;
        private final int window;
        private final int memoryCheckpoints = slope + Limits.CONTROLS;
        private final int windowCheckpoints;
        private final int costates;

        Layout(Pulse pulse) {
            schedule = new Schedule(pulse, integrator, 1);
            int segments = pulse.segments();
            stepsBefore = new int[segments + 1];
            for (int segment = 0; segment < segments; segment++) {
                stepsBefore[segment + 1] = stepsBefore[segment] + schedule.steps(segment);
            }
            double growthInAStep =
                    schedule.longestStep() * (integrator.frequencies.decay + integrator.frequencies.saturation);
            stride = Math.max(1, (int) (1 / growthInAStep));
            boolean allFit = (long) segments * stateSlots < batch.residentSlots() / 2;
            window = allFit ? segments : (int) Math.ceil(Math.sqrt(segments));
            windowCheckpoints = memoryCheckpoints + (schedule.totalSteps() / stride + 1) * memory;
            costates = windowCheckpoints + (segments / window + 1) * equations.variables();
        }

        long slots() {
            return costates + (long) window * stateSlots;
        }

        int memoryCheckpoint(int stepsDone) {
            return memoryCheckpoints + stepsDone / stride * memory;
        }

        int windowCheckpoint(int firstSegment) {
            return windowCheckpoints + firstSegment / window * equations.variables();
        }

        int costateAt(int segment) {
            return costates + segment % window * stateSlots;
        }
    }

    KrotovPasses(Batch batch, Integrator integrator) {
        this.batch = batch;
        this.integrator = integrator;
        equations = batch.equations;
        memory = equations.memorySlots();
        stateSlots = equations.variables() - memory;
        state = batch.firstSlot();
        costate = state + Integrator.REGISTERS * equations.register();
        slope = costate + Integrator.REGISTERS * equations.register();
    }

    List<SensedState> refresh(Pulse pulse) {
        Layout slots = new Layout(pulse);
        layout = slots;
        batch.reserve(slots.slots());
        if (!batch.isResident()) {
            throw new UntrustedResultException(
                    "Krotov's method holds all members at once, and they do not fit in memory; use fewer members, a larger heap (-Xmx), or the lbfgs method");
        }
        Schedule schedule = slots.schedule;
        SensedState[] finalStates = new SensedState[batch.members()];
        batch.forEach(block -> {
            double[] drive = schedule.newDrive();
            block.restart(state, Integrator.REGISTERS);
            int done = 0;
            for (int segment = 0; segment < pulse.segments(); segment++) {
                schedule.drive(block.machine, segment, drive);
                for (int step = 0; step < schedule.steps(segment); step++) {
                    integrator.advance(
                            block.machine, equations.rate(), state, schedule.step(segment), schedule.order(segment));
                    if (++done % slots.stride == 0) {
                        block.machine.copy(state, slots.memoryCheckpoint(done), memory);
                    }
                }
            }
            block.readStates(state, finalStates);
        });
        return List.of(finalStates);
    }

    Propagator.Sweep sweep(List<SensedState> costates, Propagator.Update update) {
        Layout slots = Objects.requireNonNull(layout, "a sweep needs a refresh before it");
        layout = null;
        int lastWindow = (slots.schedule.pulse.segments() - 1) / slots.window * slots.window;
        batch.forEach(block -> {
            block.restart(costate, Integrator.REGISTERS);
            block.writeCostates(costate, costates);
            block.machine.copy(state, costate, memory);
            for (int first = lastWindow; first >= 0; first -= slots.window) {
                block.machine.copy(costate, slots.windowCheckpoint(first), equations.variables());
                backward(block, slots, first);
            }
            block.restart(state, 1);
        });
        Pulse pulse = forward(slots, update);
        SensedState[] finalStates = new SensedState[batch.members()];
        for (Block block : batch.residentBlocks()) {
            block.readStates(state, finalStates);
        }
        return new Propagator.Sweep(pulse, List.of(finalStates));
    }

    /** Takes the co-state through the window that starts at segment {@code first}, and stores it on the way. */
    private void backward(Block block, Layout slots, int first) {
        Schedule schedule = slots.schedule;
        double[] drive = schedule.newDrive();
        for (int segment = Math.min(first + slots.window, schedule.pieces()) - 1; segment >= first; segment--) {
            schedule.drive(block.machine, segment, drive);
            for (int done = slots.stepsBefore[segment + 1]; done > slots.stepsBefore[segment]; done--) {
                if (done % slots.stride == 0) {
                    block.machine.copy(slots.memoryCheckpoint(done), costate, memory);
                }
                integrator.advance(
                        block.machine,
                        equations.costateRate(),
                        costate,
                        schedule.step(segment),
                        schedule.order(segment));
            }
            block.machine.copy(costate + memory, slots.costateAt(segment), stateSlots);
        }
    }

    private Pulse forward(Layout slots, Propagator.Update update) {
        Pulse old = slots.schedule.pulse;
        Block[] blocks = batch.residentBlocks();
        int controls = old.controls();
        double[] amplitudes = old.amplitudes();
        double[] drive = slots.schedule.newDrive();
        double[] slopes = new double[controls];
        double[] buffer = blocks[0].newBuffer(controls);
        double totalSteps = 0;
        for (int segment = 0; segment < old.segments(); segment++) {
            if (segment > 0 && segment % slots.window == 0) {
                recomputeWindow(slots, segment);
            }
            sumSlopes(blocks, slots.costateAt(segment), buffer, slopes);
            slots.schedule.fillDrive(segment, drive);
            update.apply(segment, slopes, drive);
            System.arraycopy(drive, 0, amplitudes, segment * controls, controls);
            double steps = Math.max(integrator.steps(old.duration(segment), drive), slots.schedule.steps(segment));
            double length = old.duration(segment) / steps;
            int order = integrator.order(length, drive, old.duration());
            totalSteps += steps;
            integrator.requireAffordable(totalSteps, totalSteps * order);
            for (Block block : blocks) {
                block.machine.drive(drive);
                for (int step = 0; step < steps; step++) {
                    integrator.advance(block.machine, equations.rate(), state, length, order);
                }
            }
        }
        return old.withAmplitudes(amplitudes);
    }

    private void recomputeWindow(Layout slots, int first) {
        batch.forEach(block -> {
            block.machine.copy(slots.windowCheckpoint(first), costate, equations.variables());
            backward(block, slots, first);
        });
    }

    private void sumSlopes(Block[] blocks, int storedCostate, double[] buffer, double[] slopes) {
        Arrays.fill(slopes, 0);
        for (Block block : blocks) {
            // The stored co-state has no memory slots, so its register begins that many slots earlier.
            block.machine.apply(equations.pairing(), storedCostate - memory, state, Block.ZERO, slope, 1);
            block.machine.read(slope, slopes.length, buffer);
            for (int control = 0; control < slopes.length; control++) {
                slopes[control] += block.sumOfDerivatives(buffer, control, 0);
            }
        }
    }
}
