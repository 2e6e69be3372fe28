package io.qsense.control.internal;

import io.qsense.control.Iteration;
import io.qsense.control.StopReason;
import io.qsense.control.Training;
import io.qsense.dynamics.Backend;
import io.qsense.dynamics.internal.Engines;
import io.qsense.internal.support.Workers;
import io.qsense.model.Pulse;
import io.qsense.model.UntrustedResultException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs the starts side by side, one iteration each in a round. At fixed iterations it confirms each start's resolution and
 * drops the worse half. These do not depend on the iteration limit, so a longer run extends a shorter one.
 */
public final class Search {
    private static final int FIRST_MILESTONE = 12;
    private static final int FIRST_CULL = 24;
    private static final int FINALISTS = 2;

    /** Called between rounds, when the starts are consistent and may be saved. */
    public interface Listener {
        void roundDone(int iteration, List<Start> starts);
    }

    /** The winner. */
    public record Outcome(
            Pulse pulse,
            double objective,
            StopReason stopReason,
            List<Iteration> history,
            int bestIteration,
            int start,
            String ranOn,
            List<String> warnings) {}

    private final Plan plan;
    private final List<Start> starts;
    private final List<Workspace> optimizers;

    /** Takes over {@code starts}: new ones, or those of a checkpoint. */
    public Search(Plan plan, List<Start> starts) {
        this.plan = plan;
        this.starts = starts;
        this.optimizers = starts.stream().map(start -> optimizer(plan, start)).toList();
    }

    public static List<Start> firstStarts(Plan plan) {
        return IntStream.range(0, plan.starts())
                .mapToObj(index -> {
                    Start start = new Start();
                    start.position = optimizer(plan, start).position(Guesses.sampled(plan, index));
                    return start;
                })
                .toList();
    }

    public Outcome run(Listener listener) {
        try {
            forEachRunning(Search::begin);
            int done = starts.stream().mapToInt(start -> start.rounds).max().orElseThrow();
            while (done < plan.iterations() && starts.stream().anyMatch(Start::isRunning)) {
                boolean milestone = isMilestone(++done);
                forEachRunning(optimizer -> advance(optimizer, milestone));
                if (milestone && done >= FIRST_CULL) {
                    cull();
                }
                listener.roundDone(done, starts);
            }
            listener.roundDone(plan.iterations(), starts);
            return outcome();
        } finally {
            optimizers.forEach(Workspace::close);
        }
    }

    private static Workspace optimizer(Plan plan, Start start) {
        return plan.method() == Training.Method.KROTOV ? new Krotov(plan, start) : new Grape(plan, start);
    }

    private static boolean isMilestone(int iteration) {
        return iteration % FIRST_MILESTONE == 0 && Integer.bitCount(iteration / FIRST_MILESTONE) == 1;
    }

    private static void begin(Workspace optimizer) {
        if (optimizer.start.history.isEmpty()) {
            optimizer.confirmResolution();
            double value = optimizer.prepare();
            optimizer.start.record(value, value, 0);
        } else {
            optimizer.prepare();
        }
    }

    private static void advance(Workspace optimizer, boolean milestone) {
        Start start = optimizer.start;
        optimizer.iterate();
        start.rounds++;
        boolean atOptimum = start.stopReason == StopReason.CONVERGED || start.stopReason == StopReason.STALLED;
        if ((atOptimum || (milestone && start.isRunning())) && optimizer.confirmResolution()) {
            // Values from the coarser model are not comparable with those to come, and its optimum may be false.
            double[] position = start.position;
            start.position = start.bestPosition;
            start.bestValue = optimizer.prepare();
            start.position = position;
            optimizer.prepare();
            start.stopReason = null;
        }
    }

    private void forEachRunning(Consumer<Workspace> action) {
        List<Workspace> running = optimizers.stream()
                .filter(optimizer -> optimizer.start.isRunning())
                .toList();
        Backend backend = plan.solver().backend();
        Workers.forEach(running.size(), backend.kind() == Backend.Kind.TORNADO ? 1 : backend.threads(), index -> {
            Workspace optimizer = running.get(index);
            try {
                action.accept(optimizer);
            } catch (UntrustedResultException failure) {
                giveUp(optimizer.start, failure);
            }
            if (!optimizer.start.isRunning()) {
                optimizer.close();
            }
        });
    }

    private static void giveUp(Start start, UntrustedResultException failure) {
        start.dropped = true;
        start.failure = failure.getMessage();
    }

    private void cull() {
        List<Workspace> ranked = ranked();
        for (Workspace loser :
                ranked.subList(Math.min(ranked.size(), Math.max(FINALISTS, ranked.size() / 2)), ranked.size())) {
            loser.start.dropped = true;
            loser.start.steps = List.of();
            loser.start.gradientDrops = List.of();
            loser.close();
        }
    }

    private List<Workspace> ranked() {
        return optimizers.stream()
                .filter(optimizer -> !optimizer.start.dropped)
                .sorted(Comparator.comparingDouble(optimizer -> -optimizer.start.bestValue))
                .toList();
    }

    /** Judges the finalists by a converged solution, and not by the model that they were trained on. */
    private Outcome outcome() {
        Workspace winner = null;
        double best = Double.NaN;
        for (Workspace finalist : ranked().stream().limit(FINALISTS).toList()) {
            try {
                double value = finalist.score(plan.solver()
                                .solve(plan.ensemble(), finalist.pulse(finalist.start.bestPosition))
                                .finalStates())
                        .value();
                if (winner == null || value > best) {
                    winner = finalist;
                    best = value;
                }
            } catch (UntrustedResultException failure) {
                giveUp(finalist.start, failure);
            }
        }
        if (winner == null) {
            throw new UntrustedResultException(starts.stream()
                    .flatMap(start -> Stream.ofNullable(start.failure))
                    .findFirst()
                    .orElseThrow());
        }
        Start start = winner.start;
        StopReason reason = Objects.requireNonNullElse(start.stopReason, StopReason.ITERATION_LIMIT);
        String ranOn = plan.method() == Training.Method.KROTOV
                ? Engines.cpuName(plan.solver().backend())
                : winner.propagator().ranOn();
        return new Outcome(
                winner.pulse(start.bestPosition),
                best,
                reason,
                List.copyOf(start.history),
                start.bestIteration,
                starts.indexOf(start),
                ranOn,
                TrainingWarnings.of(plan, starts, start, best));
    }
}
