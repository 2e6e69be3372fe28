package io.qsense.cli.internal;

import io.qsense.dynamics.Backend;
import io.qsense.studies.internal.design.DesignTask;
import io.qsense.studies.internal.files.FolderLock;
import io.qsense.studies.internal.files.OutputFolder;
import io.qsense.studies.internal.files.Owner;
import io.qsense.studies.internal.report.HtmlReport;
import io.qsense.studies.internal.report.StudyFiles;
import io.qsense.studies.internal.report.StudyVerdicts;
import io.qsense.studies.internal.run.StudyResult;
import io.qsense.studies.internal.run.StudyRun;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.StudyReader;
import io.qsense.studies.internal.table.ExperimentTable;
import io.qsense.studies.internal.table.PlanFile;
import io.qsense.studies.internal.table.TableFacts;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "design",
        description =
                "Choose the experiments that pin down every unknown, and write plan.csv and its pulses. With --data, design the next round.")
final class DesignCommand extends RunCommand {
    @Parameters(paramLabel = "STUDY", description = "The study file, with a design block.")
    private Path studyFile;

    @Mixin
    private DataOptions dataOptions;

    @Option(names = "--standard", description = "Use standard sequences only, and train no pulse.")
    private boolean standardOnly;

    private Optional<DesignTask> task = Optional.empty();

    @Override
    public Integer call() {
        Study study = StudyReader.read(studyFile);
        Backend backend = backendOptions.backend();
        Optional<ExperimentTable> data = dataOptions.isUsed()
                ? Optional.of(dataOptions.read(study, dataOptions.tables(study), TableFacts.NONE, remarks()))
                : Optional.empty();
        task = Optional.of(new DesignTask(study, standardOnly, data));
        OutputFolder out = out(Owner.DESIGN);
        task.get().requireSafe(out.path());
        try (FolderLock unused = FolderLock.acquire(out.path())) {
            StudyFiles.requireFree(study, out, DesignTask.tables(out.path()), true);
            StudyVerdicts.begin(out);
            prepare(out);
            Finished run = run(study, out, backend, true);
            run.result().summary().ifPresent(this::print);
            int code = conclude(List.of(run.verdict()));
            print("Plan: " + out.path().resolve(PlanFile.NAME));
            print("Report: " + HtmlReport.writeAlone(run.verdict(), out));
            StudyVerdicts.summarise(List.of(run.verdict()), out);
            return code;
        }
    }

    @Override
    StudyResult work(Study study, OutputFolder folder, StudyRun.Options options) {
        return StudyResult.of(
                study,
                options.backend(),
                () -> task.orElseThrow()
                        .run(
                                folder,
                                options.backend(),
                                options.resume(),
                                stage -> options.progress().stage(study.name(), stage)));
    }
}
