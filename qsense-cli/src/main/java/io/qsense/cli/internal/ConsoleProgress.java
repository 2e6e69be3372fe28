package io.qsense.cli.internal;

import io.qsense.studies.internal.run.Progress;
import java.io.PrintWriter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** A bar that redraws itself on a terminal, and a plain line every few seconds anywhere else. */
final class ConsoleProgress implements Progress, AutoCloseable {
    private static final long REDRAW_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long LINE_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** The pace is that of the latter half of the stage, or of this long if that is more: the first steps run cold. */
    private static final long PACE_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** Before this share of the work, the pace says little, and no time is shown. */
    private static final double COLD_SHARE = 0.1;

    private static final int BAR = 30;
    private static final String ERASE = "\r\033[K";

    private record Mark(long nanos, long work) {}

    private final PrintWriter err;
    private final boolean terminal;
    private final LongSupplier clock;
    private final Deque<Mark> recent = new ArrayDeque<>();
    private long began;
    private long lastShown;
    private boolean barShown;

    ConsoleProgress(PrintWriter err, boolean terminal, LongSupplier clock) {
        this.err = err;
        this.terminal = terminal;
        this.clock = clock;
    }

    /** Java cannot ask about standard error alone, so the launcher does. */
    static boolean onTerminal() {
        return Boolean.getBoolean("qsense.terminal")
                && System.getenv("CI") == null
                && !"dumb".equals(System.getenv("TERM"));
    }

    @Override
    public void stage(String study, String stage) {
        note(study + ": " + stage);
        recent.clear();
        began = clock.getAsLong();
        lastShown = began;
    }

    @Override
    public void step(int done, int total, long workDone, long workLeft) {
        long now = clock.getAsLong();
        recent.addLast(new Mark(now, workDone));
        while (recent.size() > 2 && now - recent.getFirst().nanos() > Math.max(PACE_NANOS, (now - began) / 2)) {
            recent.removeFirst();
        }
        Mark since = recent.getFirst();
        if (now - lastShown < (terminal ? REDRAW_NANOS : LINE_NANOS) || workDone == since.work() || done == total) {
            return;
        }
        lastShown = now;
        long seconds = Math.round((now - since.nanos()) / 1e9 * workLeft / (workDone - since.work()));
        String status = done + "/" + total
                + (workDone < COLD_SHARE * (workDone + workLeft)
                        ? ""
                        : String.format(Locale.ROOT, ", %d:%02d left", seconds / 60, seconds % 60));
        if (terminal) {
            int filled = BAR * done / total;
            err.print(ERASE + "  [" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + status);
            err.flush();
            barShown = true;
        } else {
            err.println("  iteration " + status);
        }
    }

    @Override
    public void note(String message) {
        close();
        err.println(message);
    }

    @Override
    public void close() {
        if (barShown) {
            err.print(ERASE);
            err.flush();
            barShown = false;
        }
    }
}
