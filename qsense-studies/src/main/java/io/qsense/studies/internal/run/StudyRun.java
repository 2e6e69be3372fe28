package io.qsense.studies.internal.run;

import io.qsense.control.internal.Plan;
import io.qsense.control.internal.Search;
import io.qsense.dynamics.Backend;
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
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.OutputNames;
import io.qsense.studies.internal.study.Study;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/** Trains one study, analyses the pulse and judges the checks. The caller holds the folder's lock. */
public final class StudyRun {
    /** What every training reports, however brief. */
    private static final Set<Section> ESSENTIAL = Set.of(Section.PULSE, Section.READOUT, Section.AUDIT);

    /**
     * How to run.
     *
     * @param full every analysis, and not only the essential ones and those that the checks need
     */
    public record Options(Backend backend, boolean resume, boolean full, Progress progress) {}

    private final Study study;
    private final Path folder;
    private final Options options;
    private final Plan plan;
    private final Findings findings = new Findings();
    private Optional<Pulse> midpointPulse = Optional.empty();

    private StudyRun(Study study, Path folder, Options options) {
        this.study = study;
        this.folder = folder;
        this.options = options;
        plan = study.plan(options.backend());
    }

    public static StudyResult run(Study study, Path folder, Options options) {
        return new StudyRun(study, folder, options).trainAndJudge();
    }

    /** Before a fresh run: if it is cut off, a resume must not meet the checkpoints of the run before it. */
    public static void discardCheckpoints(Path folder) {
        OutputNames.CHECKPOINTS.forEach(name -> AtomicFiles.remove(folder.resolve(name)));
    }

    /** A pulse that was trained is kept, whatever becomes of its analyses. */
    private StudyResult trainAndJudge() {
        Optional<Search.Outcome> outcome = Optional.empty();
        try {
            outcome = Optional.of(train());
            Subject subject = new Subject(study, plan.solver(), outcome.get());
            for (Section section : Section.values()) {
                if (section.needsTraining()
                        && study.has(section)
                        && (options.full() || ESSENTIAL.contains(section) || study.gates(section))) {
                    options.progress().stage(study.name(), section.label());
                    analyseOrWarn(section, subject);
                }
            }
            return new StudyResult(study, plan, outcome, findings, Optional.empty());
        } catch (UntrustedResultException untrusted) {
            return new StudyResult(
                    study, plan, outcome, new Findings(), Optional.of(String.valueOf(untrusted.getMessage())));
        }
    }

    private Search.Outcome train() {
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
        return outcome;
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
