package io.qsense.design.internal;

import io.qsense.design.Checkpoint;
import io.qsense.design.DesignListener;
import io.qsense.design.DesignResult;
import io.qsense.design.ExperimentPlan;
import io.qsense.design.Forecast;
import io.qsense.design.Rehearsal;
import io.qsense.estimation.Progress;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Sequence;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A whole design: the standard plan, shaped pulses, the rehearsal with its repairs, and the forecasts. */
public final class DesignRun {
    private static final int TRUTHS = 200;
    private static final int FEWEST_TRUTHS = 24;

    /** Past this {@link Workload}, a plan is played on fewer truths by default. */
    private static final double EASY = 3;

    private static final double TRAINING_COST = 3;
    private static final int MOST_REPAIRS = 3;

    /** A plan with rivals shows them early, so truths are played this many at a time. */
    private static final int TRUTHS_AT_A_TIME = 50;

    private static final double TOLERATED_WRONG_SHARE = 0.03;
    private static final double TOLERATED_EXCESS = 1.25;

    /** A mean variance above this says that the plan tells next to nothing about a parameter, somewhere in the prior. */
    private static final double UNINFORMED = 1;

    private record Finished(Forecast forecast, Optional<Rehearsal> rehearsal, int repairs) {}

    private final Problem problem;
    private final DesignListener listener;
    private final Draws fresh;

    public DesignRun(Problem problem, DesignListener listener) {
        this.problem = problem;
        this.listener = listener;
        fresh = Draws.forForecast(problem, problem.design().draws(), Streams.FORECAST);
    }

    public Forecast forecast(ExperimentPlan plan) {
        return Forecasts.of(fresh, plan);
    }

    public Rehearsal rehearse(ExperimentPlan plan) {
        int truths = problem.design().truths().orElse(TRUTHS);
        if (truths == 0) {
            throw new InvalidInputException("truths is 0, so there is nothing to play; give 1 or more");
        }
        return new Playing(problem, plan, truths, Streams.REHEARSAL)
                .play(truths)
                .summary();
    }

    /** Goes on from where an earlier training of the same problem stopped, or from {@link Checkpoint#START}. */
    public DesignResult run(Checkpoint state) {
        boolean trains = problem.design().allows(Sequence.Kind.SHAPED) && problem.amplitude() > 0;
        // Rough costs, where the standard search is 1.
        double training = trains ? TRAINING_COST * problem.design().effort() : 0;
        double total = 1.2 + training + (double) problem.design().truths().orElse(TRUTHS) / TRUTHS;
        Progress playing = listener.between((1.1 + training) / total, 1 - 0.1 / total);
        StandardSearch.Outcome found = StandardSearch.run(problem, listener, listener.between(0, 1 / total));
        Mix standardMix = found.plan();
        Forecast standard = forecast(standardMix.plan());
        listener.milestone("the best standard plan has " + inWords(standard));

        double bar = standard.variance();
        Optional<Finished> shaped = (trains
                        ? new ShapedSearch(standardMix, state)
                                .run(listener, listener.between(1 / total, (1 + training) / total))
                        : Optional.<Mix>empty())
                .filter(mix -> forecast(mix.plan()).variance() < bar)
                .map(mix -> finished(mix, playing));
        Finished best = shaped.orElse(null);
        if (best == null || best.forecast().variance() > bar || hasRivals(best)) {
            // Its repairs may cost the standard plan its lead, so it is compared as it would be run.
            Finished plain = finished(standardMix, playing);
            standard = plain.forecast();
            best = best == null || prefers(plain, best) ? plain : best;
        }
        listener.milestone("solving the even sweeps");
        Optional<Forecast> sweeps =
                EvenSweeps.at(fresh).map(mix -> Forecasts.of(mix.draws, mix.plan(), mix.candidates));
        List<String> warnings = warnings(best, trains);
        found.leftOut()
                .ifPresent(sequence -> warnings.add(Text.format(
                        "Some sequences, from a duration of %s up, were left out because they are too dear to solve where the noise is strongest and slowest. A better plan may use them. Narrow the ranges, design in rounds, or raise the effort.",
                        Text.number(sequence.duration(), 3))));
        return new DesignResult(best.forecast(), standard, sweeps, best.rehearsal(), best.repairs(), warnings);
    }

