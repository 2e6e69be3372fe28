package io.qsense.studies.internal.run;

import io.qsense.dynamics.Backend;
import io.qsense.studies.internal.analysis.Contribution;
import io.qsense.studies.internal.checks.Section;
import io.qsense.studies.internal.design.DesignTask;
import io.qsense.studies.internal.files.OutputFolder;
import io.qsense.studies.internal.files.OutputNames;
import io.qsense.studies.internal.fit.CoverageTask;
import io.qsense.studies.internal.fit.FitTask;
import io.qsense.studies.internal.study.Study;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Something other than training that a study can ask for.
 *
 * @param validator reads the task's keys and files, and runs nothing
 * @param tables names the tables in a folder that the task may replace
 */
public record Task(Section section, Consumer<Study> validator, Function<Path, List<String>> tables, Runner runner) {
    /** In the order in which they run. */
    static final List<Task> ALL = List.of(
            new Task(
                    Section.FIT,
                    FitTask::validate,
                    folder -> List.of(OutputNames.RESIDUALS),
                    (study, folder, backend, resume, stage) -> FitTask.run(study, folder, backend, stage)),
            new Task(
                    Section.COVERAGE,
                    CoverageTask::validate,
                    folder -> List.of(),
                    (study, folder, backend, resume, stage) -> CoverageTask.run(study, backend, stage)),
            new Task(Section.DESIGN, DesignTask::validate, DesignTask::tables, DesignTask::run));

    /** Does the task, and writes its own data files. */
    interface Runner {
        Contribution run(Study study, OutputFolder folder, Backend backend, boolean resume, Consumer<String> stage);
    }

    public static void validateAll(Study study) {
        ALL.stream().filter(task -> study.has(task.section)).forEach(task -> task.validator.accept(study));
    }
}
