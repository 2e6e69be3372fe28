package io.qsense.control.internal;

import io.qsense.control.Iteration;
import io.qsense.control.StopReason;
import io.qsense.control.Training;
import io.qsense.dynamics.Backend;
import io.qsense.dynamics.internal.Formulation;
import io.qsense.internal.support.MemoryBudget;
import io.qsense.internal.support.Workers;
import io.qsense.model.Pulse;
import io.qsense.model.UntrustedResultException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs the starts side by side, one iteration each in a round, and thins them out by {@link Halving}. */
public final class Search {
    /** Called between rounds, when the starts are consistent and may be {@linkplain #saved() saved}. */
    public interface Listener {
        /** The work is in iterations summed over starts: that since this search began or resumed, and that foreseen. */
        void roundDone(int round, long workDone, long workLeft);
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
    private final List<Workspace> workspaces;

    /** The most memory that one start was seen to hold. */
    private final AtomicLong footprint = new AtomicLong();

    private Search(Plan plan, List<Start> starts) {
        this.plan = plan;
        this.starts = starts;
        Formulation shared = plan.formulation();
        this.workspaces = starts.stream()
                .map(start -> workspace(plan, start, () -> shared))
                .toList();
    }

    public static Search fromGuesses(Plan plan) {
        return new Search(
                plan,
                IntStream.range(0, plan.starts())
                        .mapToObj(index -> {
                            Start start = new Start();
                            start.position =
                                    workspace(plan, start, plan::formulation).position(Guesses.sampled(plan, index));
                            return start;
                        })
                        .toList());
    }

    public static Search resumed(Plan plan, List<SavedStart> saved) {
        return new Search(plan, saved.stream().map(Start::restored).toList());
    }

    /** The pulse that the first start begins with. */
    public static Pulse guess(Plan plan) {
        Workspace workspace = workspace(plan, new Start(), plan::formulation);
        return workspace.pulse(workspace.position(Guesses.sampled(plan, 0)));
    }

    public List<SavedStart> saved() {
        return starts.stream().map(Start::saved).toList();
    }

    public Outcome run(Listener listener) {
        try {
            // The first start shows how much memory each of the others will need.
            List<Workspace> all = running();
            forEach(all.stream().limit(1).toList(), Workspace::begin);
            forEach(all.stream().skip(1).toList(), Workspace::begin);
            int round = starts.stream().mapToInt(start -> start.rounds).max().orElseThrow();
            long work = 0;
            while (round < plan.iterations() && !running().isEmpty()) {
                work += running().size();
                play(++round);
                listener.roundDone(
                        round,
                        work,
                        Halving.iterationsLeft(
                                round,
                                plan.iterations(),
                                contenders().size(),
                                running().size()));
            }
            listener.roundDone(plan.iterations(), work, 0);
            workspaces.forEach(Workspace::close);
            return outcome();
        } finally {
            workspaces.forEach(Workspace::close);
        }
    }

    private static Workspace workspace(Plan plan, Start start, Supplier<Formulation> formulation) {
        return plan.method() == Training.Method.KROTOV
                ? new Krotov(plan, start, formulation)
                : new Grape(plan, start, formulation);
    }

    private void play(int round) {
        forEach(running(), workspace -> workspace.advance(Halving.isMilestone(round)));
        List<Workspace> contenders = contenders();
        if (contenders.isEmpty()) {
            for (Workspace reserve : sound().stream().limit(Halving.FINALISTS).toList()) {
                reserve.start.dropped = false;
                reserve.start.rounds = round;
            }
        } else if (Halving.culls(round)) {
            for (Workspace loser : contenders.subList(Halving.survivors(contenders.size()), contenders.size())) {
                loser.start.dropped = true;
                loser.start.steps = List.of();
                loser.start.gradientDrops = List.of();
                loser.close();
            }
        }
    }

    /** Runs no more starts at once than fit in memory. Where not all fit, each gives its memory back after its turn. */
    private void forEach(List<Workspace> chosen, Consumer<Workspace> action) {
        Backend backend = plan.solver().backend();
        int threads = backend.kind() == Backend.Kind.TORNADO ? 1 : backend.threads();
        long fitting = MemoryBudget.bytes() / Math.max(1, footprint.get());
        Workers.forEach(chosen.size(), threads, (int) Math.max(1, Math.min(threads, fitting)), index -> {
            Workspace workspace = chosen.get(index);
            try {
                action.accept(workspace);
            } catch (UntrustedResultException failure) {
                giveUp(workspace.start, failure);
            }
            footprint.accumulateAndGet(MemoryBudget.largestHolding(), Math::max);
            if (!workspace.start.isRunning() || (starts.size() > 1 && MemoryBudget.isExceeded())) {
                workspace.close();
            }
        });
    }

    private static void giveUp(Start start, UntrustedResultException failure) {
        start.dropped = true;
        start.failure = String.valueOf(failure.getMessage());
    }

    private List<Workspace> running() {
        return workspaces.stream().filter(each -> each.start.isRunning()).toList();
    }

    /** The starts that have not failed, best first, with those that were dropped after the others. */
    private List<Workspace> sound() {
        return workspaces.stream()
                .filter(each -> each.start.failure == null)
                .sorted(Comparator.<Workspace, Boolean>comparing(each -> each.start.dropped)
                        .thenComparingDouble(each -> -each.start.bestValue))
                .toList();
    }

    private List<Workspace> contenders() {
        return sound().stream().filter(each -> !each.start.dropped).toList();
    }

    /**
     * Judges the finalists by a converged solution, and not by the model that they were trained on. If they all fail, the
     * best of the rest that does not is the winner.
     */
    private Outcome outcome() {
        int finalists = Math.min(Halving.FINALISTS, contenders().size());
        List<Workspace> candidates = sound();
        Workspace winner = null;
        double best = Double.NaN;
        for (int rank = 0; rank < candidates.size() && (rank < finalists || winner == null); rank++) {
            Workspace candidate = candidates.get(rank);
            try {
                double value = candidate.convergedBestValue();
                if (winner == null || value > best) {
                    winner = candidate;
                    best = value;
                }
            } catch (UntrustedResultException failure) {
                giveUp(candidate.start, failure);
            }
        }
        if (winner == null) {
            throw new UntrustedResultException(starts.stream()
                    .flatMap(start -> Stream.ofNullable(start.failure))
                    .findFirst()
                    .orElseThrow());
        }
        Start start = winner.start;
        return new Outcome(
                winner.pulse(start.bestPosition),
                best,
                Objects.requireNonNullElse(start.stopReason, StopReason.ITERATION_LIMIT),
                List.copyOf(start.history),
                start.bestIteration,
                starts.indexOf(start),
                winner.ranOn(),
                TrainingWarnings.of(plan, starts, start, best));
    }
}
