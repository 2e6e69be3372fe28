package io.qsense.dynamics.internal;

import io.qsense.dynamics.internal.equations.Equations;
import io.qsense.dynamics.internal.machine.Machine;

/** Runs a pulse and samples the states. */
final class ForwardPass {
    private ForwardPass() {}

    static void run(Batch batch, Integrator integrator, Schedule schedule, Propagator.PathSink sink) {
        Equations equations = batch.equations;
        int state = batch.firstSlot();
        int bloch = state + equations.memorySlots();
        int samples = state + Integrator.REGISTERS * equations.register();
        int count = schedule.intervals + 1;
        batch.reserve(samples + (long) Paths.BLOCH * count);
        batch.forEach(block -> {
            Machine machine = block.machine;
            double[] drive = schedule.newDrive();
            block.restart(state, Integrator.REGISTERS);
            machine.copy(bloch, samples, Paths.BLOCH);
            int taken = 1;
            for (int piece = 0; piece < schedule.pieces(); piece++) {
                schedule.drive(machine, piece, drive);
                for (int step = 0; step < schedule.steps(piece); step++) {
                    integrator.advance(machine, equations.rate(), state, schedule.step(piece), schedule.order(piece));
                }
                for (; taken < schedule.samplesTaken(piece); taken++) {
                    machine.copy(bloch, samples + Paths.BLOCH * taken, Paths.BLOCH);
                }
            }
            deliver(block, samples, count, sink);
        });
    }

    private static void deliver(Block block, int samples, int count, Propagator.PathSink sink) {
        double[] buffer = block.newBuffer(Paths.BLOCH * count);
        block.machine.read(samples, Paths.BLOCH * count, buffer);
        double[] path = new double[Paths.WIDTH * count];
        for (int lane = 0; lane < block.members; lane++) {
            for (int sample = 0; sample < count; sample++) {
                block.toLab(buffer, Paths.BLOCH * sample, lane, path, Paths.WIDTH * sample);
            }
            sink.accept(block.first + lane, path);
        }
    }
}
