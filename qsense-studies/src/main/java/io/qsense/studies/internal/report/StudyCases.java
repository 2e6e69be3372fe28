package io.qsense.studies.internal.report;

import io.qsense.studies.internal.checks.Check;
import io.qsense.studies.internal.checks.Verdict;
import io.qsense.studies.internal.files.OutputNames;
import io.qsense.studies.internal.report.JunitXml.Case;
import io.qsense.studies.internal.report.JunitXml.Outcome;
import io.qsense.studies.internal.run.StudyResult;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Studies as test cases: a class for each study and a case for each check. A known deviation is a skipped case. */
public final class StudyCases {
    private StudyCases() {}

    public static void write(List<StudyResult> results, Path folder) {
        JunitXml.write(
                folder.resolve(OutputNames.JUNIT_REPORT),
                "qsense",
                results.stream().flatMap(StudyCases::of).toList());
    }

    private static Stream<Case> of(StudyResult result) {
        String study = result.study().name();
        return Stream.concat(
                result.failure().stream()
                        .map(why -> new Case(study, "trustworthy result", 0, Outcome.ERROR, "untrusted", why, why)),
                result.verdicts().stream().map(verdict -> of(study, verdict)));
    }

    private static Case of(String study, Verdict verdict) {
        Check check = verdict.check();
        String name = check.kind().key() + ": " + check.metric().key()
                + (check.source().isEmpty() ? "" : " (" + check.source() + ")");
        String body = Stream.of(verdict.message(), check.claim(), check.source(), check.reason())
                .filter(line -> !line.isEmpty())
                .collect(Collectors.joining("\n"));
        return switch (verdict.status()) {
            case PASSED -> new Case(study, name, 0, Outcome.PASSED, "", "", "");
            case FAILED -> new Case(study, name, 0, Outcome.FAILED, check.kind().key(), verdict.message(), body);
            case DEVIATION ->
                new Case(
                        study,
                        name,
                        0,
                        Outcome.SKIPPED,
                        "",
                        "known deviation: " + verdict.message() + ". "
                                + check.deviation().orElseThrow().reason(),
                        body);
        };
    }
}
