package io.qsense.studies.internal.report;

import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.FileErrors;
import io.qsense.studies.internal.files.OutputNames;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * {@code summary.md}, in GitHub's Markdown. Each gate has a section between two comments. Whatever stands outside them
 * is the user's, and keeps its bytes.
 */
public final class Summary {
    /** An underscore inside a word marks nothing up. An at sign would notify someone, and a dollar start a formula. */
    private static final Pattern MARKUP =
            Pattern.compile("[\\\\`*\\[\\]<>|~&#$@]|(?<![\\p{L}\\p{N}])_|_(?![\\p{L}\\p{N}])");

    private Summary() {}

    /** Replaces the gate's section, or adds it at the end. */
    public static synchronized void put(Path folder, String gate, String markdown) {
        Path file = folder.resolve(OutputNames.SUMMARY);
        String text = read(file);
        String opening = asBytes("<!-- qsense: " + gate + " -->");
        String closing = asBytes("<!-- qsense: end of " + gate + " -->");
        String section = opening + "\n\n" + asBytes(markdown.strip()) + "\n\n" + closing;
        int start = text.indexOf(opening);
        int end = start < 0 ? -1 : text.indexOf(closing, start);
        String updated;
        if (end < 0) {
            updated = text + (text.isEmpty() ? "" : text.endsWith("\n") ? "\n" : "\n\n") + section + "\n";
        } else {
            // From the nearest opening: what follows one that has lost its closing may be the user's.
            updated = text.substring(0, text.lastIndexOf(opening, end))
                    + section
                    + text.substring(end + closing.length());
        }
        AtomicFiles.write(file, updated.getBytes(StandardCharsets.ISO_8859_1));
    }

    /** Ends with a line feed. */
    public static String table(List<String> header, List<List<String>> rows) {
        return row(header) + "|" + "---|".repeat(header.size()) + "\n"
                + rows.stream().map(Summary::row).collect(Collectors.joining());
    }

    /** Text that shows as it is, on one line. */
    public static String escape(String text) {
        return MARKUP.matcher(text.replaceAll("\\p{Cntrl}+", " ")).replaceAll("\\\\$0");
    }

    /** Each line as a paragraph. */
    public static String paragraphs(String text) {
        return text.lines().map(Summary::escape).collect(Collectors.joining("\n\n"));
    }

    private static String row(List<String> cells) {
        return cells.stream().map(Summary::escape).collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    /** One character for each byte, so that a text in any encoding comes back unharmed. */
    private static String read(Path file) {
        try {
            return Files.isRegularFile(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "";
        } catch (IOException failure) {
            throw FileErrors.of(file, "read", failure);
        }
    }

    private static String asBytes(String text) {
        return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
    }
}
