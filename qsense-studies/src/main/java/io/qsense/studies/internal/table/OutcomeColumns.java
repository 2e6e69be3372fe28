package io.qsense.studies.internal.table;

import io.qsense.estimation.Observation;
import io.qsense.internal.support.Hints;
import io.qsense.model.Experiment;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Measurement;
import io.qsense.studies.internal.files.Column;
import io.qsense.studies.internal.files.Conditions;
import io.qsense.studies.internal.files.Meaning;
import io.qsense.studies.internal.files.Outcome;
import io.qsense.studies.internal.files.OutcomeLabel;
import io.qsense.studies.internal.files.Table;
import io.qsense.studies.internal.files.Tallies;
import io.qsense.studies.internal.study.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What each row gave. A row may hold counts, probabilities or a signal, and the first of these that it has counts. */
final class OutcomeColumns {
    /** A row's observation, or one of them. */
    record Found(Table.Row row, Observation observation) {}

    /** A probability this far from 0 to 1 is a percentage or a signal. */
    private static final double STRAY = 2;

    /** Errors up to this multiple of the shot noise were worked out from the shots. */
    private static final double BINOMIAL = 1.25;

    private final Path path;
    private final Table table;
    private final Study study;
    private final TableFacts facts;
    private final List<String> outcomes;
    private final Optional<Column> error;
    private final Map<Meaning, Optional<Column>> known = new HashMap<>();

    OutcomeColumns(Path path, Table table, Study study, TableFacts facts) {
        this.path = path;
        this.table = table;
        this.study = study;
        this.facts = facts;
        this.outcomes = study.model().measurement().outcomes().stream()
                .map(Measurement.Outcome::name)
                .toList();
        this.error = table.find(Headings.ERROR);
    }

    /** In the order of the rows. {@code setting} tells which single shots belong together. */
    List<Found> read(Function<Table.Row, Experiment> setting) {
        List<Column> counts = countColumns();
        List<Optional<Column>> shares = counts.isEmpty() || !isFilledThroughout(counts) ? shareColumns() : List.of();
        Optional<Column> signal = table.find(Headings.SIGNAL)
                .filter(column -> table.find(Tallies.OUTCOME).isEmpty());
        if (counts.isEmpty() && shares.stream().allMatch(Optional::isEmpty) && signal.isEmpty()) {
            throw lacksOutcomes();
        }
        if (counts.size() < 2 && table.find(Headings.SHOTS).isEmpty()) {
            table.setting(Headings.SHOTS).ifPresent(line -> table.supply(Headings.SHOTS.key(), line.getValue()));
        }
        List<Table.Row> counted = new ArrayList<>();
        List<Table.Row> shared = new ArrayList<>();
        List<Found> found = new ArrayList<>();
        int empty = 0;
        for (Table.Row row : table.rows()) {
            if (counts.stream().anyMatch(column -> Headings.isFilled(row, Optional.of(column)))) {
                counted.add(row);
            } else if (shares.stream().anyMatch(column -> Headings.isFilled(row, column))) {
                shared.add(row);
            } else if (Headings.isFilled(row, signal)) {
                found.add(new Found(row, signal(row, signal.orElseThrow())));
            } else {
                empty++;
            }
        }
        found.addAll(counts(counted, setting));
        found.addAll(shares(shared, shares));
        if (empty > 0) {
            table.warn("%s rows have no outcome, and are left out", empty);
        }
        requireNoFurtherOutcome();
        found.sort(Comparator.comparingInt(each -> each.row.number()));
        return found;
    }

    private InvalidInputException lacksOutcomes() {
        return table.error(
                "the header lacks the outcomes; name the columns %s, or probability, or signal, in the header or with --columns%s",
                String.join(",", outcomes),
                table.find(Headings.SHOTS).isPresent() ? ". If this is a plan, run it first" : "");
    }

    private List<Found> counts(List<Table.Row> rows, Function<Table.Row, Experiment> setting) {
        if (rows.isEmpty()) {
            return List.of();
        }
        return hasOwnNames() ? namedCounts(rows, setting) : tallies(rows, setting);
    }

    private boolean isFilledThroughout(List<Column> counts) {
        return table.rows().stream()
                .allMatch(row -> counts.stream().anyMatch(column -> Headings.isFilled(row, Optional.of(column))));
    }

    /** For a column that every row asks for. */
    private Optional<Column> find(Meaning meaning) {
        return known.computeIfAbsent(meaning, table::find);
    }

    private boolean hasOwnNames() {
        return !outcomes.equals(List.of(Outcome.PLUS.key(), Outcome.MINUS.key()));
    }