    private static boolean prefers(Finished plain, Finished shaped) {
        return plain.forecast().variance() <= shaped.forecast().variance() || (hasRivals(shaped) && !hasRivals(plain));
    }

    private static boolean hasRivals(Finished plan) {
        return plan.rehearsal()
                .filter(played -> played.wrongShare() > TOLERATED_WRONG_SHARE)
                .isPresent();
    }

    /** Each repaired plan meets new truths, so the last rehearsal is a fair test. */
    private Finished finished(Mix found, Progress progress) {
        Mix mix = found;
        int truths = problem.design().truths().orElseGet(() ->
                (int) Math.max(FEWEST_TRUTHS, TRUTHS * problem.affords(EASY, Workload.of(found))));
        if (truths == 0) {
            return new Finished(forecast(mix.plan()), Optional.empty(), 0);
        }
        for (int repairs = 0; ; repairs++) {
            listener.milestone(Text.format("playing the plan on %s simulated truths", truths));
            Playing playing = new Playing(problem, mix.plan(), truths, Streams.REHEARSAL + repairs);
            while (!playing.isOver() && !playing.needsRepair()) {
                progress.report("playing the plan", (double) playing.played() / truths);
                playing.play(TRUTHS_AT_A_TIME);
                listener.milestone(Text.format("played %s of them", playing.played()));
            }
            Optional<Mix> repaired = playing.needsRepair() && repairs < MOST_REPAIRS
                    ? Repair.of(mix, playing.confusions(), playing.played())
                    : Optional.empty();
            if (repaired.isEmpty()) {
                return new Finished(
                        forecast(mix.plan()), Optional.of(playing.play(truths).summary()), repairs);
            }
            listener.milestone(Text.format(
                    "repairing the plan: %s truths met %s rival solutions",
                    playing.played(), playing.confusions().size()));
            mix = repaired.get();
        }
    }

    private String inWords(Forecast forecast) {
        return problem.design().budget().isTime()
                ? "a time risk of " + Text.number(forecast.timeRisk(), 4)
                : "a risk of " + Text.number(forecast.risk(), 4);
    }

    private List<String> warnings(Finished best, boolean trained) {
        List<String> warnings = new ArrayList<>(problem.belief().warnings());
        Forecast forecast = best.forecast();
        int[] wanted = problem.wanted();
        for (int i = 0; i < wanted.length; i++) {
            if (forecast.variances().get(i) > UNINFORMED) {
                warnings.add(Text.format(
                        "In part of the prior the plan tells next to nothing about %s, and that part decides the risk. Allow other preparations, bases or a longer duration, narrow the ranges, or design in rounds.",
                        problem.model().parameters().get(wanted[i])));
            }
        }
        if (forecast.unsolvedShare() > 0) {
            warnings.add(Text.format(
                    "Some experiments could not be solved at %s %% of the draws. They count as telling nothing there, so the risk is an upper bound.",
                    Text.number(100 * forecast.unsolvedShare(), 2)));
        }
        boolean shaped = forecast.plan().experiments().stream()
                .anyMatch(each -> each.sequence().kind() == Sequence.Kind.SHAPED);
        if (trained && !shaped) {
            warnings.add(
                    "No plan with shaped pulses did better, so the plan is the standard one. A higher effort may find one.");
        }
        if (!forecast.plan().experiments().stream().allMatch(problem::keepsEdges)) {
            warnings.add(
                    "The plan's standard sequences have square edges: ramp and bandwidth limit shaped pulses only.");
        }
        best.rehearsal().flatMap(DesignRun::doubt).ifPresent(warnings::add);
        return warnings;
    }

    private static Optional<String> doubt(Rehearsal played) {
        if (played.wrongShare() > TOLERATED_WRONG_SHARE) {
            return Optional.of(Text.format(
                    "The plan is not identifiable: %s %% of its fits land on a wrong solution, and no repair mended that. Do not rely on the risk. Narrow the ranges, allow more preparations and bases, or design in rounds.",
                    Text.number(100 * played.wrongShare(), 2)));
        }
        return played.meanSquaredError() - 2 * played.standardError() > TOLERATED_EXCESS * played.predictedVariance()
                ? Optional.of(Text.format(
                        "Played and fitted, the plan's squared error is %s times the predicted one. Rely on the played figure.",
                        Text.number(played.meanSquaredError() / played.predictedVariance(), 3)))
                : Optional.empty();
    }
}
