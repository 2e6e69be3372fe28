package io.qsense.cli.internal;

import io.qsense.dynamics.Backend;
import io.qsense.studies.internal.checks.Check;
import io.qsense.studies.internal.checks.Verdict;
import io.qsense.studies.internal.report.StudyFiles;
import io.qsense.studies.internal.run.StudyResult;
import io.qsense.studies.internal.run.StudyRun;
import io.qsense.studies.internal.study.Study;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that trains studies and judges their checks. */
abstract class RunCommand extends Subcommand {
    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the results.")
    Path out;

    @Option(names = "--resume", description = "Continue from the checkpoint in DIR.")
    private boolean resume;

    @Mixin
    BackendOptions backendOptions;

    /** Readies the folder of one study. The caller holds its lock. */
    final void prepare(Path folder) {
        if (!resume) {
            StudyRun.discardCheckpoints(folder);
        }
    }

    /** Runs one study and writes its files. The caller holds the lock on {@code folder}. */
    final StudyResult run(Study study, Path folder, Backend backend, boolean full) {
        study.units()
                .conversions()
                .forEach((key, conversion) -> err().println(study.name() + ": " + key + ": " + conversion));
        study.groundNote().ifPresent(note -> err().println(study.name() + ": " + note));
        StudyResult result;
        try (ConsoleProgress progress = new ConsoleProgress(err(), ConsoleProgress.onTerminal(), System::nanoTime)) {
            result = beforeWriting(work(study, folder, new StudyRun.Options(backend, resume, full, progress)));
            progress.stage(study.name(), "writing " + folder);
            StudyFiles.write(result, folder, full);
        }
        result.findings().warnings().forEach(warning -> warn(study.name() + ": " + warning));
        return result;
    }

    StudyResult work(Study study, Path folder, StudyRun.Options options) {
        return StudyRun.run(study, folder, options);
    }

    StudyResult beforeWriting(StudyResult result) {
        return result;
    }

    /** Lists every miss of every study, and returns the exit code. */
    final int conclude(List<StudyResult> results) {
        int code = ExitCode.DONE;
        for (StudyResult result : results) {
            String name = result.study().name();
            print(name + ": " + result.tally());
            result.verdicts(Verdict.Status.DEVIATION)
                    .forEach(verdict -> print("  known deviation: " + describe(verdict)));
            for (Verdict verdict : result.verdicts(Verdict.Status.FAILED)) {
                print(Main.FAILED + name + ": " + describe(verdict));
                code = Math.max(code, ExitCode.CHECK_FAILED);
            }
            if (result.failure().isPresent()) {
                err().println(Main.ERROR + name + ": no trustworthy result: "
                        + result.failure().get());
                code = ExitCode.UNTRUSTED;
            }
        }
        return code;
    }

    private static String describe(Verdict verdict) {
        Check check = verdict.check();
        return verdict.message() + " (" + check.kind().key()
                + (check.source().isEmpty() ? "" : ": " + check.source().replaceAll("\\p{Cntrl}", " ")) + ")";
    }
}
