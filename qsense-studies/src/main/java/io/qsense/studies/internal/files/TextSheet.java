package io.qsense.studies.internal.files;

import io.qsense.model.InvalidInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the header, the delimiter and the rows of a text table. A row of units may follow the header. */
final class TextSheet {
    private static final int HEADER_WITHIN_LINES = 200;

    /** The lines that are held while the header is sought. The rest pass through one by one. */
    private static final int HEAD_LINES = 2000;

    /** Nothing but numbers, one of them a decimal: no way to split such a line makes it a header. */
    private static final Pattern PLAINLY_DATA = Pattern.compile("(?=.*\\.\\d)[\\s\\d.,;|eE+-]*+");

    /** A line that may be the header: how many meanings it names, and whether numbers of its width follow. */
    private record Header(
            int index,
            List<Column> columns,
            int firstRow,
            char delimiter,
            int meanings,
            boolean beforeNumbers,
            boolean fits) {}

    /** Numbers on the next line count for more than one meaning, and for less than two. */
    private static final Comparator<Header> LIKELIER = Comparator.<Header>comparingInt(
                    header -> 2 * header.meanings() + (header.beforeNumbers() ? 3 : 0))
            .thenComparing(Header::fits);

    private final List<String> lines;
    private final List<Meaning> vocabulary;

    private TextSheet(List<String> lines, List<Meaning> vocabulary) {
        this.lines = lines;
        this.vocabulary = vocabulary;
    }

    static Sheet read(Path path, BufferedReader text, List<Meaning> vocabulary, ToIntFunction<List<Column>> mostRows)
            throws IOException {
        TextLines source = new TextLines(text);
        List<TextLines.Line> head = new ArrayList<>();
        TextLines.Line line = source.next();
        for (; line != null && head.size() < HEAD_LINES; line = source.next()) {
            head.add(line);
        }
        if (head.isEmpty()) {
            throw new InvalidInputException(path + ": the file is empty; check that it is the right one");
        }
        List<String> lines = head.stream().map(TextLines.Line::text).toList();
        TextSheet sheet = new TextSheet(lines, vocabulary);
        Header header = sheet.namedHeader().orElseGet(sheet::aboveFirstNumbers);
        TextRows rows = new TextRows(
                path,
                header.columns(),
                header.delimiter(),
                sheet.startsWithNotes(header),
                mostRows.applyAsInt(header.columns()));
        head.subList(header.firstRow(), head.size()).forEach(rows::add);
        for (; line != null; line = source.next()) {
            rows.add(line);
        }
        return header.index() < 0
                ? rows.sheet(0, lines.subList(0, header.firstRow()))
                : rows.sheet(head.get(header.index()).number(), lines.subList(0, header.index()));
    }

    /** Whether the first column holds free text, in which #2 is a number and no comment. */
    private boolean startsWithNotes(Header header) {
        return !header.columns().isEmpty()
                && vocabulary.stream()
                        .noneMatch(meaning -> meaning.fits(header.columns().get(0)))
                && lines.stream().skip(header.firstRow()).noneMatch(line -> line.matches("(?s)\\s*\\d.*"));
    }

    private Optional<Header> namedHeader() {
        Header best = null;
        for (int index = 0; index < Math.min(lines.size(), HEADER_WITHIN_LINES); index++) {
            if (PLAINLY_DATA.matcher(lines.get(index)).matches()) {
                continue;
            }
            for (char delimiter : Cells.DELIMITERS) {
                for (List<String> headings : Cells.headings(lines.get(index), delimiter)) {
                    Optional<Header> header = header(index, headings, delimiter, best != null && best.fits());
                    if (header.isPresent() && (best == null || LIKELIER.compare(header.get(), best) > 0)) {
                        best = header.get();
                    }
                }
            }
        }
        return Optional.ofNullable(best);
    }

    private Optional<Header> header(int index, List<String> headings, char delimiter, boolean belowAnother) {
        List<Column> columns = Sheet.columns(headings);
        int meanings = (int) vocabulary.stream()
                .filter(meaning -> columns.stream().anyMatch(meaning::fits))
                .count();
        List<Column> numeric = columns.stream()
                .filter(column -> CellNumbers.isNumber(column.heading()))
                .toList();
        // The outcomes 0 and 1 may head two columns. Any other number shows a row of data, or a setting.
        boolean labels = !belowAnother
                && numeric.size() == 2
                && !numeric.get(0).name().equals(numeric.get(1).name())
                && numeric.stream().allMatch(column -> vocabulary.stream().anyMatch(meaning -> meaning.fits(column)));
        if (meanings == 0 || !(numeric.isEmpty() || labels || meanings >= 3)) {
            return Optional.empty();
        }
        Header header = withRows(index, columns, delimiter, meanings);
        boolean mayBeProse = delimiter == ' ' || Cells.isComment(lines.get(index));
        return mayBeProse && !header.fits() && meanings < 3 ? Optional.empty() : Optional.of(header);
    }

