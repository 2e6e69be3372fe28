package io.qsense.studies.internal.run;

import io.qsense.control.internal.Plan;
import io.qsense.control.internal.Search;
import io.qsense.internal.support.Text;
import io.qsense.studies.internal.analysis.Findings;
import io.qsense.studies.internal.checks.Metric;
import io.qsense.studies.internal.checks.Verdict;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.Units;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * What came of one study.
 *
 * @param outcome absent if training itself gave nothing to trust
 * @param failure why there is no trustworthy result; then there are no findings and no verdicts
 */
public record StudyResult(
        Study study, Plan plan, Optional<Search.Outcome> outcome, Findings findings, Optional<String> failure) {

    /** From best to worst. */
    public enum Status {
        PASSED,
        FAILED,
        UNTRUSTED;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The same findings under the checks of {@code other}. */
    public StudyResult judgedAgainst(Study other) {
        return new StudyResult(other, plan, outcome, findings, failure);
    }

    /** None where there is no trustworthy result. */
    public List<Verdict> verdicts() {
        return failure.isPresent()
                ? List.of()
                : study.checks().stream()
                        .map(check -> new Verdict(check, findings.metric(check.metric())))
                        .toList();
    }

    public List<Verdict> verdicts(Verdict.Status status) {
        return verdicts().stream().filter(verdict -> verdict.status() == status).toList();
    }

    public Status status() {
        return failure.isPresent()
                ? Status.UNTRUSTED
                : verdicts(Verdict.Status.FAILED).isEmpty() ? Status.PASSED : Status.FAILED;
    }

    /** Such as "12 checks hold, 1 known deviation". */
    public String tally() {
        List<Verdict> verdicts = verdicts();
        if (verdicts.isEmpty()) {
            return failure.isPresent() ? "no trustworthy result" : "no checks declared";
        }
        int failed = verdicts(Verdict.Status.FAILED).size();
        int deviations = verdicts(Verdict.Status.DEVIATION).size();
        return Text.format("%s of %s checks hold", verdicts.size() - failed - deviations, verdicts.size())
                + (failed == 0 ? "" : ", " + failed + " failed")
                + (deviations == 0 ? "" : ", " + deviations + " known deviation" + (deviations == 1 ? "" : "s"));
    }

    /** The headline figure, why training stopped, and how many shots the wanted precision needs. */
    public Optional<String> summary() {
        return outcome.filter(trained -> failure.isEmpty())
                .map(trained -> Text.format(
                                "The mean QFI of %s is %s. Training by %s stopped after %s iterations, because %s. %s",
                                study.sensing().parameter().key(),
                                Text.number(findings.metric(Metric.QFI_MEAN), 4),
                                plan.method().key(),
                                trained.history().size() - 1,
                                trained.stopReason().explanation(),
                                shotAdvice().orElse(""))
                        .strip());
    }

    private Optional<String> shotAdvice() {
        double worst = findings.metric(Metric.SHOTS_WORST);
        return Double.isNaN(worst)
                ? Optional.empty()
                : Optional.of(Text.format(
                        "A standard error of %s in %s needs about %s shots at a typical value, and %s at the hardest.",
                        study.units().show(study.sensing().precision(), Units.Dimension.FREQUENCY),
                        study.sensing().parameter().key(),
                        Text.number(findings.metric(Metric.SHOTS_TYPICAL), 2),
                        Text.number(worst, 2)));
    }
}
