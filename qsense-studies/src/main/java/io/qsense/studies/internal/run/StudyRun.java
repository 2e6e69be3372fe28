package io.qsense.studies.internal.run;

import io.qsense.dynamics.Backend;
import io.qsense.dynamics.Dynamics;
import io.qsense.model.UntrustedResultException;
import io.qsense.studies.internal.analysis.Findings;
import io.qsense.studies.internal.analysis.SequenceAnalysis;
import io.qsense.studies.internal.analysis.SpectrumAnalysis;
import io.qsense.studies.internal.checks.Section;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.OutputFolder;
import io.qsense.studies.internal.files.OutputNames;
import io.qsense.studies.internal.fit.FitTask;
import io.qsense.studies.internal.study.Study;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Does what one study asks for: training, a fit, a design. The caller holds the folder's lock. */
public final class StudyRun {
    /**
     * How to run.
     *
     * @param full every analysis, and not only the essential ones and those that the checks need
     */
    public record Options(Backend backend, boolean resume, boolean full, Progress progress) {}

    private StudyRun() {}

    /** Refuses, before any time is spent, a study that {@link #run} would refuse. */
    public static void requireRunnable(Study study) {
        if (study.trains()) {
            study.plan(Backend.of(Backend.Kind.SCALAR));
        }
        if (study.has(Section.SEQUENCES)) {
            SequenceAnalysis.validate(study);
        }
        Task.validateAll(study);
    }

    /** The whole study. */
    public static StudyResult run(Study study, OutputFolder folder, Options options) {
        return run(study, folder, options, study.trains(), study::has);
    }

    /** Training, and of the rest only what the checks need. */
    public static StudyResult train(Study study, OutputFolder folder, Options options) {
        return run(study, folder, options, true, study::gates);
    }

    /** The tables in the folder that {@link #run} may replace. */
    public static List<String> tablesOfRun(Study study, Path folder) {
        return tables(folder, study.trains(), study::has);
    }

    /** The same for {@link #train}. */
    public static List<String> tablesOfTraining(Study study, Path folder) {
        return tables(folder, true, study::gates);
    }

    /** Every file but its own that the study's result depends on. */
    public static List<Path> namedFiles(Study study) {
        return Stream.concat(
                        study.pulseFiles().stream(),
                        study.has(Section.FIT) ? FitTask.namedFiles(study).stream() : Stream.empty())
                .toList();
    }

    public static boolean hasCheckpoint(Path folder) {
        return OutputNames.CHECKPOINTS.stream().map(folder::resolve).anyMatch(Files::exists);
    }

    /** Before a fresh run: if it is cut off, a resume must not meet the checkpoints of the run before it. */
    public static void discardCheckpoints(Path folder) {
        OutputNames.CHECKPOINTS.forEach(name -> AtomicFiles.remove(folder.resolve(name)));
    }

    private static List<String> tables(Path folder, boolean trains, Predicate<Section> wanted) {
        return Stream.concat(
                        trains ? Stream.of(OutputNames.PULSE, OutputNames.HISTORY) : Stream.empty(),
                        Task.ALL.stream()
                                .filter(task -> wanted.test(task.section()))
                                .flatMap(task -> task.tables().apply(folder).stream()))
                .toList();
    }

    /** A pulse that was trained is kept, whatever becomes of all that follows. */
    private static StudyResult run(
            Study study, OutputFolder folder, Options options, boolean trains, Predicate<Section> wanted) {
        Findings findings = new Findings();
        Optional<StudyResult.Trained> trained = Optional.empty();
        try {
            if (trains) {
                TrainingRun training = new TrainingRun(study, folder.path(), options, findings);
                trained = Optional.of(training.train());
                training.analyse(trained.get().outcome());
            }
            study.checkedPulse().ifPresent(pulse -> PulseRun.check(study, pulse, options, findings));
            if (study.has(Section.SEQUENCES)) {
                options.progress().stage(study.name(), Section.SEQUENCES.label());
                SequenceAnalysis.run(study, study.solver(Dynamics.EXACT, options.backend()), findings);
            }
            if (options.full()) {
                SpectrumAnalysis.run(study, findings);
            }
            for (Task task : Task.ALL) {
                if (wanted.test(task.section())) {
                    findings.add(task.runner()
                            .run(
                                    study,
                                    folder,
                                    options.backend(),
                                    options.resume(),
                                    stage -> options.progress().stage(study.name(), stage)));
                }
            }
            return new StudyResult(study, options.backend(), trained, findings, Optional.empty());
        } catch (UntrustedResultException untrusted) {
            return new StudyResult(
                    study,
                    options.backend(),
                    trained,
                    new Findings(),
                    Optional.of(String.valueOf(untrusted.getMessage())));
        }
    }
}
