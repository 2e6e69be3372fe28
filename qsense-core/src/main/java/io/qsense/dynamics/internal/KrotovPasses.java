package io.qsense.dynamics.internal;

import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.internal.equations.Equations;
import io.qsense.dynamics.internal.machine.Program;
import io.qsense.model.Pulse;
import io.qsense.model.UntrustedResultException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The three passes of a Krotov iteration: refresh, backward, and the forward sweep that changes the pulse.
 *
 * <p>Ō is frozen on the old pulse by integrating it again, which is cheaper than reading it from memory. Backward in time
 * that is unstable, so it is reset from checkpoints before errors can grow.
 */
final class KrotovPasses {
    private final Batch batch;
    private final Integrator integrator;
    private final Equations equations;
    private final Program slopeRows;
    private final Program costateRate;
    private final int memory;
    private final int stateSlots;

    // First slots that do not depend on the pulse.
    private final int state;
    private final int costate;
    private final int slope;

    private final Optional<RefreshAhead> ahead;
    private @Nullable SweepLayout layout;

    KrotovPasses(Batch batch, Integrator integrator) {
        this.batch = batch;
        this.integrator = integrator;
        equations = batch.equations;
        slopeRows = equations.program(Equations.Role.SLOPES);
        costateRate = equations.program(Equations.Role.COSTATE_RATE);
        memory = equations.memorySlots();
        stateSlots = equations.variables() - memory;
        state = batch.firstSlot();
        costate = state + Integrator.REGISTERS * equations.register();
        slope = costate + Integrator.REGISTERS * equations.register();
        ahead = memory > 0 && batch.threads() > 1 ? Optional.of(new RefreshAhead(batch.twin())) : Optional.empty();
    }

    List<ProbeState> refresh(Pulse pulse) {
        SweepLayout slots = new SweepLayout(
                batch, integrator, pulse, slope + equations.slopes().size());
        layout = slots;
        batch.reserve(slots.slots());
        if (!batch.isResident()) {
            throw new UntrustedResultException(
                    "Krotov's method holds all members at once, and they do not fit in memory; use fewer members, a larger heap (-Xmx), or the lbfgs method");
        }
        double[][] finalStates = new double[batch.lanes.size()][];
        boolean known = ahead.filter(each -> each.handOver(slots, batch, state)).isPresent();
        double[] amplitudes = pulse.amplitudes();
        batch.forEach(block -> {
            if (!known) {
                block.restart(state, Integrator.REGISTERS);
                slots.refresh(block, amplitudes, 0, pulse.segments(), state, slots.memoryCheckpoint(0));
            }
            block.readStates(state, finalStates);
        });
        return batch.states(finalStates);
    }

    Propagator.Sweep sweep(List<ProbeState> costates, Propagator.Update update) {
        SweepLayout slots = Objects.requireNonNull(layout, "a sweep needs a refresh before it");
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
        Pulse old = slots.schedule.pulse;
        double[] amplitudes = old.amplitudes();
        Consumer<IntConsumer> sweep = progress -> forward(slots, update, amplitudes, progress);
        ahead.ifPresentOrElse(each -> each.follow(slots, amplitudes, sweep), () -> sweep.accept(segments -> {}));
        Pulse pulse = old.withAmplitudes(amplitudes);
        double[][] finalStates = new double[batch.lanes.size()][];
        for (Block block : batch.residentBlocks()) {
            block.readStates(state, finalStates);
        }
        return new Propagator.Sweep(pulse, batch.states(finalStates));
    }

    void close() {
        ahead.ifPresent(RefreshAhead::close);
    }

    /** Takes the co-state through the window that starts at segment {@code first}, and stores it on the way. */
    private void backward(Block block, SweepLayout slots, int first) {
        Schedule schedule = slots.schedule;
        double[] drive = schedule.newDrive();
        for (int segment = Math.min(first + slots.window, schedule.pieces()) - 1; segment >= first; segment--) {
            schedule.drive(block.machine, segment, drive);
            for (int done = slots.stepsBefore[segment + 1]; done > slots.stepsBefore[segment]; done--) {
                if (done % slots.stride == 0) {
                    block.machine.copy(slots.memoryCheckpoint(done), costate, memory);
                }
                integrator.advanceRoughly(
                        block.machine,
                        equations,
                        costateRate,
                        costate,
                        schedule.step(segment),
                        schedule.order(segment),
                        schedule.stiffness());
            }
            block.machine.copy(costate + memory, slots.staged(segment), stateSlots);
            if (slots.beginsChunk(segment)) {
                block.machine.copy(slots.staged(segment), slots.stored(segment), slots.chunkSlots());
            }
        }
    }

    /** Changes {@code amplitudes} in place, and tells {@code progress} how many segments are final. */
    private void forward(SweepLayout slots, Propagator.Update update, double[] amplitudes, IntConsumer progress) {
        Pulse old = slots.schedule.pulse;
        Block[] blocks = batch.residentBlocks();
        int controls = old.controls();
        double[] drive = slots.schedule.newDrive();
        double[] slopes = new double[controls];
        Block.Window read =
                new Block.Window(blocks[0].newBuffer(equations.slopes().size()), 0, blocks[0].machine.lanes());
        double totalSteps = 0;
        for (int segment = 0; segment < old.segments(); segment++) {
            if (segment > 0 && segment % slots.window == 0) {
                recomputeWindow(slots, segment);
            }
            if (slots.beginsChunk(segment)) {
                for (Block block : blocks) {
                    block.machine.copy(slots.stored(segment), slots.staged(segment), slots.chunkSlots());
                }
            }
            sumSlopes(blocks, slots.staged(segment), read, slopes);
            slots.schedule.fillDrive(segment, drive);
            update.apply(segment, slopes, drive);
            System.arraycopy(drive, 0, amplitudes, segment * controls, controls);
            progress.accept(segment + 1);
            double steps = Math.max(
                    integrator.steps(old.duration(segment), integrator.stiffness(drive)),
                    slots.schedule.steps(segment));
            double length = old.duration(segment) / steps;
            int order = integrator.order(length, drive, old.duration());
            totalSteps += steps;
            Integrator.requireAffordable(equations, totalSteps, totalSteps * order);
            for (Block block : blocks) {
                block.machine.drive(drive);
                for (int step = 0; step < steps; step++) {
                    integrator.advance(block.machine, equations, equations.rate(), state, length, order);
                }
            }
        }
    }

    private void recomputeWindow(SweepLayout slots, int first) {
        batch.forEach(block -> {
            block.machine.copy(slots.windowCheckpoint(first), costate, equations.variables());
            backward(block, slots, first);
        });
    }

    private void sumSlopes(Block[] blocks, int storedCostate, Block.Window read, double[] slopes) {
        Arrays.fill(slopes, 0);
        for (Block block : blocks) {
            // The stored co-state has no memory slots, so its register begins that many slots earlier.
            block.machine.apply(slopeRows, storedCostate - memory, state, Block.ZERO, slope, 1);
            block.machine.read(slope, equations.slopes().size(), read.buffer());
            block.addSlopes(read, 0, 0, slopes, 0);
        }
    }
}
