package io.qsense.design.internal;

import io.qsense.design.Checkpoint;
import io.qsense.design.DesignListener;
import io.qsense.estimation.Progress;
import io.qsense.internal.support.Text;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Trains shaped pulses. The first round trains the standard plan's own sequences. Each later one takes an experiment out of
 * the plan, trains guesses for its place, keeps what serves best, and trains all pulses together. That is the exchange
 * method of Fedorov, Theory of Optimal Experiments (1972), over a continuum of experiments. The last rounds only polish.
 *
 * <p>Every stint trains on new draws, and only the selection draws decide what is kept. Rounds are counted out by
 * arithmetic, never by the clock.
 */
final class ShapedSearch {
    /** That of the default effort, in the units of {@link Track#cost}. */
    private static final double WORK = 9e9;

    private static final double EXPLORING_WORK = 0.8;

    /** A problem whose passes are dear gets shorter stints, so that it still has about this many rounds. */
    private static final int FEWEST_ROUNDS = 10;

    private static final int MOST_ROUNDS = 36;
    private static final int POLISHES = 2;
    private static final int JOINT_DRAWS = 16;
    private static final int JOINT_ITERATIONS = 80;
    private static final int POLISH_DRAWS = 32;
    private static final int POLISH_ITERATIONS = 500;

    /** Every so many rounds, the guesses compete for a new place of this share. */
    private static final int ADDING_PERIOD = 4;

    private static final double ADDED_SHARE = 0.18;

    /** What all shapes together keep while they are trained. */
    private static final double RESERVED_SHARE = 0.01;

    private static final double FINE_ANGLE = 0.4;

    /** What one more experiment must gain, as a share of the variance. Each takes time to train and to set up. */
    private static final double ALLOWANCE = 4e-3;

    private static final int STREAMS_IN_A_ROUND = 4;

    private final Problem problem;
    private final Draws selection;
    private final Mix standard;
    private final double budget;

    /** The standard experiments that may stand beside shaped ones. */
    private final List<Candidate> companions;

    private final IdentityHashMap<Shape, Candidate> solved = new IdentityHashMap<>();
    private Checkpoint state;
    private List<Shape> leaders;
    private double work;

    ShapedSearch(Mix standard, Checkpoint state) {
        this.standard = standard;
        this.state = state;
        leaders = state.shapes().stream().map(Shape::of).toList();
        selection = standard.draws;
        problem = selection.problem;
        budget = WORK * problem.design().effort();
        companions = standard.candidates.stream()
                .filter(each -> problem.keepsEdges(each.experiment()))
                .toList();
    }

    /** Nothing if no shaped pulse earned a share. */
    Optional<Mix> run(DesignListener listener, Progress progress) {
        double resumed = share();
        while (state.polishes() < POLISHES) {
            work = state.work();
            progress.report("training shaped pulses", (share() - resumed) / (1 - resumed));
            boolean exploring = state.polishes() == 0
                    && work < EXPLORING_WORK * budget
                    && state.rounds() < MOST_ROUNDS * problem.design().effort();
            List<Shape> kept = state.rounds() == 0 ? fromStandard() : exploring ? exchanged() : polished();
            state = new Checkpoint(
                    state.rounds() + 1,
                    state.polishes() + (exploring ? 0 : 1),
                    work,
                    kept.stream().map(Shape::saved).toList());
            leaders = kept;
            solved.keySet().retainAll(kept);
            listener.reached(state);
            listener.milestone(Text.format(
                    "training round %s, at %s %% of the work: %s of the standard plan's variance",
                    state.rounds(),
                    Math.min(100, Math.round(100 * work / budget)),
                    Text.number(mix(kept).variance() / standard.variance(), 3)));
        }
        return leaders.isEmpty() ? Optional.empty() : Optional.of(mix(leaders));
    }

    /** The exploring ends with its work or with its rounds, whichever run out first. */
    private double share() {
        double explored = Math.max(
                state.work() / budget,
                EXPLORING_WORK
                        * state.rounds()
                        / (MOST_ROUNDS * problem.design().effort()));
        return Math.min(EXPLORING_WORK, explored) + (1 - EXPLORING_WORK) * state.polishes() / POLISHES;
    }

    private List<Shape> fromStandard() {
        Mix few = Shares.thinned(standard, problem.maxExperiments(), 10 * ALLOWANCE);
        List<Shape> shapes = few.experiments().stream().map(starts()::from).toList();
        return used(spend(Stint.run(
                Draws.forSearch(problem, JOINT_DRAWS, stream(1)),
                shapes,
                List.of(),
                few.shares(),
                RESERVED_SHARE / shapes.size(),
                new Stint.Limit(JOINT_ITERATIONS, budget / FEWEST_ROUNDS))));
    }

