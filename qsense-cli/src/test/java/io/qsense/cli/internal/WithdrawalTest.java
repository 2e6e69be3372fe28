package io.qsense.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qsense.dynamics.Backend;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.StudyFile;
import io.qsense.studies.internal.files.FolderLock;
import io.qsense.studies.internal.files.OwnFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WithdrawalTest {
    @TempDir
    Path folder;

    private Path out;
    private Path study;

    @BeforeEach
    void writeAStudy() {
        out = folder.resolve("out");
        study = Lab.spin(folder.resolve("a.json"), Lab.FIT);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            reproduce | missing.json         | no such file
            refresh   | missing.json         | no such file
            reproduce | --thraeds=2          | Unknown option
            reproduce | --backend=none       | none
            reproduce | --threads=0          | give 1 or more
            reproduce | --only=b             | no study
            """)
    void badInputLeavesNoPassAndLosesNoNumber(String command, String mistake, String reason) throws IOException {
        Run.of("reproduce", study, "--out", out).expect(0);
        String results = Files.readString(out.resolve("a/results.json"));

        Run.of(command, mistake, study, "--out", out).expect(2);
        Run.of(command, mistake, study, "--out=" + out).expect(2);

        assertUnfinished(reason);
        assertThat(out.resolve("a/superseded-results.json")).hasContent(results);
        assertThat(out.resolve("superseded-index.html"))
                .content()
                .contains("<h1 class=\"unchecked\">Superseded", "estimate.sigma")
                .doesNotContain("Every check holds");
    }

    @ParameterizedTest
    @CsvSource({"train, pulse.csv", "design, plan.csv", "estimate, superseded-estimate.json"})
    void everyCommandWithdrawsItsOwnVerdict(String command, String kept) throws IOException {
        Path file = command.equals("train") ? Lab.trained(study, 0) : Lab.spin(study, Lab.FIT + ", " + Lab.DESIGN);
        Run.of(command, file, "--out", out).expect(0);
        assertThat(out.resolve("summary.md")).content().contains("| a | ").doesNotContain("did not finish");
        Map<Path, String> finished = Lab.contents(out);

        Run.of(command, folder.resolve("missing.json"), "--out", out).expect(2);

        assertThat(out.resolve("results.json")).doesNotExist();
        assertThat(out.resolve("estimate.json")).doesNotExist();
        assertThat(OwnFiles.holdsResults(out.resolve("index.html"))).isFalse();
        assertThat(out.resolve("summary.md")).content().contains("did not finish", "missing.json");
        assertThat(out.resolve(kept)).isNotEmptyFile();
        Run.of(command, file, "--out", out).expect(0);
        assertThat(Lab.contents(out).keySet()).isEqualTo(finished.keySet());
    }

    @Test
    void aSummaryThatCannotBeWrittenKeepsNoOtherPassAlive() throws IOException {
        Run.of("reproduce", study, "--out", out).expect(0);
        Files.delete(out.resolve("summary.md"));
        Files.createDirectory(out.resolve("summary.md"));

        Run.of("reproduce", study, "--out", out).expect(2);

        assertThat(out.resolve("a/results.json")).doesNotExist();
        assertThat(out.resolve("index.html")).content().contains("Did not finish");
    }

    @Test
    void aRankingWithdrawsItsStudiesAndNoFitOfItsOwnBelow() {
        Run.of("estimate", study, Lab.spin(folder.resolve("b.json"), Lab.FIT), "--out", out)
                .expect(0);
        Run.of("estimate", study, "--out", out.resolve("alone")).expect(0);

        Run.of("estimate", study, "--out", out).expect(0);

        assertThat(out.resolve("b/results.json")).doesNotExist();
        assertThat(out.resolve("alone/results.json")).exists();
        assertThat(Run.of("validate", folder).expect(0).out().split(": valid", -1))
                .hasSize(3);
    }

    @Test
    void studiesThatWereNotRunKeepNoVerdict() throws IOException {
        Run.of(
                        "reproduce",
                        study,
                        Lab.spin(folder.resolve("b.json"), Lab.FIT),
                        Lab.spin(folder.resolve("c.json"), Lab.FIT),
                        "--out",
                        out)
                .expect(0);
        Files.delete(folder.resolve("c.json"));

        Run.of("reproduce", folder, "--only", "a", "--out", out).expect(0);

        assertThat(List.of("a", "b", "c"))
                .filteredOn(name -> Files.exists(out.resolve(name + "/results.json")))
                .containsExactly("a");
        assertThat(Run.json(out.resolve("run.json")).findValuesAsText("name")).containsExactly("a");
        assertThat(Run.of("reproduce", folder, "--out", out).expect(0).out()).contains("b: 1 of 1 checks hold (reused");
    }

    @Test
    void nothingIsWithdrawnByHelpByAnotherCommandOrFromAFolderInUse() throws IOException {
        Run.of("reproduce", study, "--out", out).expect(0);
        Map<Path, String> before = Lab.contents(out);

        Run.of("reproduce", "--help", "--out", out).expect(0);
        Run.of("design", "missing.json", "--out", out).expect(2);
        Run.of("estimate", "missing.json", "--out", out.resolve("a")).expect(2);
        Run.of("reproduce", "missing.json", "--out", out.resolve("a")).expect(2);
        try (FolderLock unused = FolderLock.acquire(out)) {
            assertThat(Run.of("reproduce", study, "--out", out).expect(2).err()).contains("another qsense run");
            Run.of("reproduce", "--nonsense", "--out", out).expect(2);
        }

        assertThat(Lab.contents(out)).isEqualTo(before);
    }

    @Test
    void theLibraryWithdrawsBeforeItReadsTheData() throws IOException {
        StudyFile file = StudyFile.read(study);
        file.run(out, Backend.of(Backend.Kind.SCALAR));
        Files.delete(folder.resolve("counts.csv"));

        assertThatThrownBy(() -> file.run(out, Backend.of(Backend.Kind.SCALAR)))
                .isInstanceOf(InvalidInputException.class);

        assertThat(out.resolve("results.json")).doesNotExist();
        assertThat(out.resolve("index.html")).content().contains("Did not finish");
    }

    @Test
    void aStudyWithTheNameOfAnOutputIsStillFound() {
        Run.of("train", Lab.trained(folder.resolve("run.json"), 0), "--out", folder)
                .expect(0);

        assertThat(Run.of("validate", folder).expect(0).out()).contains("run.json: valid");
    }

    @Test
    void aKilledRunLeavesNoPass() throws Exception {
        Run.of("reproduce", study, "--out", out).expect(0);
        Run.study(
                study,
                "\"training\": {\"segments\": 400, \"iterations\": 5000}, \"checks\": [{\"metric\": \"qfi.mean\", \"min\": 0}]");
        List<String> command = new ArrayList<>(Jvm.command());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(List.of("reproduce", study.toString(), "--out", out.toString()));

        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        try {
            assertThat(process.inputReader().lines().anyMatch(line -> line.startsWith("a: training")))
                    .isTrue();
        } finally {
            process.destroyForcibly().waitFor();
        }

        assertUnfinished("cut off");
    }

    private void assertUnfinished(String reason) {
        assertThat(out.resolve("index.html"))
                .content()
                .contains("Did not finish", reason)
                .doesNotContain("holds");
        assertThat(out.resolve("summary.md"))
                .content()
                .contains("did not finish", reason)
                .doesNotContain("passed");
        assertThat(out.resolve("TEST-qsense.xml")).content().contains("tests=\"1\" errors=\"1\"", reason);
        assertThat(out.resolve("run.json")).doesNotExist();
        assertThat(out.resolve("a/results.json")).doesNotExist();
    }
}
