package io.qsense.studies.internal.analysis;

import io.qsense.control.internal.Baselines;
import io.qsense.control.internal.Plan;
import io.qsense.dynamics.Solver;
import io.qsense.metrology.Evaluation;
import io.qsense.model.Ensemble;
import io.qsense.model.Pulse;
import io.qsense.studies.internal.checks.Metric;
import io.qsense.studies.internal.checks.Section;
import io.qsense.studies.internal.study.Sensing;
import io.qsense.studies.internal.study.Study;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The trained pulse beside the textbook protocols, all under the exact dynamics. */
public final class BaselineAnalysis {
    private static final int MOST_MEMBERS = 256;

    private BaselineAnalysis() {}

    /** The members on which protocols are compared. */
    public static Ensemble members(Study study) {
        Sensing sensing = study.sensing();
        return sensing.ensemble().size() <= MOST_MEMBERS ? sensing.ensemble() : sensing.nominal();
    }

    /** Within the study's amplitude bound; without one, within the peak of {@code pulse}, or else the default bound. */
    public static List<Baselines.Baseline> baselines(Study study, Solver exact, Optional<Pulse> pulse) {
        double amplitude = study.training()
                .maxAmplitude()
                .or(() -> pulse.map(Pulse::peakAmplitude))
                .orElseGet(() -> Plan.defaultAmplitude(study.sensing().ensemble(), study.duration()));
        return new Baselines(exact, members(study), study.duration(), amplitude).all();
    }

    public static void run(Subject subject, Findings findings) {
        List<Baselines.Baseline> baselines =
                baselines(subject.study(), subject.exactSolver(), Optional.of(subject.pulse()));
        for (Baselines.Baseline baseline : baselines) {
            findings.add(baseline);
            findings.put(Metric.valueOf("BASELINE_" + baseline.key().toUpperCase(Locale.ROOT)), baseline.meanQfi());
        }
        Evaluation trained = Evaluation.of(subject.exactSolver(), members(subject.study()), subject.pulse());
        findings.ranOn(Section.BASELINES.label(), trained.solution().ranOn());
        findings.put(
                Metric.BASELINE_GAIN,
                trained.meanQfi()
                        / baselines.stream()
                                .mapToDouble(Baselines.Baseline::meanQfi)
                                .max()
                                .orElseThrow());
    }
}
