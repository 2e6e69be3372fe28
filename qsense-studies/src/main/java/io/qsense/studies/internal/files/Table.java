package io.qsense.studies.internal.files;

import io.qsense.internal.support.Hints;
import io.qsense.internal.support.Limits;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A lab's table, as text or JSON. A reader {@linkplain #find finds} the columns by their meaning, says what it
 * {@linkplain #use uses} each for, and ends with a {@link #report} that also names those it left.
 */
public final class Table {
    /** The flag that leaves columns out. */
    public static final String IGNORE_FLAG = "--ignore-columns";

    private static final Pattern SETTING =
            Pattern.compile("\\s*\"?([^=:,;\\t\"]+)\"?\\s*[=:,;\\t]\\s*\"?(.*?)[\\s,;\"]*");

    /** Can refuse a text for the number of lines below its header, before any time is spent on them. */
    public interface SizeCheck {
        void require(List<Column> columns, int lines);
    }

    /** One row of data, numbered from 1. */
    public final class Row {
        private final int number;
        private final Sheet.Line line;

        private Row(int number, Sheet.Line line) {
            this.number = number;
            this.line = line;
        }

        public int number() {
            return number;
        }

        /** Empty where the row has no such cell. */
        public String cell(Column column) {
            return column.index() < line.cells().size()
                    ? line.cells().get(column.index())
                    : supplied.getOrDefault(column.index(), "");
        }

        public double real(Column column) {
            return parsed(column, numbers::real);
        }

        public long count(Column column) {
            return sheet.sparse() && cell(column).isEmpty() ? 0 : parsed(column, CellNumbers::count);
        }

        /** The real and the imaginary part. */
        double[] complex(Column column) {
            return parsed(column, numbers::complex);
        }

        public <T> T parsed(Column column, Function<String, T> parse) {
            String cell = cell(column);
            if (cell.isEmpty()) {
                throw error("the column %s is empty; fill it in, or remove the row", shown(column));
            }
            try {
                return parse.apply(cell);
            } catch (InvalidInputException unreadable) {
                throw error("%s is %s: %s", shown(column), Hints.quoted(cell), String.valueOf(unreadable.getMessage()));
            }
        }

        public InvalidInputException error(String problem, Object... values) {
            return new InvalidInputException(
                    Text.format("%s: row %s: %s", place(line.number()), number, Text.format(problem, values)));
        }
    }

    private final Path path;
    private final Sheet sheet;
    private final List<Column> columns;
    private final List<Row> rows = new ArrayList<>();
    private final Map<Integer, String> supplied = new HashMap<>();
    private final Set<Column> used = new HashSet<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final CellNumbers numbers = new CellNumbers();

    private Table(Path path, Sheet sheet) {
        this.path = path;
        this.sheet = sheet;
        this.columns = new ArrayList<>(sheet.columns());
    }

    /** The header is the line that names the most of {@code vocabulary}. */
    public static Table read(Path path, List<Meaning> vocabulary) {
        return read(path, vocabulary, (columns, lines) -> {});
    }

    public static Table read(Path path, List<Meaning> vocabulary, SizeCheck check) {
        TextFile file = TextFile.readLeniently(path, Limits.DATA_BYTES);
        Table table = new Table(
                path, JsonSheet.isJson(file) ? JsonSheet.read(file) : TextSheet.read(file, vocabulary, check));
        table.sheet.lines().forEach(table::add);
        if (table.rows.isEmpty()) {
            throw table.error(
                    table.columns.isEmpty()
                            ? "there is no table in it; give a header and rows"
                            : "no row follows the header; add at least one");
        }
        return table;
    }

    private void add(Sheet.Line line) {
        Row row = new Row(rows.size() + 1, line);
        if (line.cells().size() > columns.size()) {
            throw row.error(
                    "it has %s cells and the %s %s; if its numbers hold commas, separate the columns with semicolons",
                    line.cells().size(), hasHeader() ? "header" : "first row", columns.size());
        }
        if (row.number > Limits.SEGMENTS) {
            throw row.error("the limit is %s rows; use fewer", Limits.SEGMENTS);
        }
        rows.add(row);
    }

    public List<Row> rows() {
        return Collections.unmodifiableList(rows);
    }

    public List<Column> columns() {
        return List.copyOf(columns);
    }

    public boolean hasHeader() {
        return columns.stream().anyMatch(column -> !column.heading().isEmpty());
    }

    /** Whether an outcome that never occurred has no column. */
    boolean isSparse() {
        return sheet.sparse();
    }

    /** Puts these headings, if any, in place of the file's own. A column keeps its unit unless it is given one. */
    public void rename(List<String> headings, String flag) {
        if (!headings.isEmpty() && headings.size() != columns.size()) {
            throw error(
                    "it has %s columns, and %s names %s; name each column in turn",
                    columns.size(), flag, headings.size());
        }
        for (Column column : Sheet.columns(headings)) {
            columns.set(
                    column.index(),
                    column.unit().isEmpty()
                            ? column.withUnit(columns.get(column.index()).unit())
                            : column);
        }
    }

    /** Leaves out the columns of these names. A name that the table lacks may be meant for another file. */
    public void ignore(List<String> names) {
        List<String> wanted = Sheet.columns(names).stream().map(Column::name).toList();
        List<Column> dropped = columns.stream()
                .filter(column -> wanted.contains(column.name()))
                .toList();
        dropped.forEach(column -> notes.add(column.label() + " is ignored, as asked"));
        columns.removeAll(dropped);
    }

    /** Gives every row this value, for a column that the file lacks. */
    public Column supply(String heading, String value) {
        Column column = Column.of(sheet.columns().size() + supplied.size(), heading);
        supplied.put(column.index(), value);
        columns.add(column);
        return column;
    }

    /** Of several columns that fit, the one with qsense's own name is taken. */
    public Optional<Column> find(Meaning meaning) {
        List<Column> fitting = columns.stream().filter(meaning::fits).toList();
        List<Column> own = fitting.stream()
                .filter(column -> column.name().equals(meaning.key()))
                .toList();
        List<Column> found = own.isEmpty() ? fitting : own;
        if (found.size() > 1) {
            throw error(
                    "the column %s stands twice, as %s and %s; remove one",
                    meaning.key(), found.get(0).label(), found.get(1).label());
        }
        return found.stream().findFirst();
    }

    /** Records what a column is taken for. */
    public Column use(Column column, String purpose) {
        if (used.add(column)) {
            notes.add(
                    supplied.containsKey(column.index())
                            ? Text.format("%s is %s", purpose, Hints.quoted(supplied.get(column.index())))
                            : Text.format("%s is %s", column.label(), purpose));
        }
        return column;
    }

    public List<Column> unused() {
        return columns.stream().filter(column -> !used.contains(column)).toList();
    }

    public double[] reals(Column column) {
        return rows.stream().mapToDouble(row -> row.real(column)).toArray();
    }

    /** Whether the rows differ in this column. 7.5 and 7.50 do not. */
    public static boolean varies(Column column, List<Row> among) {
        return among.stream()
                        .map(row -> CellNumbers.canonical(row.cell(column)))
                        .distinct()
                        .limit(2)
                        .count()
                > 1;
    }

    /** The unit of time or of frequency in a column's heading, if it has any unit. */
    public Optional<Unit> unit(Column column, boolean isTime) {
        Optional<Unit> unit = Unit.written(column.unit()).filter(each -> each.isTime() == isTime);
        if (unit.isEmpty() && !column.unit().isEmpty()) {
            throw error(
                    "%s is in %s, which is not a unit of %s",
                    column.label(),
                    Hints.quoted(column.unit()),
                    isTime ? "time; use s, ms, us, ns or ps" : "frequency; use one such as MHz or rad/us");
        }
        return unit;
    }

    /** What turns a number in {@code unit} into the units of a study that counts time in {@code time}. */
    public double factor(Optional<Unit> unit, Optional<Unit> time) {
        if (unit.isPresent() && time.isEmpty()) {
            throw error(
                    "it has values in %s, but the study has no units; give both units, or neither",
                    unit.get().name());
        }
        return unit.map(each -> each.convert(BigDecimal.ONE, time.orElseThrow()))
                .orElse(1.0);
    }

    /** A line such as {@code SampleRate=1e6} outside the rows: its key as a column, and its value. */
    public Optional<Map.Entry<Column, String>> setting(Meaning meaning) {
        return prose().map(SETTING::matcher)
                .filter(Matcher::matches)
                .map(line -> Map.entry(Column.of(0, line.group(1).strip()), line.group(2)))
                .filter(entry ->
                        meaning.fits(entry.getKey()) && !entry.getValue().isEmpty())
                .findFirst();
    }

    Stream<String> prose() {
        return sheet.prose().stream().filter(line -> line.length() < 500).map(Cells::uncommented);
    }

    public void note(String note, Object... values) {
        notes.add(Text.format(note, values));
    }

    public void warn(String warning, Object... values) {
        warnings.add(Text.format(warning, values));
    }

    public void report(Remarks remarks) {
        remarks.notes().accept(path + ": " + String.join("; ", notes) + ".");
        List<String> ignored = unused().stream()
                .filter(column -> !column.heading().isEmpty()
                        || rows.stream().anyMatch(row -> !row.cell(column).isEmpty()))
                .map(Column::label)
                .toList();
        if (!ignored.isEmpty()) {
            remarks.warnings().accept(path + ": ignored " + String.join(", ", ignored) + ".");
        }
        sheet.prose().stream()
                .filter(Cells::looksLikeData)
                .findFirst()
                .ifPresent(line -> remarks.warnings()
                        .accept(path + ": ignored " + Hints.quoted(line) + " and the other lines above the table."));
        warnings.forEach(warning -> remarks.warnings().accept(path + ": " + warning + "."));
    }

    /** A complaint about the table as a whole. */
    public InvalidInputException error(String problem, Object... values) {
        return new InvalidInputException(place(sheet.headerLine()) + ": " + Text.format(problem, values));
    }

    private String place(int line) {
        return line == 0 ? path.toString() : path + ":" + line;
    }

    private static String shown(Column column) {
        return column.heading().isEmpty() ? column.label() : Hints.printable(column.heading());
    }
}
