package io.qsense.dynamics.internal;

import io.qsense.dynamics.internal.equations.Equations;
import io.qsense.dynamics.internal.machine.Machine;

/** Runs a waveform and samples the states. */
final class ForwardPass {
    private ForwardPass() {}

    static void run(Batch batch, Integrator integrator, Schedule schedule, Propagator.PathSink sink) {
        Equations equations = batch.equations;
        int components = batch.lanes.components();
        int state = batch.firstSlot();
        int bloch = state + equations.memorySlots();
        int samples = state + Integrator.REGISTERS * equations.register();
        batch.reserve(samples + (long) components * schedule.samples());
        batch.forEach(block -> {
            Machine machine = block.machine;
            double[] drive = schedule.newDrive();
            block.restart(state, Integrator.REGISTERS);
            int taken = 0;
            for (int piece = 0; piece < schedule.pieces(); piece++) {
                schedule.drive(machine, piece, drive);
                for (int step = 0; step < schedule.steps(piece); step++) {
                    integrator.advance(
                            machine, equations, equations.rate(), state, schedule.step(piece), schedule.order(piece));
                }
                for (; taken < schedule.samplesTaken(piece); taken++) {
                    machine.copy(bloch, samples + components * taken, components);
                }
                if (schedule.flipsAfter(piece)) {
                    machine.apply(
                            equations.program(Equations.Role.FLIP), state, Block.ZERO, state + equations.register(), 1);
                    machine.copy(state + equations.register(), state, equations.variables());
                }
            }
            block.readPaths(samples, schedule.samples(), sink);
        });
    }
}
