package io.qsense.dynamics.internal;

import io.qsense.dynamics.internal.equations.Equations;
import io.qsense.model.Pulse;

/**
 * Where a Krotov iteration keeps what it stores along one pulse.
 *
 * <p>Co-states are kept for one window of segments at a time; where memory allows, one window spans the pulse. They move
 * to and from the store a chunk at a time, because one long copy runs at the memory's full speed and many short ones
 * wait on it.
 */
final class SweepLayout {
    private static final int SLOTS_IN_A_CHUNK = 128;

    final Schedule schedule;
    final int[] stepsBefore;

    /** Steps between two checkpoints of Ō: few enough that running it backward cannot grow an error by more than e. */
    final int stride;

    /** Segments in a window, a whole number of chunks. */
    final int window;

    private final Integrator integrator;
    private final Equations equations;
    private final int stateSlots;
    private final int chunk;

    // First slots.
    private final int staging;
    private final int memoryCheckpoints;
    private final int windowCheckpoints;
    private final int store;

    SweepLayout(Batch batch, Integrator integrator, Pulse pulse, int firstSlot) {
        this.integrator = integrator;
        equations = batch.equations;
        stateSlots = equations.variables() - equations.memorySlots();
        schedule = Schedule.of(pulse, integrator, equations);
        int segments = pulse.segments();
        stepsBefore = new int[segments + 1];
        for (int segment = 0; segment < segments; segment++) {
            stepsBefore[segment + 1] = stepsBefore[segment] + schedule.steps(segment);
        }
        double growthInAStep =
                schedule.longestStep() * (integrator.frequencies.decay() + integrator.frequencies.saturation());
        stride = equations.memorySlots() == 0 ? Integer.MAX_VALUE : Math.max(1, (int) (1 / growthInAStep));
        chunk = Math.max(1, SLOTS_IN_A_CHUNK / stateSlots);
        boolean allFit = (long) segments * stateSlots < batch.residentSlots() * 3 / 4;
        window = chunk * (int) Math.ceil((allFit ? segments : Math.sqrt(segments)) / chunk);
        staging = firstSlot;
        memoryCheckpoints = staging + chunkSlots();
        windowCheckpoints = memoryCheckpoints + (schedule.totalSteps() / stride + 1) * equations.memorySlots();
        store = windowCheckpoints + (segments / window + 1) * equations.variables();
    }

    /** Takes state and Ō through some segments under these amplitudes, and keeps Ō from the slot {@code checkpoints} on. */
    void refresh(Block block, double[] amplitudes, int from, int to, int state, int checkpoints) {
        double[] drive = schedule.newDrive();
        int controls = drive.length / 2;
        for (int segment = from; segment < to; segment++) {
            for (int control = 0; control < controls; control++) {
                drive[control] = amplitudes[segment * controls + control];
                drive[controls + control] = drive[control];
            }
            block.machine.drive(drive);
            for (int done = stepsBefore[segment] + 1; done <= stepsBefore[segment + 1]; done++) {
                integrator.advance(
                        block.machine,
                        equations,
                        equations.rate(),
                        state,
                        schedule.step(segment),
                        schedule.order(segment));
                if (done % stride == 0) {
                    block.machine.copy(
                            state, checkpoints + done / stride * equations.memorySlots(), equations.memorySlots());
                }
            }
        }
    }

    /** The slots of all the checkpoints of Ō. */
    int memoryCheckpointSlots() {
        return windowCheckpoints - memoryCheckpoints;
    }

    long slots() {
        return store + (long) window * stateSlots;
    }

    int memoryCheckpoint(int stepsDone) {
        return memoryCheckpoints + stepsDone / stride * equations.memorySlots();
    }

    int windowCheckpoint(int firstSegment) {
        return windowCheckpoints + firstSegment / window * equations.variables();
    }

    boolean beginsChunk(int segment) {
        return segment % chunk == 0;
    }

    int chunkSlots() {
        return chunk * stateSlots;
    }

    /** The co-state of a segment while its chunk is in use. */
    int staged(int segment) {
        return staging + segment % chunk * stateSlots;
    }

    int stored(int segment) {
        return store + segment % window * stateSlots;
    }
}
