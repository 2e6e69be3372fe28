package io.qsense.studies.internal.report;

import io.qsense.studies.internal.files.AtomicFiles;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Surefire's report format, with one suite. */
public final class JunitXml {
    private static final Pattern NOT_XML =
            Pattern.compile("[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

    /** How a case came out. */
    public enum Outcome {
        PASSED,
        SKIPPED,
        FAILED,
        ERROR
    }

    /**
     * One test case.
     *
     * @param group what CI shows as its class
     * @param type the kind of a failure or an error
     * @param body what GitLab's and GitHub's reporters show in place of the message; a passed case's output
     */
    public record Case(
            String group, String name, double seconds, Outcome outcome, String type, String message, String body) {}

    private final XMLStreamWriter xml;
    private final Set<List<String>> taken = new HashSet<>();

    private JunitXml(XMLStreamWriter xml) {
        this.xml = xml;
    }

    /** The suite's time is the sum of its cases'. */
    public static void write(Path file, String suite, List<Case> cases) {
        StringWriter text = new StringWriter();
        try {
            new JunitXml(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text)).suite(suite, cases);
        } catch (XMLStreamException impossible) {
            throw new IllegalStateException(impossible);
        }
        AtomicFiles.write(file, text + "\n");
    }

    private void suite(String name, List<Case> cases) throws XMLStreamException {
        List<Outcome> outcomes = cases.stream().map(Case::outcome).toList();
        long time = cases.stream().mapToLong(JunitXml::microseconds).sum();
        xml.writeStartDocument("UTF-8", "1.0");
        open("testsuite", "name", name, "time", seconds(time), "tests", cases.size());
        attributes("errors", Collections.frequency(outcomes, Outcome.ERROR));
        attributes("failures", Collections.frequency(outcomes, Outcome.FAILED));
        attributes("skipped", Collections.frequency(outcomes, Outcome.SKIPPED));
        for (Case each : cases) {
            testCase(each);
        }
        xml.writeEndDocument();
        xml.close();
    }

    private void testCase(Case each) throws XMLStreamException {
        open("testcase", "classname", each.group(), "name", ownName(each), "time", seconds(microseconds(each)));
        switch (each.outcome()) {
            case FAILED -> leaf("failure", each.body(), "message", each.message(), "type", each.type());
            case ERROR -> leaf("error", each.body(), "message", each.message(), "type", each.type());
            case SKIPPED -> leaf("skipped", each.body(), "message", each.message());
            case PASSED -> {
                if (!each.body().isEmpty()) {
                    leaf("system-out", each.body());
                }
            }
        }
        xml.writeEndElement();
    }

    /** CI keeps one case of each name, so repeats are numbered. */
    private String ownName(Case each) {
        String name = clean(each.name());
        for (int repeat = 2; !taken.add(List.of(each.group(), name)); repeat++) {
            name = clean(each.name()) + " #" + repeat;
        }
        return name;
    }

    private static long microseconds(Case each) {
        return Math.round(each.seconds() * 1e6);
    }

    private static String seconds(long microseconds) {
        return BigDecimal.valueOf(microseconds, 6).stripTrailingZeros().toPlainString();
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
