package io.qsense.cli.internal;

import io.qsense.dynamics.Backend;
import io.qsense.studies.internal.checks.Section;
import io.qsense.studies.internal.files.FolderLock;
import io.qsense.studies.internal.files.OutputFolder;
import io.qsense.studies.internal.files.Owner;
import io.qsense.studies.internal.report.HtmlReport;
import io.qsense.studies.internal.report.StudyFiles;
import io.qsense.studies.internal.report.StudyVerdicts;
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
    StudyResult work(Study study, OutputFolder folder, StudyRun.Options options) {
        return StudyRun.train(study, folder, options);
    }

    @Override
    public Integer call() {
        Study study = StudyReader.read(studyFile);
        Backend backend = backendOptions.backend();
        // Settings that contradict each other are refused before the folder is made.
        study.plan(backend);
        if (study.gates(Section.FIT) || study.gates(Section.COVERAGE) || study.gates(Section.DESIGN)) {
            Task.validateAll(study);
        }
        OutputFolder out = out(Owner.TRAIN);
        try (FolderLock unused = FolderLock.acquire(out.path())) {
            StudyFiles.requireFree(study, out, StudyRun.tablesOfTraining(study, out.path()), report);
            StudyVerdicts.begin(out);
            prepare(out);
            Finished run = run(study, out, backend, report);
            run.result().summary().ifPresent(this::print);
            int code = conclude(List.of(run.verdict()));
            if (report) {
                print("Report: " + HtmlReport.writeAlone(run.verdict(), out));
            }
            StudyVerdicts.summarise(List.of(run.verdict()), out);
            return code;
        }
    }
}
