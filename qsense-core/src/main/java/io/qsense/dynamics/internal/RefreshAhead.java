package io.qsense.dynamics.internal;

import io.qsense.internal.support.Workers;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Krotov's sweep is sequential, so a second thread refreshes Ō on the new pulse while the sweep is still writing it. It
 * bets that the new pulse takes the old one's steps. Its result is used only if so, and is then the same to the bit.
 */
final class RefreshAhead {
    private static final int SEGMENTS_AT_A_TIME = 64;
    private static final long PAUSE_NANOS = 20_000;
    private static final int ABANDONED = -1;

    private final Batch batch;
    private final int state;
    private final int checkpoints;

    /** The steps and the amplitudes that the machines hold the end of. */
    private @Nullable SweepLayout steps;

    private double[] amplitudes = {};

    RefreshAhead(Batch batch) {
        this.batch = batch;
        state = batch.firstSlot();
        checkpoints = state + Integrator.REGISTERS * batch.equations.register();
    }

    /** Runs {@code sweep}, which fills {@code changing} and reports how many segments of it are final. */
    void follow(SweepLayout old, double[] changing, Consumer<IntConsumer> sweep) {
        steps = null;
        batch.reserve((long) checkpoints + old.memoryCheckpointSlots());
        if (!batch.isResident()) {
            sweep.accept(segments -> {});
            return;
        }
        AtomicInteger ready = new AtomicInteger();
        int segments = old.schedule.pieces();
        // Jobs begin in order, so the follower never waits for a sweep that has no thread.
        Workers.forEach(2, batch.threads(), job -> {
            if (job == 1) {
                trail(old, changing, ready);
                return;
            }
            try {
                sweep.accept(done -> {
                    if (done % SEGMENTS_AT_A_TIME == 0 || done == segments) {
                        ready.set(done);
                    }
                });
            } finally {
                ready.updateAndGet(done -> done == segments ? done : ABANDONED);
            }
        });
        steps = old;
        amplitudes = changing;
    }

    /** Gives {@code target} what a refresh of this layout's pulse would leave in it, if that is what was followed. */
    boolean handOver(SweepLayout layout, Batch target, int targetState) {
        SweepLayout followed = steps;
        steps = null;
        if (followed == null
                || followed.stride != layout.stride
                || !Arrays.equals(followed.stepsBefore, layout.stepsBefore)
                || !followed.schedule.pulse.withAmplitudes(amplitudes).equals(layout.schedule.pulse)) {
            return false;
        }
        Map<Integer, Block> sources =
                Stream.of(batch.residentBlocks()).collect(Collectors.toMap(block -> block.first, block -> block));
        target.forEach(block -> {
            Block source = Objects.requireNonNull(sources.get(block.first));
            block.restart(targetState, Integrator.REGISTERS);
            copy(source, state, block, targetState, batch.equations.variables());
            copy(source, checkpoints, block, layout.memoryCheckpoint(0), layout.memoryCheckpointSlots());
        });
        return true;
    }

    void close() {
        steps = null;
        batch.close();
    }

    private void trail(SweepLayout old, double[] changing, AtomicInteger ready) {
        batch.forEach(block -> block.restart(state, Integrator.REGISTERS));
        for (int done = 0; done < old.schedule.pieces(); ) {
            int reached = ready.get();
            if (reached == ABANDONED) {
                return;
            }
            if (reached == done) {
                LockSupport.parkNanos(PAUSE_NANOS);
            }
            for (Block block : batch.residentBlocks()) {
                old.refresh(block, changing, done, reached, state, checkpoints);
            }
            done = reached;
        }
    }

    private static void copy(Block source, int from, Block target, int to, int slots) {
        double[] buffer = source.newBuffer(slots);
        source.machine.read(from, slots, buffer);
        target.machine.write(to, slots, buffer);
    }
}