    private Header withRows(int index, List<Column> named, char delimiter, int meanings) {
        Optional<List<Column>> withUnits = withUnits(named, index + 1, delimiter);
        int firstRow = index + (withUnits.isPresent() ? 2 : 1);
        String row = lines.stream()
                .skip(firstRow)
                .filter(line -> !Cells.isComment(line) && !line.matches("[\\s,;|\"]*"))
                .findFirst()
                .orElse("");
        // A header that was typed by hand need not have the delimiter of the rows that a program wrote.
        boolean typed = delimiter == ' ' || Cells.isComment(lines.get(index));
        Optional<Character> fitting = Stream.concat(
                        Stream.of(delimiter), typed ? Cells.DELIMITERS.stream() : Stream.of(' '))
                .filter(each -> cells(row, each).size() == named.size()
                        && cells(row, each).stream().noneMatch(cell -> each == ' ' && cell.matches(".*[,;]")))
                .findFirst();
        char chosen = fitting.orElse(delimiter);
        boolean numbers = cells(row, chosen).stream().anyMatch(cell -> cell.matches("[(+−-]*\\.?\\d.*"));
        return new Header(index, withUnits.orElse(named), firstRow, chosen, meanings, numbers, fitting.isPresent());
    }

    private Optional<List<Column>> withUnits(List<Column> columns, int index, char delimiter) {
        List<String> units = index >= lines.size()
                ? List.of()
                : cells(Cells.uncommented(lines.get(index)), delimiter).stream()
                        .map(cell -> cell.replaceAll("^[(\\[]|[)\\]]$", "").replaceFirst("^-$", ""))
                        .toList();
        boolean named = units.stream().anyMatch(Column::isUnit)
                || (!units.isEmpty() && units.stream().allMatch(String::isEmpty) && columns.size() > 1);
        boolean placed = delimiter == ' ' ? units.size() == columns.size() : units.size() <= columns.size();
        if (!placed || !named || units.stream().anyMatch(CellNumbers::isNumber)) {
            return Optional.empty();
        }
        return Optional.of(columns.stream()
                .map(column -> {
                    String unit = column.index() < units.size() ? units.get(column.index()) : "";
                    return unit.isEmpty() || unit.equals(column.unit())
                            ? column
                            : column.withUnit(column.unit().isEmpty() ? unit : column.unit() + " or " + unit);
                })
                .toList());
    }

    /** No line names a known column. The one above the first numbers is still a header if it is as wide. */
    private Header aboveFirstNumbers() {
        for (int index = 0; index < Math.min(lines.size(), HEADER_WITHIN_LINES); index++) {
            // A comma comes last, since it may be a decimal one.
            for (char delimiter : List.of(';', '\t', '|', ' ', ',')) {
                List<String> cells = cells(lines.get(index), delimiter);
                if (cells.size() > (delimiter == ',' ? 0 : 1)
                        && cells.stream().allMatch(cell -> CellNumbers.isNumber(cell) && !cell.endsWith(","))) {
                    return unknownHeader(index, delimiter, cells.size());
                }
            }
        }
        return withRows(0, Sheet.columns(cells(lines.get(0), ',')), ',', 0);
    }

    private Header unknownHeader(int firstRow, char delimiter, int width) {
        String above = firstRow == 0 ? "" : lines.get(firstRow - 1);
        List<String> headings = Cells.headings(above, delimiter).get(0);
        boolean prose = above.contains("=") || (width == 1 && Cells.isComment(above));
        return headings.size() == width && !prose
                ? new Header(firstRow - 1, Sheet.columns(headings), firstRow, delimiter, 0, true, true)
                : new Header(-1, Sheet.columns(Collections.nCopies(width, "")), firstRow, delimiter, 0, true, true);
    }

    private static List<String> cells(String line, char delimiter) {
        return Cells.split(line, delimiter).orElse(List.of());
    }
}
