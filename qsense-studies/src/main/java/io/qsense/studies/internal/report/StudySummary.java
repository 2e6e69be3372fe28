package io.qsense.studies.internal.report;

import io.qsense.internal.support.Text;
import io.qsense.studies.internal.checks.Verdict;
import io.qsense.studies.internal.run.StudyResult;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** The studies' section of {@code summary.md}. */
final class StudySummary {
    private static final String GATE = "studies";

    private StudySummary() {}

    static void write(List<Judged> studies, Path folder) {
        StringBuilder text =
                new StringBuilder("## Studies: " + Headline.of(studies).text() + "\n\n");
        text.append(Summary.table(
                List.of("Study", "Status", "Checks", "Time"),
                studies.stream()
                        .map(study -> List.of(
                                study.name(), status(study), study.verdict(), Text.number(study.seconds(), 3) + " s"))
                        .toList()));
        section(
                text,
                "No trustworthy result",
                List.of("Study", "Cause"),
                studies.stream()
                        .filter(study -> !study.failure().isEmpty())
                        .map(study -> List.of(study.name(), study.failure()))
                        .toList());
        section(
                text,
                "Failed checks",
                List.of("Study", "Metric", "Value", "Must be", "Kind", "Claim"),
                misses(studies, Verdict.Status.FAILED, Judged.Line::claim));
        section(
                text,
                "Known deviations",
                List.of("Study", "Metric", "Value", "Must be", "Kind", "Reason"),
                misses(studies, Verdict.Status.DEVIATION, Judged.Line::deviation));
        Summary.put(folder, GATE, text.toString());
    }

    static void writeUnfinished(Path folder, String reason) {
        Summary.put(folder, GATE, "## Studies: did not finish\n\n" + Summary.paragraphs(reason));
    }

    private static String status(Judged study) {
        return study.status() == StudyResult.Status.PASSED && study.checks().isEmpty()
                ? "unchecked"
                : study.status().key();
    }

    private static List<List<String>> misses(
            List<Judged> studies, Verdict.Status status, Function<Judged.Line, String> words) {
        return studies.stream()
                .flatMap(study -> study.checks(status).stream()
                        .map(check -> List.of(
                                study.name(),
                                check.metric(),
                                check.value(),
                                check.bound(),
                                check.kind() + (check.source().isEmpty() ? "" : ": " + check.source()),
                                words.apply(check))))
                .toList();
    }

    private static void section(StringBuilder text, String heading, List<String> header, List<List<String>> rows) {
        if (!rows.isEmpty()) {
            text.append("\n### ").append(heading).append("\n\n").append(Summary.table(header, rows));
        }
    }
}
