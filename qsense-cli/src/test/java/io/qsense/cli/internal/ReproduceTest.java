package io.qsense.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.study.FigureId;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class ReproduceTest {
    private static final String QUICK = "\"training\": {\"segments\": 8, \"iterations\": 2, \"starts\": 1}";

    @TempDir
    Path folder;

    @Test
    void runsEveryStudyAndListsEveryMiss() throws Exception {
        Run.study(
                folder.resolve("a.json"),
                QUICK
                        + ", \"checks\": [{\"metric\": \"qfi.mean\", \"min\": 9}, {\"metric\": \"pulse.peak\", \"expected\": 0, \"relative\": 1}]");
        Run.study(
                folder.resolve("b.json"),
                "\"training\": {\"iterations\": 0}, \"checks\": [{\"metric\": \"training.fallingShare\", \"min\": 0}, {\"metric\": \"qfi.min\", \"min\": 0}]");
        Path out = folder.resolve("out");

        Run.of("reproduce", folder, "--out", out).expect(1);
        // The results of the first run now lie inside the folder, and must not be taken for studies.
        Run run = Run.of("reproduce", folder, "--out", out).expect(1);

        assertThat(run.out())
                .contains(
                        "FAILED a: qfi.mean is 0.",
                        "below the minimum 9",
                        "FAILED a: pulse.peak is ",
                        "above the maximum 0",
                        "FAILED b: training.fallingShare is NaN");
        Document xml = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(out.resolve("TEST-qsense.xml").toFile());
        assertThat(xml.getElementsByTagName("testcase").getLength()).isEqualTo(4);
        assertThat(xml.getElementsByTagName("failure").getLength()).isEqualTo(3);
        JsonNode results = Run.json(out.resolve("a/results.json"));
        assertThat(results.get("format").asInt()).isOne();
        assertThat(results.get("provenance").fieldNames())
                .toIterable()
                .contains("version", "studyHash", "seed", "backend", "jvm", "cpu");
    }

    @Test
    void drawsEveryFigureAndKeepsUsersTextAsText() throws Exception {
        String hostile = "<script>alert('x')</script> & \\\"\\u0001 ]]>";
        Path study = Run.study(folder.resolve("all.json"), """
                "dynamics": "leading-order", "description": "TEXT", "figures": {"pulse": "TEXT"},
                "training": {"segments": 30, "iterations": 3, "lambda": 50},
                "checks": [{"metric": "qfi.mean", "min": 9, "kind": "paper", "claim": "TEXT", "source": "TEXT", "reason": "TEXT",
                            "deviation": {"measured": 0, "reason": "TEXT"}},
                           {"metric": "qfi.mean", "kind": "regression", "expected": 0, "absolute": 1}]
                """.replace("TEXT", hostile));
        AtomicFiles.write(
                study,
                Files.readString(study)
                        .replace(
                                "\"inside\"",
                                "\"midpoint\": true, \"box\": {\"center\": 0.1}, \"boxPoints\": 3, \"inside\""));
        Path out = folder.resolve("out");

        assertThat(Run.of("reproduce", study, "--out", out).expect(0).out()).contains("known deviation: qfi.mean");

        assertThat(out.resolve("summary.md"))
                .content()
                .contains("### Known deviations", "| at least 9 | paper: \\<script\\>");
        String html = Files.readString(out.resolve("index.html"));
        assertThat(html)
                .doesNotContain("<script", "http")
                .contains("&lt;script&gt;", "1 known deviation", "shots at a typical value");
        assertThat(html.indexOf("below the minimum")).isLessThan(html.indexOf("<img"));
        Document xml = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(out.resolve("TEST-qsense.xml").toFile());
        assertThat(xml.getElementsByTagName("skipped")
                        .item(0)
                        .getAttributes()
                        .getNamedItem("message")
                        .getNodeValue())
                .contains("<script>");
        // These two need a larger probe, and a check on an ideal sequence.
        for (FigureId id : EnumSet.complementOf(EnumSet.of(FigureId.LEAKAGE, FigureId.SEQUENCES))) {
            String file = "all/figures/" + id.key();
            assertThat(ImageIO.read(out.resolve(file + ".png").toFile()).getWidth())
                    .isGreaterThan(500);
            assertThat(Files.readAllLines(out.resolve(file + ".csv")))
                    .hasSizeGreaterThan(3)
                    .noneMatch(line -> line.contains("script"));
        }
    }

    @Test
    void anUntrustedStudyReplacesItsOldVerdictAndTheOthersStillRun() throws IOException {
        String keys =
                "\"dynamics\": \"leading-order\", \"training\": {\"iterations\": 0, \"guess\": {\"shape\": \"zero\"}}, \"checks\": [{\"metric\": \"qfi.mean\", \"min\": 0}]";
        Path study = Run.study(folder.resolve("a.json"), keys);
        Run.study(folder.resolve("b.json"), keys);
        Path out = folder.resolve("out");
        Run.of("reproduce", study, "--out", out).expect(0);
        AtomicFiles.write(
                study,
                Files.readString(study)
                        .replace("sigma_z", "sigma_minus")
                        .replace("\"strength\": 1", "\"strength\": 9, \"center\": 2"));

        Run run = Run.of("reproduce", study, folder.resolve("b.json"), "--out", out)
                .expect(3);

        assertThat(run.err()).contains("a: no trustworthy result", "blows up");
        assertThat(run.out()).contains("b: 1 of 1 checks hold");
        assertThat(Run.json(out.resolve("a/results.json")).get("metrics")).isEmpty();
        assertThat(out.resolve("a/index.html")).doesNotExist();
        assertThat(out.resolve("a/figures")).isEmptyDirectory();
        assertThat(out.resolve("a/pulse.csv")).exists();
        assertThat(Run.json(out.resolve("a/superseded-results.json")).get("metrics"))
                .isNotEmpty();
        assertThat(Run.of("reproduce", study, "--out", out).expect(3).out()).doesNotContain("reused");
        assertThat(Run.json(out.resolve("a/superseded-results.json")).get("metrics"))
                .isNotEmpty();
        assertThat(out.resolve("index.html")).content(StandardCharsets.UTF_8).contains("untrusted", "blows up");
    }

    @Test
    void retrainingRemovesItsOwnStaleFiguresAndNoOtherFile() {
        Path study = Run.study(folder.resolve("s.json"), QUICK);
        Run.of("train", study, "--out", folder, "--report").expect(0);
        assertThat(folder.resolve("index.html")).exists();

        Run.of("train", study, "--out", folder).expect(0);
        assertThat(folder.resolve("index.html")).doesNotExist();
        assertThat(folder.resolve("figures")).isEmptyDirectory();

        AtomicFiles.write(folder.resolve("index.html"), "mine");
        AtomicFiles.write(folder.resolve("figures/pulse.png"), "mine");
        Run.of("train", study, "--out", folder).expect(0);
        assertThat(List.of("index.html", "figures/pulse.png")).allMatch(file -> Files.exists(folder.resolve(file)));
        assertThat(Run.of("validate", folder).expect(0).out()).contains("s.json: valid");
    }

    @Test
    void aStudyBesideItsOwnResultsIsStillFound() {
        Run.study(folder.resolve("a.json"), QUICK);
        Path inner = Run.study(folder.resolve("inner/checkpoint-test.json"), QUICK);
        Run.of("train", inner, "--out", inner.getParent()).expect(0);

        assertThat(Run.of("validate", folder).expect(0).out()).contains("a.json: valid", "checkpoint-test.json: valid");
    }

    @Test
    void aRunThatIsCutOffLeavesNoOldVerdictOrCheckpoint() throws IOException {
        String keys = QUICK + ", \"checks\": [{\"metric\": \"qfi.mean\", \"min\": 0}]";
        Path first = Run.study(folder.resolve("a.json"), keys);
        Path second = Run.study(folder.resolve("b.json"), keys);
        Path out = folder.resolve("out");
        Run.of("reproduce", first, second, "--out", out).expect(0);
        Run.study(second, keys.replace("8", "9"));
        // A folder in the pulse's place stops the run before it reaches the second study.
        Path obstacle = out.resolve("a/pulse.csv");
        Files.delete(obstacle);
        Files.createDirectory(obstacle);

        Run.of("reproduce", first, second, "--out", out).expect(2);

        assertThat(out.resolve("index.html")).content().contains("Did not finish");
        assertThat(out.resolve("TEST-qsense.xml")).content().contains("errors=\"1\"");
        Files.delete(obstacle);
        Run.of("reproduce", first, second, "--out", out, "--resume").expect(0);
    }

    @Test
    void twoStudiesCannotShareAName() {
        Path first = Run.study(folder.resolve("x/same.json"), QUICK);
        Run.study(folder.resolve("y/Same.json"), QUICK);

        assertThat(Run.of("validate", folder).expect(2).err()).contains("is taken by " + first);
    }
}
