package io.qsense.studies;

import io.qsense.dynamics.Backend;
import io.qsense.model.Model;
import io.qsense.model.Pulse;
import io.qsense.model.UntrustedResultException;
import io.qsense.studies.internal.files.FolderLock;
import io.qsense.studies.internal.files.OutputFolder;
import io.qsense.studies.internal.files.Owner;
import io.qsense.studies.internal.report.HtmlReport;
import io.qsense.studies.internal.report.Judged;
import io.qsense.studies.internal.report.StudyFiles;
import io.qsense.studies.internal.report.StudyVerdicts;
import io.qsense.studies.internal.run.SilentProgress;
import io.qsense.studies.internal.run.StudyResult;
import io.qsense.studies.internal.run.StudyRun;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.StudyReader;
import java.nio.file.Path;
import java.util.List;

/** A study of either format, read and validated. docs/study-format.md describes the file. */
public final class StudyFile {
    private final Study study;

    private StudyFile(Study study) {
        this.study = study;
    }

    /** Bad input throws an {@code InvalidInputException} that names the file, the line and the fix. */
    public static StudyFile read(Path file) {
        return new StudyFile(StudyReader.read(file));
    }

    public String name() {
        return study.name();
    }

    /** In the unit of the study's duration, and in radians per that unit. */
    public Model model() {
        return study.model();
    }

    public double duration() {
        return study.duration();
    }

    /** Reads a pulse file for this study's controls and duration. */
    public Pulse readPulse(Path file) {
        return study.readPulse(file);
    }

    /**
     * Trains, fits or designs as the study asks, judges its checks, and writes the results and a report into the folder.
     * It first withdraws its own earlier verdict there. It refuses, as bad input, a folder that holds a command's results
     * or an edited plan.
     *
     * @throws UntrustedResultException if no result can be trusted; the folder then says why, too
     */
    public StudyReport run(Path folder, Backend backend) {
        StudyVerdicts.withdraw(folder, Owner.LIBRARY, StudyVerdicts.UNDER_WAY);
        StudyRun.requireRunnable(study);
        OutputFolder out = new OutputFolder(folder, Owner.LIBRARY, false);
        try (FolderLock unused = FolderLock.acquire(folder)) {
            StudyFiles.requireFree(study, out, StudyRun.tablesOfRun(study, folder), true);
            StudyVerdicts.begin(out);
            StudyRun.discardCheckpoints(folder);
            long began = System.nanoTime();
            StudyResult result =
                    StudyRun.run(study, out, new StudyRun.Options(backend, false, true, new SilentProgress()));
            StudyFiles.write(result, out, true);
            Judged verdict = Judged.of(result, Judged.Origin.FRESH, Judged.secondsSince(began));
            Path page = HtmlReport.writeAlone(verdict, out);
            StudyVerdicts.summarise(List.of(verdict), out);
            if (result.failure().isPresent()) {
                throw new UntrustedResultException(result.failure().get());
            }
            return new StudyReport(result, page);
        }
    }
}
