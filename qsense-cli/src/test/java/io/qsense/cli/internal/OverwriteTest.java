package io.qsense.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qsense.dynamics.Backend;
import io.qsense.studies.StudyFile;
import io.qsense.studies.internal.design.DesignTask;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.Digest;
import io.qsense.studies.internal.files.OutputFolder;
import io.qsense.studies.internal.files.OwnFiles;
import io.qsense.studies.internal.files.Owner;
import io.qsense.studies.internal.study.StudyReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverwriteTest {
    private static final Path RELEASED = Path.of("src/test/resources/release-0fd4d7b/design");
    private static final String PULSE = "start,duration,c1\n0,1.5,0.1\n1.5,1.5,0.3\n";

    @TempDir
    Path folder;

    private Path out;
    private Path study;

    @BeforeEach
    void writeAStudy() {
        out = folder.resolve("out");
        study = Lab.spin(folder.resolve("spin.json"), Lab.DESIGN + ", " + Lab.FIT);
    }

    @ParameterizedTest
    @CsvSource({"design, plan.csv", "design, standard/plan.csv", "reproduce, spin/plan.csv", "estimate, residuals.csv"})
    void anEditedTableIsReplacedOnlyWhenTold(String command, String name) throws IOException {
        Run.of(command, study, "--out", out).expect(0);
        Run.of(command, study, "--out", out).expect(0);
        Path table = out.resolve(name);
        String written = Files.readString(table);
        Lab.write(table, Lab.COUNTS);

        assertThat(refusal(command, study, "--out", out)).contains("error: " + table + ": ");
        assertThat(table).hasContent(Lab.COUNTS);
        Run.of(command, study, "--out", out, "--overwrite").expect(0);
        assertThat(table).hasContent(written);
        Run.of(command, study, "--out", out).expect(0);
    }

    @Test
    void countsThatArriveDuringTheRunAreSpared() {
        Run.of("design", study, "--out", out).expect(0);
        DesignTask task = new DesignTask(StudyReader.read(study), true, Optional.empty());

        assertThatThrownBy(() -> task.run(
                        new OutputFolder(out, Owner.DESIGN, false),
                        Backend.of(Backend.Kind.SCALAR),
                        false,
                        stage -> Lab.write(out.resolve("plan.csv"), Lab.COUNTS)))
                .hasMessageContaining("may hold measurements");
        assertThat(out.resolve("plan.csv")).hasContent(Lab.COUNTS);
    }

    @Test
    void anotherCommandsFolderIsRefusedUntouched() throws IOException {
        Run.of("design", study, "--out", out).expect(0);
        Map<Path, String> before = Lab.contents(out);

        for (String command : List.of("estimate", "train", "reproduce")) {
            assertThat(refusal(command, study, "--out", out))
                    .contains("results.json: this is a result of `qsense design`");
        }
        assertThatThrownBy(() -> StudyFile.read(study).run(out, Backend.of(Backend.Kind.SCALAR)))
                .hasMessageContaining("choose another folder");

        assertThat(Lab.contents(out)).isEqualTo(before);
        Run.of("estimate", study, "--out", out, "--overwrite").expect(0);
        assertThat(Lab.contents(out)).containsEntry(out.resolve("plan.csv"), before.get(out.resolve("plan.csv")));
        Run.of("estimate", study, "--out", out).expect(0);
    }

    @Test
    void aCommandThatOnlyFailedInAFolderDoesNotKeepIt() {
        Run.of("reproduce", "missing.json", "--out", out).expect(2);

        Run.of("estimate", study, "--out", out).expect(0);

        assertThat(out.resolve("TEST-qsense.xml")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({
        "train, pulse.csv",
        "estimate, results.json",
        "estimate, estimate.json",
        "design, index.html",
        "reproduce, run.json"
    })
    void aUsersFileOfTheSameNameIsSpared(String command, String name) {
        Path file = Lab.write(out.resolve(name), "{\"0\": 912, \"1\": 88}");

        assertThat(refusal(command, study, "--out", out)).contains(file.toString());
        assertThat(file).hasContent("{\"0\": 912, \"1\": 88}");
    }

    /** What format 1 of the ledger says must hold in every later release. */
    @Test
    void aStoredLedgerNamesItsOwnerAndItsTables() {
        Path plan = Lab.write(out.resolve("plan.csv"), "any table");
        Lab.write(out.resolve(".written.json"), """
                {"format": 1, "owner": "design", "tables": {"plan.csv": ["%s"]}}
                """.formatted(Digest.of(plan).orElseThrow()));

        assertThat(refusal("estimate", study, "--out", out)).contains("plan.csv: this is a result of `qsense design`");
        Run.of("design", study, "--out", out).expect(0);
    }

    @Test
    void aReleasedDesignIsKnownAsItsOwn() throws IOException {
        copyReleasedDesign();
        assertThat(refusal("estimate", study, "--out", out)).contains("`qsense design`");

        Run.of("design", "missing.json", "--out", out).expect(2);
        assertThat(out.resolve("results.json")).doesNotExist();
        Run.of("design", study, "--out", out).expect(0);

        assertThat(out.resolve("plan.csv")).content().contains("free,");
        assertThat(out.resolve("pulse-1.csv")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            plan.csv          | shots  | plus
            plan.csv          | 19352  | 9000
            plan.csv          | ,      | ;
            plan.csv          | sequence | \uFEFFsequence
            standard/plan.csv | 19396  | 9000
            standard/plan.csv | 1.5550 | 1.5
            """)
    void anyEditOfAReleasedPlanIsNoticed(String name, String old, String replacement) throws IOException {
        copyReleasedDesign();
        Lab.edit(out.resolve(name), old, replacement);

        assertThat(refusal("design", study, "--out", out)).contains(out.resolve(name) + ": ");
    }

    @ParameterizedTest
    @CsvSource({"train, --threads=1", "train, --report", "estimate, --threads=1", "reproduce, --force"})
    void aFolderWithoutItsHiddenFilesIsStillItsCommands(String command, String flag) throws IOException {
        Path file = command.equals("estimate") ? study : Lab.trained(study, 0);
        Run.of(command, file, "--out", out, flag).expect(0);
        Lab.contents(out).keySet().stream()
                .filter(each -> each.getFileName().toString().startsWith("."))
                .forEach(AtomicFiles::remove);

        refusal("design", Lab.spin(folder.resolve("other.json"), Lab.DESIGN), "--out", out);
        Run.of(command, file, "--out", out, flag).expect(0);
    }

    @ParameterizedTest
    @CsvSource({"out/measured.csv, pulse-1.csv", "measured.csv, out/pulse-1.csv"})
    void aPulseThatATableNamesIsSpared(String table, String cell) throws IOException {
        copyReleasedDesign();
        Files.writeString(
                folder.resolve(table), "sequence;plus;minus\r\n" + cell + ";9;1\r\n", StandardCharsets.UTF_16);

        assertThat(refusal("design", study, "--out", out)).contains("measured.csv names this pulse");
        // The study that made the pulse is stopped once it is clear that the pulse would go.
        assertThat(refusal("design", Lab.spin(study, Lab.SHAPED_DESIGN), "--standard", "--out", out))
                .contains("measured.csv names this pulse");

        assertThat(out.resolve("pulse-1.csv")).hasSameBinaryContentAs(RELEASED.resolve("pulse-1.csv"));
    }

    @Test
    void aPulseOfTheStudysOwnDataIsSparedWhereverThatTableLies() throws IOException {
        copyReleasedDesign();
        AtomicFiles.write(folder.resolve("far/away/counts.csv"), "sequence,plus,minus\n../../out/pulse-1.csv,9,1\n");
        Lab.spin(study, Lab.DESIGN + ", \"data\": \"far/away/counts.csv\"");

        assertThat(refusal("design", study, "--out", out)).contains("pulse-1.csv: the study reads this file");
    }

    @Test
    void simulatedCountsReplaceOnlyThemselves() {
        Path plan = Lab.write(folder.resolve("plan.csv"), "sequence,duration,shots\nfree,1,1000\n");
        Path counts = folder.resolve("counts.csv");

        refusal("simulate", study, "--plan", plan, "--at", "sigma=1", "--out", counts);
        assertThat(counts).hasContent(Lab.COUNTS);
        Run.of("simulate", study, "--plan", plan, "--at", "sigma=1", "--out", counts, "--overwrite")
                .expect(0);
        Run.of("simulate", study, "--plan", plan, "--at", "sigma=1", "--out", counts)
                .expect(0);
        refusal("simulate", study, "--plan", plan, "--at", "sigma=0.7", "--out", counts);
    }

    @Test
    void pulsesReplaceOnlyEarlierPulsesOfNoRun() {
        Path trainable = Lab.trained(study, 0);
        Run.of("train", trainable, "--out", out).expect(0);
        Path pulse = Lab.write(folder.resolve("given.csv"), PULSE);
        Path played = folder.resolve("played.csv");
        Path samples = folder.resolve("samples.csv");

        for (Path source : List.of(pulse, out.resolve("pulse.csv"))) {
            Run.of("resample", trainable, "--pulse", source, "--rate", 2, "--out", played)
                    .expect(0);
            Run.of("resample", trainable, "--pulse", source, "--rate", 2, "--samples", "--out", samples)
                    .expect(0);
        }
        for (Path spared : List.of(pulse, out.resolve("pulse.csv"), folder.resolve("counts.csv"))) {
            assertThat(refusal("resample", trainable, "--pulse", pulse, "--rate", 2, "--out", spared))
                    .contains(spared + ": ");
        }
    }

    @Test
    void baselinesSpareASweepOfTheSameName() {
        Path trainable = Lab.trained(study, 0);
        Run.of("baselines", trainable, "--out", out).expect(0);
        Path sweep = Lab.write(OwnFiles.entries(out).get(0), Lab.COUNTS);

        assertThat(refusal("baselines", trainable, "--out", out)).contains(sweep + ": ");
        Run.of("baselines", trainable, "--out", out, "--overwrite").expect(0);
    }

    private static String refusal(Object... arguments) {
        String err = Run.of(arguments).expect(2).err();
        assertThat(err).contains("--overwrite");
        return err;
    }

    private void copyReleasedDesign() throws IOException {
        for (Path file : Lab.contents(RELEASED).keySet()) {
            AtomicFiles.write(out.resolve(RELEASED.relativize(file)), Files.readAllBytes(file));
        }
    }
}
