package io.qsense.studies.internal.table;

import io.qsense.estimation.Observation;
import io.qsense.model.Experiment;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.Column;
import io.qsense.studies.internal.files.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** What each row gave. A row may hold counts, probabilities or a signal, and the first of these that it has counts. */
final class OutcomeColumns {
    /** A row's observation, or one of them. */
    record Found(Table.Row row, Observation observation) {}

    /** A probability this far from 0 to 1 is a percentage or a signal. */
    private static final double STRAY = 2;

    /** Errors up to this multiple of the shot noise were worked out from the shots. */
    private static final double BINOMIAL = 1.25;

    private final Table table;
    private final OutcomeNames names;
    private final List<String> outcomes;
    private final Optional<Column> error;
    private final List<Table.Row> kept = new ArrayList<>();

    OutcomeColumns(Table table, OutcomeNames names) {
        this.table = table;
        this.names = names;
        this.outcomes = names.all();
        this.error = table.find(Headings.ERROR);
    }

    /**
     * In the order of the rows.
     *
     * @param setting tells which single shots belong together
     * @param firstShots those of each channel's first signal, which several tables share
     */
    List<Found> read(Function<Table.Row, Experiment> setting, Map<String, Long> firstShots) {
        Optional<Column> outcome = table.find(Headings.OUTCOME);
        List<Column> counts =
                Stream.concat(names.countColumns().stream(), outcome.stream()).toList();
        SortedMap<Integer, Column> shares =
                table.rows().stream().allMatch(row -> hasAny(row, counts)) ? new TreeMap<>() : shareColumns();
        Optional<Column> signal = table.find(Headings.SIGNAL).filter(column -> outcome.isEmpty());
        if (counts.isEmpty() && shares.isEmpty() && signal.isEmpty()) {
            throw lacksOutcomes();
        }
        if (counts.size() < 2) {
            Headings.supplyFromComment(table, Headings.SHOTS);
        }
        List<Table.Row> counted = new ArrayList<>();
        List<Table.Row> shared = new ArrayList<>();
        List<Table.Row> signalled = new ArrayList<>();
        for (Table.Row row : table.rows()) {
            if (hasAny(row, counts)) {
                counted.add(row);
            } else if (hasAny(row, shares.values())) {
                shared.add(row);
            } else if (row.has(signal)) {
                signalled.add(row);
            } else {
                continue;
            }
            kept.add(row);
        }
        List<Found> found = new ArrayList<>(signals(signalled, signal, firstShots));
        found.addAll(counts(counted, setting));
        found.addAll(shares(shared, shares));
        if (kept.size() < table.rows().size()) {
            table.warn("%s rows have no outcome, and are left out", table.rows().size() - kept.size());
        }
        found.sort(Comparator.comparingInt(each -> each.row.number()));
        return found;
    }

    /** Once read, the rows that have an outcome. */
    List<Table.Row> kept() {
        return kept;
    }

    private static boolean hasAny(Table.Row row, Collection<Column> columns) {
        return columns.stream().anyMatch(row::has);
    }

    private InvalidInputException lacksOutcomes() {
        return table.error(
                "the header lacks the outcomes; name the columns %s, or probability, or signal, in the header or with --columns%s",
                String.join(",", outcomes),
                table.find(Headings.SHOTS).isPresent() ? ". If this is a plan, run it first" : "");
    }

    /** A row without shots says nothing. */
    private List<Found> counts(List<Table.Row> rows, Function<Table.Row, Experiment> setting) {
        return rows.isEmpty()
                ? List.of()
                : new Tallies(table, rows, names)
                        .read(setting).stream()
                                .filter(tally -> tally.shots() > 0)
                                .map(tally -> new Found(
                                        tally.row(), tally.row().located(() -> Observation.counts(tally.counts()))))
                                .toList();
    }

    private List<Found> signals(List<Table.Row> rows, Optional<Column> signal, Map<String, Long> firstShots) {
        if (rows.isEmpty()) {
            return List.of();
        }
        SignalColumns signals = new SignalColumns(table, signal.orElseThrow(), firstShots);
        return rows.stream().map(row -> new Found(row, signals.of(row))).toList();
    }

    /** The column of each outcome's probability. */
    private SortedMap<Integer, Column> shareColumns() {
        SortedMap<Integer, Column> columns = names.shares();
        if (columns.isEmpty()) {
            table.find(Headings.PROBABILITY)
                    .or(() -> table.find(Headings.EXPECTATION))
                    .ifPresent(column -> columns.put(0, column));
        }
        return columns;
    }

