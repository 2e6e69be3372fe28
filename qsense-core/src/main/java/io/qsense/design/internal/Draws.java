package io.qsense.design.internal;

import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.Solver;
import io.qsense.estimation.internal.space.Axis;
import io.qsense.internal.support.Workers;
import io.qsense.metrology.Chances;
import io.qsense.metrology.Detector;
import io.qsense.model.Experiment;
import io.qsense.model.Parameter;
import io.qsense.model.Population;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** A sample of what the truth may be. It says what an experiment would tell at each of its members. */
final class Draws {
    /** A search only ranks experiments. */
    private static final double SEARCH_TOLERANCE = 2e-3;

    private static final double FORECAST_TOLERANCE = 1e-4;

    /** Added to each chance in a search, so that the solver's error in a chance near 0 cannot pass for information. */
    private static final double SEARCH_SOFTENING = 2e-4;

    /** In a forecast, the same keeps a certain outcome from giving 0 / 0. */
    private static final double FORECAST_SOFTENING = 1e-9;

    /** Stands for a flat prior, so that a matrix without information has an inverse. */
    private static final double FLAT_PRECISION = 1e-6;

    final Problem problem;
    final Population population;
    final int parameters;
    private final double tolerance;
    private final double softening;
    private final double[][] units;

    /** What is known without the plan, in a candidate's layout. */
    private final double[] known;

    private Draws(Problem problem, List<double[]> members, double tolerance, double softening) {
        this.problem = problem;
        this.tolerance = tolerance;
        this.softening = softening;
        population = Population.of(problem.model(), members);
        parameters = problem.model().parameters().size();
        units = members.stream()
                .map(values -> IntStream.range(0, parameters)
                        .mapToDouble(
                                a -> Axis.errorUnit(problem.model().parameters().get(a), values[a]))
                        .toArray())
                .toArray(double[][]::new);
        known = new double[size() * parameters * parameters];
        List<double[][]> earlier = problem.belief().information(population);
        for (int member = 0; member < size(); member++) {
            for (int a = 0; a < parameters; a++) {
                for (int b = 0; b < parameters; b++) {
                    known[index(member, a, b)] = earlier.get(member)[a][b] * units[member][a] * units[member][b];
                }
                boolean gaussian = problem.model().parameters().get(a).prior() == Parameter.Prior.GAUSSIAN;
                known[index(member, a, a)] += gaussian ? 1 : FLAT_PRECISION;
            }
        }
    }

    static Draws forSearch(Problem problem, int count, int stream) {
        return at(problem, problem.belief().draw(count, stream));
    }

    /** The first so many of these, solved as roughly as in a search. */
    Draws rough(int count) {
        return at(
                problem,
                IntStream.range(0, Math.min(count, size()))
                        .mapToObj(population::member)
                        .toList());
    }

    /** For a search at these values. */
    static Draws at(Problem problem, List<double[]> members) {
        return new Draws(problem, members, SEARCH_TOLERANCE, SEARCH_SOFTENING);
    }

    static Draws forForecast(Problem problem, int count, int stream) {
        return new Draws(problem, problem.belief().draw(count, stream), FORECAST_TOLERANCE, FORECAST_SOFTENING);
    }

    int size() {
        return population.size();
    }

    Solver solver() {
        return problem.solver().withTolerance(tolerance);
    }

    double[] known() {
        return known.clone();
    }

    int index(int member, int row, int column) {
        return (member * parameters + row) * parameters + column;
    }

    /** In the order given. One that cannot be solved at a draw does not spoil the others there. */
    List<Candidate> candidates(List<Experiment> experiments) {
        return sideBySide(
                experiments.stream().map(each -> List.of(List.of(each))).toList());
    }

    /** Climbs each ladder, and joins the results in order. */
    List<Candidate> sideBySide(List<List<List<Experiment>>> ladders) {
        return sideBySide(ladders, false, done -> {});
    }

    /**
     * The same, but each ladder ends before its first rung that is too dear to solve, or that fails, at some draw. Data from
     * such an experiment could not be fitted either.
     */
    List<Candidate> affordable(List<List<List<Experiment>>> ladders) {
        return sideBySide(ladders, true, done -> {});
    }

    /** {@code done} hears the share of the ladders that are climbed. */
    List<Candidate> sideBySide(List<List<List<Experiment>>> ladders, boolean wary, DoubleConsumer done) {
        AtomicInteger count = new AtomicInteger();
        List<List<Candidate>> climbed = new ArrayList<>(Collections.nCopies(ladders.size(), List.of()));
        Workers.forEach(ladders.size(), problem.solver().backend().threads(), i -> {
            climbed.set(i, new Climb(this).up(ladders.get(i), wary));
            done.accept((double) count.incrementAndGet() / ladders.size());
        });
        return climbed.stream().flatMap(List::stream).toList();
    }

    /** Adds the Fisher matrix of so many shots, Σ ∂_a p ∂_b p / p, at one member. */
    void add(double[] information, int member, Chances chances, double shots) {
        for (int outcome = 0; outcome < chances.outcomes(); outcome++) {
            double weight = shots / (chances.of(outcome) + softening);
            for (int a = 0; a < parameters; a++) {
                double row = weight * chances.slope(outcome, a) * units[member][a];
                for (int b = 0; b < parameters; b++) {
                    information[index(member, a, b)] += row * chances.slope(outcome, b) * units[member][b];
                }
            }
        }
    }

    /** The transpose of {@link #add}: turns a gradient by the information into one by the member's final state. */
    ProbeState pullBack(double[] byInformation, int member, Chances chances, double shots, Detector detector) {
        double[] byChance = new double[chances.outcomes()];
        double[][] bySlope = new double[parameters][chances.outcomes()];
        for (int outcome = 0; outcome < chances.outcomes(); outcome++) {
            double chance = chances.of(outcome) + softening;
            for (int a = 0; a < parameters; a++) {
                double pull = 0;
                for (int b = 0; b < parameters; b++) {
                    pull += byInformation[index(member, a, b)] * chances.slope(outcome, b) * units[member][b];
                }
                pull *= shots * units[member][a] / chance;
                bySlope[a][outcome] = 2 * pull;
                byChance[outcome] -= pull * chances.slope(outcome, a) / chance;
            }
        }
        return detector.pullBack(byChance, bySlope);
    }

    double trace(double[] information, int member) {
        double trace = 0;
        for (int a = 0; a < parameters; a++) {
            trace += information[index(member, a, a)];
        }
        return trace;
    }
}
