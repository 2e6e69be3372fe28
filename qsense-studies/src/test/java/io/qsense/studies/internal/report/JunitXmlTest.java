package io.qsense.studies.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.qsense.dynamics.Backend;
import io.qsense.studies.internal.files.OutputFolder;
import io.qsense.studies.internal.files.Owner;
import io.qsense.studies.internal.run.Progress;
import io.qsense.studies.internal.run.StudyResult;
import io.qsense.studies.internal.run.StudyRun;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.StudyReader;
import io.qsense.studies.testing.Fixtures;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class JunitXmlTest {
    private static final String CHECKS = """
            "training": {"segments": 2, "iterations": 1, "starts": 1},
            "checks": [
              {"metric": "qfi.mean", "kind": "regression", "expected": 1, "absolute": 100},
              {"metric": "qfi.mean", "min": 9000, "claim": "It is <large>\\u0001"},
              {"metric": "qfi.mean", "min": 8000, "deviation": {"measured": 1, "reason": "too noisy"}}],
            "duration\"""";

    @TempDir
    static Path folder;

    private static Path report;
    private static Element suite;

    @BeforeAll
    static void writeEveryOutcome() throws Exception {
        String text = Files.readString(Fixtures.CASES.resolve("free-dephasing/study.json"));
        Study study =
                StudyReader.read(Fixtures.write(folder.resolve("study.json"), text.replace("\"duration\"", CHECKS)));
        Progress silent = (Progress) Proxy.newProxyInstance(
                Progress.class.getClassLoader(), new Class<?>[] {Progress.class}, (proxy, method, arguments) -> null);
        StudyResult judged = StudyRun.run(
                study,
                new OutputFolder(folder, Owner.TRAIN, false),
                new StudyRun.Options(Backend.of(Backend.Kind.SCALAR), false, false, silent));
        StudyResult untrusted =
                new StudyResult(study, judged.backend(), Optional.empty(), judged.findings(), Optional.of("too stiff"));
        StudyCases.write(
                List.of(Judged.of(judged, Judged.Origin.FRESH, 1.5), Judged.of(untrusted, Judged.Origin.FRESH, 0.25)),
                folder);
        report = folder.resolve("TEST-qsense.xml");
        suite = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(report.toFile())
                .getDocumentElement();
    }

    @Test
    void itFollowsSurefiresSchema() throws Exception {
        try (ZipFile site = new ZipFile(System.getProperty("surefire.site"))) {
            SchemaFactory.newDefaultInstance()
                    .newSchema(new StreamSource(
                            site.getInputStream(site.getEntry("resources/xsd/surefire-test-report.xsd"))))
                    .newValidator()
                    .validate(new StreamSource(report.toFile()));
        }
        assertThat(List.of("tests", "failures", "errors", "skipped"))
                .map(suite::getAttribute)
                .containsExactly("4", "1", "1", "1");
    }

    @Test
    void checksOnOneMetricHaveNamesOfTheirOwn() {
        NodeList cases = suite.getElementsByTagName("testcase");

        assertThat(IntStream.range(0, cases.getLength()).mapToObj(i -> ((Element) cases.item(i)).getAttribute("name")))
                .hasSize(4)
                .doesNotHaveDuplicates();
    }

    @Test
    void theChecksShareTheirStudysTime() {
        NodeList cases = suite.getElementsByTagName("testcase");

        assertThat(IntStream.range(0, cases.getLength()).mapToObj(i -> ((Element) cases.item(i)).getAttribute("time")))
                .containsExactly("0.5", "0.5", "0.5", "0.25");
        assertThat(suite.getAttribute("time")).isEqualTo("1.75");
    }

    @Test
    void aFailureAndAnErrorHaveABody() {
        assertThat(suite.getElementsByTagName("failure").item(0).getTextContent())
                .contains("below the minimum 9000", "It is <large>");
        assertThat(suite.getElementsByTagName("error").item(0).getTextContent()).isEqualTo("too stiff");
    }
}
