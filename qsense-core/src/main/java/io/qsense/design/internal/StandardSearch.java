package io.qsense.design.internal;

import io.qsense.model.Experiment;
import io.qsense.model.InvalidInputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the best plan of standard sequences: shares over the whole catalogue, and then finer lengths and amplitudes. */
final class StandardSearch {
    private static final int SCREENING_DRAWS = 32;
    private static final double[] REFINING_STEPS = {0.1, 0.1, 0.05, 0.025, 0.012};

    /** What having fewer experiments may cost, as a share of the variance. */
    private static final double ALLOWANCE = 2e-3;

    private StandardSearch() {}

    /** @param selection the draws on which the plan is refined and returned */
    static Mix run(Draws selection) {
        Problem problem = selection.problem;
        Catalogue catalogue = new Catalogue(problem);
        Draws screening = Draws.forSearch(problem, SCREENING_DRAWS, Streams.SCREENING);
        List<Candidate> candidates = solvable(screening.sideBySide(catalogue.ladders()));
        if (candidates.isEmpty()) {
            throw new InvalidInputException(
                    "no sequence of the allowed kinds can be played and solved; allow free evolution, or add a control");
        }
        Mix screened = Shares.thinned(Shares.best(screening, candidates), 3 * problem.maxExperiments(), ALLOWANCE / 4);
        Mix mix = screened.at(selection);
        List<Candidate> tried = new ArrayList<>(mix.candidates);
        for (int round = 0; round < REFINING_STEPS.length; round++) {
            // A rough first mix may hold more experiments, so that the larger sample has a choice.
            int most = round == 0 ? 2 * problem.maxExperiments() : problem.maxExperiments();
            mix = Shares.thinned(Shares.improved(mix, tried), most, ALLOWANCE / 2);
            tried.addAll(solvable(selection.sideBySide(untried(catalogue, mix, tried, REFINING_STEPS[round]))));
        }
        Mix last = Shares.thinned(Shares.improved(mix, tried), problem.maxExperiments(), ALLOWANCE);
        return last.variance() <= (1 + ALLOWANCE) * mix.variance() ? last : mix;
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

    /** Data from an experiment that cannot be solved across the prior could not be fitted. */
    private static List<Candidate> solvable(List<Candidate> candidates) {
        return candidates.stream().filter(each -> each.unsolved().isEmpty()).toList();
    }
}
