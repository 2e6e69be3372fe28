package io.qsense.design.internal;

import io.qsense.design.DesignListener;
import io.qsense.estimation.Progress;
import io.qsense.internal.support.Text;
import io.qsense.model.Experiment;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Sequence;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the best plan of standard sequences: shares over the whole catalogue, and then finer lengths and amplitudes. */
final class StandardSearch {
    private static final int SCREENING_DRAWS = 32;
    private static final double SCREENING_SHARE = 0.7;
    private static final int SELECTION_DRAWS = 128;
    private static final double[] REFINING_STEPS = {0.1, 0.1, 0.05, 0.025, 0.012};

    /** Past this {@link Workload}, the refinement uses fewer draws, and then fewer rounds. */
    private static final double EASY = 1.5;

    /** What having fewer experiments may cost, as a share of the variance. */
    private static final double ALLOWANCE = 2e-3;

    /**
     * @param plan at the draws that select among plans from here on
     * @param leftOut the shortest of the sequences that were too dear to solve
     */
    record Outcome(Mix plan, Optional<Sequence> leftOut) {}

    private StandardSearch() {}

    static Outcome run(Problem problem, DesignListener listener, Progress progress) {
        Catalogue catalogue = new Catalogue(problem);
        Draws screening = Draws.forSearch(problem, SCREENING_DRAWS, Streams.SCREENING);
        List<List<List<Experiment>>> ladders = catalogue.ladders();
        listener.milestone(Text.format(
                "screening %s standard experiments",
                ladders.stream().flatMap(List::stream).mapToInt(List::size).sum()));
        List<Candidate> candidates =
                screening.sideBySide(ladders, true, done -> progress.report("screening", SCREENING_SHARE * done));
        if (candidates.isEmpty()) {
            throw new InvalidInputException(
                    "no sequence of the allowed kinds can be played and solved; allow free evolution, add a control, or raise the effort");
        }
        Set<Experiment> solved = candidates.stream().map(Candidate::experiment).collect(Collectors.toSet());
        Optional<Sequence> leftOut = ladders.stream()
                .flatMap(List::stream)
                .flatMap(List::stream)
                .filter(each -> !solved.contains(each))
                .map(Experiment::sequence)
                .min(Comparator.comparingDouble(Sequence::duration));
        Mix screened = Shares.thinned(Shares.best(screening, candidates), 3 * problem.maxExperiments(), ALLOWANCE / 4);
        double means = problem.affords(EASY, Workload.of(screened));
        int draws = (int) Math.max(2 * SCREENING_DRAWS, means * SELECTION_DRAWS);
        int rounds = (int) Math.round(REFINING_STEPS.length * means * SELECTION_DRAWS / draws);
        listener.milestone(Text.format("refining the best %s of them at %s draws", screened.size(), draws));
        return new Outcome(
                refined(
                        catalogue,
                        screened.at(Draws.forSearch(problem, draws, Streams.SELECTION)),
                        rounds,
                        progress.between(SCREENING_SHARE, 1)),
                leftOut);
    }

    private static Mix refined(Catalogue catalogue, Mix rough, int rounds, Progress progress) {
        int most = rough.draws.problem.maxExperiments();
        Mix mix = rough;
        List<Candidate> tried = new ArrayList<>(mix.candidates);
        for (int round = 0; round < rounds; round++) {
            progress.report("refining", (round + 1.0) / (rounds + 1));
            // The first mix may hold more experiments, so that the larger sample has a choice.
            mix = Shares.thinned(Shares.improved(mix, tried), round == 0 ? 2 * most : most, ALLOWANCE / 2);
            mix.draws.sideBySide(untried(catalogue, mix, tried, REFINING_STEPS[round])).stream()
                    .filter(each -> each.unsolved().isEmpty())
                    .forEach(tried::add);
        }
        Mix last = Shares.thinned(Shares.improved(mix, tried), most, ALLOWANCE);
        return mix.size() > most || last.variance() <= (1 + ALLOWANCE) * mix.variance() ? last : mix;
    }

    private static List<List<List<Experiment>>> untried(
            Catalogue catalogue, Mix mix, List<Candidate> tried, double step) {
        Set<Experiment> seen = tried.stream().map(Candidate::experiment).collect(Collectors.toCollection(HashSet::new));
        return mix.experiments().stream()
                .flatMap(each ->
                        catalogue.ladder(List.of(catalogue.neighbours(each.sequence(), step)), each.initial()).stream())
                .map(rung -> rung.stream().filter(seen::add).toList())
                .filter(rung -> !rung.isEmpty())
                .map(List::of)
                .toList();
    }
}
