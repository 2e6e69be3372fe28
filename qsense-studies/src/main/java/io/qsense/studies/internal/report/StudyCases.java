package io.qsense.studies.internal.report;

import io.qsense.studies.internal.files.OutputNames;
import io.qsense.studies.internal.report.JunitXml.Case;
import io.qsense.studies.internal.report.JunitXml.Outcome;
import io.qsense.studies.internal.run.StudyResult;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Studies as test cases: a class for each study and a case for each check. A known deviation is a skipped case. */
final class StudyCases {
    private static final String SUITE = "qsense";

    private StudyCases() {}

    static void write(List<Judged> studies, Path folder) {
        write(folder, studies.stream().flatMap(StudyCases::of).toList());
    }

    static void writeUnfinished(Path folder, String reason) {
        write(
                folder,
                List.of(new Case(
                        SUITE, "finished run", 0, Outcome.ERROR, "unfinished", "did not finish: " + reason, reason)));
    }

    private static void write(Path folder, List<Case> cases) {
        JunitXml.write(folder.resolve(OutputNames.JUNIT_REPORT), SUITE, cases);
    }

    /** All checks of a study come of one computation, so they share its time equally. */
    private static Stream<Case> of(Judged study) {
        if (study.checks().isEmpty()) {
            return Stream.of(new Case(
                    study.name(),
                    "trustworthy result",
                    study.seconds(),
                    study.status() == StudyResult.Status.UNTRUSTED ? Outcome.ERROR : Outcome.PASSED,
                    "untrusted",
                    study.failure(),
                    lines(study.failure(), study.origin().note())));
        }
        return study.checks().stream()
                .map(check -> of(study, check, study.seconds() / study.checks().size()));
    }

    /** A bound in the name would change with each refresh. */
    private static Case of(Judged study, Judged.Line check, double seconds) {
        String name =
                check.kind() + ": " + check.metric() + (check.source().isEmpty() ? "" : " (" + check.source() + ")");
        String note = study.origin().note();
        String body = lines(check.message(), check.claim(), check.source(), check.reason(), note);
        return switch (check.status()) {
            case PASSED -> new Case(study.name(), name, seconds, Outcome.PASSED, "", "", note);
            case FAILED -> new Case(study.name(), name, seconds, Outcome.FAILED, check.kind(), check.message(), body);
            case DEVIATION ->
                new Case(
                        study.name(),
                        name,
                        seconds,
                        Outcome.SKIPPED,
                        "",
                        "known deviation: " + check.message() + ". " + check.deviation(),
                        body);
        };
    }

    private static String lines(String... lines) {
        return Stream.of(lines).filter(line -> !line.isEmpty()).collect(Collectors.joining("\n"));
    }
}
