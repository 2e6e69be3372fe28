package io.qsense.internal.support;

import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Spreads numbered jobs over threads. Jobs keep their results apart, so the thread count cannot change them. */
public final class Workers {
    private Workers() {}

    /** Returns once every job has ended. Of several failures, that of the lowest index is thrown. */
    public static void forEach(int jobs, int threads, IntConsumer job) {
        if (threads == 1 || jobs == 1) {
            IntStream.range(0, jobs).forEach(job);
            return;
        }
        AtomicInteger next = new AtomicInteger();
        SortedMap<Integer, RuntimeException> failures = Collections.synchronizedSortedMap(new TreeMap<>());
        Runnable worker = () -> {
            while (failures.isEmpty()) {
                int index = next.getAndIncrement();
                if (index >= jobs) {
                    return;
                }
                try {
                    job.accept(index);
                } catch (RuntimeException failure) {
                    failures.put(index, failure);
                }
            }
        };
        ForkJoinTask.invokeAll(Stream.generate(() -> ForkJoinTask.adapt(worker))
                .limit(Math.min(threads, jobs))
                .toList());
        if (!failures.isEmpty()) {
            throw failures.values().iterator().next();
        }
    }
}
