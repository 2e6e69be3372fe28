package io.qsense.maven.internal.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.qsense.maven.internal.gate.Judgement.Outcome;
import io.qsense.maven.internal.process.Commit;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.Json;
import io.qsense.studies.internal.report.JunitXml;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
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
        return JmhResults.read(files, "simd", "");
    }

    /** The recorded runs had a reference of the project's own. In its place stands the plugin's, with the same times. */
    private JmhResults shipped(List<Path> files) {
        return read(files.stream()
                .map(round -> {
                    Path copy = folder.resolve("shipped-" + round.getFileName());
                    AtomicFiles.write(
                            copy,
                            JsonFiles.read(round)
                                    .toString()
                                    .replace(
                                            "io.qsense.benchmarks.ReferenceBenchmark.reference",
                                            ReferenceWorkload.NAME));
                    return copy;
                })
                .toList());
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
        return outcome(results, read(rounds("baseline")), benchmark);
    }

    private static Outcome outcome(JmhResults results, JmhResults baseline, String benchmark) {
        return GATE.judge(results, baseline.timings()).stream()
                .filter(judgement -> judgement.benchmark().startsWith(benchmark))
                .findFirst()
                .orElseThrow()
                .outcome();
    }

    /** The unchanged run, with each score multiplied by a factor that depends on its benchmark and round. */
    private JmhResults scaled(BiFunction<String, Integer, Double> factor) {
        return read(scaledFiles(factor));
    }

    private List<Path> scaledFiles(BiFunction<String, Integer, Double> factor) {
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
        return files;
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
        assertThat(outcome(shipped(scaledFiles((name, round) -> 2.0)), shipped(rounds("baseline")), FORWARD))
                .isEqualTo(Outcome.UNCHANGED);
    }

    @Test
    void aHeavierReferenceOfTheProjectsOwnHidesNoDoubling() {
        assertThat(outcome(scaled((name, round) -> 2.0), FORWARD)).isEqualTo(Outcome.LIKELY_SLOWER);
        assertThat(outcome(shipped(scaledFiles((name, round) -> 2.0)), FORWARD))
                .as("against a baseline that does not name its reference")
                .isEqualTo(Outcome.LIKELY_SLOWER);
        assertThat(outcome(scaled((name, round) -> name.endsWith("reference") ? 2.0 : 1), FORWARD))
                .as("and it makes nothing faster")
                .isEqualTo(Outcome.NO_BASELINE);
    }

    /** Each operation turns the first point, (1, 0), by 1,000 times the angle whose tangent is 3/4. */
    @Test
    void theShippedReferenceIsTheWorkThatItsNameStandsFor() {
        assertThat(ReferenceWorkload.NAME).isEqualTo("io.qsense.rotations-1024x1000.reference");
        assertThat(new ReferenceWorkload().operate()).isCloseTo(Math.cos(1000 * Math.atan(0.75)), within(1e-9));
    }

    @Test
    void inCiARunThatJudgedNothingOrLooksTwiceAsSlowFails() {
        Map<String, Timings> baseline = read(rounds("baseline")).timings();
        List<Judgement> withoutBaseline = GATE.judge(read(rounds("unchanged")), Map.of());
        List<Judgement> oneRound = GATE.judge(
                read(scaledFiles((name, round) -> name.contains(FORWARD) ? 2.0 : 1)
                        .subList(0, 1)),
                baseline);

        assertThat(new Ruling(withoutBaseline, Strictness.CI).failures())
                .singleElement()
                .asString()
                .startsWith("no benchmark was judged");
        assertThat(new Ruling(oneRound, Strictness.CI).failures())
                .anyMatch(line -> line.startsWith("likely slower: " + FORWARD));
        assertThat(new Ruling(withoutBaseline, Strictness.LENIENT).headline()).startsWith("nothing was judged");
        assertThat(new Ruling(withoutBaseline, Strictness.LENIENT).cases())
                .allMatch(each -> each.outcome() == JunitXml.Outcome.SKIPPED && each.seconds() > 6);
        assertThat(new Ruling(GATE.judge(read(rounds("unchanged")), baseline), Strictness.CI).headline())
                .startsWith("passed");
    }

    @ParameterizedTest
    @CsvSource({
        ",CI,true,CI",
        ",CI,false,LENIENT",
        ",JENKINS_URL,x,CI",
        ",HOME,x,LENIENT",
        "false,CI,true,LENIENT",
        "true,HOME,x,STRICT"
    })
    void strictnessFollowsTheUserAndThenTheEnvironment(
            Boolean strict, String variable, String value, Strictness expected) {
        assertThat(Strictness.of(strict, Map.of(variable, value))).isEqualTo(expected);
    }

    @Test
    void resultsBelongToTheMachineThatTheyName() {
        Origin far = new Origin(
                new Hardware("lab", "Another CPU", 64, "VM 21", "simd", ""), new Commit("abc", 1, 1, false, "s"));
        Path stamped = folder.resolve("far.json");
        AtomicFiles.write(
                stamped,
                Json.pretty(List.of(
                        JsonFiles.read(rounds("slowed").get(0)).get(0), JmhEntry.ofReference(List.of(1e5), far))));

        assertThat(read(List.of(stamped)).origin()).isEqualTo(far);
        assertThat(read(rounds("unchanged")).origin().hardware().describe()).startsWith("an unknown CPU");
        assertThat(JmhResults.read(rounds("unchanged"), "simd", "mac-2")
                        .origin()
                        .hardware()
                        .describe())
                .startsWith("mac-2: an unknown CPU");
        assertThatThrownBy(() -> read(List.of(stamped, rounds("unchanged").get(0))))
                .hasMessageContainingAll("mix the machines", "Another CPU");
        assertThatThrownBy(() -> read(List.of(stamped, stamped))).hasMessageContaining("give it once");
    }

    @Test
    void aBaselineOfFormatTwoOpensWholeAndStaysWholeUnderANewRecording() throws IOException {
        Path stored = Files.copy(
                Path.of("src/test/resources/released/baseline-format-2.json"),
                folder.resolve("amd-epyc-26-2-2-cores-openjdk-64-bit-server-vm-17-simd.json"));
        JsonNode released = JsonFiles.read(stored);
        Baselines baselines = Baselines.readAll(folder).get(0);

        baselines.record(
                new Baselines.Baseline(
                        "2027-01-01",
                        "2",
                        Commit.UNKNOWN,
                        read(rounds("unchanged")).timings()),
                folder);

        JsonNode migrated = JsonFiles.read(stored);
        assertThat(baselines.hardware().describe())
                .isEqualTo("AMD EPYC (26-2), 2 cores, OpenJDK 64-Bit Server VM 17, simd");
        for (String key : List.of("date", "identity", "nanos", "referenceNanos")) {
            assertThat(migrated.findValues(key))
                    .startsWith(released.findValues(key).toArray(JsonNode[]::new));
        }
    }

    @Test
    void turnsEndEarlyOnlyWhereASlowdownIsRuledOut() {
        // The machine's speed drifts far more than the code's differs.
        Timings base = new Timings("a", List.of(100.0, 180.0, 120.0, 150.0), 1, "");
        DoubleFunction<Timings> times =
                factor -> new Timings("a", List.of(99 * factor, 182 * factor, 121 * factor, 148 * factor), 1, "");

        assertThat(GATE.isSettled(times.apply(1.02), base, false)).isTrue();
        assertThat(GATE.isSettled(times.apply(1.3), base, false)).isFalse();
        assertThat(GATE.isSettled(times.apply(1.3), base, true)).isTrue();
        assertThat(GATE.isSettled(times.apply(1.14), base, true))
                .as("too near the limit to tell")
                .isFalse();
    }

    /** The logarithms of the ratios are 0, 0.1, 0.2, 0.3 and 2. Winsorised, their squares about the mean add up to 0.04. */
    @Test
    void oneWildForkIsTrimmedFromThePairs() {
        Timings base = new Timings("a", Collections.nCopies(5, 1.0), 1, "");
        Change change = Change.ofPairs(
                base,
                new Timings(
                        "a", Stream.of(0.1, 2.0, 0.0, 0.3, 0.2).map(Math::exp).toList(), 1, ""),
                0.01);

        assertThat(change.size()).isCloseTo(0.2, within(1e-12));
        assertThat(change.margin()).isCloseTo(6.964557 * Math.sqrt(0.04 / 6), within(1e-5));
    }

    @Test
    void aRegressionNeedsBothTheRatioAndSignificance() {
        assertThat(outcome(scaled((name, round) -> name.contains(FORWARD) ? 1.08 : 1), FORWARD))
                .isEqualTo(Outcome.UNCHANGED);
        assertThat(outcome(scaled((name, round) -> name.contains(FORWARD) && round % 2 == 0 ? 4.0 : 1), FORWARD))
                .isEqualTo(Outcome.LIKELY_SLOWER);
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
        assertThat(Stream.of(Outcome.values()).filter(Strictness.LENIENT::fails))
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
                        Baselines.readAll(folder).get(0).latest()))
                .filteredOn(judgement -> judgement.benchmark().equals(name))
                .extracting(Judgement::outcome)
                .containsExactly(Outcome.SLOWER);
    }

    @Test
    void aBenchmarkThatVanishedIsNamed() {
        JmhResults results = read(rounds("unchanged"));
        Map<String, Timings> baseline = new HashMap<>(results.timings());
        baseline.put("Renamed.work", baseline.values().iterator().next());

        assertThat(GATE.judge(results, baseline))
                .filteredOn(each -> each.outcome() == Outcome.NOT_RUN)
                .extracting(Judgement::benchmark)
                .containsExactly("Renamed.work");
    }

    @Test
    void aBaselineBelongsToItsHardwareAndKeepsItsHistory() {
        Hardware here = new Hardware("", "A <b>CPU</b>", 2, "VM 17", "simd", "");
        Hardware other = new Hardware("", "A <b>CPU</b>", 4, "VM 17", "simd", "");
        JmhResults results = read(rounds("unchanged"));
        Baselines.of(here, Baselines.readAll(folder))
                .record(
                        new Baselines.Baseline(
                                "2026-01-01",
                                "1",
                                Commit.UNKNOWN,
                                read(rounds("slowed")).timings()),
                        folder);
        Baselines.of(here, Baselines.readAll(folder))
                .record(new Baselines.Baseline("2026-01-02", "2", Commit.UNKNOWN, results.timings()), folder);

        assertThat(Baselines.of(here, Baselines.readAll(folder)).baselines()).hasSize(2);
        assertThat(Baselines.of(here, Baselines.readAll(folder)).latest()).isEqualTo(results.timings());
        assertThat(GATE.judge(
                        results, Baselines.of(other, Baselines.readAll(folder)).latest()))
                .isNotEmpty()
                .allMatch(judgement -> judgement.outcome() == Outcome.NO_BASELINE);
        assertThat(Stream.of("α", "β", "a b", "a-b", "")
                        .map(label -> here.labelled(label).fileStem()))
                .doesNotHaveDuplicates();
    }

    @Test
    void theCommittedBaselinesOpenAndDamagedOnesAreRefused() {
        AtomicFiles.write(folder.resolve("cut.json"), "{\"format\": 1, \"baselines\": []}");

        assertThat(Baselines.readAll(Path.of("../benchmarks/baselines")))
                .isNotEmpty()
                .allMatch(history -> !history.latest().isEmpty());
        assertThatThrownBy(() -> Baselines.readAll(folder))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("cut.json", "damaged");
    }
}
