package io.qsense.studies.internal.fit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.qsense.estimation.Fit;
import io.qsense.estimation.Ranking;
import io.qsense.internal.support.Text;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Several studies that were fitted to the same tables, in order of merit. */
public final class Comparison {
    /** Kass and Raftery's bound for strong evidence (J. Am. Stat. Assoc. 90, 773 (1995)). */
    private static final double STRONG = 6;

    private final List<FittedStudy> studies;
    private final List<Ranking> ranking;

    public Comparison(List<FittedStudy> studies) {
        this.studies = studies;
        this.ranking = Ranking.of(studies.stream().map(FittedStudy::fit).toList());
    }

    public List<FittedStudy> bestFirst() {
        return ranking.stream().map(this::study).toList();
    }

    /** The best study's fit, and under {@code ranking} all of them. */
    public ObjectNode json() {
        ObjectNode root = FitJson.of(study(ranking.get(0)));
        if (ranking.size() > 1) {
            ArrayNode list = root.putArray("ranking");
            ranking.forEach(place -> list.addObject()
                    .put("study", name(place))
                    .put("bicExcess", place.excess())
                    .put("aicExcess", place.akaikeExcess())
                    .put("weight", place.weight())
                    .setAll(FitJson.of(study(place)).<ObjectNode>without("format")));
        }
        return root;
    }

    /** Nothing for a single study. */
    public Optional<String> verdict() {
        if (ranking.size() == 1) {
            return Optional.empty();
        }
        Ranking best = ranking.get(0);
        Ranking next = ranking.get(1);
        boolean misses = study(best).fit().flags().stream()
                .anyMatch(flag -> flag == Fit.Flag.POOR_FIT || flag == Fit.Flag.WRONG_SHAPE);
        return Optional.of(Text.format(
                "%s ranks first, ahead of %s by %s in the Bayesian information criterion%s.%s",
                name(best),
                name(next),
                Text.number(next.excess(), 3),
                next.excess() > STRONG ? "" : ", which is too little to decide",
                misses ? " It does not fit well either, so none of these models may be right." : ""));
    }

    /** For the report; empty for a single study. */
    public Map<String, List<List<String>>> tables() {
        Stream<List<String>> rows = ranking.stream()
                .map(place -> List.of(
                        name(place),
                        Text.number(place.excess(), 3),
                        Text.number(place.akaikeExcess(), 3),
                        Text.number(place.weight(), 2),
                        study(place).fit().flags().stream().map(Fit.Flag::key).collect(Collectors.joining(", "))));
        List<String> header = List.of("Study", "BIC above the best", "AIC above the best", "Weight", "Flags");
        return verdict()
                .map(any ->
                        Map.of("Ranking", Stream.concat(Stream.of(header), rows).toList()))
                .orElse(Map.of());
    }

    private FittedStudy study(Ranking place) {
        return studies.get(place.index());
    }

    private String name(Ranking place) {
        return study(place).study().name();
    }
}
