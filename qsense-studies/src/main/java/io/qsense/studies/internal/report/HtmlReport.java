package io.qsense.studies.internal.report;

import io.qsense.internal.support.Host;
import io.qsense.internal.support.Resources;
import io.qsense.internal.support.Text;
import io.qsense.studies.internal.analysis.Findings;
import io.qsense.studies.internal.checks.Check;
import io.qsense.studies.internal.checks.Section;
import io.qsense.studies.internal.checks.Verdict;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.OutputFolder;
import io.qsense.studies.internal.files.OutputNames;
import io.qsense.studies.internal.files.OwnFiles;
import io.qsense.studies.internal.plot.FigureFiles;
import io.qsense.studies.internal.run.StudyResult;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.Units;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** {@code index.html}: all verdicts first, then each study's checks and figures. */
public final class HtmlReport {
    private static final Map<Check.Kind, String> HEADINGS = new EnumMap<>(Map.of(
            Check.Kind.PAPER,
            "What the paper says",
            Check.Kind.REQUIREMENT,
            "Requirements of the study",
            Check.Kind.REGRESSION,
            "Regression values"));

    private static final String SUPERSEDED = "Superseded by a later run";

    private HtmlReport() {}

    /** For studies in folders of their own names. */
    public static Path write(List<Judged> studies, OutputFolder folder) {
        return write(studies, folder, study -> OutputNames.inUri(study.name()) + "/");
    }

    /** For one study whose files lie beside the report. */
    public static Path writeAlone(Judged study, OutputFolder folder) {
        return write(List.of(study), folder, unused -> "");
    }

    /** Keeps the report under another name and headline, and says in its place why there is no new one. */
    static void withdraw(Path folder, String reason) {
        Path page = folder.resolve(OutputNames.HTML_REPORT);
        String aside = OutputNames.superseded(OutputNames.HTML_REPORT);
        if (OwnFiles.isForeign(page)) {
            return;
        }
        if (OwnFiles.holdsResults(page)) {
            AtomicFiles.rename(page, aside);
            AtomicFiles.write(
                    folder.resolve(aside),
                    OwnFiles.text(folder.resolve(aside))
                            .replaceFirst("<title>.*</title>", "<title>qsense: " + SUPERSEDED + "</title>")
                            .replaceFirst("<h1 .*</h1>", "<h1 class=\"unchecked\">" + SUPERSEDED + "</h1>")
                            .replace(OutputNames.RESULTS + "\">", OutputNames.superseded(OutputNames.RESULTS) + "\">"));
        }
        AtomicFiles.write(
                page,
                Pages.render(
                        HtmlReport.class,
                        "unfinished.html",
                        Map.of(
                                "headline",
                                OwnFiles.UNFINISHED,
                                "reason",
                                reason.lines().toList(),
                                "earlier",
                                Files.exists(folder.resolve(aside)) ? aside : "")));
    }

    private static Path write(List<Judged> studies, OutputFolder folder, Function<Judged, String> location) {
        List<Map<String, Object>> sections = new ArrayList<>();
        for (Judged study : studies) {
            Map<String, Object> section = new HashMap<>(study.page());
            section.put("anchor", "study-" + (sections.size() + 1));
            section.put("location", location.apply(study));
            section.put("tally", study.verdict());
            sections.add(section);
        }
        Headline headline = Headline.of(studies);
        folder.requireReplaceable(List.of(OutputNames.HTML_REPORT));
        Path file = folder.path().resolve(OutputNames.HTML_REPORT);
        AtomicFiles.write(
                file,
                Pages.render(
                        HtmlReport.class,
                        "report.html",
                        Map.of(
                                "headline", headline.text(),
                                "status", headline.tone(),
                                "provenance",
                                        Text.format("qsense %s on %s, %s", Resources.version(), Host.jvm(), Host.cpu()),
                                "studies", sections)));
        StudyFiles.removeSuperseded(folder.path(), OutputNames.HTML_REPORT);
        return file;
    }

