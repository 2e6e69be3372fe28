package io.qsense.maven.internal.gate;

import io.qsense.internal.support.Text;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.plot.Figure;
import io.qsense.studies.internal.plot.FigureFiles;
import io.qsense.studies.internal.plot.Series;
import io.qsense.studies.internal.report.Pages;
import java.awt.Color;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** {@code benchmarks.html}: this run's verdicts, the machines side by side, and each machine's history. */
public final class BenchmarkPage {
    private BenchmarkPage() {}

    public static Path write(Path folder, Hardware hardware, List<Judgement> judgements, List<History> histories) {
        List<History> machines = histories.stream()
                .filter(history -> !history.baselines().isEmpty())
                .toList();
        Set<String> benchmarks = machines.stream()
                .flatMap(history -> history.latest().keySet().stream())
                .collect(Collectors.toCollection(TreeSet::new));
        machines.forEach(history -> FigureFiles.write(figure(history), folder, figureName(history)));
        Path file = folder.resolve("benchmarks.html");
        AtomicFiles.write(
                file,
                Pages.render(
                        BenchmarkPage.class,
                        "benchmarks.html",
                        Map.of(
                                "hardware",
                                hardware.describe(),
                                "warning",
                                machines.isEmpty() ? "" : FigureFiles.warning().orElse(""),
                                "judgements",
                                judgements.stream()
                                        .map(judgement -> Map.of(
                                                "benchmark",
                                                judgement.benchmark(),
                                                "outcome",
                                                judgement.outcome().words(),
                                                "detail",
                                                judgement.detail(),
                                                "tone",
                                                judgement.outcome().fails(false)
                                                        ? "failed"
                                                        : judgement.outcome().fails(true) ? "deviation" : "passed"))
                                        .toList(),
                                "machines",
                                machines.stream()
                                        .map(history -> Map.of(
                                                "name",
                                                history.hardware().describe(),
                                                "picture",
                                                FigureFiles.canDraw() ? figureName(history) + ".png" : "",
                                                "recordings",
                                                history.baselines().stream()
                                                        .map(baseline ->
                                                                baseline.date() + " (" + baseline.version() + ")")
                                                        .collect(Collectors.joining(", "))))
                                        .toList(),
                                "rows",
                                benchmarks.stream()
                                        .map(name -> Map.of(
                                                "benchmark",
                                                name,
                                                "times",
                                                machines.stream()
                                                        .map(history -> Optional.ofNullable(history.latest()
                                                                        .get(name))
                                                                .map(timings -> Text.number(timings.typicalMillis(), 3))
                                                                .orElse("–"))
                                                        .toList()))
                                        .toList())));
        return file;
    }

    private static String figureName(History history) {
        return "history-" + history.hardware().fileStem();
    }

    private static Figure figure(History history) {
        Figure figure = new Figure("", "recording", "time, relative to the first recording");
        List<History.Baseline> baselines = history.baselines();
        List<String> names = List.copyOf(history.latest().keySet());
        for (String name : names) {
            int[] recordings = IntStream.range(0, baselines.size())
                    .filter(i -> baselines.get(i).benchmarks().containsKey(name))
                    .toArray();
            double[] ratios = Arrays.stream(recordings)
                    .mapToDouble(i -> Objects.requireNonNull(
                                    baselines.get(i).benchmarks().get(name))
                            .typicalRatio())
                    .toArray();
            double[] x = Arrays.stream(recordings).mapToDouble(i -> i + 1).toArray();
            double[] y = Arrays.stream(ratios).map(ratio -> ratio / ratios[0]).toArray();
            Color color = Color.getHSBColor((float) names.indexOf(name) / names.size(), 0.85f, 0.75f);
            figure.add(name, name, x, y, color, Series.Style.SOLID).add(name, "", x, y, color, Series.Style.DOTS);
        }
        return figure;
    }
}
