package io.qsense.studies;

import io.qsense.control.internal.Search;
import io.qsense.model.Pulse;
import io.qsense.studies.internal.checks.Verdict;
import io.qsense.studies.internal.run.StudyResult;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the run of a study found. */
public final class StudyReport {
    private final StudyResult result;
    private final Path page;

    StudyReport(StudyResult result, Path page) {
        this.result = result;
        this.page = page;
    }

    /** Every number that was measured, by keys such as {@code qfi.mean} and {@code estimate.tau}. */
    public Map<String, Double> metrics() {
        Map<String, Double> metrics = new LinkedHashMap<>();
        result.findings().metrics().forEach((metric, value) -> metrics.put(metric.key(), value));
        return metrics;
    }

    /** A sentence for each check that failed. It is empty if the study passed. */
    public List<String> failedChecks() {
        return result.verdicts(Verdict.Status.FAILED).stream()
                .map(Verdict::message)
                .toList();
    }

    public List<String> warnings() {
        return result.findings().warnings();
    }

    /** The trained pulse, if the study trains one. */
    public Optional<Pulse> pulse() {
        return result.outcome().map(Search.Outcome::pulse);
    }

    /** The HTML report. */
    public Path page() {
        return page;
    }
}
