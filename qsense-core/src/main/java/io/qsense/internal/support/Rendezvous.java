package io.qsense.internal.support;

import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Numbered jobs that advance together, so that a device can serve them all at once. Unlike with {@link Workers}, every job
 * has a thread of its own. Nobody waits for a job that has ended or failed. A job must not wait here while it holds a lock
 * that another needs.
 */
public final class Rendezvous {
    private static final Executor POOL = new LingeringPool();
    private static final ThreadLocal<Job> CURRENT = new ThreadLocal<>();
    private static final int ENDED = Integer.MAX_VALUE;

    private record Job(Rendezvous rendezvous, int index) {}

    private final Turns turns;
    private final int company;

    /** For each job, its calls of {@link #awaitSiblings}. */
    private final AtomicIntegerArray stages;

    private final AtomicReference<@Nullable Throwable> firstFailure = new AtomicReference<>();

    private Rendezvous(Turns turns, int jobs, int company) {
        this.turns = turns;
        this.company = company;
        stages = new AtomicIntegerArray(jobs);
    }

    /**
     * Returns once every job has ended, and throws the earliest failure. Jobs of jobs meet with all the others.
     *
     * @param threads how many jobs may compute at once; the outermost call decides
     */
    public static void forEach(int jobs, int threads, IntConsumer job) {
        Job outer = CURRENT.get();
        Turns turns = outer == null ? new Turns(threads) : outer.rendezvous().turns;
        new Rendezvous(turns, jobs, jobs * company()).run(job);
    }

    /** How many jobs may come to a meeting, with the caller. */
    public static int company() {
        Job job = CURRENT.get();
        return job == null ? 1 : job.rendezvous().company;
    }

    /** Waits until every job has come here too, waits for other jobs, or has ended. Outside a job, it returns at once. */
    public static void meet() {
        Job job = CURRENT.get();
        if (job != null) {
            job.rendezvous().turns.pauseUntilStandstill();
        }
    }

    /** Waits until each job of the same {@link #forEach} has called this as often, or has ended. They may meet meanwhile. */
    public static void awaitSiblings() {
        Job job = CURRENT.get();
        if (job != null) {
            job.rendezvous().awaitStage(job.rendezvous().stages.incrementAndGet(job.index()));
        }
    }

    private void run(IntConsumer job) {
        IntStream.range(0, stages.length()).forEach(index -> start(index, job));
        awaitStage(ENDED);
        Throwable failure = firstFailure.get();
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure != null) {
            throw (RuntimeException) failure;
        }
    }

    private void start(int index, IntConsumer job) {
        Turns.Ticket first = new Turns.Ticket(() -> true);
        try {
            POOL.execute(() -> work(index, first, job));
            turns.enqueue(first);
        } catch (OutOfMemoryError noThread) {
            firstFailure.compareAndSet(null, noThread);
            stages.set(index, ENDED);
        }
    }

    private void work(int index, Turns.Ticket first, IntConsumer job) {
        turns.await(first);
        try {
            CURRENT.set(new Job(this, index));
            job.accept(index);
        } catch (RuntimeException | Error failure) {
            firstFailure.compareAndSet(null, failure);
        } finally {
            CURRENT.remove();
            stages.set(index, ENDED);
            turns.leave();
        }
    }

    private void awaitStage(int stage) {
        turns.pauseUntil(() -> IntStream.range(0, stages.length()).allMatch(index -> stages.get(index) >= stage));
    }
}
