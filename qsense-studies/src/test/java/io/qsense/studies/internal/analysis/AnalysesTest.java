package io.qsense.studies.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solver;
import io.qsense.model.Pulse;
import io.qsense.studies.internal.checks.Metric;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.StudyReader;
import io.qsense.studies.testing.Fixtures;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The analyses of the reference pulse, against figures from an independent prototype. */
class AnalysesTest {
    @TempDir
    Path folder;

    @Test
    void theReferencePulseGivesItsKnownFigures() throws IOException {
        String text = Files.readString(Fixtures.CASES.resolve("trained-memory/study.json"))
                .replace(
                        "{\"from\": 0.4, \"to\": 1.2, \"points\": 10}",
                        "{\"from\": 0.4, \"to\": 0.7, \"points\": 20}, {\"from\": 0.7125, \"to\": 1.2, \"points\": 40}")
                .replace("\"duration\"", "\"dynamics\": \"leading-order\", \"duration\"");
        Study study = StudyReader.read(Fixtures.write(folder.resolve("study.json"), text));
        StudiedPulse trained =
                new StudiedPulse(study, Solver.of(Dynamics.LEADING_ORDER), Fixtures.pulse("trained-memory"));
        Findings findings = new Findings();

        PulseAnalysis.run(trained, findings);
        ReadoutAnalysis.run(trained, findings);
        RandomTests.run(trained, Optional.empty(), findings);
        ExactAudit.run(trained, findings);

        // Each is good to the last digit given.
        Map.of(
                        Metric.QFI_MEAN,
                        "0.495",
                        Metric.FREE_PEAK_MEAN,
                        "0.194",
                        Metric.GAIN_MIN,
                        "1.08",
                        Metric.PEAK_MIN,
                        "1.000",
                        Metric.ETA_MEAN,
                        "0.15",
                        Metric.BEST_AXIS_ETA_MEAN,
                        "0.015",
                        Metric.FIT_ERROR,
                        "0.0056",
                        Metric.AUDIT_QFI_MEAN,
                        "0.192",
                        Metric.AUDIT_BIAS_MIDDLE,
                        "0.54")
                .forEach((metric, known) -> assertThat(findings.metric(metric))
                        .as(metric.key())
                        .isCloseTo(
                                Double.parseDouble(known),
                                within(new BigDecimal(known).ulp().doubleValue())));
        assertThat(findings.warnings())
                .singleElement()
                .asString()
                .contains("not accurate enough", "more than the fit error");
    }

    @Test
    void peaksAreFoundBetweenSamples() {
        QfiCurves curves = new QfiCurves(
                Solver.of(Dynamics.EXACT),
                Fixtures.study("free-dephasing").estimand().at(0.4, 1.2),
                Pulse.free(8, 1));

        assertThat(curves.each(curves::peakTime)).containsExactly(new double[] {1.40, 0.78}, within(0.01));
    }
}