    /** Texts, flags, lists and maps alone, so that it can be stored. */
    static Map<String, Object> study(StudyResult result) {
        Study study = result.study();
        Findings findings = result.findings();
        Map<String, Object> model = new HashMap<>();
        model.put("name", study.name());
        model.put("description", study.description());
        model.put(
                "status",
                result.verdicts().isEmpty() && result.failure().isEmpty()
                        ? "unchecked"
                        : result.status().key());
        model.put(
                "origin",
                study.checks().stream().anyMatch(check -> check.kind() == Check.Kind.PAPER)
                        ? "reproduces a paper"
                        : "our result, not a paper's");
        model.put("dynamics", study.dynamics().key());
        model.put("failure", result.failure().orElse(""));
        model.put("hasResult", result.trained().isPresent() || result.failure().isEmpty());
        model.put("files", files(result));
        model.put("summary", result.summary().stream().flatMap(String::lines).toList());
        model.put("warnings", findings.warnings());
        model.put(
                "misses",
                result.verdicts().stream()
                        .filter(verdict -> verdict.status() != Verdict.Status.PASSED)
                        .sorted(Comparator.comparing(Verdict::status))
                        .map(HtmlReport::verdict)
                        .toList());
        model.put(
                "groups",
                HEADINGS.entrySet().stream()
                        .flatMap(heading -> group(result, heading.getKey(), heading.getValue()).stream())
                        .toList());
        model.put(
                "figures",
                findings.figuresByName().entrySet().stream()
                        .map(figure -> Map.of(
                                "file",
                                StudyFiles.FIGURES + "/" + figure.getKey(),
                                "drawn",
                                FigureFiles.canDraw(),
                                "title",
                                figure.getValue().title(),
                                "label",
                                study.figureLabels().getOrDefault(figure.getKey(), "")))
                        .toList());
        model.put(
                "grids",
                findings.contributions().stream()
                        .flatMap(contribution -> contribution.tables().entrySet().stream())
                        .map(table -> grid(table.getKey(), table.getValue()))
                        .toList());
        model.put("tables", tables(study, findings));
        return model;
    }

    /** The data files beside results.json. */
    private static List<String> files(StudyResult result) {
        return Stream.concat(
                        result.trained().stream().flatMap(unused -> Stream.of(OutputNames.PULSE, OutputNames.HISTORY)),
                        result.findings().contributions().stream()
                                .map(contribution -> contribution.section() == Section.DESIGN
                                        ? OutputNames.PLAN
                                        : OutputNames.RESIDUALS))
                .distinct()
                .toList();
    }

    private static List<Map<String, Object>> tables(Study study, Findings findings) {
        return Stream.of(
                        table(
                                "Baselines: mean QFI under the exact dynamics",
                                findings.baselines().stream()
                                        .map(baseline -> row(
                                                baseline.description() + ", for "
                                                        + study.units()
                                                                .show(
                                                                        baseline.pulse()
                                                                                .duration(),
                                                                        Units.Dimension.TIME),
                                                Text.number(baseline.meanQfi(), 4)))),
                        table(
                                "All metrics",
                                findings.metrics().entrySet().stream()
                                        .map(metric -> row(metric.getKey().key(), Text.number(metric.getValue())))),
                        table("Quantities as they were read", rows(study.units().conversions())),
                        table("Where each stage ran", rows(findings.stages())))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<Map<String, Object>> group(StudyResult result, Check.Kind kind, String heading) {
        List<Verdict> verdicts = result.verdicts().stream()
                .filter(verdict -> verdict.check().kind() == kind)
                .toList();
        boolean open = kind != Check.Kind.REGRESSION
                || verdicts.stream().anyMatch(verdict -> verdict.status() == Verdict.Status.FAILED);
        return verdicts.isEmpty()
                ? Optional.empty()
                : Optional.of(Map.of(
                        "heading",
                        heading,
                        "open",
                        open,
                        "verdicts",
                        verdicts.stream().map(HtmlReport::verdict).toList()));
    }

    private static Map<String, Object> verdict(Verdict verdict) {
        Check check = verdict.check();
        return Map.of(
                "status",
                verdict.status().key(),
                "message",
                verdict.message(),
                "claim",
                check.claim(),
                "source",
                check.source(),
                "reason",
                check.reason(),
                "deviation",
                check.deviation()
                        .map(deviation ->
                                "Declared at " + Text.number(deviation.measured()) + ". " + deviation.reason())
                        .orElse(""));
    }

    private static Optional<Map<String, Object>> table(String heading, Stream<Map<String, String>> rows) {
        return Optional.of(rows.toList())
                .filter(list -> !list.isEmpty())
                .map(list -> Map.of("heading", heading, "rows", list));
    }

    private static Map<String, Object> grid(String heading, List<List<String>> rows) {
        return Map.of(
                "heading",
                heading,
                "columns",
                rows.get(0),
                "rows",
                rows.stream().skip(1).map(cells -> Map.of("cells", cells)).toList());
    }

    private static Stream<Map<String, String>> rows(Map<String, String> entries) {
        return entries.entrySet().stream().map(entry -> row(entry.getKey(), entry.getValue()));
    }

    private static Map<String, String> row(String key, String value) {
        return Map.of("key", key, "value", value);
    }
}
