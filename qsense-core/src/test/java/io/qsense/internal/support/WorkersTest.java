package io.qsense.internal.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class WorkersTest {
    private final AtomicInteger busy = new AtomicInteger();
    private final AtomicInteger mostBusy = new AtomicInteger();
    private final AtomicInteger done = new AtomicInteger();

    private void job(int index) {
        mostBusy.accumulateAndGet(busy.incrementAndGet(), Math::max);
        LockSupport.parkNanos(1_000_000);
        busy.decrementAndGet();
        done.incrementAndGet();
    }

    @Test
    void jobsWithinJobsShareTheThreads() {
        Workers.forEach(6, 2, outer -> Workers.forEach(6, 2, this::job));

        assertThat(done).hasValue(36);
        assertThat(mostBusy).hasValueBetween(1, 2);
    }

    @Test
    void jobsThatDoNotFitTogetherTakeTurns() {
        Workers.forEach(12, 8, 1, this::job);

        assertThat(done).hasValue(12);
        assertThat(mostBusy).hasValue(1);
    }

    @Test
    void theFailureOfTheLowestIndexIsThrown() {
        assertThatThrownBy(() -> Workers.forEach(40, 4, index -> {
                    job(index);
                    if (index >= 7) {
                        throw new IllegalStateException("job " + index);
                    }
                }))
                .hasMessage("job 7");
        assertThat(busy).hasValue(0);
    }
}
