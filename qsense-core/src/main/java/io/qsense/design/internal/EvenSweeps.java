package io.qsense.design.internal;

import io.qsense.design.Budget;
import io.qsense.model.Experiment;
import io.qsense.model.Sequence;
import io.qsense.model.Vector3;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a lab would run without a design: Ramsey, echo, CPMG-4 and Rabi at evenly spaced lengths, with equal shots. Each
 * sweep gets the preparation and basis that serve the whole best.
 */
final class EvenSweeps {
    private static final int POINTS = 25;
    private static final int CHOOSING_DRAWS = 16;
    private static final int PASSES = 2;

    /** Past this {@link Workload}, the sweeps are judged on fewer of the draws. */
    private static final double EASY = 3;

    /** The points at which a draw whose signal has decayed may leave a sweep. */
    private static final int[] RUNG_ENDS = {0, 1, 2, 4, 8, 14, POINTS};

    /** One sweep from one preparation, in one basis. */
    private record Option(List<List<Experiment>> ladder, List<Candidate> candidates) {
        boolean isWhole() {
            return candidates.size() == ladder.stream().mapToInt(List::size).sum();
        }
    }

    private EvenSweeps() {}

    /** Nothing if the budget does not pay for a shot at every point, or if a sweep is too dear to solve. */
    static Optional<Mix> at(Draws fresh) {
        Problem problem = fresh.problem;
        Draws choosing = Draws.forSearch(problem, CHOOSING_DRAWS, Streams.SCREENING);
        Catalogue catalogue = new Catalogue(problem);
        List<List<Option>> sweeps = Stream.of(
                        sweep(problem, Sequence::free, 0),
                        sweep(problem, length -> catalogue.cpmg(length, 1), catalogue.filledLength(1)),
                        sweep(problem, length -> catalogue.cpmg(length, 4), catalogue.filledLength(4)),
                        sweep(problem, length -> Sequence.spinLock(length, problem.amplitude()), 0))
                .map(rungs -> options(choosing, catalogue, rungs))
                .filter(options -> !options.isEmpty())
                .map(options -> options.stream().filter(Option::isWhole).toList())
                .toList();
        if (sweeps.isEmpty()
                || sweeps.stream().anyMatch(List::isEmpty)
                || problem.shots(problem.design().duration()) < POINTS * sweeps.size()) {
            return Optional.empty();
        }
        List<Option> chosen =
                sweeps.stream().map(options -> options.get(0)).collect(Collectors.toCollection(ArrayList::new));
        for (int turn = 0; turn < PASSES * sweeps.size(); turn++) {
            int sweep = turn % sweeps.size();
            chosen.set(sweep, Collections.min(sweeps.get(sweep), Comparator.comparingDouble(option -> {
                List<Option> trial = new ArrayList<>(chosen);
                trial.set(sweep, option);
                return equalShots(
                                choosing,
                                trial.stream()
                                        .flatMap(each -> each.candidates().stream())
                                        .toList())
                        .variance();
            })));
        }
        // The last point of each sweep is its dearest.
        double workload = Workload.of(Mix.even(
                choosing,
                chosen.stream()
                        .map(option ->
                                option.candidates().get(option.candidates().size() - 1))
                        .toList()));
        Draws draws = fresh.rough((int) Math.max(CHOOSING_DRAWS, problem.affords(EASY, workload) * fresh.size()));
        return Optional.of(equalShots(
                draws, draws.sideBySide(chosen.stream().map(Option::ladder).toList())));
    }

    private static List<List<Sequence>> sweep(Problem problem, DoubleFunction<Sequence> ofLength, double from) {
        double longest = problem.design().duration();
        return IntStream.range(1, RUNG_ENDS.length)
                .mapToObj(rung -> IntStream.rangeClosed(RUNG_ENDS[rung - 1] + 1, RUNG_ENDS[rung])
                        .mapToObj(point -> ofLength.apply(longest - (longest - from) * (POINTS - point) / POINTS))
                        .toList())
                .toList();
    }

    private static List<Option> options(Draws draws, Catalogue catalogue, List<List<Sequence>> rungs) {
        List<Option> options = new ArrayList<>();
        for (Optional<Vector3> initial : draws.problem.preparations()) {
            List<List<Experiment>> ladder = catalogue.ladder(rungs, initial);
            List<Candidate> candidates = draws.affordable(List.of(ladder));
            for (Optional<Vector3> basis : draws.problem.bases()) {
                Predicate<Experiment> inBasis =
                        each -> each.basis().equals(new Experiment(each.sequence(), initial, basis).basis());
                options.add(new Option(
                        ladder.stream()
                                .map(rung -> rung.stream().filter(inBasis).toList())
                                .toList(),
                        candidates.stream()
                                .filter(each -> inBasis.test(each.experiment()))
                                .toList()));
            }
        }
        return options.stream().filter(option -> !option.ladder().isEmpty()).toList();
    }

    private static Mix equalShots(Draws draws, List<Candidate> candidates) {
        Budget budget = draws.problem.design().budget();
        return new Mix(
                draws,
                candidates,
                candidates.stream()
                        .mapToDouble(
                                each -> budget.cost(each.experiment().sequence().duration()))
                        .toArray());
    }
}
