package io.qsense.studies.internal.files;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import io.qsense.internal.support.Hints;
import io.qsense.internal.support.Limits;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * A CSV file, found by its header. Lines above the header, blank rows and lines that start with # are passed over. The
 * delimiter, and the order and case of the columns, are whatever the header shows.
 */
final class Table {
    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|', ' ');
    /** A spreadsheet's error cell, such as #N/A or #####, starts a row of data that must not vanish. */
    private static final Pattern COMMENT = Pattern.compile("\\s*#(?![A-Z/0#]+[!?]?\\s*[,;\\t|])");

    private static final int HEADER_WITHIN_LINES = 200;
    private static final CsvFactory FACTORY =
            CsvFactory.builder().enable(CsvParser.Feature.TRIM_SPACES).build();

    /** One row of data, numbered from 1. */
    final class Row {
        private final int number;
        private final int line;
        private final List<String> cells;

        private Row(int number, int line, List<String> cells) {
            this.number = number;
            this.line = line;
            this.cells = cells;
        }

        String text(String column) {
            int index = header.indexOf(column);
            if (index >= cells.size() || cells.get(index).isEmpty()) {
                throw error("the column %s is empty; fill it in, or remove the row", column);
            }
            return cells.get(index);
        }

        double real(String column) {
            return parsed(column, numbers::real);
        }

        long count(String column) {
            return parsed(column, CellNumbers::count);
        }

        <T> T parsed(String column, Function<String, T> parse) {
            String cell = text(column);
            try {
                return parse.apply(cell);
            } catch (InvalidInputException unreadable) {
                throw error("%s is %s: %s", column, Hints.quoted(cell), String.valueOf(unreadable.getMessage()));
            }
        }

        InvalidInputException error(String problem, Object... values) {
            return new InvalidInputException(
                    Text.format("%s:%s: row %s: %s", path, line, number, Text.format(problem, values)));
        }
    }

    private final Path path;
    private final List<String> lines;
    private final int headerIndex;
    private final char delimiter;
    private final List<String> header;
    private final CellNumbers numbers = new CellNumbers();

    private Table(Path path, List<String> lines, int headerIndex, char delimiter, List<String> header) {
        this.path = path;
        this.lines = lines;
        this.headerIndex = headerIndex;
        this.delimiter = delimiter;
        this.header = header;
    }

    static Table read(Path path, List<String> required) {
        List<String> lines = TextFile.readLeniently(path, Limits.DATA_BYTES)
                .text()
                .lines()
                .limit(4L * Limits.SEGMENTS + 1)
                .toList();
        if (lines.size() > 4 * Limits.SEGMENTS) {
            throw new InvalidInputException(
                    Text.format("%s: the file has too many lines; the limit is %s rows", path, Limits.SEGMENTS));
        }
        Table nearest = new Table(path, lines, 0, ',', List.of());
        // Delimiters are tried in turn on all lines, so that a title in prose cannot pass for a header split at spaces.
        for (char delimiter : DELIMITERS) {
            for (int index = 0; index < Math.min(lines.size(), HEADER_WITHIN_LINES); index++) {
                Table candidate = new Table(path, lines, index, delimiter, columnNames(lines.get(index), delimiter));
                nearest = candidate.missing(required).size()
                                < nearest.missing(required).size()
                        ? candidate
                        : nearest;
            }
        }
        List<String> missing = nearest.missing(required);
        if (!missing.isEmpty()) {
            throw nearest.headerError(
                    "the header lacks the column %s; it must name %s", missing.get(0), String.join(",", required));
        }
        for (String column : required) {
            if (Collections.frequency(nearest.header, column) > 1) {
                throw nearest.headerError("the column %s stands twice; remove one", column);
            }
        }
        return nearest;
    }

    List<String> header() {
        return header;
    }

    InvalidInputException headerError(String problem, Object... values) {
        return new InvalidInputException(Text.format("%s:%s: %s", path, headerIndex + 1, Text.format(problem, values)));
    }

    List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        for (int index = headerIndex + 1; index < lines.size(); index++) {
            if (COMMENT.matcher(lines.get(index)).lookingAt()) {
                continue;
            }
            Optional<List<String>> cells = split(lines.get(index), delimiter);
            Row row = new Row(rows.size() + 1, index + 1, cells.orElse(List.of()));
            if (cells.isEmpty()) {
                throw row.error("a quote is not closed; close or remove it");
            }
            if (row.cells.size() > header.size()) {
                throw row.error(
                        "it has %s cells and the header %s; if its numbers hold commas, separate the columns with semicolons",
                        row.cells.size(), header.size());
            }
            if (row.number > Limits.SEGMENTS) {
                throw row.error("the limit is %s rows; use fewer", Limits.SEGMENTS);
            }
            if (!row.cells.isEmpty()) {
                rows.add(row);
            }
        }
        if (rows.isEmpty()) {
            throw headerError("no row follows the header; add at least one");
        }
        return rows;
    }

    private List<String> missing(List<String> required) {
        return required.stream().filter(column -> !header.contains(column)).toList();
    }

    /** NumPy puts a # before the header. */
    private static List<String> columnNames(String line, char delimiter) {
        return split(line.replaceFirst("^\\s*#", ""), delimiter).orElse(List.of()).stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .toList();
    }

    /** The cells of a line without the empty ones at its end, or nothing if it is malformed. */
    private static Optional<List<String>> split(String line, char delimiter) {
        List<String> cells = new ArrayList<>();
        try (CsvParser parser =
                FACTORY.createParser(delimiter == ' ' ? line.strip().replaceAll(" +", " ") : line)) {
            parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(delimiter));
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token == JsonToken.VALUE_STRING) {
                    cells.add(parser.getText()
                            .replaceAll("[\\h\\u200B\\uFEFF\\x1A]", " ")
                            .strip());
                }
            }
        } catch (JsonProcessingException malformed) {
            return Optional.empty();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return Optional.of(cells);
    }
}
