package io.qsense.studies.internal.run;

import io.qsense.control.internal.Plan;
import io.qsense.control.internal.Search;
import io.qsense.internal.support.Text;
import io.qsense.metrology.Evaluation;
import io.qsense.model.BathParameter;
import io.qsense.model.Ensemble;
import io.qsense.model.Pulse;
import io.qsense.model.UntrustedResultException;
import io.qsense.studies.internal.analysis.BaselineAnalysis;
import io.qsense.studies.internal.analysis.ExactAudit;
import io.qsense.studies.internal.analysis.Findings;
import io.qsense.studies.internal.analysis.MidpointAnalysis;
import io.qsense.studies.internal.analysis.PulseAnalysis;
import io.qsense.studies.internal.analysis.RandomTests;
import io.qsense.studies.internal.analysis.ReadoutAnalysis;
import io.qsense.studies.internal.analysis.RobustnessAnalysis;
import io.qsense.studies.internal.analysis.Subject;
import io.qsense.studies.internal.checks.Section;
import io.qsense.studies.internal.files.OutputNames;
import io.qsense.studies.internal.study.Study;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/** Trains a pulse for one study, and analyses it. */
final class TrainingRun {
    /** What every training reports, however brief. */
    private static final Set<Section> ESSENTIAL = Set.of(Section.PULSE, Section.READOUT, Section.AUDIT);

    private final Study study;
    private final Path folder;
    private final StudyRun.Options options;
    private final Plan plan;
    private final Findings findings;
    private Optional<Pulse> midpointPulse = Optional.empty();

    TrainingRun(Study study, Path folder, StudyRun.Options options, Findings findings) {
        this.study = study;
        this.folder = folder;
        this.options = options;
        this.findings = findings;
        plan = study.plan(options.backend());
    }

    void analyse(Search.Outcome outcome) {
        Subject subject = new Subject(study, plan.solver(), outcome);
        for (Section section : Section.values()) {
            if (section.needsTraining()
                    && study.has(section)
                    && (options.full() || ESSENTIAL.contains(section) || study.gates(section))) {
                options.progress().stage(study.name(), section.label());
                analyseOrWarn(section, subject);
            }
        }
    }

    StudyResult.Trained train() {
        requireFiniteQfi();
        options.progress()
                .stage(
                        study.name(),
                        Text.format(
                                "training (%s, %s members, %s segments)",
                                plan.method().key(), study.sensing().ensemble().size(), plan.segments()));
        Search.Outcome outcome = search(plan, new CheckpointFile(folder.resolve(OutputNames.CHECKPOINT), study, false));
        findings.ranOn("training", outcome.ranOn());
        outcome.warnings().forEach(findings::warn);
        return new StudyResult.Trained(plan, outcome);
    }

    /** Where θ = 0 switches the noise off, no pulse has a finite QFI. The guess shows that before any time is spent. */
    private void requireFiniteQfi() {
        if (study.sensing().values().contains(0.0) && study.sensing().parameter() != BathParameter.CENTER) {
            Evaluation.of(plan.solver(), study.sensing().at(0), Search.guess(plan));
        }
    }

    /** Within the limits of the ensemble's own training, so that the comparison is fair. */
    private Search.Outcome trainMidpoint() {
        Ensemble middle = study.sensing().at(study.sensing().range().middle());
        Plan fair = plan.on(middle);
        Plan own = Plan.of(plan.solver(), middle, plan.duration(), plan.training());
        boolean widened = fair.segments() != own.segments() || fair.bound() != own.bound();
        return search(fair, new CheckpointFile(folder.resolve(OutputNames.MIDPOINT_CHECKPOINT), study, widened));
    }

    private Search.Outcome search(Plan problem, CheckpointFile file) {
        return CheckpointedSearch.run(file, problem, options.resume(), options.progress());
    }

    /** An analysis that no check needs condemns nothing: its metrics are left out, with a warning. */
    private void analyseOrWarn(Section section, Subject subject) {
        try {
            analyse(section, subject);
        } catch (UntrustedResultException untrusted) {
            if (section == Section.PULSE || study.gates(section)) {
                throw new UntrustedResultException(
                        "in the " + section.label() + ", " + untrusted.getMessage(), untrusted);
            }
            findings.warn("The " + section.label() + " gave no result: " + untrusted.getMessage() + ".");
        }
    }

    private void analyse(Section section, Subject subject) {
        switch (section) {
            case PULSE -> PulseAnalysis.run(subject, findings);
            case READOUT -> ReadoutAnalysis.run(subject, findings);
            case MIDPOINT -> {
                Search.Outcome midpoint = trainMidpoint();
                midpointPulse = Optional.of(midpoint.pulse());
                MidpointAnalysis.run(subject, midpoint, findings);
            }
            case TESTS -> RandomTests.run(subject, midpointPulse, findings);
            case ROBUSTNESS -> RobustnessAnalysis.run(subject, findings);
            case AUDIT -> ExactAudit.run(subject, findings);
            case BASELINES -> BaselineAnalysis.run(subject, findings);
            case FIT, DESIGN -> throw new IllegalArgumentException(section.label());
        }
    }
}
