package io.qsense.maven.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.qsense.maven.internal.gate.JsonFiles;
import io.qsense.studies.internal.files.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The stored baseline, on a user's own benchmark. A verdict here rests on files, or on a factor that no noise reaches. */
@DisabledOnOs(OS.WINDOWS)
class BenchmarksIT {
    private static final String BRIEF = "-Dqsense.jmhArguments=-wi 0 -i 2 -r 50ms";
    private static final String JUNIT = "TEST-qsense-benchmarks.xml";
    private static final String SOURCE = "src/main/java/lab/SortBenchmark.java";

    @TempDir
    Path folder;

    @Test
    void theHowTosBenchmarkIsGatedAndNoPassOutlivesAFailure() throws Exception {
        UserProject project = UserProject.ofBenchmarks(folder);

        assertThat(project.mvnInCi("qsense:benchmark", BRIEF, "-Dqsense.rounds=1", "-Dqsense.machine=bench")
                        .fails())
                .contains("no benchmark was judged");
        assertThat(project.output("summary.md")).contains("Benchmarks: failed: 1 no baseline", "bench: ");

        // The same run, as if three forks of it had been made elsewhere.
        JsonNode round = Json.MAPPER.readTree(project.output("jmh-1.json"));
        ((ObjectNode) round.at("/1/qsense/origin/hardware")).put("cpu", "Far CPU");
        project.mvn("qsense:baseline", given(project, round, 1)).passes();
        assertThat(JsonFiles.list(folder.resolve("baselines"), ".json"))
                .singleElement()
                .satisfies(file -> assertThat(file)
                        .content()
                        .contains("Far CPU", "\"machine\": \"bench\"", "rotations-1024x1000"));
        assertThat(project.mvn("qsense:benchmark", given(project, round, 2)).fails())
                .contains("slower: SortBenchmark.sort", "2 times the baseline");
        project.mvnInCi("qsense:benchmark", given(project, round, 1)).passes();
        assertThat(project.output("summary.md")).contains("Benchmarks: passed: 1 unchanged");
        assertThat(project.output(JUNIT))
                .contains("name=\"SortBenchmark.sort\"", "failures=\"0\"")
                .doesNotContain("time=\"0\"");
        assertThat(project.output("benchmarks.html")).contains("passed: 1 unchanged", "Far CPU");

        project.edit(SOURCE, "return sorted;", "return sorted")
                .mvn("qsense:benchmark", BRIEF)
                .fails();
        assertThat(project.output("summary.md"))
                .contains("Benchmarks: did not finish")
                .doesNotContain("passed");
        assertThat(project.output(JUNIT)).contains("errors=\"1\"");
        assertThat(folder.resolve("target/qsense/benchmarks.html")).doesNotExist();

        project.edit(SOURCE, "return sorted", "throw new IllegalStateException(\"no samples\");");
        assertThat(project.mvn("qsense:benchmark", BRIEF).fails())
                .contains("lab.SortBenchmark.sort failed: java.lang.IllegalStateException: no samples");
        assertThat(project.output("summary.md")).contains("no samples");
    }

    @Test
    void aPomWithoutJmhOrItsProcessorIsToldWhatToAdd() throws Exception {
        UserProject withoutProcessor =
                UserProject.ofBenchmarks(folder.resolve("a")).edit("pom.xml", "jmh-generator-annprocess", "jmh-core");

        assertThat(withoutProcessor.mvn("qsense:benchmark").fails())
                .contains("holds no benchmark", "jmh-generator-annprocess");
        assertThat(UserProject.ofStudies(folder.resolve("b"))
                        .mvn("qsense:benchmark")
                        .fails())
                .contains("add the dependency org.openjdk.jmh:jmh-core");
    }

    private static String given(UserProject project, JsonNode round, double factor) {
        ((ObjectNode) round.at("/0/primaryMetric"))
                .putPOJO(
                        "rawData",
                        Stream.of(1.0, 1.01, 1.02)
                                .map(time -> List.of(factor * time))
                                .toList());
        project.write("far.json", Json.pretty(round));
        return "-Dqsense.jmhResults=far.json";
    }
}
