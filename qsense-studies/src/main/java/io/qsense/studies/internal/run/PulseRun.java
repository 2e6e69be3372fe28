package io.qsense.studies.internal.run;

import io.qsense.control.internal.Search;
import io.qsense.model.Pulse;
import io.qsense.model.UntrustedResultException;
import io.qsense.studies.internal.analysis.BaselineAnalysis;
import io.qsense.studies.internal.analysis.ExactAudit;
import io.qsense.studies.internal.analysis.Findings;
import io.qsense.studies.internal.analysis.LeakageAnalysis;
import io.qsense.studies.internal.analysis.MidpointAnalysis;
import io.qsense.studies.internal.analysis.PulseAnalysis;
import io.qsense.studies.internal.analysis.RandomTests;
import io.qsense.studies.internal.analysis.ReadoutAnalysis;
import io.qsense.studies.internal.analysis.RobustnessAnalysis;
import io.qsense.studies.internal.analysis.StudiedPulse;
import io.qsense.studies.internal.checks.Section;
import io.qsense.studies.internal.study.PublishedPulse;
import io.qsense.studies.internal.study.Study;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Runs the analyses of one pulse, trained or published. */
final class PulseRun {
    /** What every run reports, however brief. */
    private static final Set<Section> ESSENTIAL =
            Set.of(Section.PULSE, Section.READOUT, Section.LEAKAGE, Section.AUDIT);

    private final StudiedPulse studied;
    private final Study study;
    private final StudyRun.Options options;
    private final Findings findings;
    private Optional<Pulse> midpointPulse = Optional.empty();

    PulseRun(StudiedPulse studied, StudyRun.Options options, Findings findings) {
        this.studied = studied;
        this.study = studied.study();
        this.options = options;
        this.findings = findings;
    }

    /** Analyses a published pulse as it is. */
    static void check(Study study, PublishedPulse published, StudyRun.Options options, Findings findings) {
        tellOfTheFile(study, options, findings);
        new PulseRun(new StudiedPulse(study, study.solver(options.backend()), published.pulse()), options, findings)
                .analyse(Optional.empty());
    }

    static void tellOfTheFile(Study study, StudyRun.Options options, Findings findings) {
        study.published().ifPresent(published -> {
            published.notes().forEach(options.progress()::note);
            published.warnings().forEach(findings::warn);
        });
    }

    void analyse(Optional<Supplier<Search.Outcome>> midpointTraining) {
        for (Section section : Section.values()) {
            if (section.needsPulse()
                    && study.has(section)
                    && (options.full() || ESSENTIAL.contains(section) || study.gates(section))) {
                options.progress().stage(study.name(), section.label());
                analyseOrWarn(section, midpointTraining);
            }
        }
    }

    /** An analysis that no check needs condemns nothing: its metrics are left out, with a warning. */
    private void analyseOrWarn(Section section, Optional<Supplier<Search.Outcome>> midpointTraining) {
        try {
            analyse(section, midpointTraining);
        } catch (UntrustedResultException untrusted) {
            if (section == Section.PULSE || study.gates(section)) {
                throw new UntrustedResultException(
                        "in the " + section.label() + ", " + untrusted.getMessage(), untrusted);
            }
            findings.warn("The " + section.label() + " gave no result: " + untrusted.getMessage() + ".");
        }
    }

    private void analyse(Section section, Optional<Supplier<Search.Outcome>> midpointTraining) {
        switch (section) {
            case PULSE -> PulseAnalysis.run(studied, findings);
            case READOUT -> ReadoutAnalysis.run(studied, findings);
            case LEAKAGE -> LeakageAnalysis.run(studied, findings);
            case MIDPOINT -> {
                Search.Outcome midpoint = midpointTraining.orElseThrow().get();
                midpointPulse = Optional.of(midpoint.pulse());
                MidpointAnalysis.run(studied, midpoint, findings);
            }
            case TESTS -> RandomTests.run(studied, midpointPulse, findings);
            case ROBUSTNESS -> RobustnessAnalysis.run(studied, findings);
            case AUDIT -> ExactAudit.run(studied, findings);
            case BASELINES -> BaselineAnalysis.run(studied, findings);
            case SEQUENCES, FIT, COVERAGE, DESIGN -> throw new IllegalArgumentException(section.label());
        }
    }
}
