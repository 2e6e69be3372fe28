package io.qsense.studies.internal.report;

import io.qsense.studies.internal.checks.Check;
import io.qsense.studies.internal.checks.Verdict;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.OutputNames;
import io.qsense.studies.internal.run.StudyResult;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/**
 * Surefire's report format: one suite, with a class for each study and a case for each check. A known deviation is a
 * skipped case, so CI shows it.
 */
public final class JunitXml {
    private static final Pattern NOT_XML =
            Pattern.compile("[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

    private final XMLStreamWriter xml;
    private final Set<List<String>> taken = new HashSet<>();

    private JunitXml(XMLStreamWriter xml) {
        this.xml = xml;
    }

    public static void write(List<StudyResult> results, Path folder) {
        StringWriter text = new StringWriter();
        try {
            new JunitXml(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text)).suite(results);
        } catch (XMLStreamException impossible) {
            throw new IllegalStateException(impossible);
        }
        AtomicFiles.write(folder.resolve(OutputNames.JUNIT_REPORT), text + "\n");
    }

    private void suite(List<StudyResult> results) throws XMLStreamException {
        List<Verdict.Status> statuses = results.stream()
                .flatMap(result -> result.verdicts().stream())
                .map(Verdict::status)
                .toList();
        long errors =
                results.stream().filter(result -> result.failure().isPresent()).count();
        xml.writeStartDocument("UTF-8", "1.0");
        open("testsuite", "name", "qsense", "time", 0, "tests", statuses.size() + errors, "errors", errors);
        attributes(
                "failures",
                Collections.frequency(statuses, Verdict.Status.FAILED),
                "skipped",
                Collections.frequency(statuses, Verdict.Status.DEVIATION));
        for (StudyResult result : results) {
            study(result);
        }
        xml.writeEndDocument();
        xml.close();
    }

    private void study(StudyResult result) throws XMLStreamException {
        String study = result.study().name();
        if (result.failure().isPresent()) {
            String failure = result.failure().get();
            openCase(study, "trustworthy result");
            leaf("error", failure, "message", failure, "type", "untrusted");
            xml.writeEndElement();
        }
        for (Verdict verdict : result.verdicts()) {
            Check check = verdict.check();
            openCase(
                    study,
                    check.kind().key() + ": " + check.metric().key()
                            + (check.source().isEmpty() ? "" : " (" + check.source() + ")"));
            if (verdict.status() == Verdict.Status.FAILED) {
                leaf(
                        "failure",
                        body(verdict),
                        "message",
                        verdict.message(),
                        "type",
                        check.kind().key());
            } else if (verdict.status() == Verdict.Status.DEVIATION) {
                String reason = check.deviation().orElseThrow().reason();
                leaf("skipped", body(verdict), "message", "known deviation: " + verdict.message() + ". " + reason);
            }
            xml.writeEndElement();
        }
    }

    /** GitLab and GitHub's reporters show the body, and not the attribute. */
    private static String body(Verdict verdict) {
        Check check = verdict.check();
        return Stream.of(verdict.message(), check.claim(), check.source(), check.reason())
                .filter(line -> !line.isEmpty())
                .collect(Collectors.joining("\n"));
    }

    /** CI keeps one case of each name, so repeats are numbered. A bound in the name would change with each refresh. */
    private void openCase(String study, String title) throws XMLStreamException {
        String name = clean(title);
        for (int repeat = 2; !taken.add(List.of(study, name)); repeat++) {
            name = clean(title) + " #" + repeat;
        }
        // The format demands a time. A check only compares two numbers.
        open("testcase", "classname", study, "name", name, "time", 0);
    }

    private void leaf(String element, String body, Object... attributes) throws XMLStreamException {
        open(element, attributes);
        xml.writeCharacters(clean(body));
        xml.writeEndElement();
    }

    private void open(String element, Object... attributes) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(element);
        attributes(attributes);
    }

    private void attributes(Object... namesAndValues) throws XMLStreamException {
        for (int i = 0; i < namesAndValues.length; i += 2) {
            xml.writeAttribute(namesAndValues[i].toString(), clean(namesAndValues[i + 1].toString()));
        }
    }

    private static String clean(String text) {
        return NOT_XML.matcher(text).replaceAll("\uFFFD");
    }
}
