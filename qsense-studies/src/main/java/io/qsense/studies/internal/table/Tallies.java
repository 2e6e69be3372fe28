package io.qsense.studies.internal.table;

import io.qsense.internal.support.Hints;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.CellNumbers;
import io.qsense.studies.internal.files.Column;
import io.qsense.studies.internal.files.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How often each outcome occurred, from a table with a column for each outcome, or with a row for each. */
final class Tallies {
    private static final long UNCOUNTED = -1;

    /** One run of an experiment, and the row where it starts. */
    static final class Tally {
        private final Table.Row row;
        private final long[] counts;

        private Tally(Table.Row row, int outcomes) {
            this.row = row;
            this.counts = new long[outcomes];
            Arrays.fill(counts, UNCOUNTED);
        }

        Table.Row row() {
            return row;
        }

        long count(int outcome) {
            return Math.max(0, counts[outcome]);
        }

        long[] counts() {
            return IntStream.range(0, counts.length).mapToLong(this::count).toArray();
        }

        long shots() {
            return Arrays.stream(counts()).sum();
        }
    }

    private final Table table;
    private final List<Table.Row> rows;
    private final OutcomeNames names;
    private final Optional<Column> shots;
    private final Map<Column, Double> lastPlaces = new HashMap<>();

    Tallies(Table table, List<Table.Row> rows, OutcomeNames names) {
        this.table = table;
        this.rows = rows;
        this.names = names;
        this.shots = table.find(Headings.SHOTS);
    }

    /** {@code setting} tells the rows of different experiments apart. */
    List<Tally> read(Function<Table.Row, ?> setting) {
        List<Column> counts = names.countColumns();
        Optional<Column> outcome = counts.size() < 2 ? table.find(Headings.OUTCOME) : Optional.empty();
        Stream.concat(counts.stream(), outcome.flatMap(any -> table.find(Headings.COUNT)).stream())
                .forEach(this::requireNoIndex);
        List<Tally> tallies = outcome.isPresent()
                ? byRow(outcome.get(), setting)
                : byColumn(counts.isEmpty() ? names.shares() : names.counts(), counts.isEmpty());
        shots.ifPresent(column -> table.use(column, "the number of shots"));
        if (shots.isEmpty() && outcome.isEmpty() && tallies.stream().allMatch(tally -> tally.shots() == 100)) {
            table.warn("every row adds up to 100, and is read as 100 shots; if these are percentages, give the counts");
        }
        return tallies;
    }

    /** Under a heading such as n, or under a first row of 0 and 1, the numbers of the shots would pass for counts. */
    private void requireNoIndex(Column column) {
        if (rows.size() > 4
                && IntStream.of(0, 1)
                        .anyMatch(first -> IntStream.range(0, rows.size())
                                .allMatch(row -> rows.get(row).cell(column).equals(Integer.toString(first + row))))) {
            throw table.error(
                    "%s seems to number the rows, and not to count shots; name the columns with --count-columns, such as shot,outcome",
                    column.label());
        }
    }

    private List<Tally> byColumn(SortedMap<Integer, Column> columns, boolean shares) {
        if (columns.isEmpty()) {
            throw table.error(
                    "the header lacks the counts; name the columns plus,minus or 0,1 or p1,shots or outcome,count, in the header or with --count-columns");
        }
        List<String> outcomes = names.all();
        columns.forEach((outcome, column) -> table.use(
                column, (shares || column.isPercent() ? "the share of " : "the count of ") + outcomes.get(outcome)));
        List<Integer> missing = IntStream.range(0, outcomes.size())
                .filter(outcome -> !columns.containsKey(outcome))
                .boxed()
                .toList();
        if (!missing.isEmpty() && outcomes.size() > 2) {
            throw table.error("the header lacks the count of %s; add that column", outcomes.get(missing.get(0)));
        }
        Column first = columns.values().iterator().next();
        // Only a dictionary of bits leaves out an outcome that never occurred.
        if (!missing.isEmpty()
                && shots.isEmpty()
                && !(table.isSparse() && (rows.size() == 1 || first.name().matches("(0[xb])?[01]")))) {
            throw needsShots(first);
        }
        List<Column> rounded = columns.values().stream()
                .filter(column -> shares || column.isPercent())
                .toList();
        List<Tally> tallies = new ArrayList<>();
        for (Table.Row row : rows) {
            Tally tally = new Tally(row, outcomes.size());
            columns.forEach((outcome, column) -> tally.counts[outcome] = amount(row, column, shares));
            complete(tally, missing.stream().findFirst(), rounded);
            tallies.add(tally);
        }
        return tallies;
    }

