package io.qsense.maven.internal.gate;

import io.qsense.studies.internal.report.JunitXml;
import io.qsense.studies.internal.report.Summary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What a gate's judgements come to. */
public record Ruling(List<Judgement> judgements, Strictness strictness) {
    public boolean judgedAny() {
        return judgements.stream().anyMatch(judgement -> judgement.outcome().isDecided());
    }

    /** A line for each reason to fail the build. */
    public List<String> failures() {
        List<String> failures = judgements.stream()
                .filter(judgement -> strictness.fails(judgement.outcome()))
                .map(Judgement::describe)
                .toList();
        return failures.isEmpty() && failsForWantOfVerdicts() ? List.of(nothingJudged()) : failures;
    }

    /** Such as "passed: 8 unchanged, 1 too noisy". Only a run that judged something has passed. */
    public String headline() {
        return (!failures().isEmpty() ? "failed" : judgedAny() ? "passed" : "nothing was judged") + ": "
                + judgements.stream()
                        .collect(Collectors.groupingBy(Judgement::outcome, TreeMap::new, Collectors.counting()))
                        .entrySet()
                        .stream()
                        .map(count -> count.getValue() + " " + count.getKey().words())
                        .collect(Collectors.joining(", "));
    }

    /** The worst first. */
    public String table() {
        return Summary.table(
                List.of("Outcome", "Benchmark", "Time"),
                judgements.stream()
                        .sorted(Comparator.comparing(Judgement::outcome))
                        .map(each -> List.of(each.outcome().words(), each.benchmark(), each.detail()))
                        .toList());
    }

    /** A benchmark that was not judged is a skipped case, and never a passed one. */
    public List<JunitXml.Case> cases() {
        List<JunitXml.Case> cases = new ArrayList<>();
        for (Judgement each : judgements) {
            cases.add(new JunitXml.Case(
                    "benchmarks",
                    each.benchmark(),
                    each.seconds(),
                    outcome(each),
                    each.outcome().words(),
                    each.describe(),
                    each.describe()));
        }
        if (failsForWantOfVerdicts()) {
            cases.add(new JunitXml.Case(
                    "benchmarks",
                    "judged any",
                    0,
                    JunitXml.Outcome.FAILED,
                    "nothing judged",
                    nothingJudged(),
                    nothingJudged()));
        }
        return cases;
    }

    public JunitXml.Outcome outcome(Judgement judgement) {
        return strictness.fails(judgement.outcome())
                ? JunitXml.Outcome.FAILED
                : judgement.outcome().isDecided() ? JunitXml.Outcome.PASSED : JunitXml.Outcome.SKIPPED;
    }

    private boolean failsForWantOfVerdicts() {
        return strictness != Strictness.LENIENT && !judgedAny();
    }

    private static String nothingJudged() {
        return "no benchmark was judged. Record a baseline for this runner, use qsense:compare, or run more rounds;"
                + " -Dqsense.strict=false lets such a run pass";
    }
}
