package io.qsense.studies.internal.files;

import io.qsense.internal.support.Hints;
import io.qsense.internal.support.Limits;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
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

    private static final Set<String> NO_VALUE = Set.of("", "-", "nan", "na", "n/a", "#n/a", "<na>", "none", "null");

    /** One row of data, numbered from 1. It is a view that holds no cells. */
    public final class Row {
        private final int index;

        private Row(int index) {
            this.index = index;
        }

        public int number() {
            return index + 1;
        }

        /** Empty where the row has no such cell. In a column of percentages, it comes without its sign. */
        public String cell(Column column) {
            String cell = written(column);
            return cell.endsWith("%") && column.isPercent()
                    ? cell.substring(0, cell.length() - 1).strip()
                    : cell;
        }

        /** With any unit that stands in the cell, or in a column of units. */
        public String written(Column column) {
            if (column.index() >= sheet.columns().size()) {
                return supplied.getOrDefault(column.index(), "");
            }
            String cell = sheet.grid().cell(index, column.index());
            Column units = unitColumns.get(column.index());
            return units == null || !isValue(cell) ? cell : cell + " " + parsed(units, Function.identity());
        }

        public boolean has(Column column) {
            return isValue(cell(column));
        }

        public boolean has(Optional<Column> column) {
            return column.isPresent() && has(column.get());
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

        /** Adds the row to any complaint. */
        public <T> T located(Supplier<T> read) {
            try {
                return read.get();
            } catch (InvalidInputException invalid) {
                throw error("%s", String.valueOf(invalid.getMessage()));
            }
        }

        public InvalidInputException error(String problem, Object... values) {
            return new InvalidInputException(Text.format(
                    "%s: row %s: %s", place(sheet.grid().line(index)), number(), Text.format(problem, values)));
        }
    }

    private final Path path;
    private final Sheet sheet;
    private final List<Column> columns;
    private final Map<Integer, Column> unitColumns = new HashMap<>();
    private final Map<Integer, String> supplied = new HashMap<>();
    private final Set<Column> used = new HashSet<>();
    private final List<String> notes = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final CellNumbers numbers = new CellNumbers();

    private Table(Path path, Sheet sheet) {
        this.path = path;
        this.sheet = sheet;
        this.columns = new ArrayList<>(sheet.columns());
        warnings.addAll(sheet.warnings());
    }

    /** The header is the line that names the most of {@code vocabulary}. */
    public static Table read(Path path, List<Meaning> vocabulary) {
        return read(path, vocabulary, columns -> Limits.SEGMENTS);
    }

    /** {@code mostRows} gives the limit for a table with that header. */
    public static Table read(Path path, List<Meaning> vocabulary, ToIntFunction<List<Column>> mostRows) {
        Table table = new Table(path, Sheet.read(path, vocabulary, mostRows));
        if (table.rows().isEmpty()) {
            throw table.error(
                    table.columns.isEmpty()
                            ? "there is no table in it; give a header and rows"
                            : "no row follows the header; add at least one");
        }
        table.rows().forEach(table::requireWidth);
        table.columns().stream().filter(table::holdsPercentages).forEach(column -> table.giveUnit(column, "%"));
        return table;
    }

    private void requireWidth(Row row) {
        int width = sheet.grid().width(row.index);
        if (width > columns.size()) {
            throw row.error(
                    "it has %s cells and the %s %s; if its numbers hold commas, separate the columns with semicolons",
                    width, hasHeader() ? "header" : "first row", columns.size());
        }
    }

    private boolean holdsPercentages(Column column) {
        return column.unit().isEmpty()
                && rows().stream()
                        .filter(row -> row.has(column))
                        .allMatch(row -> row.cell(column).endsWith("%"))
                && rows().stream().anyMatch(row -> row.has(column));
    }

    private static boolean isValue(String cell) {
        return cell.length() > 4 || !NO_VALUE.contains(cell.toLowerCase(Locale.ROOT));
    }

    public Path path() {
        return path;
    }

    public List<Row> rows() {
        return new AbstractList<>() {
            @Override
            public Row get(int index) {
                return new Row(Objects.checkIndex(index, size()));
            }

            @Override
            public int size() {
                return sheet.grid().rows();
            }
        };
    }

    public List<Column> columns() {
        return List.copyOf(columns);
    }

    public boolean hasHeader() {
        return columns.stream().anyMatch(column -> !column.heading().isEmpty());
    }

    /** Whether an outcome that never occurred has no column. */
    public boolean isSparse() {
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

    /** Takes a unit that is stated outside the column's heading. */
    void giveUnit(Column column, String unit) {
        columns.set(columns.indexOf(column), column.withUnit(unit));
    }

    /** Takes each row's unit from another column. */
    void giveUnits(Column column, Column units) {
        unitColumns.put(column.index(), units);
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
        return rows().stream().mapToDouble(row -> row.real(column)).toArray();
    }

    /** Whether the rows differ in this column. 7.5 and 7.50 do not. */
    public static boolean varies(Column column, List<Row> among) {
        return among.stream()
                        .map(row -> row.cell(column))
                        .distinct()
                        .map(CellNumbers::canonical)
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
        List<Map.Entry<Column, String>> lines = prose().map(SETTING::matcher)
                .filter(Matcher::matches)
                .map(line -> Map.entry(Column.of(0, line.group(1).strip()), line.group(2)))
                .filter(entry ->
                        meaning.fits(entry.getKey()) && !entry.getValue().isEmpty())
                .toList();
        for (Map.Entry<Column, String> line : lines) {
            if (line.getKey().name().equals(lines.get(0).getKey().name()) && !line.equals(lines.get(0))) {
                throw error(
                        "its comments give %s as both %s and %s; make that a column, or split the file",
                        line.getKey().label(), Hints.quoted(lines.get(0).getValue()), Hints.quoted(line.getValue()));
            }
        }
        return lines.stream().findFirst();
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
                        || rows().stream().anyMatch(row -> !row.cell(column).isEmpty()))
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
