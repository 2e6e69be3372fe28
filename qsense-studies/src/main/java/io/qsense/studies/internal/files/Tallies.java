package io.qsense.studies.internal.files;

import io.qsense.internal.support.Hints;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How often each outcome occurred, from a table with a column for each outcome, or with a row for each. */
public final class Tallies {
    public static final Meaning SHOTS = Meaning.of("shots", "(n|num|total)shots|ntotal|total");
    public static final Meaning OUTCOME =
            Meaning.of("outcome", "outcomes|results?|state|bits?|bitstring|memory|measurements?|readout");
    public static final Meaning COUNT = Meaning.of("count", "counts|n|occurrences");

    /** One run of the experiment, and the row where it starts. */
    public record Tally(Table.Row row, long plus, long minus) {}

    private final Table table;
    private final List<Table.Row> rows;
    private final Function<Set<OutcomeLabel>, Map<OutcomeLabel, Outcome>> naming;
    private final Optional<Column> shots;
    private final Map<Column, Double> lastPlaces = new HashMap<>();

    /** {@code naming} says which outcome each of the table's labels is. */
    public Tallies(Table table, List<Table.Row> rows, Function<Set<OutcomeLabel>, Map<OutcomeLabel, Outcome>> naming) {
        this.table = table;
        this.rows = rows;
        this.naming = naming;
        this.shots = table.find(SHOTS);
    }

    /** {@code setting} tells the rows of different experiments apart. */
    public List<Tally> read(Function<Table.Row, ?> setting) {
        Map<OutcomeLabel, Column> counts = labelled(OutcomeLabel::count);
        Optional<Column> outcome = counts.size() < 2 ? table.find(OUTCOME) : Optional.empty();
        Map<OutcomeLabel, Column> columns = counts.isEmpty() ? labelled(OutcomeLabel::share) : counts;
        if (outcome.isEmpty() && columns.isEmpty()) {
            throw table.error(
                    "the header lacks the counts; name the columns plus,minus or 0,1 or p1,shots or outcome,count, in the header or with --count-columns");
        }
        Stream.concat(counts.values().stream(), outcome.flatMap(any -> table.find(COUNT)).stream())
                .forEach(this::requireNoIndex);
        List<Tally> tallies = outcome.isPresent() ? byRow(outcome.get(), setting) : byColumn(columns, counts.isEmpty());
        shots.ifPresent(column -> table.use(column, "the number of shots"));
        if (shots.isEmpty()
                && outcome.isEmpty()
                && tallies.stream().allMatch(tally -> tally.plus() + tally.minus() == 100)) {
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

    private Map<OutcomeLabel, Column> labelled(Function<OutcomeLabel, Meaning> kind) {
        Map<OutcomeLabel, Column> columns = new EnumMap<>(OutcomeLabel.class);
        Stream.of(OutcomeLabel.values())
                .forEach(label -> table.find(kind.apply(label)).ifPresent(column -> columns.put(label, column)));
        if (columns.containsKey(OutcomeLabel.PLUS) && columns.containsKey(OutcomeLabel.MINUS)) {
            columns.keySet().retainAll(List.of(OutcomeLabel.PLUS, OutcomeLabel.MINUS));
        }
        return columns;
    }

    private List<Tally> byColumn(Map<OutcomeLabel, Column> labelled, boolean shares) {
        Map<OutcomeLabel, Outcome> outcomes = naming.apply(labelled.keySet());
        Map<Outcome, Column> columns = new EnumMap<>(Outcome.class);
        labelled.forEach((label, column) -> {
            Outcome outcome = Objects.requireNonNull(outcomes.get(label));
            columns.put(
                    outcome,
                    table.use(
                            column,
                            (shares || column.isPercent() ? "the share of " : "the count of ") + outcome.key()));
        });
        if (columns.size() == 1 && shots.isEmpty() && !table.isSparse()) {
            throw needsShots(columns.values().iterator().next());
        }
        return rows.stream()
                .map(row -> {
                    Map<Outcome, Long> counts = new EnumMap<>(Outcome.class);
                    columns.forEach((outcome, column) -> counts.put(outcome, amount(row, column, shares)));
                    return completed(
                            row,
                            counts,
                            columns.values().stream()
                                    .filter(column -> shares || column.isPercent())
                                    .toList());
                })
                .toList();
    }

    /** Without a column of counts, each row is one shot. */
    private List<Tally> byRow(Column outcome, Function<Table.Row, ?> setting) {
        Map<String, OutcomeLabel> labels = new HashMap<>();
        rows.forEach(row -> labels.computeIfAbsent(row.cell(outcome), cell -> row.parsed(outcome, OutcomeLabel::of)));
        Map<OutcomeLabel, Outcome> outcomes = naming.apply(Set.copyOf(labels.values()));
        Optional<Column> count = table.find(COUNT);
        Optional<Column> share =
                count.isPresent() ? Optional.empty() : table.find(Meaning.of("probability", "p|prob|share|fraction"));
        Optional<Column> amount = count.or(() -> share);
        table.use(
                outcome,
                (amount.isPresent() ? "the outcome" : "the outcome of one shot")
                        + labels.keySet().stream()
                                .sorted()
                                .limit(2)
                                .map(cell -> Hints.printable(cell) + " is "
                                        + Objects.requireNonNull(outcomes.get(labels.get(cell)))
                                                .key())
                                .collect(Collectors.joining(", ", " (", ")")));
        amount.ifPresent(
                column -> table.use(column, share.isPresent() || column.isPercent() ? "its share" : "its count"));
        List<Column> runs =
                table.columns().stream().filter(Conditions.RUN::fits).toList();
        Map<Table.Row, Map<Outcome, Long>> tallies = new LinkedHashMap<>();
        Map<List<Object>, Map<Outcome, Long>> open = new HashMap<>();
        for (Table.Row row : rows) {
            Outcome which = Objects.requireNonNull(outcomes.get(labels.get(row.cell(outcome))));
            List<Object> run =
                    List.of(setting.apply(row), runs.stream().map(row::cell).toList());
            Map<Outcome, Long> counts = open.get(run);
            // An outcome that is counted a second time starts another run.
            if (counts == null || (amount.isPresent() && counts.containsKey(which))) {
                counts = new EnumMap<>(Outcome.class);
                open.put(run, counts);
                tallies.put(row, counts);
            }
            counts.merge(
                    which,
                    amount.map(column -> amount(row, column, share.isPresent())).orElse(1L),
                    Long::sum);
        }
        tallies.values().forEach(counts -> Stream.of(Outcome.values()).forEach(each -> counts.putIfAbsent(each, 0L)));
        List<Column> rounded = amount.filter(column -> share.isPresent() || column.isPercent()).stream()
                .toList();
        return tallies.entrySet().stream()
                .map(run -> completed(run.getKey(), run.getValue(), rounded))
                .toList();
    }

    /** Checks the counts against the shots, or takes a missing count from them. */
    private Tally completed(Table.Row row, Map<Outcome, Long> counts, List<Column> rounded) {
        long sum = counts.values().stream().mapToLong(Long::longValue).sum();
        long total = shots.map(row::count).orElse(sum);
        double slack =
                total * rounded.stream().mapToDouble(this::lastPlace).max().orElse(0);
        if (counts.size() == 2 ? Math.abs(sum - total) > slack : sum > total) {
            throw row.error(
                    "the counts do not add up to shots: they make %s, and shots is %s. Give the raw counts; or, if these are percentages, head the columns as in \"plus (%%)\"",
                    sum, total);
        }
        long plus = counts.getOrDefault(Outcome.PLUS, total - sum);
        return new Tally(row, plus, total - plus);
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
