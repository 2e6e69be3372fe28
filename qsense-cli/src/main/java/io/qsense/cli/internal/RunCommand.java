package io.qsense.cli.internal;

import io.qsense.dynamics.Backend;
import io.qsense.studies.internal.checks.Verdict;
import io.qsense.studies.internal.files.OutputFolder;
import io.qsense.studies.internal.files.Owner;
import io.qsense.studies.internal.report.Judged;
import io.qsense.studies.internal.report.StudyFiles;
import io.qsense.studies.internal.run.StudyResult;
import io.qsense.studies.internal.run.StudyRun;
import io.qsense.studies.internal.study.Study;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that runs studies and judges their checks. */
abstract class RunCommand extends Subcommand {
    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the results.")
    private Path out;

    @Option(names = "--resume", description = "Continue from the checkpoint in DIR.")
    private boolean resume;

    @Mixin
    private OverwriteOption overwrite;

    @Mixin
    BackendOptions backendOptions;

    /** What came of one study, and what the reports say of it. */
    record Finished(StudyResult result, Judged verdict) {}

    final OutputFolder out(Owner owner) {
        return overwrite.folder(out, owner);
    }

    /** Readies the folder of one study. The caller holds its lock. */
    final void prepare(OutputFolder folder) {
        if (!resume) {
            StudyRun.discardCheckpoints(folder.path());
        }
    }

    /** Runs one study and writes its files. The caller holds the lock on {@code folder}. */
    final Finished run(Study study, OutputFolder folder, Backend backend, boolean full) {
        study.units()
                .conversions()
                .forEach((key, conversion) -> err().println(study.name() + ": " + key + ": " + conversion));
        study.groundNote().ifPresent(note -> err().println(study.name() + ": " + note));
        Judged.Origin origin =
                resume && StudyRun.hasCheckpoint(folder.path()) ? Judged.Origin.RESUMED : Judged.Origin.FRESH;
        long began = System.nanoTime();
        StudyResult result;
        try (ConsoleProgress progress = new ConsoleProgress(err(), ConsoleProgress.onTerminal(), System::nanoTime)) {
            result = beforeWriting(work(study, folder, new StudyRun.Options(backend, resume, full, progress)));
            progress.stage(study.name(), "writing " + folder.path());
            StudyFiles.write(result, folder, full);
        }
        Judged verdict = Judged.of(result, origin, Judged.secondsSince(began));
        repeatWarnings(verdict);
        return new Finished(result, verdict);
    }

    StudyResult work(Study study, OutputFolder folder, StudyRun.Options options) {
        return StudyRun.run(study, folder, options);
    }

    StudyResult beforeWriting(StudyResult result) {
        return result;
    }

    final void repeatWarnings(Judged study) {
        study.warnings().forEach(warning -> warn(study.name() + ": " + warning));
    }

    /** Lists every miss of every study, and returns the exit code. */
    final int conclude(List<Judged> studies) {
        int code = ExitCode.DONE;
        for (Judged study : studies) {
            print(study.name() + ": " + study.verdict());
            study.checks(Verdict.Status.DEVIATION).forEach(check -> print("  known deviation: " + describe(check)));
            for (Judged.Line check : study.checks(Verdict.Status.FAILED)) {
                print(Main.FAILED + study.name() + ": " + describe(check));
                code = Math.max(code, ExitCode.CHECK_FAILED);
            }
            if (study.status() == StudyResult.Status.UNTRUSTED) {
                err().println(Main.ERROR + study.name() + ": no trustworthy result: " + study.failure());
                code = ExitCode.UNTRUSTED;
            }
        }
        return code;
    }

    private static String describe(Judged.Line check) {
        return check.message() + " (" + check.kind()
                + (check.source().isEmpty() ? "" : ": " + check.source().replaceAll("\\p{Cntrl}", " ")) + ")";
    }
}
