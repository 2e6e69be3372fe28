package io.qsense.studies.internal.design;

import io.qsense.design.Checkpoint;
import io.qsense.design.Design;
import io.qsense.design.DesignListener;
import io.qsense.design.DesignResult;
import io.qsense.design.Designer;
import io.qsense.dynamics.Backend;
import io.qsense.model.Experiment;
import io.qsense.model.Sequence;
import io.qsense.studies.internal.analysis.Contribution;
import io.qsense.studies.internal.checks.Section;
import io.qsense.studies.internal.files.OutputFolder;
import io.qsense.studies.internal.fit.Heartbeat;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.table.ExperimentTable;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Designs a study's plan, and writes it. */
public final class DesignTask {
    private record Listener(Heartbeat heartbeat, String prefix, DesignCheckpoint file) implements DesignListener {
        @Override
        public void report(String stage, double share) {
            heartbeat.report(prefix + stage, share);
        }

        @Override
        public void milestone(String words) {
            heartbeat.say(words);
        }

        @Override
        public void reached(Checkpoint checkpoint) {
            file.write(checkpoint);
        }
    }

    private final Study study;
    private final Design design;
    private final Optional<ExperimentTable> data;

    /**
     * Refuses at once what a run would refuse.
     *
     * @param data the measurements so far, for a next round
     */
    public DesignTask(Study study, boolean standardOnly, Optional<ExperimentTable> data) {
        this.study = study;
        this.data = data;
        Design declared = DesignReader.read(study);
        design = standardOnly ? declared.standardOnly() : declared;
    }

    public static void validate(Study study) {
        DesignReader.read(study);
    }

    /** The design as the study declares it. */
    public static Contribution run(
            Study study, OutputFolder folder, Backend backend, boolean resume, Consumer<String> stage) {
        return new DesignTask(study, false, Optional.empty()).run(folder, backend, resume, stage);
    }

    /** The files in the folder that a design may replace. */
    public static List<String> tables(Path folder) {
        return PlanFolder.tables(folder);
    }

    /** Refuses a folder in which the plan would replace files of the data. */
    public void requireSafe(Path folder) {
        data.ifPresent(table -> PlanFolder.requireSparing(folder, study, table));
    }

    /** The caller holds the folder's lock. */
    public Contribution run(OutputFolder folder, Backend backend, boolean resume, Consumer<String> stage) {
        DesignCheckpoint checkpoint = new DesignCheckpoint(folder.path(), study, data);
        Optional<Checkpoint> saved = Optional.empty();
        if (resume && design.allows(Sequence.Kind.SHAPED)) {
            saved = checkpoint.read();
            stage.accept(saved.map(state -> "resuming from " + checkpoint.path() + ", after round " + state.rounds())
                    .orElse("there is no " + checkpoint.path() + " yet, so the design starts afresh"));
        }
        Designer designer = designer(backend, checkpoint, stage);
        DesignResult result;
        try (Heartbeat heartbeat = Heartbeat.start("designing", stage)) {
            result = designer.reportingTo(new Listener(heartbeat, "", checkpoint))
                    .resume(saved.orElse(Checkpoint.START));
        }
        Designed designed = new Designed(
                study,
                design,
                designer,
                result,
                PlanFolder.write(folder, study, result),
                data.map(table -> table.rows().size()).orElse(0));
        List<String> timing = design.allows(Sequence.Kind.CPMG) || design.allows(Sequence.Kind.SHAPED)
                ? study.physics().timing().warnings()
                : study.physics()
                        .timing()
                        .warnings(data.stream()
                                .flatMap(table -> table.experiments().stream())
                                .map(Experiment::sequence));
        return new Contribution(
                Section.DESIGN,
                DesignReport.summary(designed),
                DesignNumbers.metrics(designed),
                DesignFigures.of(designed),
                DesignReport.tables(designed),
                Stream.concat(timing.stream(), result.warnings().stream()).toList(),
                DesignNumbers.json(designed));
    }

    private Designer designer(Backend backend, DesignCheckpoint checkpoint, Consumer<String> stage) {
        Designer first = Designer.of(study.solver(backend).withForwardDifference(0), study.model(), design);
        if (data.isEmpty()) {
            return first;
        }
        stage.accept("fitting the " + data.get().rows().size() + " rows of the data");
        try (Heartbeat heartbeat = Heartbeat.start("fitting the data", stage)) {
            return first.reportingTo(new Listener(heartbeat, "fitting the data: ", checkpoint))
                    .after(data.get().experiments(), data.get().observations());
        }
    }
}
