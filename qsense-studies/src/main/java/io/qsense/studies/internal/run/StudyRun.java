package io.qsense.studies.internal.run;

import io.qsense.control.internal.Plan;
import io.qsense.control.internal.Search;
import io.qsense.dynamics.Backend;
import io.qsense.internal.support.Text;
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

    /** These look past the study's own dynamics, so their failure does not condemn its result. */
    private static final Set<Section> ADVISORY = Set.of(Section.AUDIT, Section.BASELINES);

    /**
     * How to run.
     *
     * @param full every analysis, and not only the essential ones and those that the checks need
     */
    public record Options(Backend backend, boolean resume, boolean full, Progress progress) {}

    private final Study study;
    private final Path folder;
    private final Options options;
    private final Findings findings = new Findings();
    private Optional<Pulse> midpointPulse = Optional.empty();

    private StudyRun(Study study, Path folder, Options options) {
        this.study = study;
        this.folder = folder;
        this.options = options;
    }

    public static StudyResult run(Study study, Path folder, Options options) {
        Plan plan = study.plan(options.backend());
        try {
            return new StudyRun(study, folder, options).trainAndJudge(plan);
        } catch (UntrustedResultException untrusted) {
            return new StudyResult(
                    study, plan, Optional.empty(), new Findings(), Optional.of(String.valueOf(untrusted.getMessage())));
        }
    }

    /** Before a fresh run: if it is cut off, a resume must not meet the checkpoints of the run before it. */
    public static void discardCheckpoints(Path folder) {
        OutputNames.CHECKPOINTS.forEach(name -> AtomicFiles.remove(folder.resolve(name)));
    }

    private StudyResult trainAndJudge(Plan plan) {
        options.progress()
                .stage(
                        study.name(),
                        Text.format(
                                "training (%s, %s members, %s segments)",
                                plan.method().key(), study.sensing().ensemble().size(), plan.segments()));
        Search.Outcome outcome = train(plan, OutputNames.CHECKPOINT);
        findings.ranOn("training", outcome.ranOn());
        outcome.warnings().forEach(findings::warn);
        Subject subject = new Subject(study, plan.solver(), outcome);
        for (Section section : Section.values()) {
            if (study.has(section) && (options.full() || ESSENTIAL.contains(section) || study.gates(section))) {
                options.progress().stage(study.name(), section.label());
                analyseOrWarn(section, subject);
            }
        }

        return new StudyResult(study, plan, Optional.of(outcome), findings, Optional.empty());
    }

    private Search.Outcome train(Plan plan, String checkpoint) {
        return CheckpointedSearch.run(
                new CheckpointFile(folder.resolve(checkpoint), study), plan, options.resume(), options.progress());
    }

    private void analyseOrWarn(Section section, Subject subject) {
        try {
            analyse(section, subject);
        } catch (UntrustedResultException untrusted) {
            boolean required =
                    section == Section.PULSE || study.gates(section) || (options.full() && !ADVISORY.contains(section));
            if (required) {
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
                Search.Outcome midpoint = train(MidpointAnalysis.plan(subject), OutputNames.MIDPOINT_CHECKPOINT);
                midpointPulse = Optional.of(midpoint.pulse());
                MidpointAnalysis.run(subject, midpoint, findings);
            }
            case TESTS -> RandomTests.run(subject, midpointPulse, findings);
            case ROBUSTNESS -> RobustnessAnalysis.run(subject, findings);
            case AUDIT -> ExactAudit.run(subject, findings);
            case BASELINES -> BaselineAnalysis.run(subject, findings);
        }
    }
}
