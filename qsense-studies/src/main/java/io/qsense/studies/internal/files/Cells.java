package io.qsense.studies.internal.files;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Splits one line of a table. */
final class Cells {
    static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|', ' ');

    /** A spreadsheet's error cell, such as #N/A or #####, starts a row of data that must not vanish. */
    private static final Pattern COMMENT = Pattern.compile("\\s*(%|#(?![A-Z/0#]+[!?]?\\s*([,;\\t|]|$)))");

    private static final Pattern RULE = Pattern.compile("\\s*(#{1,2}|#{12,})\\s*");
    private static final Pattern BLANKS = Pattern.compile("[\\h\\n\\u200B\\uFEFF\\x1A]");
    private static final Pattern SPACES = Pattern.compile("[ \\t]+");

    /** Holds the parser's factory, so that only a file with quotes pays for loading it. */
    private static final class Quoting {
        static final CsvFactory FACTORY =
                CsvFactory.builder().enable(CsvParser.Feature.TRIM_SPACES).build();
    }

    private Cells() {}

    static boolean isComment(String line) {
        return (line.contains("#") || line.contains("%"))
                && (COMMENT.matcher(line).lookingAt() || RULE.matcher(line).matches());
    }

    static boolean looksLikeData(String line) {
        List<String> cells = List.of(line.strip().split("[\\s,;|\"]+"));
        long numbers = cells.stream().filter(CellNumbers::isNumber).count();
        return !isComment(line) && numbers >= 2 && 2 * numbers >= cells.size();
    }

    /** NumPy puts a # before the header, and MATLAB a %. */
    static String uncommented(String line) {
        return line.replaceFirst("^\\s*[#%]+", "");
    }

    /** The cells of a line without the empty ones at its end, or nothing if it is malformed. */
    static Optional<List<String>> split(String line, char delimiter) {
        String text = delimiter == ' ' ? SPACES.matcher(line.strip()).replaceAll(" ") : line;
        List<String> cells = new ArrayList<>();
        try {
            for (String cell : text.indexOf('"') < 0 ? unquoted(text, delimiter) : quoted(text, delimiter)) {
                cells.add((isPlain(cell) ? cell : BLANKS.matcher(cell).replaceAll(" ")).strip());
            }
        } catch (IOException malformed) {
            return Optional.empty();
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return Optional.of(cells);
    }

    /** The ways to split a header. Between spaces, a unit stays with its name, and a name may have several words. */
    static List<List<String>> headings(String line, char delimiter) {
        String text = uncommented(line);
        List<String> cells = split(text, delimiter).orElse(List.of());
        if (delimiter != ' ') {
            return List.of(cells);
        }
        List<String> joined = new ArrayList<>();
        for (String word : cells) {
            if (!joined.isEmpty() && continues(joined.get(joined.size() - 1), word)) {
                joined.set(joined.size() - 1, joined.get(joined.size() - 1) + " " + word);
            } else {
                joined.add(word);
            }
        }
        return List.of(joined, List.of(text.strip().split(" {2,}")));
    }

    private static boolean isPlain(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) < ' ' || cell.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }

    private static boolean continues(String heading, String word) {
        return heading.matches(".*([(\\[][^)\\]]*| in| /)") || word.matches("[(\\[/].*|in") || Column.isUnit(word);
    }

    private static List<String> unquoted(String text, char delimiter) {
        return List.of(text.split(delimiter == '|' ? "\\|" : String.valueOf(delimiter), -1));
    }

    private static List<String> quoted(String text, char delimiter) throws IOException {
        List<String> cells = new ArrayList<>();
        try (CsvParser parser = Quoting.FACTORY.createParser(text)) {
            parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(delimiter));
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token == JsonToken.VALUE_STRING) {
                    cells.add(parser.getText());
                }
            }
        }
        return cells;
    }
}
