package io.qsense.studies.internal.run;

import io.qsense.control.internal.Plan;
import io.qsense.control.internal.Search;
import io.qsense.internal.support.Text;
import io.qsense.metrology.Evaluation;
import io.qsense.model.Population;
import io.qsense.studies.internal.analysis.Findings;
import io.qsense.studies.internal.analysis.StudiedPulse;
import io.qsense.studies.internal.analysis.TrainingAnalysis;
import io.qsense.studies.internal.files.OutputNames;
import io.qsense.studies.internal.study.Study;
import java.nio.file.Path;
import java.util.Optional;

/** Trains a pulse for one study, and analyses it. */
final class TrainingRun {
    private final Study study;
    private final Path folder;
    private final StudyRun.Options options;
    private final CheckpointFile checkpoint;
    private final Plan plan;
    private final Findings findings;

    TrainingRun(Study study, Path folder, StudyRun.Options options, Findings findings) {
        this.study = study;
        this.folder = folder;
        this.options = options;
        this.findings = findings;
        checkpoint = new CheckpointFile(folder.resolve(OutputNames.CHECKPOINT), study, false);
        plan = planToFollow();
    }

    /** A checkpoint that the first release wrote under slow noise goes on with that release's defaults. */
    private Plan planToFollow() {
        Plan current = study.plan(options.backend());
        if (!options.resume() || !current.decouples() || checkpoint.hasTheShapeOf(current)) {
            return current;
        }
        Plan released = Plan.withoutDecoupling(
                current.solver(), study.estimand().population(), study.duration(), study.training());
        return checkpoint.hasTheShapeOf(released) ? released : current;
    }

    void analyse(Search.Outcome outcome) {
        TrainingAnalysis.run(outcome, study.dynamics(), findings);
        new PulseRun(new StudiedPulse(study, plan.solver(), outcome.pulse()), options, findings)
                .analyse(Optional.of(this::trainMidpoint));
    }

    StudyResult.Trained train() {
        PulseRun.tellOfTheFile(study, options, findings);
        requireFiniteQfi();
        options.progress()
                .stage(
                        study.name(),
                        Text.format(
                                "training (%s, %s members, %s segments)",
                                plan.method().key(),
                                study.estimand().population().size(),
                                plan.segments()));
        Search.Outcome outcome = search(plan, checkpoint);
        findings.ranOn("training", outcome.ranOn());
        outcome.warnings().forEach(findings::warn);
        return new StudyResult.Trained(plan, outcome);
    }

    /** Where θ = 0 switches the noise off, no pulse has a finite QFI. The guess shows that before any time is spent. */
    private void requireFiniteQfi() {
        if (study.estimand().range().low() == 0 && study.validation().range().low() == 0) {
            Evaluation.of(plan.solver(), study.estimand().at(0), Search.guess(plan));
        }
    }

    /** Within the limits of the ensemble's own training, so that the comparison is fair. */
    private Search.Outcome trainMidpoint() {
        Population middle = study.estimand().at(study.estimand().middle());
        Plan fair = plan.on(middle);
        Plan own = Plan.of(plan.solver(), middle, plan.duration(), plan.training());
        boolean widened = fair.segments() != own.segments() || fair.bound() != own.bound();
        return search(fair, new CheckpointFile(folder.resolve(OutputNames.MIDPOINT_CHECKPOINT), study, widened));
    }

    private Search.Outcome search(Plan problem, CheckpointFile file) {
        return CheckpointedSearch.run(file, problem, options.resume(), options.progress());
    }
}
