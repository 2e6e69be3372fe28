package io.qsense.maven.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.qsense.studies.internal.study.StudyReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The accuracy gate, as a user meets it. */
@DisabledOnOs(OS.WINDOWS)
class StudiesIT {
    private static final String CLOSED_FORM = "{\"metric\": \"qfi.mean\", \"expected\": 1.153007, \"absolute\": 1e-6}";

    @TempDir
    Path folder;

    @Test
    void verifyRunsTheStudiesOnceAndBadInputWithdrawsTheirPass() throws Exception {
        UserProject project =
                UserProject.ofStudies(folder).study("free", 1.25, CLOSED_FORM).study("other", 1.25, CLOSED_FORM);

        assertThat(project.mvn("verify").passes())
                .contains("free: 1 of 1 checks hold")
                .doesNotContain("reused");
        assertThat(project.output("summary.md")).contains("free", "other").doesNotContain("did not finish");
        assertThat(project.output("TEST-qsense.xml")).doesNotContain("time=\"0\"");
        assertThat(project.mvn("qsense:reproduce", "-Dqsense.only=f*").passes())
                .contains("reused")
                .doesNotContain("other:");
        assertThat(project.mvn("qsense:reproduce", "-Dqsense.only=f*", "-Dqsense.force")
                        .passes())
                .doesNotContain("reused");

        project.edit("src/studies/other.json", "strength", "strenght")
                .mvn("verify")
                .fails();

        assertNoPassStands(project);
    }

    @Test
    void aModuleThatMavenSkipsKeepsNoPass() throws Exception {
        UserProject first = UserProject.ofStudies(folder.resolve("first")).study("free", 1.25, CLOSED_FORM);
        UserProject second = UserProject.ofStudies(folder.resolve("second")).study("free", 1.25, CLOSED_FORM);
        first.edit("pom.xml", "<artifactId>reproductions", "<artifactId>first");
        second.edit(
                "pom.xml",
                "</goals>",
                "</goals><configuration><outputDirectory>report/target/qsense</outputDirectory></configuration>");
        UserProject both = new UserProject(folder).write("pom.xml", """
                <project><modelVersion>4.0.0</modelVersion><groupId>lab</groupId><artifactId>both</artifactId><version>1</version>
                <packaging>pom</packaging><modules><module>first</module><module>second</module></modules></project>
                """);
        both.mvn("verify").passes();
        first.study("free", 2, CLOSED_FORM);

        both.mvn("verify").fails();

        assertNoPassStands(new UserProject(second.folder().resolve("report")));
    }

    @Test
    void aKillLeavesNoPass() throws Exception {
        UserProject project = UserProject.ofStudies(folder).study("free", 1.25, CLOSED_FORM);
        project.mvn("verify").passes();
        project.edit(
                "src/studies/free.json",
                "\"iterations\": 0, \"guess\": {\"shape\": \"zero\"}",
                "\"iterations\": 100000, \"segments\": 2000");

        Process maven = project.start(false, "verify");
        assertThat(maven.inputReader().lines().anyMatch(line -> line.contains("free: training")))
                .isTrue();
        List<ProcessHandle> forks = maven.descendants().toList();
        maven.destroyForcibly();

        assertThat(forks)
                .isNotEmpty()
                .allSatisfy(fork -> assertThat(fork.onExit()).succeedsWithin(Duration.ofSeconds(60)));
        assertNoPassStands(project);
    }

    @Test
    void aPublishedPulseIsCheckedAndRefreshFillsItsRegressionValue() throws Exception {
        UserProject project = UserProject.ofStudies(folder)
                .study("published", 1.25, "{\"metric\": \"qfi.mean\", \"kind\": \"regression\", \"relative\": 1e-5}")
                .edit(
                        "src/studies/published.json",
                        "\"training\": {\"iterations\": 0, \"guess\": {\"shape\": \"zero\"}}",
                        "\"pulse\": \"off.csv\"")
                .write("src/studies/off.csv", "start,duration,c1\n0,1,0\n1,0.25,0\n");

        assertThat(project.mvn("verify").fails()).contains("refresh");
        project.mvn("qsense:refresh").passes();
        assertThat(project.read("src/studies/published.json")).contains("\"expected\": 1.153007");

        project.edit("src/studies/off.csv", "0,1,0", "0,1,0.5");
        assertThat(project.mvn("verify").fails()).contains("published: qfi.mean is");
    }

    @Test
    void initWritesFormatTwo() throws Exception {
        UserProject project = UserProject.ofStudies(folder);

        project.mvn("qsense:init").passes();

        assertThat(StudyReader.read(folder.resolve("src/studies/my-qubit.json")).format())
                .isEqualTo(2);
    }

    @Test
    void countsInAPlanAreKeptUnlessTheUserSaysOtherwise() throws Exception {
        UserProject project = UserProject.ofStudies(folder).write("src/studies/plan.json", """
                {"format": 2, "name": "plan", "duration": 4, "readout": {"axis": "x"},
                 "parameters": {"sigma": {"from": 0.5, "to": 1}},
                 "probe": {"drift": {"z": 0}, "controls": [{"x": 0.5}], "initial": [1, 0, 0]},
                 "noise": [{"type": "quasi-static", "coupling": {"z": 0.5}, "sigma": "sigma"}],
                 "design": {"shots": 1000, "sequences": ["free"], "truths": 0},
                 "checks": [{"metric": "design.risk", "max": 1000}]}
                """);
        project.mvn("verify").passes();
        String measured = "sequence,duration,plus,minus\nfree,1,700,300\n";
        project.write("target/qsense/plan/plan.csv", measured);

        assertThat(project.mvn("verify", "-Dqsense.force").fails()).contains("plan.csv", "overwrite");
        assertThat(project.output("plan/plan.csv")).isEqualTo(measured);
        project.mvn("verify", "-Dqsense.overwrite").passes();
        assertThat(project.output("plan/plan.csv")).contains("shots");
    }

    private static void assertNoPassStands(UserProject project) throws IOException {
        assertThat(project.output("summary.md")).contains("did not finish");
        assertThat(project.output("TEST-qsense.xml")).contains("<error").doesNotContain("qfi.mean");
        for (String file : List.of("index.html", "free/results.json")) {
            if (Files.exists(project.folder().resolve("target/qsense/" + file))) {
                assertThat(project.output(file)).doesNotContain("\"passed\"", "checks hold");
            }
        }
    }
}
