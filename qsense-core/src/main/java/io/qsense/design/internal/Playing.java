package io.qsense.design.internal;

import io.qsense.design.ExperimentPlan;
import io.qsense.design.Rehearsal;
import io.qsense.estimation.Fit;
import io.qsense.estimation.Fitter;
import io.qsense.estimation.Observation;
import io.qsense.estimation.internal.space.Axis;
import io.qsense.internal.support.Workers;
import io.qsense.metrology.Chances;
import io.qsense.metrology.Predictor;
import io.qsense.model.UntrustedResultException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;

/** Plays one plan on simulated truths, and fits each set of counts as a user would, with no hint of the truth. */
final class Playing {
    /** An estimate this many predicted standard errors from the truth is a wrong solution, and no bad luck. */
    static final double WRONG_BEYOND = 5;

    private static final double FIT_TOLERANCE = 3e-4;

    /** What wrong solutions may add to the squared error, as a share of the predicted one, before a plan is repaired. */
    private static final double TOLERATED_LOSS = 0.05;

    private record Trial(double squaredError, double predicted, boolean wrong, List<Confusion> confusions) {}

    private final Problem problem;
    private final ExperimentPlan plan;
    private final Draws truths;
    private final Covariance predicted;
    private final List<Optional<List<Chances>>> chances;
    private final Fitter fitter;
    private final int[] seeds;
    private final List<Trial> trials = new ArrayList<>();

    Playing(Problem problem, ExperimentPlan plan, int count, int stream) {
        this.problem = problem;
        this.plan = plan;
        truths = Draws.forForecast(problem, count, stream);
        predicted = Forecasts.covariance(truths, plan, truths.candidates(plan.experiments()), 1);
        chances = new Predictor(truths.solver(), problem.model(), plan.experiments())
                .predict(truths.population.differentiatedBy(List.of()));
        fitter = new Fitter(
                problem.onOneThread().solver().withTolerance(FIT_TOLERANCE),
                problem.model(),
                Stream.concat(problem.belief().experiments().stream(), plan.experiments().stream())
                        .toList());
        // The stream has already shifted the truths, so the counts take their seeds from its mirror.
        RandomGenerator random = Streams.random(problem.design().seed(), -stream);
        seeds = IntStream.generate(random::nextInt).limit(truths.size()).toArray();
    }

    boolean isOver() {
        return trials.size() == truths.size();
    }

    /** Plays up to so many more truths. */
    Playing play(int more) {
        int first = trials.size();
        Trial[] played = new Trial[Math.min(more, truths.size() - first)];
        Workers.forEach(played.length, problem.solver().backend().threads(), i -> played[i] = trial(first + i));
        trials.addAll(List.of(played));
        return this;
    }

    int played() {
        return trials.size();
    }

    /** Whether the confusions so far already cost too much, even if the remaining truths bring none. */
    boolean needsRepair() {
        return confusions().stream().mapToDouble(Confusion::loss).sum() / truths.size()
                > TOLERATED_LOSS * predicted.mean();
    }

    List<Confusion> confusions() {
        return trials.stream().flatMap(trial -> trial.confusions().stream()).toList();
    }

    Rehearsal summary() {
        double[] errors = trials.stream().mapToDouble(Trial::squaredError).toArray();
        return new Rehearsal(
                trials.size(),
                Arrays.stream(errors).average().orElseThrow(),
                Forecasts.standardError(errors),
                trials.stream().mapToDouble(Trial::predicted).average().orElseThrow(),
                (double) trials.stream().filter(Trial::wrong).count() / trials.size());
    }

    private Trial trial(int member) {
        double[] truth = truths.population.member(member);
        Optional<Fit> fit = chances.get(member).flatMap(each -> fit(each, Streams.random(seeds[member], 0)));
        // Whoever gets no fit knows no more than before.
        double[] estimate = fit.map(Fit::values).orElse(problem.model().center());
        double squaredError = squaredDistance(estimate, truth);
        boolean wrong = fit.isEmpty() || areFar(member, estimate, truth);
        List<Confusion> confusions = new ArrayList<>();
        if (fit.isPresent() && wrong) {
            confusions.add(new Confusion(truth, estimate, squaredError));
        } else if (fit.isPresent()) {
            for (Fit.Solution rival : fit.orElseThrow().otherSolutions()) {
                double[] values =
                        rival.values().stream().mapToDouble(Double::doubleValue).toArray();
                if (areFar(member, values, truth)) {
                    double chance = 1 / (1 + StrictMath.exp(rival.excess() / 2));
                    confusions.add(new Confusion(estimate, values, chance * squaredDistance(values, truth)));
                }
            }
        }
        return new Trial(squaredError, predicted.variance(member), wrong, confusions);
    }

    private Optional<Fit> fit(List<Chances> truth, RandomGenerator random) {
        List<Observation> observations = new ArrayList<>(problem.belief().observations());
        for (int row = 0; row < truth.size(); row++) {
            observations.add(
                    Observation.simulate(truth.get(row), plan.rows().get(row).shots(), random));
        }
        try {
            return Optional.of(fitter.locate(observations));
        } catch (UntrustedResultException noFit) {
            return Optional.empty();
        }
    }

    private boolean areFar(int member, double[] one, double[] other) {
        return Arrays.stream(problem.wanted())
                .anyMatch(a ->
                        Math.abs(distance(a, one, other)) > WRONG_BEYOND * Math.sqrt(predicted.variance(member, a)));
    }

    private double squaredDistance(double[] one, double[] other) {
        return Arrays.stream(problem.wanted())
                .mapToDouble(a -> distance(a, one, other) * distance(a, one, other))
                .sum();
    }

    private double distance(int parameter, double[] one, double[] other) {
        return Axis.error(problem.model().parameters().get(parameter), one[parameter], other[parameter]);
    }
}
