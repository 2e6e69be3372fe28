package io.qsense.studies.internal.analysis;

import io.qsense.control.internal.Baselines;
import io.qsense.control.internal.ProblemRates;
import io.qsense.dynamics.Solver;
import io.qsense.metrology.Evaluation;
import io.qsense.model.Population;
import io.qsense.model.Pulse;
import io.qsense.studies.internal.checks.Metric;
import io.qsense.studies.internal.checks.Section;
import io.qsense.studies.internal.study.Estimand;
import io.qsense.studies.internal.study.Study;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The pulse beside the textbook protocols, all under the exact dynamics. */
public final class BaselineAnalysis {
    private static final int MOST_MEMBERS = 256;

    private BaselineAnalysis() {}

    /** The members on which protocols are compared. */
    public static Population members(Study study) {
        Estimand estimand = study.estimand();
        return estimand.population().size() <= MOST_MEMBERS ? estimand.population() : estimand.nominal();
    }

    /** Within the study's amplitude bound; without one, within the peak of {@code pulse}, or else the default bound. */
    public static List<Baselines.Baseline> baselines(Study study, Solver exact, Optional<Pulse> pulse) {
        double amplitude = study.training()
                .maxAmplitude()
                .or(() -> pulse.map(Pulse::peakAmplitude).filter(peak -> peak > 0))
                .orElseGet(() -> ProblemRates.of(study.estimand().population(), study.duration())
                        .defaultAmplitude());
        return new Baselines(exact, members(study), study.duration(), amplitude).all();
    }

    public static void run(StudiedPulse studied, Findings findings) {
        List<Baselines.Baseline> baselines =
                baselines(studied.study(), studied.exactSolver(), Optional.of(studied.pulse()));
        for (Baselines.Baseline baseline : baselines) {
            findings.add(baseline);
            findings.put(Metric.valueOf("BASELINE_" + baseline.key().toUpperCase(Locale.ROOT)), baseline.meanQfi());
        }
        Evaluation evaluation = Evaluation.of(studied.exactSolver(), members(studied.study()), studied.pulse());
        findings.ranOn(Section.BASELINES.label(), evaluation.solution().ranOn());
        findings.put(
                Metric.BASELINE_GAIN,
                evaluation.meanQfi()
                        / baselines.stream()
                                .mapToDouble(Baselines.Baseline::meanQfi)
                                .max()
                                .orElseThrow());
    }
}
