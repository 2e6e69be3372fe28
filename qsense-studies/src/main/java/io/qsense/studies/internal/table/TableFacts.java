package io.qsense.studies.internal.table;

import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.Outcome;
import io.qsense.studies.internal.files.Table;
import io.qsense.studies.internal.files.Unit;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a user says of a table of experiments that the file itself does not.
 *
 * @param supplied by heading, the value of every row in a column that the file lacks
 * @param columns headings in place of the file's own; empty to keep those
 * @param timeUnit that of durations whose heading has none
 * @param zero the outcome that the file calls 0
 */
public record TableFacts(
        Map<String, String> supplied,
        List<String> columns,
        List<String> ignored,
        Optional<Unit> timeUnit,
        Optional<Outcome> zero) {
    public static final TableFacts NONE =
            new TableFacts(Map.of(), List.of(), List.of(), Optional.empty(), Optional.empty());

    /** What follows {@code TABLE:} if that names this table, by its path or its file's name; or all, if it names none. */
    public static Optional<String> meantFor(Path table, String text) {
        int colon = text.lastIndexOf(':');
        String named = text.substring(0, Math.max(0, colon)).replace('\\', '/').replaceFirst("^(\\.{1,2}/)+", "");
        String path = "/" + table.toAbsolutePath().normalize().toString().replace('\\', '/');
        return colon < 0 || path.endsWith("/" + named) ? Optional.of(text.substring(colon + 1)) : Optional.empty();
    }

    /**
     * These facts, which are said of {@code tables}, for another file. Nothing unless it has the header of one of them,
     * or there are none. What its own comments state stays.
     */
    public Optional<TableFacts> lentTo(Path other, List<Path> tables) {
        // A pipe can be read only once.
        if (!Files.isRegularFile(other)) {
            return Optional.empty();
        }
        Table table = Headings.read(other, this);
        if (!tables.isEmpty() && tables.stream().noneMatch(own -> hasHeaderOf(own, table))) {
            return Optional.empty();
        }
        Map<String, String> unstated = new LinkedHashMap<>(supplied);
        unstated.keySet()
                .removeIf(heading -> table.setting(Headings.meaningOf(heading)).isPresent());
        return Optional.of(new TableFacts(unstated, columns, ignored, timeUnit, zero));
    }

    private boolean hasHeaderOf(Path own, Table other) {
        try {
            return header(Headings.read(own, this)).equals(header(other));
        } catch (InvalidInputException unreadable) {
            return false;
        }
    }

    private static List<List<String>> header(Table table) {
        return table.columns().stream()
                .map(column -> List.of(column.name(), column.unit()))
                .toList();
    }

    public TableFacts overriddenBy(TableFacts other) {
        Map<String, String> both = new LinkedHashMap<>(supplied);
        both.putAll(other.supplied);
        return new TableFacts(
                both,
                other.columns.isEmpty() ? columns : other.columns,
                Stream.concat(ignored.stream(), other.ignored.stream()).toList(),
                other.timeUnit.or(() -> timeUnit),
                other.zero.or(() -> zero));
    }
}
