package io.qsense.maven.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.qsense.maven.internal.history.Records;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Pull requests and history, in a user's own repository. */
@DisabledOnOs(OS.WINDOWS)
class CompareIT {
    private static final String LOOSE =
            "{\"metric\": \"qfi.mean\", \"kind\": \"paper\", \"min\": 1, \"source\": \"Eq. 1\", \"reason\": \"A sample.\"}";

    @TempDir
    Path folder;

    @Test
    void aProjectOfStudiesAloneSeesWhatMovedAndKeepsItsCheckout() throws Exception {
        UserProject project = UserProject.ofStudies(folder).study("free", 1.25, LOOSE);
        String first = project.commit("Add a study");
        project.study("free", 1.2, LOOSE).study("added", 1.25, LOOSE).git("add", "src/studies/added.json");
        String checkout = state(project);

        String log = project.mvnInCi("qsense:compare", "-Dqsense.base=" + first).passes();

        assertThat(log)
                .containsPattern("moved: free: qfi.mean: 1.153007 -> 1.1\\d+ ")
                .contains("added is new");
        assertThat(project.output("summary.md"))
                .contains(
                        "moved in 1 study compared",
                        "| free | qfi.mean | yes | 1.153007 |",
                        first + "+ against " + first);
        assertThat(state(project)).isEqualTo(checkout);

        assertThat(project.study("free", 0.3, LOOSE)
                        .mvn("qsense:compare", "-Dqsense.base=HEAD")
                        .fails())
                .contains("free: qfi.mean is", "below the minimum 1");
        assertThat(project.mvn("qsense:compare", "-Dqsense.base=nowhere").fails())
                .contains("\"nowhere\" names no commit");
        assertThat(project.output("summary.md")).contains("Comparison: did not finish");
    }

    @Test
    void everyExecutionOfTheChosenPomIsComparedOnItsOwnSidesFiles() throws Exception {
        UserProject project = UserProject.ofStudies(folder).study("free", 1.25, LOOSE);
        project.write("paper.xml", project.read("pom.xml").replace("</execution>", """
</execution><execution><id>more</id><goals><goal>reproduce</goal></goals><configuration>
<studyDirectory>more</studyDirectory><outputDirectory>target/more</outputDirectory></configuration></execution>
"""))
                .write("more/free.json", project.read("src/studies/free.json"))
                .commit("Add two studies of one name");
        project.study("free", 1.2, LOOSE).edit("more/free.json", "strength", "strenght");

        String log = project.mvn(
                        "-f",
                        "paper.xml",
                        "qsense:compare",
                        "-Dqsense.base=HEAD",
                        "-Dqsense.studyDirectory=" + folder.toRealPath().resolve("src/studies"))
                .fails();

        assertThat(log)
                .contains(
                        "moved: free: qfi.mean: 1.153007 -> ", "Other studies of the working tree failed", "strenght");
    }

    /** The two times differ by far more than any noise, and the other benchmark is not judged. */
    @Test
    void aSlowerBenchmarkFailsInCi() throws Exception {
        UserProject project = UserProject.ofBenchmarks(folder);
        project.commit("Add a benchmark");
        project.edit("src/main/java/lab/SortBenchmark.java", "doubles(1000)", "doubles(2000000)")
                .edit(
                        "src/main/java/lab/SortBenchmark.java",
                        "@Benchmark\n",
                        "@Benchmark public int added() { return values.length; }\n@Benchmark\n");

        String log = project.mvnInCi(
                        "qsense:compare",
                        "-Dqsense.base=HEAD",
                        "-Dqsense.rounds=1",
                        "-Dqsense.jmhArguments=-wi 0 -i 2 -r 50ms")
                .fails();

        assertThat(log).contains("slower: SortBenchmark.sort", "no baseline: SortBenchmark.added");
        assertThat(project.output("TEST-qsense-comparison.xml")).contains("<failure", "<skipped");
        assertThat(Records.read(folder.resolve("target/qsense/records")))
                .extracting(record -> record.commit().edited())
                .containsExactlyInAnyOrder(true, false);
    }

    @Test
    void recordsOfTwoRunnersMergeIntoOnePageThatMarksTheStep() throws Exception {
        UserProject project = UserProject.ofStudies(folder).study("free", 1.25, LOOSE);
        project.commit("Add a study");
        project.mvn("verify", "-Dqsense.machine=desk").passes();
        String second = project.study("free", 1.2, LOOSE).commit("Shorten it");
        project.mvn("verify", "-Dqsense.machine=desk").passes();
        project.mvn(
                        "verify",
                        "-Dqsense.machine=runner",
                        "-Dqsense.backend=scalar",
                        "-Dqsense.outputDirectory=target/download")
                .passes();

        assertThat(project.mvn("qsense:history", "-Dqsense.records=target/download")
                        .passes())
                .contains("holds 3 records, of which 3 are new");

        assertThat(project.output("history.html"))
                .contains(
                        "desk: ",
                        "runner: ",
                        "scalar",
                        "<summary>" + second,
                        "Shorten it",
                        "<td>1.153007</td>",
                        "bound: 1<",
                        "1 agree to the last bit");
    }

    @Test
    void theSampleWorkflowPinsQsenseAndItsGatesRun() throws Exception {
        String workflow = Files.readString(Path.of("../docs/ci/reproduce.yml"));
        UserProject project = UserProject.ofStudies(folder).study("free", 1.25, LOOSE);
        String base = project.commit("Add a study");
        List<String> gates = workflow.lines()
                .map(String::strip)
                .filter(line -> line.matches("run: mvn .*qsense:.*"))
                .toList();

        for (String gate : gates) {
            project.mvnInCi(gate.replace("run: mvn -B ", "")
                            .replace("\"$BASE\"", base)
                            .split(" "))
                    .passes();
        }

        assertThat(workflow).contains("ref: ${{ env.QSENSE_COMMIT }}", "fetch-depth: 0");
        assertThat(project.output("summary.md"))
                .contains("## Studies", "## Comparison: 0 metrics moved in 1 study compared");
    }

    private static String state(UserProject project) throws IOException, InterruptedException {
        return project.git("status", "--porcelain")
                + project.git("diff", "HEAD")
                + project.git("worktree", "list")
                + project.git("for-each-ref")
                + project.git("reflog");
    }
}
