package io.qsense.control.internal;

import static io.qsense.testing.Fixtures.EXACT;
import static org.assertj.core.api.Assertions.assertThat;

import io.qsense.control.Objective;
import io.qsense.control.Training;
import io.qsense.internal.support.MemoryBudget;
import io.qsense.model.UntrustedResultException;
import io.qsense.testing.Fixtures;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
    private static final Training SMALL =
            Training.defaults().withSegments(24).withStarts(4).withIterations(28);

    private static Plan plan(Training training) {
        return Plan.of(EXACT, Fixtures.dephasing(0.4, 1.2), 3, training);
    }

    /** Round 25 is just after the cull, and after round 28 the finalists are judged. */
    @ParameterizedTest
    @ValueSource(ints = {25, 28})
    void aDroppedStartStandsInForTwoFailingFinalists(int failingAfter) {
        AtomicInteger failures = new AtomicInteger();
        Objective failing = states -> {
            if (failures.getAndUpdate(left -> Math.max(0, left - 1)) > 0) {
                throw new UntrustedResultException("no trust");
            }
            return Objective.meanQfi().score(states);
        };
        Search search = Search.fromGuesses(plan(SMALL.withObjective(failing).withMethod(Training.Method.KROTOV)));
        AtomicInteger lastRound = new AtomicInteger();

        Search.Outcome outcome = search.run((round, done, left) -> {
            if (lastRound.getAndSet(round) != round && round == failingAfter) {
                failures.set(2);
            }
        });

        assertThat(search.saved()).filteredOn(start -> start.failure() != null).hasSize(2);
        assertThat(outcome.objective()).isGreaterThan(-outcome.history().get(0).cost());
        assertThat(outcome.warnings()).contains("A start was given up: no trust.");
    }

    @ParameterizedTest
    @EnumSource(Training.Method.class)
    void startsThatGiveTheirMemoryBackReachTheSamePulse(Training.Method method) {
        Plan plan = plan(SMALL.withMethod(method).withIterations(13));
        Search.Outcome roomy = Search.fromGuesses(plan).run((round, done, left) -> {});

        MemoryBudget.hold(this, MemoryBudget.bytes() + 1);
        try {
            assertThat(Search.fromGuesses(plan).run((round, done, left) -> {})).isEqualTo(roomy);
        } finally {
            MemoryBudget.release(this);
        }
    }

    @Test
    void theWorkForeseenIsTheWorkDone() {
        List<Long> totals = new ArrayList<>();

        Search.fromGuesses(plan(SMALL.withStarts(8).withIterations(50).withLambda(1e4)))
                .run((round, done, left) -> totals.add(done + left));

        assertThat(totals).hasSize(51).containsOnly(24L * 8 + 24 * 4 + 2 * 2);
    }
}
