package io.qsense.studies.internal.report;

import io.qsense.internal.support.Text;
import io.qsense.studies.internal.checks.Check;
import io.qsense.studies.internal.checks.Verdict;
import io.qsense.studies.internal.run.StudyResult;
import java.util.List;
import java.util.Map;

/**
 * All that the reports say of one study. It is plain data, so that a later run can report the study without running it.
 *
 * @param seconds what the run took that computed it
 * @param failure why there is no trustworthy result; empty if there is one
 * @param page the study's part of the model of the HTML report
 */
public record Judged(
        String name,
        StudyResult.Status status,
        Origin origin,
        double seconds,
        String tally,
        String failure,
        List<String> warnings,
        List<Line> checks,
        Map<String, Object> page) {

    /** Where the numbers come from. */
    public enum Origin {
        FRESH(""),
        RESUMED("resumed from a checkpoint"),
        REUSED("reused, since nothing has changed");

        private final String note;

        Origin(String note) {
            this.note = note;
        }

        /** What a verdict adds; nothing for a fresh one. */
        public String note() {
            return note;
        }
    }

    /** One check's verdict. Its {@code deviation} is the reason for a declared miss. */
    public record Line(
            String metric,
            String kind,
            Verdict.Status status,
            String value,
            String bound,
            String message,
            String claim,
            String source,
            String reason,
            String deviation) {}

    public static Judged of(StudyResult result, Origin origin, double seconds) {
        return new Judged(
                result.study().name(),
                result.status(),
                origin,
                seconds,
                result.tally(),
                result.failure().orElse(""),
                result.findings().warnings(),
                result.verdicts().stream().map(Judged::line).toList(),
                HtmlReport.study(result));
    }

    /** The seconds since a reading of {@link System#nanoTime}, to the millisecond. */
    public static double secondsSince(long nanos) {
        return Math.round((System.nanoTime() - nanos) / 1e6) / 1e3;
    }

    public List<Line> checks(Verdict.Status wanted) {
        return checks.stream().filter(check -> check.status() == wanted).toList();
    }

    /** The tally, with the origin where that is not a fresh run. */
    public String verdict() {
        return origin == Origin.FRESH ? tally : tally + " (" + origin.note() + ")";
    }

    Judged reused() {
        return new Judged(name, status, Origin.REUSED, seconds, tally, failure, warnings, checks, page);
    }

    private static Line line(Verdict verdict) {
        Check check = verdict.check();
        return new Line(
                check.metric().key(),
                check.kind().key(),
                verdict.status(),
                Double.isFinite(verdict.value()) ? Text.number(verdict.value(), 7) : "not measured",
                check.describeBound(),
                verdict.message(),
                check.claim(),
                check.source(),
                check.reason(),
                check.deviation().map(Check.Deviation::reason).orElse(""));
    }
}
