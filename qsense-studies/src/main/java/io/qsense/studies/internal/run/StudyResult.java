package io.qsense.studies.internal.run;

import io.qsense.control.internal.Plan;
import io.qsense.control.internal.Search;
import io.qsense.dynamics.Backend;
import io.qsense.dynamics.internal.DeviceTraffic;
import io.qsense.internal.support.Text;
import io.qsense.studies.internal.analysis.Contribution;
import io.qsense.studies.internal.analysis.Findings;
import io.qsense.studies.internal.checks.Metric;
import io.qsense.studies.internal.checks.Verdict;
import io.qsense.studies.internal.study.Study;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What came of one study.
 *
 * @param trained absent if there was no training, or if it gave nothing to trust
 * @param failure why there is no trustworthy result; then there are no findings and no verdicts
 */
public record StudyResult(
        Study study, Backend backend, Optional<Trained> trained, Findings findings, Optional<String> failure) {
    /** A training's settings, and what it found. */
    public record Trained(Plan plan, Search.Outcome outcome) {}

    /** From best to worst. */
    public enum Status {
        PASSED,
        FAILED,
        UNTRUSTED;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A fit or a design that runs alone, under the checks that concern it. What {@code work} asks of a device is counted. */
    public static StudyResult of(Study study, Backend backend, Supplier<Contribution> work) {
        DeviceTraffic before = DeviceTraffic.soFar();
        Contribution contribution = work.get();
        return of(study, backend, contribution, DeviceTraffic.soFar().since(before));
    }

    /** The same for work that is done. */
    public static StudyResult of(Study study, Backend backend, Contribution contribution, DeviceTraffic traffic) {
        Findings findings = new Findings(traffic);
        findings.add(contribution);
        return new StudyResult(
                study.checkingOnly(contribution.section()), backend, Optional.empty(), findings, Optional.empty());
    }

    public Optional<Search.Outcome> outcome() {
        return trained.map(Trained::outcome);
    }

    /** The same findings under the checks of {@code other}. */
    public StudyResult judgedAgainst(Study other) {
        return new StudyResult(other, backend, trained, findings, failure);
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
            return failure.isPresent() ? "no trustworthy result" : "no check applies to this run";
        }
        int failed = verdicts(Verdict.Status.FAILED).size();
        int deviations = verdicts(Verdict.Status.DEVIATION).size();
        return Text.format("%s of %s checks hold", verdicts.size() - failed - deviations, verdicts.size())
                + (failed == 0 ? "" : ", " + failed + " failed")
                + (deviations == 0 ? "" : ", " + deviations + " known deviation" + (deviations == 1 ? "" : "s"));
    }

    /** A paragraph for each of pulse, fit and design. */
    public Optional<String> summary() {
        return Stream.concat(
                        pulseOrigin().filter(unused -> failure.isEmpty()).map(this::summary).stream(),
                        findings.contributions().stream().map(Contribution::summary))
                .reduce((first, second) -> first + "\n" + second);
    }

    /** Why training stopped, or which file was checked. */
    private Optional<String> pulseOrigin() {
        return trained.map(training -> Text.format(
                        "Training by %s stopped after %s iterations, because %s.",
                        training.plan().method().key(),
                        training.outcome().history().size() - 1,
                        training.outcome().stopReason().explanation()))
                .or(() -> study.checkedPulse().map(pulse -> "The pulse of " + pulse.name() + " was checked as it is."));
    }

    /** The headline figure, where the pulse came from, and how many shots the wanted precision needs. */
    private String summary(String pulseOrigin) {
        return Text.format(
                        "The mean QFI of %s is %s. %s %s",
                        study.estimand().parameter().name(),
                        Text.number(findings.metric(Metric.QFI_MEAN), 4),
                        pulseOrigin,
                        shotAdvice().orElse(""))
                .strip();
    }

    private Optional<String> shotAdvice() {
        double worst = findings.metric(Metric.SHOTS_WORST);
        return Double.isNaN(worst)
                ? Optional.empty()
                : Optional.of(Text.format(
                        "A standard error of %s in %s needs about %s shots at a typical value, and %s at the hardest.",
                        study.unitOf(study.estimand().name())
                                .show(study.estimand().precision()),
                        study.estimand().parameter().name(),
                        Text.number(findings.metric(Metric.SHOTS_TYPICAL), 2),
                        Text.number(worst, 2)));
    }
}
