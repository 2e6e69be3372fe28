package io.qsense.internal.report;

import io.qsense.control.Iteration;
import io.qsense.internal.files.AtomicFiles;
import io.qsense.internal.files.Csv;
import io.qsense.internal.files.FileErrors;
import io.qsense.internal.files.PulseFile;
import io.qsense.internal.plot.Figure;
import io.qsense.internal.plot.Png;
import io.qsense.internal.run.StudyResult;
import io.qsense.internal.study.FigureId;
import io.qsense.internal.support.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The files of one study's folder. */
public final class StudyFiles {
    static final String FIGURES = "figures";

    private StudyFiles() {}

    /** Writes {@code results.json} last, so that it never describes a pulse that is not there yet. */
    public static void write(StudyResult result, Path folder, boolean withFigures) {
        Path results = folder.resolve("results.json");
        result.outcome().ifPresent(outcome -> {
            // Whatever an earlier run left here describes another pulse.
            remove(results);
            remove(folder.resolve(HtmlReport.FILE));
            AtomicFiles.write(folder.resolve("pulse.csv"), PulseFile.format(outcome.pulse()));
            AtomicFiles.write(folder.resolve("history.csv"), history(outcome.history()));
            List<FigureId> ids = List.of(FigureId.values());
            Workers.forEach(ids.size(), result.plan().solver().backend().threads(), index -> {
                FigureId id = ids.get(index);
                replace(
                        folder.resolve(FIGURES),
                        id,
                        withFigures ? result.findings().figures().get(id) : null);
            });
        });
        AtomicFiles.write(results, ResultsJson.of(result));
    }

    private static void replace(Path folder, FigureId id, @Nullable Figure figure) {
        Path data = folder.resolve(id.key() + ".csv");
        Path picture = folder.resolve(id.key() + ".png");
        if (figure == null) {
            remove(data);
            remove(picture);
        } else {
            AtomicFiles.write(data, figure.csv());
            AtomicFiles.write(picture, Png.of(figure));
        }
    }

    private static void remove(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException failure) {
            throw FileErrors.of(file, "replace", failure);
        }
    }

    private static String history(List<Iteration> history) {
        Csv csv = new Csv(List.of("iteration", "J_before_refresh", "J", "delta_J", "uphill"));
        history.forEach(
                row -> csv.row(row.number(), row.beforeRefresh(), row.cost(), row.change(), row.uphill() ? 1 : 0));
        return csv.toString();
    }
}
