package io.qsense.cli.internal;

import io.qsense.dynamics.Backend;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.FolderLock;
import io.qsense.studies.internal.files.OutputFolder;
import io.qsense.studies.internal.files.Owner;
import io.qsense.studies.internal.report.Judged;
import io.qsense.studies.internal.report.Reuse;
import io.qsense.studies.internal.report.StudyFiles;
import io.qsense.studies.internal.report.StudyVerdicts;
import io.qsense.studies.internal.run.StudyRun;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.StudySelection;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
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

    @Option(names = "--force", description = "Run every study, even one whose earlier result still holds.")
    private boolean force;

    @Override
    public final Integer call() {
        Instant began = Instant.now();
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
        Reuse reuse = new Reuse(backend, began);
        OutputFolder out = out(Owner.REPRODUCE);
        try (FolderLock unused = FolderLock.acquire(out.path())) {
            studies.forEach(study -> requireFree(study, out.ofStudy(study.name())));
            StudyVerdicts.begin(out);
            studies.forEach(study -> prepareOwnFolder(study, out.ofStudy(study.name()), reuse));
            List<Judged> verdicts = studies.stream()
                    .map(study -> judge(study, out.ofStudy(study.name()), backend, reuse))
                    .toList();
            Path report = StudyVerdicts.publish(verdicts, out);
            int code = conclude(verdicts);
            print("Report: " + report);
            return code;
        }
    }

    private static void requireFree(Study study, OutputFolder folder) {
        StudyFiles.requireFree(study, folder, StudyRun.tablesOfRun(study, folder.path()), false);
    }

    /** A study that is reused keeps its checkpoint. */
    private void prepareOwnFolder(Study study, OutputFolder folder, Reuse reuse) {
        try (FolderLock unused = FolderLock.acquire(folder.path())) {
            StudyVerdicts.begin(folder);
            if (earlierVerdict(study, folder, reuse).isEmpty()) {
                prepare(folder);
            }
        }
    }

    private Judged judge(Study study, OutputFolder folder, Backend backend, Reuse reuse) {
        try (FolderLock unused = FolderLock.acquire(folder.path())) {
            Optional<Judged> earlier = earlierVerdict(study, folder, reuse);
            if (earlier.isPresent()) {
                Reuse.restore(folder);
                repeatWarnings(earlier.get());
                return earlier.get();
            }
            Reuse.forget(folder);
            Optional<String> before = reuse.inputs(study);
            Finished run = run(study, folder, backend, true);
            if (before.isPresent() && before.equals(reuse.inputs(study))) {
                // After a refresh, the verdict is that of the rewritten study.
                reuse.inputs(run.result().study()).ifPresent(inputs -> reuse.record(inputs, run.verdict(), folder));
            }
            return run.verdict();
        }
    }

    boolean mayReuse() {
        return !force;
    }

    private Optional<Judged> earlierVerdict(Study study, OutputFolder folder, Reuse reuse) {
        return mayReuse() ? reuse.find(study, folder) : Optional.empty();
    }
}
