package io.qsense.studies.internal.fit;

import io.qsense.internal.support.Text;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Passes on what a fit is doing every few seconds, so that a short fit says nothing. */
public final class Heartbeat implements Consumer<String> {
    private static final long PAUSE_NANOS = TimeUnit.SECONDS.toNanos(3);

    private final Consumer<String> listener;
    private final LongSupplier clock;
    private final long began;
    private long last;

    public Heartbeat(Consumer<String> listener, LongSupplier clock) {
        this.listener = listener;
        this.clock = clock;
        this.began = clock.getAsLong();
        this.last = began;
    }

    @Override
    public void accept(String stage) {
        long now = clock.getAsLong();
        if (now - last >= PAUSE_NANOS) {
            last = now;
            listener.accept(Text.format("%s (after %s s)", stage, TimeUnit.NANOSECONDS.toSeconds(now - began)));
        }
    }
}
