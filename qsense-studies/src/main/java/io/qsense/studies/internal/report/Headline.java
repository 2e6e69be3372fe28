package io.qsense.studies.internal.report;

import io.qsense.studies.internal.checks.Verdict;
import io.qsense.studies.internal.run.StudyResult;
import java.util.List;

/**
 * The verdict on a whole run.
 *
 * @param tone the class that colours it on the page
 */
record Headline(String text, String tone) {
    static Headline of(List<Judged> studies) {
        long bad = studies.stream()
                .filter(study -> study.status() != StudyResult.Status.PASSED)
                .count();
        if (bad > 0) {
            return new Headline(bad + " of " + studies.size() + " studies did not pass", "failed");
        }
        if (studies.stream().allMatch(study -> study.checks().isEmpty())) {
            return new Headline("Done, with no checks declared", "deviation");
        }
        int deviations = studies.stream()
                .mapToInt(study -> study.checks(Verdict.Status.DEVIATION).size())
                .sum();
        return deviations == 0
                ? new Headline("Every check holds", "passed")
                : new Headline(
                        "Every check holds, but for " + deviations + " known deviation" + (deviations == 1 ? "" : "s"),
                        "deviation");
    }
}
