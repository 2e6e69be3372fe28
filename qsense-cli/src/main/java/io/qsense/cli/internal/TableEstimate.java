package io.qsense.cli.internal;

import io.qsense.dynamics.Backend;
import io.qsense.dynamics.internal.DeviceTraffic;
import io.qsense.model.InvalidInputException;
import io.qsense.model.UntrustedResultException;
import io.qsense.studies.internal.checks.MetricKey;
import io.qsense.studies.internal.checks.Section;
import io.qsense.studies.internal.checks.Verdict;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.FolderLock;
import io.qsense.studies.internal.files.Json;
import io.qsense.studies.internal.files.OutputFolder;
import io.qsense.studies.internal.files.OutputNames;
import io.qsense.studies.internal.files.Remarks;
import io.qsense.studies.internal.fit.Comparison;
import io.qsense.studies.internal.fit.FitReport;
import io.qsense.studies.internal.fit.FitWords;
import io.qsense.studies.internal.fit.FittedStudy;
import io.qsense.studies.internal.fit.Heartbeat;
import io.qsense.studies.internal.plot.FigureFiles;
import io.qsense.studies.internal.report.HtmlReport;
import io.qsense.studies.internal.report.Judged;
import io.qsense.studies.internal.report.StudyFiles;
import io.qsense.studies.internal.report.StudyVerdicts;
import io.qsense.studies.internal.run.StudyResult;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.table.ExperimentTable;
import io.qsense.studies.internal.table.TableFacts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The half of {@code estimate} that fits tables of experiments, with one study or several. */
final class TableEstimate {
    private final Subcommand console;
    private final Backend backend;
    private final List<Study> studies;
    private final List<ExperimentTable> tables = new ArrayList<>();

    /** What each study's fit asked of a device, by its name. */
    private final Map<String, DeviceTraffic> traffic = new HashMap<>();

    private final Map<String, Double> seconds = new HashMap<>();

    /** What the tables' reader warned of, which the report repeats. */
    private final Set<String> doubts = new LinkedHashSet<>();

    /** Reads every study and table, so that bad input is refused before any time is spent. */
    TableEstimate(Subcommand console, List<Study> studies, DataOptions data, TableFacts common, Backend backend) {
        this.console = console;
        this.backend = backend;
        this.studies = studies;
        if (studies.stream()
                        .map(study -> study.name().toLowerCase(Locale.ROOT))
                        .distinct()
                        .count()
                < studies.size()) {
            throw new InvalidInputException("two of the studies have the same name; give each a name of its own");
        }
        List<Path> paths = data.tables(studies.get(0));
        if (paths.isEmpty()) {
            throw new InvalidInputException(
                    "there is nothing to estimate from; give --data TABLE, or --pulse PULSE and --counts COUNTS");
        }
        Set<String> notes = new LinkedHashSet<>();
        for (Study study : studies) {
            tables.add(data.read(study, paths, common, new Remarks(notes::add, doubts::add)));
            study.groundNote().ifPresent(notes::add);
        }
        notes.forEach(console.err()::println);
        doubts.forEach(console::warn);
    }

    /** Prints the result, writes the report if there is a folder for it, and returns the exit code. */
    int run(Optional<OutputFolder> out) {
        if (out.isEmpty()) {
            return judge(fit());
        }
        try (FolderLock unused = FolderLock.acquire(out.get().path())) {
            studies.forEach(study ->
                    StudyFiles.requireFree(study, folderOf(study, out.get()), List.of(OutputNames.RESIDUALS), false));
            StudyVerdicts.begin(out.get());
            Comparison comparison = fit();
            try (Heartbeat unusedHeartbeat = Heartbeat.start("writing the report", console.err()::println)) {
                report(comparison, out.get());
            }
            return judge(comparison);
        }
    }

    private Comparison fit() {
        List<FittedStudy> fits = new ArrayList<>();
        for (int i = 0; i < studies.size(); i++) {
            String name = studies.get(i).name();
            String prefix = studies.size() > 1 ? name + ": " : "";
            DeviceTraffic before = DeviceTraffic.soFar();
            long began = System.nanoTime();
            try {
                FittedStudy fitted = FittedStudy.of(
                        studies.get(i),
                        tables.get(i),
                        backend,
                        stage -> console.err().println(name + ": " + stage));
                FitWords words = new FitWords(fitted);
                words.summary().forEach(line -> console.err().println(prefix + line));
                words.warnings().forEach(warning -> console.warn(prefix + warning));
                fits.add(fitted);
                traffic.put(name, DeviceTraffic.soFar().since(before));
                seconds.put(name, Judged.secondsSince(began));
            } catch (UntrustedResultException untrusted) {
                throw new UntrustedResultException(prefix + untrusted.getMessage());
            }
        }
        Comparison comparison = new Comparison(fits);
        comparison.verdict().ifPresent(console.err()::println);
        console.print(Json.pretty(comparison.json()));
        return comparison;
    }

    /** Several studies get a folder each. */
    private OutputFolder folderOf(Study study, OutputFolder out) {
        return studies.size() > 1 ? out.ofStudy(study.name()) : out;
    }

    private void report(Comparison comparison, OutputFolder out) {
        List<Judged> verdicts = new ArrayList<>();
        for (FittedStudy fitted : comparison.bestFirst()) {
            String name = fitted.study().name();
            StudyResult result = StudyResult.of(
                    fitted.study(),
                    backend,
                    FitReport.of(fitted, List.copyOf(doubts), verdicts.isEmpty() ? comparison.tables() : Map.of()),
                    Objects.requireNonNull(traffic.get(name)));
            write(fitted, result, folderOf(fitted.study(), out));
            verdicts.add(Judged.of(result, Judged.Origin.FRESH, Objects.requireNonNull(seconds.get(name))));
        }
        FigureFiles.warning().ifPresent(console::warn);
        out.requireReplaceable(List.of(OutputNames.ESTIMATE));
        AtomicFiles.write(out.path().resolve(OutputNames.ESTIMATE), Json.pretty(comparison.json()));
        StudyFiles.removeSuperseded(out.path(), OutputNames.ESTIMATE);
        Path page = verdicts.size() > 1 ? HtmlReport.write(verdicts, out) : HtmlReport.writeAlone(verdicts.get(0), out);
        // As for the exit code, only the best study counts.
        StudyVerdicts.summarise(verdicts.subList(0, 1), out);
        console.err().println("Report: " + page);
    }

    private static void write(FittedStudy fitted, StudyResult result, OutputFolder folder) {
        try (FolderLock unused = folder.owner().isInner() ? FolderLock.acquire(folder.path()) : null) {
            if (folder.owner().isInner()) {
                StudyVerdicts.begin(folder);
            }
            FitReport.writeRows(fitted, folder);
            StudyFiles.write(result, folder, true);
        }
    }

    /** Of several studies, all but one are meant to lose, so only the best one's checks count. */
    private int judge(Comparison comparison) {
        FittedStudy best = comparison.bestFirst().get(0);
        Map<MetricKey, Double> metrics = FitReport.metrics(best.fit());
        List<Verdict> failed = best.study().checkingOnly(Section.FIT).checks().stream()
                .map(check -> new Verdict(check, metrics.getOrDefault(check.metric(), Double.NaN)))
                .filter(verdict -> verdict.status() == Verdict.Status.FAILED)
                .toList();
        failed.forEach(
                verdict -> console.err().println(Main.FAILED + best.study().name() + ": " + verdict.message()));
        return failed.isEmpty() ? ExitCode.DONE : ExitCode.CHECK_FAILED;
    }
}