    private List<Shape> exchanged() {
        Mix plan = mix(leaders);
        int turn = state.rounds() - 1;
        boolean adding = turn % ADDING_PERIOD == ADDING_PERIOD - 1;
        int place = IntStream.range(0, plan.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -plan.share(i)))
                .toList()
                .get((turn - turn / ADDING_PERIOD) % plan.size());
        Starts starts = starts();
        Shape incumbent = leaders.stream()
                .filter(shape -> plan.candidates.get(place).equals(solved.get(shape)))
                .findFirst()
                .orElseGet(() -> starts.from(plan.experiments().get(place)));
        double longest = plan.experiments().stream()
                .mapToDouble(each -> each.sequence().duration())
                .max()
                .orElseThrow();
        double roundWork = EXPLORING_WORK * budget / FEWEST_ROUNDS;
        List<Shape> finalists =
                spend(new Exchange(plan, i -> adding || i != place, adding ? ADDED_SHARE : plan.share(place))
                        .run(number -> starts.entrant(number, incumbent, longest), stream(1), 0.7 * roundWork));
        List<Shape> chosen =
                used(Stream.concat(leaders.stream(), finalists.stream()).toList());
        List<Shape> trained =
                together(chosen, shape -> shape, JOINT_DRAWS, new Stint.Limit(JOINT_ITERATIONS, 0.3 * roundWork));
        return best(List.of(leaders, chosen, trained));
    }

    private List<Shape> polished() {
        double left = Math.max(budget - work, (1 - EXPLORING_WORK) * budget / 4) / (POLISHES - state.polishes());
        List<Shape> trained = together(
                leaders,
                shape -> shape.refined(problem, FINE_ANGLE),
                POLISH_DRAWS << state.polishes(),
                new Stint.Limit(POLISH_ITERATIONS, left));
        return best(List.of(leaders, trained));
    }

    /** Trains the shapes at once, beside the standard experiments of their plan. */
    private List<Shape> together(List<Shape> all, UnaryOperator<Shape> prepare, int count, Stint.Limit limit) {
        List<Shape> shapes = used(all);
        if (shapes.isEmpty()) {
            return shapes;
        }
        Mix plan = mix(all);
        List<Candidate> fixed =
                companions.stream().filter(plan.candidates::contains).toList();
        double[] shares = Stream.concat(shapes.stream().map(solved::get), fixed.stream())
                .mapToDouble(each -> plan.share(plan.candidates.indexOf(each)))
                .toArray();
        Draws draws = Draws.forSearch(problem, count, stream(3));
        return used(spend(Stint.run(
                draws,
                shapes.stream().map(prepare).toList(),
                draws.candidates(fixed.stream().map(Candidate::experiment).toList()),
                shares,
                RESERVED_SHARE / shapes.size(),
                limit)));
    }

    private List<Shape> best(List<List<Shape>> choices) {
        return choices.stream()
                .filter(shapes -> !shapes.isEmpty())
                .min(Comparator.comparingDouble(shapes -> {
                    Mix mix = mix(shapes);
                    return mix.variance() * (1 + ALLOWANCE / 2 * mix.size());
                }))
                .orElse(List.of());
    }

    /** Those that earn a share. */
    private List<Shape> used(List<Shape> shapes) {
        Mix mix = mix(shapes);
        return shapes.stream()
                .filter(shape -> mix.candidates.contains(solved.get(shape)))
                .toList();
    }

    /** The best plan of these shapes and the companions, at the selection draws. */
    private Mix mix(List<Shape> shapes) {
        List<Shape> fresh =
                shapes.stream().filter(shape -> !solved.containsKey(shape)).toList();
        List<Candidate> candidates = selection.candidates(
                fresh.stream().map(shape -> shape.experiment(problem)).toList());
        IntStream.range(0, fresh.size()).forEach(i -> solved.put(fresh.get(i), candidates.get(i)));
        List<Candidate> pool = shapes.stream()
                .map(solved::get)
                .filter(each -> each.unsolved().isEmpty())
                .toList();
        if (pool.isEmpty()) {
            return standard;
        }
        Mix whole = Shares.best(
                selection, Stream.concat(pool.stream(), companions.stream()).toList());
        return Shares.thinned(whole, problem.maxExperiments(), ALLOWANCE);
    }

    private List<Shape> spend(Stint stint) {
        work += stint.work();
        return stint.shapes();
    }

    private Starts starts() {
        return new Starts(problem, Streams.random(problem.design().seed(), stream(0)));
    }

    private int stream(int part) {
        return Streams.TRAINING + STREAMS_IN_A_ROUND * state.rounds() + part;
    }
}
