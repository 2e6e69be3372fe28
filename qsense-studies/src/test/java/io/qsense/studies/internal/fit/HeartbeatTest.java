package io.qsense.studies.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HeartbeatTest {
    private final List<String> lines = new ArrayList<>();
    private double now;
    private final Heartbeat heartbeat = new Heartbeat("fitting", lines::add, () -> now);

    private void tickAt(double... times) {
        for (double time : times) {
            now = time;
            heartbeat.tick();
        }
    }

    @Test
    void itSpeaksUnaskedOnceAJobIsLongAndUntilItEnds() {
        tickAt(1, 2, 3, 5);
        heartbeat.close();
        tickAt(20);

        assertThat(lines).containsExactly("fitting (after 2 s)", "fitting (after 5 s)");
    }

    @Test
    void theTimeLeftRestsOnThePaceSoFar() {
        now = 1;
        heartbeat.report("surveying", 0.001);
        tickAt(2);
        heartbeat.report("surveying", 0.025);
        tickAt(5);
        heartbeat.report("searching", 0.25);
        tickAt(10, 30);
        heartbeat.close();

        assertThat(lines)
                .containsExactly(
                        "surveying (after 2 s)",
                        "surveying (after 5 s, about 3 min left)",
                        "searching (after 10 s, about 30 s left)",
                        "searching (after 30 s)");
    }
}
