package io.qsense.cli.internal;

import io.qsense.dynamics.Backend;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.FolderLock;
import io.qsense.studies.internal.files.OutputNames;
import io.qsense.studies.internal.report.HtmlReport;
import io.qsense.studies.internal.report.StudyCases;
import io.qsense.studies.internal.run.StudyResult;
import io.qsense.studies.internal.run.StudyRun;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.StudySelection;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "reproduce",
        description = "Train, fit or design as each study asks, check the results, and write a report.")
class ReproduceCommand extends RunCommand {
    @Parameters(paramLabel = "STUDY_OR_FOLDER", arity = "1..*", description = "Study files, or folders of them.")
    private List<Path> sources;

    @Option(names = "--only", split = ",", paramLabel = "NAME", description = "Run just the studies of these names.")
    private List<String> only = List.of();

    @Override
    public final Integer call() {
        List<Study> studies =
                StudySelection.read(sources, only.stream().map(String::strip).toList(), StudyRun::requireRunnable);
        List<Study> unchecked =
                studies.stream().filter(study -> study.checks().isEmpty()).toList();
        if (unchecked.size() == studies.size()) {
            throw new InvalidInputException(
                    studies.get(0).file().path()
                            + ": checks: there are no checks, so this run could not fail. Add one, such as {\"metric\": \"qfi.mean\", \"min\": 0.4}, or use `qsense train --report`");
        }
        unchecked.forEach(study -> warn(study.name() + " has no checks, so nothing gates it."));
        Backend backend = backendOptions.backend();
        try (FolderLock unused = FolderLock.acquire(out)) {
            studies.forEach(this::prepareOwnFolder);
            // If this run is cut off, no earlier verdict may pass for its own.
            OutputNames.REPORTS.forEach(name -> AtomicFiles.remove(out.resolve(name)));
            List<StudyResult> results = studies.stream()
                    .map(study -> runInOwnFolder(study, backend))
                    .toList();
            StudyCases.write(results, out);
            Path report = HtmlReport.write(results, out);
            int code = conclude(results);
            print("Report: " + report);
            return code;
        }
    }

    private void prepareOwnFolder(Study study) {
        Path folder = out.resolve(study.name());
        try (FolderLock unused = FolderLock.acquire(folder)) {
            prepare(folder);
        }
    }

    private StudyResult runInOwnFolder(Study study, Backend backend) {
        Path folder = out.resolve(study.name());
        try (FolderLock unused = FolderLock.acquire(folder)) {
            return run(study, folder, backend, true);
        }
    }
}
