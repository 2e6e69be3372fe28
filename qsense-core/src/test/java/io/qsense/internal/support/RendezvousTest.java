package io.qsense.internal.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The timeout turns a deadlock into a failure. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RendezvousTest {
    private final List<Object> waiting = new ArrayList<>();

    /** The size of each batch that was served. */
    private final List<Integer> batches = new ArrayList<>();

    /** As a device does it: the first to leave a meeting serves all who came. */
    private void order(int times) {
        for (int i = 0; i < times; i++) {
            Object order = new Object();
            synchronized (waiting) {
                waiting.add(order);
            }
            Rendezvous.meet();
            synchronized (waiting) {
                if (waiting.contains(order)) {
                    batches.add(waiting.size());
                    waiting.clear();
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 8})
    void everyJobThatHasNotEndedComesToEachMeeting(int threads) {
        Rendezvous.forEach(5, threads, this::order);

        assertThat(batches).containsExactly(4, 3, 2, 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 8})
    void siblingsBeginTheirNextStageTogether(int threads) {
        Rendezvous.forEach(3, threads, job -> {
            order(job);
            Rendezvous.awaitSiblings();
            order(2);
        });

        assertThat(batches).containsExactly(2, 1, 3, 3);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 8})
    void jobsOfJobsMeetWithAllOthers(int threads) {
        Rendezvous.forEach(2, threads, outer -> {
            Rendezvous.forEach(3, 1, inner -> {
                assertThat(Rendezvous.company()).isEqualTo(6);
                order(1 + outer);
            });
            order(1);
        });

        assertThat(batches).containsExactly(6, 4, 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 8})
    void theOthersFinishAndTheEarliestFailureIsThrown(int threads) {
        assertThatThrownBy(() -> Rendezvous.forEach(3, threads, job -> {
                    order(1);
                    if (job == 2) {
                        throw new StackOverflowError("cause");
                    }
                    Rendezvous.awaitSiblings();
                    order(1);
                    throw new IllegalStateException("consequence");
                }))
                .isInstanceOf(StackOverflowError.class);

        assertThat(batches).containsExactly(3, 2);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void noMoreJobsComputeAtOnceThanThereAreThreads(int threads) {
        AtomicInteger computing = new AtomicInteger();
        AtomicInteger most = new AtomicInteger();

        Rendezvous.forEach(8, threads, job -> {
            for (int round = 0; round < 200; round++) {
                most.accumulateAndGet(computing.incrementAndGet(), Math::max);
                Thread.yield();
                computing.decrementAndGet();
                order(1);
            }
        });

        assertThat(most.get()).isBetween(1, threads);
        assertThat(batches).hasSize(200).containsOnly(8);
    }

    @Test
    void anInterruptLeavesNoJobRunningAndIsKept() {
        Thread.currentThread().interrupt();

        Rendezvous.forEach(2, 2, job -> order(3));

        assertThat(Thread.interrupted()).isTrue();
        assertThat(batches).containsExactly(2, 2, 2);
    }

    @Test
    void aThreadOutsideAnyJobWaitsForNobody() {
        Rendezvous.awaitSiblings();
        order(2);

        assertThat(Rendezvous.company()).isOne();
        assertThat(batches).containsExactly(1, 1);
    }
}
