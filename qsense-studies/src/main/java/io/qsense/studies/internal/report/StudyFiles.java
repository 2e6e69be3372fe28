package io.qsense.studies.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import io.qsense.control.Iteration;
import io.qsense.internal.support.Workers;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.Csv;
import io.qsense.studies.internal.files.OutputFolder;
import io.qsense.studies.internal.files.OutputNames;
import io.qsense.studies.internal.files.OwnFiles;
import io.qsense.studies.internal.files.PulseFile;
import io.qsense.studies.internal.plot.Figure;
import io.qsense.studies.internal.plot.FigureFiles;
import io.qsense.studies.internal.run.StudyResult;
import io.qsense.studies.internal.run.StudyRun;
import io.qsense.studies.internal.study.Study;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files of one study's folder. */
public final class StudyFiles {
    static final String FIGURES = "figures";

    /** A name that cannot lead out of the folder. */
    private static final Pattern FIGURE_NAME = Pattern.compile("[a-z][\\p{L}\\p{M}\\p{N}_.-]{0,99}");

    private StudyFiles() {}

    /** Refuses, before any time is spent, if these tables or the study's results would replace what is not theirs. */
    public static void requireFree(Study study, OutputFolder folder, List<String> tables, boolean withPage) {
        study.published().ifPresent(pulse -> pulse.requireSparedIn(folder.path()));
        folder.requireSparing(tables, filesInUse(study));
        folder.requireReplaceable(tables);
        folder.requireReplaceable(
                withPage ? List.of(OutputNames.RESULTS, OutputNames.HTML_REPORT) : List.of(OutputNames.RESULTS));
        // The same study tends to give the same pulses, which is no loss. Whether it did shows when they are written.
        if (!OwnFiles.results(folder.path())
                .at("/provenance/studyHash")
                .asText()
                .equals(study.hash())) {
            folder.requireUnmeasured(tables);
        }
    }

    /** A design does not need the study's data, which may be yet to be measured. */
    private static List<Path> filesInUse(Study study) {
        try {
            return StudyRun.namedFiles(study);
        } catch (InvalidInputException unreadable) {
            return study.data();
        }
    }

    /** Writes {@code results.json} last, so that it never describes a pulse that is not there yet. */
    public static void write(StudyResult result, OutputFolder folder, boolean withFigures) {
        Path path = folder.path();
        List<Map.Entry<String, Figure>> figures =
                withFigures ? List.copyOf(result.findings().figuresByName().entrySet()) : List.of();
        folder.requireReplaceable(List.of(OutputNames.RESULTS));
        result.outcome()
                .ifPresent(outcome -> folder.writeTables(
                        Map.of(
                                OutputNames.PULSE,
                                PulseFile.format(outcome.pulse()),
                                OutputNames.HISTORY,
                                history(outcome.history())),
                        List.of()));
        removeEarlierReport(path);
        if (!figures.isEmpty()) {
            FigureFiles.warning().ifPresent(result.findings()::warn);
        }
        Workers.forEach(
                figures.size(),
                result.backend().threads(),
                index -> FigureFiles.write(
                        figures.get(index).getValue(),
                        path.resolve(FIGURES),
                        figures.get(index).getKey()));
        AtomicFiles.write(
                path.resolve(OutputNames.RESULTS),
                ResultsJson.of(result, figures.stream().map(Map.Entry::getKey).toList()));
        if (result.failure().isEmpty()) {
            removeSuperseded(path, OutputNames.RESULTS);
        }
    }

    /** Its figures and pages describe another pulse. Only what its results list is removed, and no file of the user's. */
    private static void removeEarlierReport(Path folder) {
        figureFiles(folder).forEach(name -> AtomicFiles.remove(folder.resolve(name)));
        removeSuperseded(folder, OutputNames.HTML_REPORT);
        if (OwnFiles.isOwn(folder.resolve(OutputNames.HTML_REPORT))) {
            AtomicFiles.remove(folder.resolve(OutputNames.HTML_REPORT));
        }
    }

    /** Once a run has new numbers in their place. */
    public static void removeSuperseded(Path folder, String name) {
        AtomicFiles.remove(folder.resolve(OutputNames.superseded(name)));
    }

    /** Results without numbers do not displace an earlier run's. */
    static void setAside(Path folder) {
        Path results = folder.resolve(OutputNames.RESULTS);
        String aside = OutputNames.superseded(OutputNames.RESULTS);
        if (!OwnFiles.isOwn(results)) {
            return;
        }
        if (Files.exists(folder.resolve(aside)) && OwnFiles.json(results).has("failure")) {
            AtomicFiles.remove(results);
        } else {
            AtomicFiles.rename(results, aside);
        }
    }

    /** The paths in the folder of the figures that its latest results list. */
    static List<String> figureFiles(Path folder) {
        return OwnFiles.results(folder)
                .path("figures")
                .valueStream()
                .map(JsonNode::asText)
                .filter(FIGURE_NAME.asMatchPredicate())
                .flatMap(name -> Stream.of(FIGURES + "/" + name + ".csv", FIGURES + "/" + name + ".png"))
                .toList();
    }

    private static String history(List<Iteration> history) {
        Csv csv = new Csv(List.of("iteration", "J_before_refresh", "J", "delta_J", "uphill"));
        history.forEach(
                row -> csv.row(row.number(), row.beforeRefresh(), row.cost(), row.change(), row.uphill() ? 1 : 0));
        return csv.toString();
    }
}
