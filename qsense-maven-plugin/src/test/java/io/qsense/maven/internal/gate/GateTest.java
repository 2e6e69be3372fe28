package io.qsense.maven.internal.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.qsense.maven.internal.gate.Judgement.Outcome;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.AtomicFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The verdicts, on files that JMH really wrote. */
class GateTest {
    private static final Path RECORDED = Path.of("src/test/resources/jmh");
    private static final Gate GATE = new Gate(1.15, 0.01);
    private static final String FORWARD = "ForwardBenchmark.forward";
    private static final String ESTIMATE = "EstimationBenchmark.estimate";

    @TempDir
    Path folder;

    private static List<Path> rounds(String run) {
        return IntStream.rangeClosed(1, 6)
                .mapToObj(round -> RECORDED.resolve(run + "-" + round + ".json"))
                .toList();
    }

    private static Outcome outcome(JmhResults results, String benchmark) {
        return GATE.judge(results, JmhResults.read(rounds("baseline")).timings()).stream()
                .filter(judgement -> judgement.benchmark().startsWith(benchmark))
                .findFirst()
                .orElseThrow()
                .outcome();
    }

    /** The unchanged run, with each score multiplied by a factor that depends on its benchmark and round. */
    private JmhResults scaled(BiFunction<String, Integer, Double> factor) {
        List<Path> files = new ArrayList<>();
        for (Path round : rounds("unchanged")) {
            JsonNode tree = JsonFiles.read(round);
            for (JsonNode benchmark : tree) {
                ArrayNode fork = (ArrayNode) benchmark.at("/primaryMetric/rawData/0");
                IntStream.range(0, fork.size())
                        .forEach(i -> fork.set(
                                i,
                                fork.get(i).asDouble()
                                        * factor.apply(
                                                benchmark.get("benchmark").asText(), files.size())));
            }
            files.add(folder.resolve(round.getFileName()));
            AtomicFiles.write(files.get(files.size() - 1), tree.toString());
        }
        return JmhResults.read(files);
    }

    @Test
    void anUnchangedRunPassesAndASlowedKernelFails() {
        assertThat(outcome(JmhResults.read(rounds("unchanged")), FORWARD)).isEqualTo(Outcome.UNCHANGED);
        assertThat(outcome(JmhResults.read(rounds("slowed")), FORWARD)).isEqualTo(Outcome.SLOWER);
        assertThat(outcome(JmhResults.read(rounds("slowed")), ESTIMATE)).isEqualTo(Outcome.UNCHANGED);
    }

    @Test
    void theModeGivesTheDirection() {
        JmhResults higherScores = scaled((name, round) -> name.endsWith("reference") ? 1 : 1.5);

        assertThat(outcome(higherScores, ESTIMATE)).as("a throughput that rose").isEqualTo(Outcome.FASTER);
        assertThat(outcome(higherScores, FORWARD)).as("a time that rose").isEqualTo(Outcome.SLOWER);
    }

    @Test
    void aSlowMachineIsNoRegression() {
        assertThat(outcome(scaled((name, round) -> 2.0), FORWARD)).isEqualTo(Outcome.UNCHANGED);
    }

    @Test
    void aRegressionNeedsBothTheRatioAndSignificance() {
        assertThat(outcome(scaled((name, round) -> name.contains(FORWARD) ? 1.08 : 1), FORWARD))
                .isEqualTo(Outcome.UNCHANGED);
        assertThat(outcome(scaled((name, round) -> name.contains(FORWARD) && round % 2 == 0 ? 4.0 : 1), FORWARD))
                .isEqualTo(Outcome.TOO_NOISY);
        assertThat(outcome(JmhResults.read(rounds("slowed").subList(0, 1)), FORWARD))
                .as("one fork")
                .isEqualTo(Outcome.TOO_NOISY);
    }

    @Test
    void nothingPassesByMeasuringNothing() {
        AtomicFiles.write(folder.resolve("empty.json"), "[]");

        assertThat(outcome(JmhResults.read(List.of(folder.resolve("empty.json"))), "JMH"))
                .isEqualTo(Outcome.MEASURED_NOTHING);
        assertThat(outcome(scaled((name, round) -> name.contains(FORWARD) ? Double.NaN : 1), FORWARD))
                .isEqualTo(Outcome.MEASURED_NOTHING);
        assertThat(outcome(scaled((name, round) -> name.endsWith("reference") ? 0.0 : 1), FORWARD))
                .isEqualTo(Outcome.MEASURED_NOTHING);
        assertThat(Stream.of(Outcome.values()).filter(outcome -> outcome.fails(false)))
                .containsExactly(Outcome.SLOWER, Outcome.MEASURED_NOTHING);
    }

    @Test
    void aBenchmarkThatVanishedIsNamed() {
        JmhResults results = JmhResults.read(rounds("unchanged"));
        Map<String, Timings> baseline = new HashMap<>(results.timings());
        baseline.put("Renamed.work", baseline.values().iterator().next());

        assertThat(Gate.notRun(results, baseline)).containsExactly("Renamed.work");
    }

    @Test
    void aBaselineBelongsToItsHardwareAndKeepsItsHistory() {
        Hardware here = new Hardware("A <b>CPU</b>", 2, "VM 17", "simd", "");
        Hardware other = new Hardware("A <b>CPU</b>", 4, "VM 17", "simd", "");
        JmhResults results = JmhResults.read(rounds("unchanged"));
        History.of(here, folder)
                .record(
                        new History.Baseline(
                                "2026-01-01",
                                "1",
                                JmhResults.read(rounds("slowed")).timings()),
                        folder);
        History.of(here, folder).record(new History.Baseline("2026-01-02", "2", results.timings()), folder);

        assertThat(History.of(here, folder).baselines()).hasSize(2);
        assertThat(History.of(here, folder).latest()).isEqualTo(results.timings());
        assertThat(GATE.judge(results, History.of(other, folder).latest()))
                .isNotEmpty()
                .allMatch(judgement -> judgement.outcome() == Outcome.NO_BASELINE);
        assertThat(BenchmarkPage.write(folder, here, List.of(), History.readAll(folder)))
                .content(StandardCharsets.UTF_8)
                .contains("&lt;b&gt;CPU", "2026-01-02 (2)", FORWARD);
    }

    @Test
    void theCommittedBaselinesOpenAndDamagedOnesAreRefused() {
        AtomicFiles.write(folder.resolve("cut.json"), "{\"format\": 1, \"baselines\": []}");

        assertThat(History.readAll(Path.of("../benchmarks/baselines")))
                .isNotEmpty()
                .allMatch(history -> !history.latest().isEmpty());
        assertThatThrownBy(() -> History.readAll(folder))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("cut.json", "damaged");
    }
}