    private List<Found> shares(List<Table.Row> rows, SortedMap<Integer, Column> columns) {
        if (rows.isEmpty()) {
            return List.of();
        }
        columns.forEach((outcome, column) -> table.use(
                column,
                Headings.EXPECTATION.fits(column)
                        ? "the mean outcome, from −1 to 1"
                        : "the probability of " + outcomes.get(outcome)));
        // The last outcome's probability follows from the others, and would count twice.
        int[] given = columns.keySet().stream()
                .limit(outcomes.size() - 1L)
                .mapToInt(i -> i)
                .toArray();
        List<Column> read = columns.values().stream().limit(given.length).toList();
        Optional<Column> shots = table.find(Headings.SHOTS);
        double unit = errorUnit(rows.get(0), read.get(0));
        boolean byShots = rows.stream().allMatch(row -> agreesWithShots(row, read.get(0), shots, unit));
        List<Found> found = new ArrayList<>();
        for (Table.Row row : rows) {
            double[] values = read.stream()
                    .mapToDouble(column -> probability(row, column))
                    .toArray();
            if (row.has(shots) && (byShots || !row.has(error))) {
                long total = row.count(table.use(shots.orElseThrow(), "the number of shots"));
                double[] leading = leading(given, values);
                if (total > 0) {
                    found.add(new Found(row, row.located(() -> Observation.shares(total, leading))));
                }
                continue;
            }
            for (int i = 0; i < given.length; i++) {
                Observation observation = outcomes.size() == 2
                        ? Observation.probability(leading(given, values)[0])
                        : Observation.probability(values[i]).ofOutcome(given[i]);
                found.add(new Found(row, withError(table, row, error, observation, unit)));
            }
        }
        return found;
    }

    /** The shares of the first outcomes. */
    private double[] leading(int[] given, double[] values) {
        if (outcomes.size() == 2) {
            return new double[] {given[0] == 0 ? values[0] : 1 - values[0]};
        }
        if (given[given.length - 1] != given.length - 1) {
            throw table.error("with shots, give the probabilities of the first outcomes, from %s on", outcomes.get(0));
        }
        return values;
    }

    /** Where a row has both, shots are the better guide unless its error says that there is further noise. */
    private boolean agreesWithShots(Table.Row row, Column column, Optional<Column> shots, double unit) {
        if (!row.has(error) || !row.has(shots)) {
            return true;
        }
        double chance = probability(row, column);
        double total = (double) row.count(shots.orElseThrow());
        return chance >= 0
                && chance <= 1
                && unit * row.real(error.orElseThrow())
                        <= BINOMIAL * Math.sqrt(chance * (1 - chance) / total) + 1 / total;
    }

    /** What turns the error of such a value into that of a probability. */
    private double errorUnit(Table.Row row, Column value) {
        // A spreadsheet shows 0.93 as 93%, and leaves the error beside it as it was.
        if (row.written(value).endsWith("%")
                && row.has(error)
                && !error.orElseThrow().isPercent()) {
            throw table.error(
                    "%s is in %% and %s is not; write both in %%, or neither",
                    value.label(), error.orElseThrow().label());
        }
        return (value.isPercent() || error.filter(Column::isPercent).isPresent() ? 0.01 : 1)
                * (Headings.EXPECTATION.fits(value) ? 0.5 : 1);
    }

    private static double probability(Table.Row row, Column column) {
        double value = row.real(column) / (column.isPercent() ? 100 : 1);
        double chance = Headings.EXPECTATION.fits(column) ? (1 + value) / 2 : value;
        if (chance < -STRAY || chance > 1 + STRAY) {
            throw row.error(
                    "%s is %s, which is far from any probability; add (%%) to the heading of a percentage, or name the column signal if its scale is unknown",
                    column.label(), value);
        }
        return chance;
    }

    static Observation withError(
            Table table, Table.Row row, Optional<Column> error, Observation observation, double unit) {
        if (!row.has(error)) {
            return observation;
        }
        double size = unit * row.real(table.use(error.orElseThrow(), "the standard error"));
        if (size == 0) {
            throw row.error(
                    "the error is 0, which would make this row infinitely sure; give the shots in place of the errors, or no errors");
        }
        return row.located(() -> observation.withError(size));
    }
}
