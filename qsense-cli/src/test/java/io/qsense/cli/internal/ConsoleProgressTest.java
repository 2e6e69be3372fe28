package io.qsense.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ConsoleProgressTest {
    /** A hundred steps of one second each. */
    private static String output(boolean terminal) {
        StringWriter text = new StringWriter();
        AtomicLong clock = new AtomicLong();
        try (ConsoleProgress progress = new ConsoleProgress(new PrintWriter(text), terminal, clock::get)) {
            progress.stage("study", "training");
            for (int step = 1; step <= 100; step++) {
                clock.addAndGet(1_000_000_000);
                progress.step(step, 100, step, 100 - step);
            }
        }
        return text.toString();
    }

    @Test
    void aTerminalGetsABarWithTheTimeLeft() {
        assertThat(output(true))
                .contains("[#########---------------------] 30/100, 1:10 left")
                .endsWith("\r\033[K");
    }

    /** Each start takes a second for an iteration, and the search says how many are left. */
    @Test
    void theTimeLeftCountsTheStartsThatWillBeDropped() {
        StringWriter text = new StringWriter();
        AtomicLong clock = new AtomicLong();
        try (ConsoleProgress progress = new ConsoleProgress(new PrintWriter(text), false, clock::get)) {
            progress.stage("study", "training");
            for (int step = 1; step <= 10; step++) {
                clock.addAndGet(32_000_000_000L);
                progress.step(step, 400, 32L * step, 2144 - 32L * step);
            }
        }

        assertThat(text.toString()).contains("10/400, 30:24 left").containsPattern("iteration 2/400\\R");
    }

    @Test
    void aLogGetsAFewPlainLines() {
        assertThat(output(false))
                .contains("iteration 30/100, 1:10 left")
                .doesNotContain("\033")
                .hasLineCount(20);
    }
}