    private List<Column> countColumns() {
        Stream<Meaning> meanings = hasOwnNames()
                ? outcomes.stream().map(OutcomeColumns::countOf)
                : Stream.of(OutcomeLabel.values()).map(OutcomeLabel::count);
        return Stream.concat(meanings, Stream.of(Tallies.OUTCOME))
                .flatMap(meaning -> table.find(meaning).stream())
                .toList();
    }

    private static Meaning countOf(String outcome) {
        String name = Column.of(0, outcome).name();
        return Meaning.of(name, "(n|num|counts?)" + Pattern.quote(name) + "|" + Pattern.quote(name) + "counts?");
    }

    /** The column of each outcome's probability, in the readout's order. */
    private List<Optional<Column>> shareColumns() {
        List<Optional<Column>> columns = new ArrayList<>(Collections.nCopies(outcomes.size(), Optional.empty()));
        if (hasOwnNames()) {
            for (int i = 0; i < outcomes.size(); i++) {
                String name = Column.of(0, outcomes.get(i)).name();
                columns.set(
                        i,
                        table.find(Meaning.of("p" + name, "(prob|probability|pop|population)" + Pattern.quote(name))));
            }
        } else {
            Map<OutcomeLabel, Column> labelled = new EnumMap<>(OutcomeLabel.class);
            Stream.of(OutcomeLabel.values())
                    .forEach(label -> table.find(label.share()).ifPresent(column -> labelled.put(label, column)));
            Map<OutcomeLabel, Outcome> meant = labelled.isEmpty() ? Map.of() : naming(labelled.keySet());
            labelled.forEach(
                    (label, column) -> columns.set(meant.get(label) == Outcome.PLUS ? 0 : 1, Optional.of(column)));
        }
        if (columns.stream().allMatch(Optional::isEmpty)) {
            columns.set(0, table.find(Headings.PROBABILITY).or(() -> table.find(Headings.EXPECTATION)));
        }
        return columns;
    }

    private Map<OutcomeLabel, Outcome> naming(Set<OutcomeLabel> labels) {
        return OutcomeLabel.outcomes(
                table, labels, study.statedGround(), study.physics().singlesOutAGround(), facts.zero());
    }

    private List<Found> tallies(List<Table.Row> rows, Function<Table.Row, Experiment> setting) {
        return new Tallies(table, rows, this::naming)
                .read(setting).stream()
                        .flatMap(tally -> counted(tally.row(), tally.plus(), tally.minus()))
                        .toList();
    }

    /** A column for each outcome, or a row for each with its name and, unless it is one shot, its count. */
    private List<Found> namedCounts(List<Table.Row> rows, Function<Table.Row, Experiment> setting) {
        Optional<Column> outcome = table.find(Tallies.OUTCOME).map(column -> table.use(column, "the outcome"));
        Map<Table.Row, long[]> runs = new LinkedHashMap<>();
        if (outcome.isPresent()) {
            Optional<Column> count = table.find(Tallies.COUNT).map(column -> table.use(column, "its count"));
            Map<Experiment, Table.Row> firsts = new HashMap<>();
            for (Table.Row row : rows) {
                int which = outcomes.indexOf(row.cell(outcome.get()));
                if (which < 0) {
                    throw row.error(
                            "%s is no outcome of the study; %s",
                            Hints.quoted(row.cell(outcome.get())), Hints.nearest(row.cell(outcome.get()), outcomes));
                }
                Table.Row first = firsts.computeIfAbsent(setting.apply(row), any -> row);
                runs.computeIfAbsent(first, any -> new long[outcomes.size()])[which] +=
                        count.map(row::count).orElse(1L);
            }
        } else {
            List<Column> columns = outcomes.stream()
                    .map(name -> table.use(
                            table.find(countOf(name))
                                    .orElseThrow(() ->
                                            table.error("the header lacks the count of %s; add that column", name)),
                            "the count of " + name))
                    .toList();
            rows.forEach(
                    row -> runs.put(row, columns.stream().mapToLong(row::count).toArray()));
            runs.forEach((row, counts) -> shots(row)
                    .filter(total -> total != Arrays.stream(counts).sum())
                    .ifPresent(total -> {
                        throw row.error("the counts do not add up to shots, which is %s; give the raw counts", total);
                    }));
        }
        return runs.entrySet().stream()
                .flatMap(run -> counted(run.getKey(), run.getValue()))
                .toList();
    }

    /** A row without shots says nothing. */
    private static Stream<Found> counted(Table.Row row, long... counts) {
        return Arrays.stream(counts).sum() == 0
                ? Stream.empty()
                : Stream.of(new Found(row, SequenceColumns.located(row, () -> Observation.counts(counts))));
    }

