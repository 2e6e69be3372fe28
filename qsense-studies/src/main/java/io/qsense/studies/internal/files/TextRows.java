package io.qsense.studies.internal.files;

import io.qsense.internal.support.Hints;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Sorts the lines below a header into rows and comments. */
final class TextRows {
    private static final Pattern NUMBER_SIGN = Pattern.compile("\\s*#\\d");
    private static final Pattern SETTING =
            Pattern.compile("(?i)\\W*+(?!date|time|run|rep|note)(\\p{L}[^:=]{0,40}?)\\s*[:=]\\s*(\\S.*?)\\s*");
    private static final int MOST_COMMENTS = 100_000;

    private final Path path;
    private final List<Column> columns;
    private final List<String> headings;
    private final boolean worded;
    private final char delimiter;
    private final boolean startsWithNotes;
    private final Grid grid;
    private final Set<String> comments = new LinkedHashSet<>();
    private final List<Integer> markedRows = new ArrayList<>();
    private final List<Integer> markedComments = new ArrayList<>();

    TextRows(Path path, List<Column> columns, char delimiter, boolean startsWithNotes, int mostRows) {
        this.path = path;
        this.columns = columns;
        this.headings = columns.stream().map(Column::heading).toList();
        this.worded = headings.stream().noneMatch(CellNumbers::isNumber);
        this.delimiter = delimiter;
        this.startsWithNotes = startsWithNotes;
        this.grid = new Grid(path, mostRows);
    }

    void add(TextLines.Line line) {
        if (Cells.isComment(line.text()) && !isMarkedRow(line)) {
            if (comments.size() < MOST_COMMENTS) {
                comments.add(line.text());
            }
            return;
        }
        List<String> cells = Cells.split(line.text(), delimiter)
                .filter(found -> !swallowsARow(line.text()))
                .orElseThrow(() -> new InvalidInputException(Text.format(
                        "%s:%s: row %s: a quote is not closed; close or remove it",
                        path, line.number(), grid.rows() + 1)));
        // Files that were joined repeat their header.
        if (!cells.isEmpty() && !(worded && cells.equals(headings))) {
            grid.add(line.number(), cells);
        }
    }

    Sheet sheet(int headerLine, List<String> above) {
        List<String> warnings = new ArrayList<>();
        if (!markedRows.isEmpty()) {
            warnings.add(Text.format(
                    "lines that start with # and a number are read as rows (%s, from line %s on); put a space after # to leave one out",
                    markedRows.size(), markedRows.get(0)));
        }
        if (!markedComments.isEmpty()) {
            warnings.add(Text.format(
                    "lines that look like rows but start with # or %% are left out (%s, from line %s on); if one is a row, put its first cell in quotes",
                    markedComments.size(), markedComments.get(0)));
        }
        changedSetting(above)
                .ifPresent(name -> warnings.add("comments between the rows change " + Hints.quoted(name)
                        + ", yet all rows are taken together; if it is a setting, give each block its own file"));
        return new Sheet(
                headerLine,
                columns,
                grid,
                Stream.concat(above.stream(), comments.stream()).toList(),
                false,
                warnings);
    }

    /** A name that comments give two values, as where blocks of rows were taken at two temperatures. */
    private Optional<String> changedSetting(List<String> above) {
        Map<String, String> values = new HashMap<>();
        for (String comment : Stream.concat(above.stream(), comments.stream()).toList()) {
            Matcher stated = SETTING.matcher(comment);
            if (stated.matches()
                    && !values.computeIfAbsent(stated.group(1), name -> stated.group(2))
                            .equals(stated.group(2))
                    && comments.contains(comment)) {
                return Optional.of(stated.group(1));
            }
        }
        return Optional.empty();
    }

    /** A comment in the shape of a row was struck out, or starts with a note. Either reading is reported. */
    private boolean isMarkedRow(TextLines.Line line) {
        List<String> cells =
                Cells.split(Cells.uncommented(line.text()), delimiter).orElse(List.of());
        long numbers = cells.stream().filter(CellNumbers::isNumber).count();
        boolean wide = cells.size() == columns.size() || (delimiter != ' ' && numbers >= 2);
        if (numbers == 0
                || !wide
                || cells.size() > columns.size()
                || (delimiter == ' ' && 2 * numbers < cells.size())) {
            return false;
        }
        boolean row = startsWithNotes && NUMBER_SIGN.matcher(line.text()).lookingAt();
        (row ? markedRows : markedComments).add(line.number());
        return row;
    }

    /** Two stray quotes, such as ditto marks, would make a note of the row between them. */
    private boolean swallowsARow(String text) {
        if (text.indexOf('\n') < 0) {
            return false;
        }
        return Stream.of(text.split("\n"))
                        .map(line ->
                                Cells.split(line.replace('"', '_'), delimiter).orElse(List.of()))
                        .filter(cells ->
                                cells.size() >= columns.size() && cells.stream().anyMatch(CellNumbers::isNumber))
                        .count()
                > 1;
    }
}