    /** Without a column of counts, each row is one shot. */
    private List<Tally> byRow(Column outcome, Function<Table.Row, ?> setting) {
        Map<String, Integer> outcomes = names.inCells(rows, outcome);
        Optional<Column> count = table.find(Headings.COUNT);
        Optional<Column> share = count.isPresent() ? Optional.empty() : table.find(Headings.PROBABILITY);
        Optional<Column> amount = count.or(() -> share);
        table.use(
                outcome,
                (amount.isPresent() ? "the outcome" : "the outcome of one shot")
                        + outcomes.entrySet().stream()
                                .sorted(Map.Entry.comparingByKey())
                                .limit(2)
                                .map(cell -> Hints.printable(cell.getKey()) + " is "
                                        + names.all().get(cell.getValue()))
                                .collect(Collectors.joining(", ", " (", ")")));
        amount.ifPresent(
                column -> table.use(column, share.isPresent() || column.isPercent() ? "its share" : "its count"));
        List<Column> runs =
                table.columns().stream().filter(Conditions.RUN::fits).toList();
        List<Tally> tallies = new ArrayList<>();
        Map<List<Object>, Tally> open = new HashMap<>();
        for (Table.Row row : rows) {
            int which = Objects.requireNonNull(outcomes.get(row.cell(outcome)));
            List<Object> run = new ArrayList<>(List.of(setting.apply(row)));
            runs.forEach(column -> run.add(row.cell(column)));
            Tally tally = open.get(run);
            // An outcome that is counted a second time starts another run.
            if (tally == null || (amount.isPresent() && tally.counts[which] != UNCOUNTED)) {
                tally = new Tally(row, names.all().size());
                open.put(run, tally);
                tallies.add(tally);
            }
            tally.counts[which] = tally.count(which)
                    + amount.map(column -> amount(row, column, share.isPresent()))
                            .orElse(1L);
        }
        List<Column> rounded = amount.filter(column -> share.isPresent() || column.isPercent()).stream()
                .toList();
        tallies.forEach(tally -> complete(tally, Optional.empty(), rounded));
        return tallies;
    }

    /** Checks the counts against the shots. The missing outcome, or else the last that can, takes what is left. */
    private void complete(Tally tally, Optional<Integer> missing, List<Column> rounded) {
        long sum = tally.shots();
        boolean stated = tally.row.has(shots) || missing.isPresent();
        long total = shots.filter(column -> stated).map(tally.row::count).orElse(sum);
        double slack =
                total * rounded.stream().mapToDouble(this::lastPlace).max().orElse(0);
        if (missing.isEmpty() ? Math.abs(sum - total) > slack : sum > total) {
            throw tally.row.error(
                    "the counts do not add up to shots: they make %s, and shots is %s. Give the raw counts; or, if these are percentages, head the columns as in \"plus (%%)\"",
                    sum, total);
        }
        int rest = missing.orElseGet(() -> IntStream.range(0, tally.counts.length)
                .filter(outcome -> tally.count(outcome) >= sum - total)
                .max()
                .orElse(0));
        tally.counts[rest] = tally.count(rest) + total - sum;
    }

    private long amount(Table.Row row, Column column, boolean isShare) {
        if (!column.isPercent() && !column.unit().matches("(?i)|counts?|shots|raw")) {
            throw table.error(
                    "%s is in %s; give raw counts, or shares without a unit or in %%",
                    column.label(), Hints.quoted(column.unit()));
        }
        if (!isShare && !column.isPercent()) {
            return row.count(column);
        }
        long total = row.count(shots.orElseThrow(() -> needsShots(column)));
        double share = row.real(column) / (column.isPercent() ? 100 : 1);
        if (share < 0 || share > 1) {
            throw row.error(
                    "%s is %s, which is no share of raw counts; give one from 0 to 1, or add (%%) to the heading of a percentage",
                    column.label(), share);
        }
        long count = Math.round(share * total);
        if (Math.abs(share * total - count) > total * Math.max(lastPlace(column) / 2, 1e-7)) {
            throw row.error(
                    "%s is %s, which is no whole number out of %s shots; %s",
                    column.label(), Text.number(share, 12), total, CellNumbers.RAW_COUNTS);
        }
        return count;
    }

    /** The step of a column of shares. It warns, once, if that is coarse beside the shot noise. */
    private double lastPlace(Column column) {
        return lastPlaces.computeIfAbsent(column, key -> {
            double step = CellNumbers.lastPlace(
                            rows.stream().map(row -> row.cell(column)).toList(), 0)
                    / (column.isPercent() ? 100 : 1);
            long most = rows.stream()
                    .mapToLong(row -> row.count(shots.orElseThrow()))
                    .max()
                    .orElse(0);
            if (step * Math.sqrt((double) most) > 1) {
                table.warn(
                        "%s has so few digits that rounding may exceed the shot noise, which the errors leave out; give the counts",
                        column.label());
            }
            return step;
        });
    }

    private InvalidInputException needsShots(Column column) {
        return table.error(
                "%s alone does not tell how many shots were taken; add a column shots, or give --shots",
                column.label());
    }
}
