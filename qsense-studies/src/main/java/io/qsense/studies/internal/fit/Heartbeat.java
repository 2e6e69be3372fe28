package io.qsense.studies.internal.fit;

import io.qsense.estimation.Progress;
import io.qsense.internal.support.Text;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;

/** Says every few seconds how a job is getting on. It speaks from a timer, since one call of the solver can take long. */
public final class Heartbeat implements Progress, AutoCloseable {
    /** In seconds. A shorter job says nothing. */
    private static final double FIRST_LINE = 2;

    private static final double PAUSE = 2.8;
    private static final long TICK_MILLIS = 100;

    /** Before this share, the pace says nothing. */
    private static final double LEAST_SHARE = 0.02;

    private final Consumer<String> lines;
    private final DoubleSupplier clock;
    private final Timer timer = new Timer("qsense-progress", true);
    private String stage;
    private double share;
    private double advancedAt;
    private double nextLine = FIRST_LINE;

    /** @param clock the seconds since the job began */
    Heartbeat(String stage, Consumer<String> lines, DoubleSupplier clock) {
        this.stage = stage;
        this.lines = lines;
        this.clock = clock;
    }

    public static Heartbeat start(String stage, Consumer<String> lines) {
        long began = System.nanoTime();
        Heartbeat heartbeat = new Heartbeat(stage, lines, () -> (System.nanoTime() - began) / 1e9);
        TimerTask tick = new TimerTask() {
            @Override
            public void run() {
                heartbeat.tick();
            }
        };
        heartbeat.timer.schedule(tick, TICK_MILLIS, TICK_MILLIS);
        return heartbeat;
    }

    @Override
    public synchronized void report(String words, double done) {
        stage = words;
        if (done > share) {
            share = done;
            advancedAt = clock.getAsDouble();
        }
    }

    /** A line that is shown at once. */
    public synchronized void say(String words) {
        stage = words;
        lines.accept(words);
    }

    @Override
    public synchronized void close() {
        timer.cancel();
        nextLine = Double.POSITIVE_INFINITY;
    }

    synchronized void tick() {
        double now = clock.getAsDouble();
        if (now >= nextLine) {
            nextLine = now + PAUSE;
            // A job that has outlasted its last forecast without a step has no pace to go by.
            boolean paced = share >= LEAST_SHARE && now < advancedAt / share;
            String left = paced ? ", about " + roughly(now * (1 - share) / share) + " left" : "";
            lines.accept(Text.format("%s (after %s s%s)", stage, Math.round(now), left));
        }
    }

    private static String roughly(double seconds) {
        if (seconds >= 90) {
            return Math.round(seconds / 60) + " min";
        }
        return (seconds < 10 ? Math.max(1, Math.round(seconds)) : 5 * Math.round(seconds / 5)) + " s";
    }
}