    private Optional<Long> shots(Table.Row row) {
        Optional<Column> column = find(Headings.SHOTS);
        return Headings.isFilled(row, column)
                ? column.map(each -> row.count(table.use(each, "the number of shots")))
                : Optional.empty();
    }

    private List<Found> shares(List<Table.Row> rows, List<Optional<Column>> columns) {
        if (rows.isEmpty()) {
            return List.of();
        }
        // The last outcome's probability follows from the others, and would count twice.
        int[] given = IntStream.range(0, columns.size())
                .filter(i -> columns.get(i).isPresent())
                .limit(outcomes.size() - 1L)
                .toArray();
        IntStream.range(0, columns.size())
                .forEach(i -> columns.get(i)
                        .ifPresent(column -> table.use(
                                column,
                                Headings.EXPECTATION.fits(column)
                                        ? "the mean outcome, from −1 to 1"
                                        : "the probability of " + outcomes.get(i))));
        Column first = columns.get(given[0]).orElseThrow();
        boolean byShots = rows.stream().allMatch(row -> agreesWithShots(row, first));
        List<Found> found = new ArrayList<>();
        for (Table.Row row : rows) {
            double[] values = IntStream.of(given)
                    .mapToDouble(i -> probability(row, columns.get(i).orElseThrow()))
                    .toArray();
            Optional<Long> shots = byShots || !Headings.isFilled(row, error) ? shots(row) : Optional.empty();
            if (shots.isPresent()) {
                double[] leading = leading(given, values);
                shots.filter(total -> total > 0)
                        .ifPresent(total -> found.add(new Found(
                                row, SequenceColumns.located(row, () -> Observation.shares(total, leading)))));
            } else {
                for (int i = 0; i < given.length; i++) {
                    Observation observation = outcomes.size() == 2
                            ? Observation.probability(leading(given, values)[0])
                            : Observation.probability(values[i]).ofOutcome(given[i]);
                    found.add(new Found(row, withError(row, observation, errorUnit(first))));
                }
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
    private boolean agreesWithShots(Table.Row row, Column column) {
        Optional<Column> shots = find(Headings.SHOTS);
        if (!Headings.isFilled(row, error) || !Headings.isFilled(row, shots)) {
            return true;
        }
        double chance = probability(row, column);
        double total = (double) row.count(shots.orElseThrow());
        return chance >= 0
                && chance <= 1
                && errorUnit(column) * row.real(error.orElseThrow())
                        <= BINOMIAL * Math.sqrt(chance * (1 - chance) / total) + 1 / total;
    }

    private double errorUnit(Column value) {
        return value.isPercent() || error.filter(Column::isPercent).isPresent()
                ? 0.01
                : Headings.EXPECTATION.fits(value) ? 0.5 : 1;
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

    private Observation signal(Table.Row row, Column column) {
        table.use(column, "a signal of unknown scale and offset");
        double reference = find(Headings.REFERENCE)
                .map(each -> row.real(table.use(each, "the reference by which the signal is divided")))
                .orElse(1.0);
        if (reference == 0) {
            throw row.error("the reference is 0, so the signal cannot be divided by it; remove the row");
        }
        String channel = find(Headings.CHANNEL)
                .map(each -> row.parsed(table.use(each, "the name of the signal's calibration"), Hints::printable))
                .orElseGet(path::toString);
        double value = row.real(column) / reference;
        return withError(
                row, SequenceColumns.located(row, () -> Observation.signal(channel, value)), 1 / Math.abs(reference));
    }

    private Observation withError(Table.Row row, Observation observation, double unit) {
        if (!Headings.isFilled(row, error)) {
            return observation;
        }
        double size = unit * row.real(table.use(error.orElseThrow(), "the standard error"));
        if (size == 0) {
            throw row.error(
                    "the error is 0, which would make this row infinitely sure; give the shots in place of the errors, or no errors");
        }
        return SequenceColumns.located(row, () -> observation.withError(size));
    }

    private void requireNoFurtherOutcome() {
        for (Column column : table.unused()) {
            if (Conditions.OTHER_OUTCOME.fits(column)
                    && Stream.of(OutcomeLabel.values())
                            .noneMatch(label -> label.share().fits(column))
                    && table.rows().stream().anyMatch(row -> !row.cell(column).matches("[0.,]*"))) {
                throw table.error(
                        "%s seems to be a further outcome; name the outcomes in the study's readout, or leave it out with %s %s",
                        column.label(), Table.IGNORE_FLAG, column.label());
            }
        }
    }
}
