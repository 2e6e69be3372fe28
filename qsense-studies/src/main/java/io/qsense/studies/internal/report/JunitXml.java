package io.qsense.studies.internal.report;

import io.qsense.studies.internal.checks.Check;
import io.qsense.studies.internal.checks.Verdict;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.OutputNames;
import io.qsense.studies.internal.run.StudyResult;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** A suite for each study and a case for each check. A known deviation is a skipped case, so CI shows it. */
public final class JunitXml {
    private static final Pattern NOT_XML =
            Pattern.compile("[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

    private final XMLStreamWriter xml;

    private JunitXml(XMLStreamWriter xml) {
        this.xml = xml;
    }

    public static void write(List<StudyResult> results, Path folder) {
        StringWriter text = new StringWriter();
        try {
            new JunitXml(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text)).document(results);
        } catch (XMLStreamException impossible) {
            throw new IllegalStateException(impossible);
        }
        AtomicFiles.write(folder.resolve(OutputNames.JUNIT_REPORT), text + "\n");
    }

    private void document(List<StudyResult> results) throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        open("testsuites", "name", "qsense");
        for (StudyResult result : results) {
            suite(result);
        }
        xml.writeEndDocument();
        xml.close();
    }

    private void suite(StudyResult result) throws XMLStreamException {
        String name = result.study().name();
        int errors = result.failure().isPresent() ? 1 : 0;
        open(
                "testsuite",
                "name",
                name,
                "tests",
                result.verdicts().size() + errors,
                "failures",
                result.verdicts(Verdict.Status.FAILED).size(),
                "errors",
                errors,
                "skipped",
                result.verdicts(Verdict.Status.DEVIATION).size());
        if (result.failure().isPresent()) {
            testCase(name, "trustworthy result", "error", result.failure().get());
        }
        for (Verdict verdict : result.verdicts()) {
            Check check = verdict.check();
            String title = check.kind().key() + ": " + check.metric().key()
                    + (check.source().isEmpty() ? "" : " (" + check.source() + ")");
            switch (verdict.status()) {
                case PASSED -> testCase(name, title, "", "");
                case FAILED -> testCase(name, title, "failure", verdict.message());
                case DEVIATION ->
                    testCase(
                            name,
                            title,
                            "skipped",
                            "known deviation: " + verdict.message() + ". "
                                    + check.deviation().orElseThrow().reason());
            }
        }
        xml.writeEndElement();
    }

    private void testCase(String study, String title, String outcome, String message) throws XMLStreamException {
        open("testcase", "classname", study, "name", title);
        if (!outcome.isEmpty()) {
            open(outcome, "message", message);
            xml.writeEndElement();
        }
        xml.writeEndElement();
    }

    private void open(String element, Object... attributes) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(element);
        for (int i = 0; i < attributes.length; i += 2) {
            xml.writeAttribute(
                    attributes[i].toString(),
                    NOT_XML.matcher(attributes[i + 1].toString()).replaceAll("\uFFFD"));
        }
    }
}
