package io.qsense.internal.support;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;

/**
 * A thread for each task, which stays awake a moment for the next. Waking a sleeping thread can take as long as half of a
 * small pass, and passes follow each other closely.
 */
@SuppressWarnings("UnnecessaryLambda") // Two empty tasks serve as marks, by their identity.
final class LingeringPool implements Executor {
    private static final long LINGER_NANOS = 200_000;
    private static final Runnable EMPTY = () -> {};
    private static final Runnable CLOSED = () -> {};

    private final Executor sleepers = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "qsense-worker");
        thread.setDaemon(true);
        return thread;
    });

    /** One for each thread that lingers. */
    private final Queue<AtomicReference<Runnable>> mailboxes = new ConcurrentLinkedQueue<>();

    /** Returns once {@code done} holds, or the moment is over. */
    static void spinBriefly(BooleanSupplier done) {
        for (long start = System.nanoTime(); !done.getAsBoolean() && System.nanoTime() - start < LINGER_NANOS; ) {
            Thread.onSpinWait();
        }
    }

    @Override
    public void execute(Runnable task) {
        for (AtomicReference<Runnable> mailbox = mailboxes.poll(); mailbox != null; mailbox = mailboxes.poll()) {
            if (mailbox.compareAndSet(EMPTY, task)) {
                return;
            }
        }
        sleepers.execute(() -> serve(task));
    }

    @SuppressWarnings("ReferenceEquality")
    private void serve(Runnable first) {
        for (Runnable task = first; task != EMPTY; ) {
            task.run();
            AtomicReference<Runnable> mailbox = new AtomicReference<>(EMPTY);
            mailboxes.add(mailbox);
            spinBriefly(() -> mailbox.get() != EMPTY);
            task = mailbox.getAndSet(CLOSED);
        }
    }
}
