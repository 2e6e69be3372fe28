package io.qsense.studies.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import io.qsense.control.Iteration;
import io.qsense.internal.support.Workers;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.Csv;
import io.qsense.studies.internal.files.Json;
import io.qsense.studies.internal.files.OutputNames;
import io.qsense.studies.internal.files.PulseFile;
import io.qsense.studies.internal.plot.Figure;
import io.qsense.studies.internal.plot.FigureFiles;
import io.qsense.studies.internal.run.StudyResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files of one study's folder. */
public final class StudyFiles {
    static final String FIGURES = "figures";

    /** A name that cannot lead out of the folder. */
    private static final Pattern FIGURE_NAME = Pattern.compile("[a-z][\\p{L}\\p{M}\\p{N}_.-]{0,99}");

    private StudyFiles() {}

    /** Writes {@code results.json} last, so that it never describes a pulse that is not there yet. */
    public static void write(StudyResult result, Path folder, boolean withFigures) {
        Path results = folder.resolve(OutputNames.RESULTS);
        List<Map.Entry<String, Figure>> figures =
                withFigures ? List.copyOf(result.findings().figuresByName().entrySet()) : List.of();
        removeEarlierRun(folder, results);
        if (!figures.isEmpty()) {
            FigureFiles.warning().ifPresent(result.findings()::warn);
        }
        result.outcome().ifPresent(outcome -> {
            AtomicFiles.write(folder.resolve("pulse.csv"), PulseFile.format(outcome.pulse()));
            AtomicFiles.write(folder.resolve("history.csv"), history(outcome.history()));
        });
        Workers.forEach(
                figures.size(),
                result.backend().threads(),
                index -> FigureFiles.write(
                        figures.get(index).getValue(),
                        folder.resolve(FIGURES),
                        figures.get(index).getKey()));
        AtomicFiles.write(
                results,
                ResultsJson.of(result, figures.stream().map(Map.Entry::getKey).toList()));
    }

    /** Its figures and report describe another pulse. Only what its results list is removed, and no file of the user's. */
    private static void removeEarlierRun(Path folder, Path results) {
        Set<String> drawn;
        try {
            drawn = Json.MAPPER
                    .readTree(results.toFile())
                    .path("figures")
                    .valueStream()
                    .map(JsonNode::asText)
                    .collect(Collectors.toSet());
        } catch (IOException noneOrNotOurs) {
            return;
        }
        AtomicFiles.remove(results);
        drawn.stream()
                .filter(FIGURE_NAME.asMatchPredicate())
                .flatMap(name -> Stream.of(name + ".csv", name + ".png"))
                .forEach(name -> AtomicFiles.remove(folder.resolve(FIGURES).resolve(name)));
        if (!drawn.isEmpty()) {
            AtomicFiles.remove(folder.resolve(OutputNames.HTML_REPORT));
        }
    }

    private static String history(List<Iteration> history) {
        Csv csv = new Csv(List.of("iteration", "J_before_refresh", "J", "delta_J", "uphill"));
        history.forEach(
                row -> csv.row(row.number(), row.beforeRefresh(), row.cost(), row.change(), row.uphill() ? 1 : 0));
        return csv.toString();
    }
}
