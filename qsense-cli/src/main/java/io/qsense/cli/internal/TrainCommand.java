package io.qsense.cli.internal;

import io.qsense.dynamics.Backend;
import io.qsense.studies.internal.checks.Section;
import io.qsense.studies.internal.files.FolderLock;
import io.qsense.studies.internal.report.HtmlReport;
import io.qsense.studies.internal.run.StudyResult;
import io.qsense.studies.internal.run.StudyRun;
import io.qsense.studies.internal.run.Task;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.StudyReader;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "train", description = "Train a pulse, and write pulse.csv and results.json.")
final class TrainCommand extends RunCommand {
    @Parameters(paramLabel = "STUDY", description = "The study file.")
    private Path studyFile;

    @Option(names = "--report", description = "Also run every analysis, and write figures and index.html.")
    private boolean report;

    @Override
    StudyResult work(Study study, Path folder, StudyRun.Options options) {
        return StudyRun.train(study, folder, options);
    }

    @Override
    public Integer call() {
        Study study = StudyReader.read(studyFile);
        Backend backend = backendOptions.backend();
        // Settings that contradict each other are refused before the folder is touched.
        study.plan(backend);
        if (study.gates(Section.FIT) || study.gates(Section.DESIGN)) {
            Task.validateAll(study);
        }
        try (FolderLock unused = FolderLock.acquire(out)) {
            prepare(out);
            StudyResult result = run(study, out, backend, report);
            result.summary().ifPresent(this::print);
            int code = conclude(List.of(result));
            if (report) {
                print("Report: " + HtmlReport.writeAlone(result, out));
            }
            return code;
        }
    }
}
