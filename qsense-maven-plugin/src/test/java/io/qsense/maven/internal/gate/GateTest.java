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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

    private static JmhResults read(List<Path> files) {
        return JmhResults.read(files, "simd");
    }

    /** The unchanged run, with one piece of its text replaced. */
    private List<Path> edited(String before, String after) {
        return rounds("unchanged").stream()
                .map(round -> {
                    Path copy = folder.resolve("edited-" + round.getFileName());
                    AtomicFiles.write(copy, JsonFiles.read(round).toString().replace(before, after));
                    return copy;
                })
                .toList();
    }

    private JmhResults besideEdited(String before, String after) {
        return read(Stream.concat(rounds("unchanged").stream(), edited(before, after).stream())
                .toList());
    }

    private static Outcome outcome(JmhResults results, String benchmark) {
        return GATE.judge(results, read(rounds("baseline")).timings()).stream()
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
        return read(files);
    }

    @Test
    void anUnchangedRunPassesAndASlowedKernelFails() {
        assertThat(outcome(read(rounds("unchanged")), FORWARD)).isEqualTo(Outcome.UNCHANGED);
        assertThat(outcome(read(rounds("slowed")), FORWARD)).isEqualTo(Outcome.SLOWER);
        assertThat(outcome(read(rounds("slowed")), ESTIMATE)).isEqualTo(Outcome.UNCHANGED);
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
        assertThat(outcome(read(rounds("slowed").subList(0, 1)), FORWARD))
                .as("one fork")
                .isEqualTo(Outcome.TOO_NOISY);
    }

    @Test
    void nothingPassesByMeasuringNothing() {
        AtomicFiles.write(folder.resolve("empty.json"), "[]");

        assertThat(outcome(read(List.of(folder.resolve("empty.json"))), "JMH")).isEqualTo(Outcome.MEASURED_NOTHING);
        assertThat(outcome(scaled((name, round) -> name.contains(FORWARD) ? Double.NaN : 1), FORWARD))
                .isEqualTo(Outcome.MEASURED_NOTHING);
        assertThat(outcome(scaled((name, round) -> name.endsWith("reference") ? 0.0 : 1), FORWARD))
                .isEqualTo(Outcome.MEASURED_NOTHING);
        assertThat(Stream.of(Outcome.values()).filter(outcome -> outcome.fails(false)))
                .containsExactly(Outcome.SLOWER, Outcome.MEASURED_NOTHING);
    }

    @Test
    void otherBackendsJvmsAndReferencesAreRefused() {
        assertThatThrownBy(() -> besideEdited("simd", "scalar"))
                .hasMessageContainingAll("ran on scalar", "-Dqsense.backend");
        assertThatThrownBy(() -> besideEdited("17.0.15", "25")).hasMessageContainingAll("VM 17", "VM 25");
        assertThatThrownBy(() -> besideEdited("ReferenceBenchmark", "Other")).hasMessageContaining("Other.reference");
    }

    @ParameterizedTest
    @CsvSource({"benchmarks.Forward,other.Forward", "avgt,ss", "'\"threads\":1','\"threads\":2'"})
    void otherPackagesModesAndThreadsAreOtherBenchmarks(String before, String after) {
        JmhResults both = besideEdited(before, after);

        assertThat(both.timings().values().stream()
                        .filter(each -> each.identity().contains(FORWARD)))
                .extracting(each -> each.nanos().size())
                .containsExactly(6, 6);
        assertThat(GATE.judge(both, read(rounds("baseline")).timings()).stream()
                        .filter(judgement -> judgement.benchmark().contains(FORWARD)))
                .extracting(Judgement::outcome)
                .containsExactlyInAnyOrder(Outcome.UNCHANGED, Outcome.NO_BASELINE);
        assertThat(outcome(read(edited(before, after)), FORWARD)).isEqualTo(Outcome.NO_BASELINE);
    }

    @Test
    void aBaselineOfFormatOneStillJudges() {
        String name = read(rounds("unchanged")).timings().lastKey();
        AtomicFiles.write(folder.resolve("old.json"), """
                {"format": 1, "hardware": {"cpu": "c", "cores": 1, "jvm": "j", "backend": "simd", "device": ""},
                 "baselines": [{"date": "2026-01-01", "version": "1",
                                "benchmarks": {"%s": {"nanos": [1, 1], "referenceNanos": 1e9}}}]}
                """.formatted(name));

        assertThat(GATE.judge(
                        read(rounds("unchanged")),
                        History.readAll(folder).get(0).latest()))
                .filteredOn(judgement -> judgement.benchmark().equals(name))
                .extracting(Judgement::outcome)
                .containsExactly(Outcome.SLOWER);
    }

    @Test
    void aBenchmarkThatVanishedIsNamed() {
        JmhResults results = read(rounds("unchanged"));
        Map<String, Timings> baseline = new HashMap<>(results.timings());
        baseline.put("Renamed.work", baseline.values().iterator().next());

        assertThat(Gate.notRun(results, baseline)).containsExactly("Renamed.work");
    }

    @Test
    void aBaselineBelongsToItsHardwareAndKeepsItsHistory() {
        Hardware here = new Hardware("A <b>CPU</b>", 2, "VM 17", "simd", "");
        Hardware other = new Hardware("A <b>CPU</b>", 4, "VM 17", "simd", "");
        JmhResults results = read(rounds("unchanged"));
        History.of(here, History.readAll(folder))
                .record(
                        new History.Baseline(
                                "2026-01-01", "1", read(rounds("slowed")).timings()),
                        folder);
        History.of(here, History.readAll(folder))
                .record(new History.Baseline("2026-01-02", "2", results.timings()), folder);

        assertThat(History.of(here, History.readAll(folder)).baselines()).hasSize(2);
        assertThat(History.of(here, History.readAll(folder)).latest()).isEqualTo(results.timings());
        assertThat(GATE.judge(
                        results, History.of(other, History.readAll(folder)).latest()))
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
