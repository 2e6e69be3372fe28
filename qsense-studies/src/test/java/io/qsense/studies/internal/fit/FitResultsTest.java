package io.qsense.studies.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.qsense.dynamics.Backend;
import io.qsense.estimation.Observation;
import io.qsense.studies.internal.files.Remarks;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.StudyReader;
import io.qsense.studies.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is derived from a fit: its spectrum, T2*, and the coverage of its intervals. */
class FitResultsTest {
    private static final String DECAY = """
            {"format": 2, "name": "decay", "duration": "30 us", "data": "data.csv",
             "parameters": {"t2": {"from": "5 us", "to": "20 us"}},
             "probe": {"drift": {"z": 0}, "controls": [], "initial": [1, 0, 0], "t2": "t2"}, "readout": {"axis": "x"}}
            """;

    @TempDir
    Path folder;

    private FittedStudy fit(String text, String headings, int rows, IntFunction<String> row, int threads) {
        Fixtures.write(
                folder.resolve("data.csv"),
                IntStream.rangeClosed(1, rows).mapToObj(row).collect(Collectors.joining("\n", headings + "\n", "\n")));
        Study study = StudyReader.read(Fixtures.write(folder.resolve("study.json"), text));
        return FittedStudy.of(
                study,
                FitTask.read(study, Remarks.NONE),
                Backend.of(Backend.Kind.SCALAR).withThreads(threads),
                stage -> {});
    }

    private static String row(String sequence, double duration, double coherence) {
        return sequence + "," + duration + "," + (1 + coherence) / 2;
    }

    @Test
    void theSpectrumReachesTheTopOfANarrowLine() {
        FittedStudy fitted = fit(
                """
                {"format": 2, "name": "line", "duration": "3 us", "data": "data.csv",
                 "parameters": {"sigma": {"from": "0.5 1/us", "to": "2 1/us"}},
                 "probe": {"drift": {"z": 0}, "controls": [], "initial": [1, 0, 0]}, "readout": {"axis": "x"},
                 "noise": [{"type": "ornstein-uhlenbeck", "coupling": {"z": 0.5}, "sigma": "sigma",
                            "correlationTime": "5000 us", "center": "2 rad/us"}]}
                """,
                "sequence,duration,probability,shots",
                6,
                k -> row("free", k / 2.0, Math.exp((Math.cos(k) - 1) / 4)) + ",10000",
                1);

        List<String> lines = SpectrumFigures.of(fitted).get(0).csv().lines().toList();

        assertThat(lines.get(0)).contains("angular frequency (rad/us)");
        double[] heights = lines.stream()
                .filter(line -> line.startsWith("S,"))
                .map(line -> line.split(",")[2])
                .mapToDouble(Double::parseDouble)
                .sorted()
                .toArray();
        // The line is σ²τ high.
        assertThat(heights[heights.length - 1]).isCloseTo(5000, withinPercentage(1));
        assertThat(heights[heights.length - 8]).isGreaterThan(2500);
    }

    @Test
    void theHowToGivesBothCoherenceTimes() throws IOException {
        String page = Files.readString(Path.of("../docs/how-to/bring-in-my-files.md"));
        String study = page.split("```(json)?")[1].replace("\"format\"", "\"data\": \"data.csv\", \"format\"");
        // With T2 = 40 and σ² = 0.015, t/T2 + σ²t²/2 is 1 at t = 10.
        IntFunction<String> sweeps = k -> {
            int step = (k + 2) / 3;
            double wait = 0.7 * step;
            double fringe = Math.exp(-wait / 40 - 0.0075 * wait * wait) * Math.cos(0.9 * wait);
            return switch (k % 3) {
                        case 0 -> row("ramsey", wait, 0.9 * fringe);
                        case 1 -> row("echo", 4 * step, 0.9 * Math.exp(-4.0 * step / 40));
                        default -> row("t1", 5 * step, 0.9 * (1 - 2 * Math.exp(-5.0 * step / 50)));
                    }
                    + ",2000";
        };

        FittedStudy fitted = fit(study, "sequence,duration,probability,shots", 75, sweeps, 2);

        assertThat(fitted.fit().value("T2")).isCloseTo(40, within(0.05));
        assertThat(RamseyTime.of(fitted.fit()).orElseThrow().value()).isCloseTo(10, within(0.01));
        assertThat(new FitWords(fitted).summary()).anyMatch(line -> line.matches(".*T2\\* = 10.* us"));
    }

    @Test
    void intervalsOfCountsCoverTheTruthOnAnyThreads() {
        IntFunction<String> sweep = k -> row("free", 4 * k, Math.exp(-0.4 * k)) + ",1000";
        String headings = "sequence,duration,probability,shots";

        Coverage.Result result = new Coverage(fit(DECAY, headings, 5, sweep, 2)).measure(200, 1, done -> {});

        assertThat(result.shares().get(0)).isBetween(0.91, 0.99);
        assertThat(new Coverage(fit(DECAY, headings, 5, sweep, 1)).measure(200, 1, done -> {}))
                .isEqualTo(result);
    }

    @Test
    void aSimulatedSignalHasItsChannelsScaleAndItsError() {
        Coverage coverage = new Coverage(fit(
                DECAY,
                "sequence,duration,signal,error",
                6,
                k -> "free," + 4 * k + "," + (3 + Math.exp(-0.4 * k)) + ",0.002",
                1));
        Well19937c random = new Well19937c(1);

        List<Observation> first = IntStream.range(0, 400)
                .mapToObj(trial -> coverage.simulate(new double[] {8}, random).get(0))
                .toList();

        double expected = 3 + Math.exp(-0.5);
        double variance = first.stream()
                        .mapToDouble(each -> Math.pow(each.value() - expected, 2))
                        .sum()
                / first.size();
        assertThat(Math.sqrt(variance)).isCloseTo(0.002, withinPercentage(12));
        assertThat(first.get(0).error()).hasValue(0.002);
    }
}
