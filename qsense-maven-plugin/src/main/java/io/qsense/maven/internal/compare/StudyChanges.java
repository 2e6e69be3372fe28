package io.qsense.maven.internal.compare;

import io.qsense.internal.support.Text;
import io.qsense.maven.internal.gate.Strictness;
import io.qsense.maven.internal.history.MetricChange;
import io.qsense.maven.internal.history.StudyNumbers;
import io.qsense.model.UntrustedResultException;
import io.qsense.studies.internal.checks.Verdict;
import io.qsense.studies.internal.report.JunitXml;
import io.qsense.studies.internal.report.Summary;
import io.qsense.studies.internal.run.StudyResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One module's studies on both sides. A metric that moves is listed; only the working tree's own checks fail it. */
public final class StudyChanges {
    private static final String PASSED = StudyResult.Status.PASSED.key();

    private final Map<String, StudyNumbers> before = new TreeMap<>();
    private final Map<String, StudyNumbers> after = new TreeMap<>();
    private final List<MetricChange> moved = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();

    /** The failures that are no one study's. */
    private final List<String> obstacles = new ArrayList<>();

    public StudyChanges(Checkouts.Studies base, Checkouts.Studies head, List<Path> folders, Strictness strictness) {
        // Two executions may run a study of one name.
        boolean several = folders.stream().filter(head::ran).count() > 1;
        for (Path folder : folders) {
            Function<StudyNumbers, String> name = study -> (several ? folder.getFileName() + "/" : "") + study.name();
            base.byFolder().getOrDefault(folder, List.of()).forEach(study -> before.put(name.apply(study), study));
            head.byFolder().getOrDefault(folder, List.of()).forEach(study -> after.put(name.apply(study), study));
        }
        if (after.isEmpty()) {
            throw new UntrustedResultException("the working tree's studies gave no results in " + folders.get(0) + ":\n"
                    + head.build().complaint());
        }
        if (before.isEmpty()) {
            notes.add("The base gave no results for these studies. "
                    + base.build().complaint());
        }
        after.forEach((name, study) -> {
            Optional.ofNullable(before.get(name))
                    .ifPresentOrElse(
                            earlier -> moved.addAll(MetricChange.between(name, earlier, study)),
                            () -> notes.add(name + " is new."));
            if (!study.status().equals(PASSED)) {
                failures.add(name + ": " + misses(study));
            }
        });
        before.keySet().stream()
                .filter(name -> !after.containsKey(name))
                .forEach(name -> notes.add(name + " is gone."));
        if (failures.isEmpty() && !head.build().succeeded()) {
            obstacles.add(
                    "Other studies of the working tree failed. " + head.build().complaint());
        }
        if (strictness != Strictness.LENIENT && after.keySet().stream().noneMatch(before::containsKey)) {
            obstacles.add("No study was compared. If the base has none yet, -Dqsense.strict=false lets this pass.");
        }
        failures.addAll(obstacles);
    }

    public List<MetricChange> moved() {
        return List.copyOf(moved);
    }

    /** What could not be compared. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    public List<String> failures() {
        return List.copyOf(failures);
    }

    public String headline() {
        long compared = after.keySet().stream().filter(before::containsKey).count();
        return compared == 0
                ? "no study has a base"
                : Text.format(
                        "%s moved in %s compared",
                        moved.size() == 1 ? "1 metric" : moved.size() + " metrics",
                        compared == 1 ? "1 study" : compared + " studies");
    }

    public String markdown() {
        Stream<String> lines = Stream.concat(failures.stream().map(failure -> "Failed: " + failure), notes.stream())
                .map(line -> "- " + Summary.escape(line) + "\n");
        Stream<List<String>> rows = moved.stream()
                .map(change -> Stream.concat(
                                Stream.of(change.study(), change.metric(), change.gated() ? "yes" : ""),
                                change.shown().stream())
                        .toList());
        List<String> header = List.of("Study", "Metric", "Gated", "Base", "Now", "Change");
        return lines.collect(Collectors.joining())
                + (moved.isEmpty() ? "" : "\n" + Summary.table(header, rows.toList()));
    }

    /** One for each study, and for each other failure. */
    public List<JunitXml.Case> cases() {
        List<JunitXml.Case> cases = new ArrayList<>();
        after.forEach((name, study) -> {
            boolean passed = study.status().equals(PASSED);
            String message = passed ? "the base has no results for it" : misses(study);
            JunitXml.Outcome outcome = !passed
                    ? JunitXml.Outcome.FAILED
                    : before.containsKey(name) ? JunitXml.Outcome.PASSED : JunitXml.Outcome.SKIPPED;
            cases.add(new JunitXml.Case(
                    "studies", name, study.seconds().orElse(0), outcome, study.status(), message, message));
        });
        obstacles.forEach(why ->
                cases.add(new JunitXml.Case("studies", "run", 0, JunitXml.Outcome.FAILED, "incomplete", why, why)));
        return cases;
    }

    private static String misses(StudyNumbers study) {
        return Stream.concat(
                        Stream.ofNullable(study.results().path("failure").textValue()),
                        study.results()
                                .path("checks")
                                .valueStream()
                                .filter(check -> check.path("status").asText().equals(Verdict.Status.FAILED.key()))
                                .map(check -> check.path("message").asText()))
                .collect(Collectors.joining("; "));
    }
}
