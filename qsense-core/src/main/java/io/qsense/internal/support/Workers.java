package io.qsense.internal.support;

import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Spreads numbered jobs over the one pool of threads. Jobs keep their results apart, so the thread count cannot change
 * them. Jobs that spread jobs of their own share the outermost call's threads.
 */
public final class Workers {
    private static final Executor POOL = new LingeringPool();

    /** A permit for each thread that the outermost call may still put to work. */
    private static final ThreadLocal<Semaphore> SPARE_THREADS = new ThreadLocal<>();

    private final int jobs;
    private final IntConsumer job;
    private final Semaphore spare;
    private final AtomicInteger next = new AtomicInteger();
    private final CountDownLatch unfinished;
    private final ConcurrentSkipListMap<Integer, Throwable> failures = new ConcurrentSkipListMap<>();

    private Workers(int jobs, IntConsumer job, Semaphore spare) {
        this.jobs = jobs;
        this.job = job;
        this.spare = spare;
        unfinished = new CountDownLatch(jobs);
    }

    /** Returns once every job has ended. Of several failures, that of the lowest index is thrown. */
    public static void forEach(int jobs, int threads, IntConsumer job) {
        forEach(jobs, threads, threads, job);
    }

    /** Runs at most {@code atOnce} of the jobs together, and leaves the other threads to the jobs that those spread. */
    public static void forEach(int jobs, int threads, int atOnce, IntConsumer job) {
        Semaphore inherited = SPARE_THREADS.get();
        if (threads == 1 || jobs == 1) {
            IntStream.range(0, jobs).forEach(job);
        } else if (inherited != null) {
            new Workers(jobs, job, inherited).run(atOnce);
        } else {
            // More threads than cores would cost memory and gain nothing.
            Semaphore spare =
                    new Semaphore(Math.min(threads, Runtime.getRuntime().availableProcessors()) - 1);
            sharing(spare, () -> new Workers(jobs, job, spare).run(atOnce));
        }
    }

    private static void sharing(Semaphore spare, Runnable work) {
        SPARE_THREADS.set(spare);
        try {
            work.run();
        } finally {
            SPARE_THREADS.remove();
        }
    }

    private void run(int atOnce) {
        for (int busy = 1; busy < Math.min(atOnce, jobs) && spare.tryAcquire(); busy++) {
            POOL.execute(() -> {
                sharing(spare, this::work);
                spare.release();
            });
        }
        work();
        // While this thread waits, another may work in its place.
        spare.release();
        awaitAllJobs();
        spare.acquireUninterruptibly();
        Map.Entry<Integer, Throwable> first = failures.firstEntry();
        if (first != null) {
            if (first.getValue() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) first.getValue();
        }
    }

    private void work() {
        while (true) {
            // Read before the index is taken, so that no job is skipped for the failure of a later one.
            boolean failed = !failures.isEmpty();
            int index = next.getAndIncrement();
            if (index >= jobs) {
                return;
            }
            try {
                if (!failed) {
                    job.accept(index);
                }
            } catch (RuntimeException | Error failure) {
                failures.put(index, failure);
            } finally {
                unfinished.countDown();
            }
        }
    }

    /** Jobs write into their caller's arrays, so not even an interrupt may leave one running. */
    private void awaitAllJobs() {
        LingeringPool.spinBriefly(() -> unfinished.getCount() == 0);
        boolean interrupted = false;
        while (unfinished.getCount() > 0) {
            try {
                unfinished.await();
            } catch (InterruptedException later) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
