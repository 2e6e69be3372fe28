package io.qsense.studies.internal.files;

import io.qsense.estimation.Counts;
import io.qsense.internal.support.Limits;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Vector3;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the CSV {@code basis,plus,minus}, and reads every shape of counts in docs/files.md. */
public final class CountsFile {
    private static final List<String> COLUMNS = List.of("basis", "plus", "minus");
    private static final Map<String, Vector3> NAMED_AXES = Map.of("x", Vector3.X, "y", Vector3.Y, "z", Vector3.Z);
    public static final Meaning BASIS =
            Meaning.of("basis", "bases|axis|(meas|measurement|readout)(basis|axis)|pauli|observable");
    private static final List<Meaning> VOCABULARY = Stream.concat(
                    Stream.of(BASIS, Tallies.SHOTS, Tallies.OUTCOME, Tallies.COUNT),
                    Stream.of(OutcomeLabel.values()).flatMap(label -> Stream.of(label.count(), label.share())))
            .toList();

    private CountsFile() {}

    /** One entry for each run in the file, so that the estimator can tell whether the runs agree. */
    public static List<Counts> read(Path path, CountsFacts facts, Remarks remarks) {
        Table table = Table.read(path, VOCABULARY);
        table.rename(facts.columns(), "--count-columns");
        if (!table.hasHeader() && table.columns().size() == 1) {
            table.rename(List.of("outcome"), "--count-columns");
        }
        table.ignore(facts.ignored());
        supply(table, Tallies.SHOTS, facts.shots());
        supply(table, BASIS, facts.basis());
        Function<Table.Row, Vector3> basis = basis(table, facts.readout().axis());
        List<Tallies.Tally> tallies = new Tallies(
                        table,
                        table.rows(),
                        labels -> OutcomeLabel.outcomes(
                                table, labels, facts.ground(), facts.groundMatters(), facts.zero()))
                .read(basis);
        Conditions.requireOneExperiment(
                table,
                table.rows().stream().collect(Collectors.groupingBy(basis)).values(),
                facts.experiment());
        Map<Vector3, Long> shots = new HashMap<>();
        for (Tallies.Tally tally : tallies) {
            if (shots.merge(basis.apply(tally.row()), tally.plus() + tally.minus(), Long::sum) > Limits.SHOTS) {
                throw tally.row()
                        .error(
                                "this basis now has more than %s shots, which is the limit; check the counts",
                                (double) Limits.SHOTS);
            }
        }
        if (shots.values().stream().allMatch(total -> total == 0)) {
            throw table.error("every count is 0; give at least one shot");
        }
        table.report(remarks);
        return tallies.stream()
                .map(tally -> new Counts(facts.readout().along(basis.apply(tally.row())), tally.plus(), tally.minus()))
                .toList();
    }

    /** A missing column comes from its flag, or from a line such as {@code shots: 1000} above the header. */
    private static void supply(Table table, Meaning meaning, Optional<String> flag) {
        Optional<Column> column = table.find(meaning);
        if (column.isPresent() && flag.isPresent()) {
            throw table.error(
                    "it has the column %s already; leave out --%s", column.get().label(), meaning.key());
        }
        if (column.isEmpty()) {
            // Above plus and minus, a number of shots may be that of all rows or of each, and is not needed.
            boolean needed = meaning.equals(BASIS)
                    || table.columns().stream()
                                    .filter(each -> Stream.of(OutcomeLabel.values())
                                            .anyMatch(label -> label.count().fits(each)))
                                    .count()
                            < 2;
            flag.or(() -> table.setting(meaning).filter(setting -> needed).map(Map.Entry::getValue))
                    .ifPresent(value -> table.supply(meaning.key(), value));
        }
    }

    private static Function<Table.Row, Vector3> basis(Table table, Vector3 otherwise) {
        Optional<Column> column = table.find(BASIS);
        if (column.isEmpty()) {
            table.note("it names no basis, so that is the study's readout axis, %s", name(otherwise));
            return row -> otherwise;
        }
        table.use(column.get(), "the basis");
        Map<String, Vector3> axes = new HashMap<>();
        return row -> axes.computeIfAbsent(row.cell(column.get()), cell -> row.parsed(column.get(), CountsFile::axis));
    }

    public static String format(List<Counts> counts) {
        Csv csv = new Csv(COLUMNS);
        counts.forEach(basis -> csv.row(
                Stream.of(name(basis.readout().axis()), Long.toString(basis.plus()), Long.toString(basis.minus()))));
        return csv.toString();
    }

    /** Reads a number of shots above zero, such as {@code 1e5}. */
    public static long shots(String text) {
        long shots = CellNumbers.count(text);
        if (shots == 0) {
            throw new InvalidInputException("give at least one shot");
        }
        return shots;
    }

    /** Reads {@code x}, {@code y}, {@code z}, {@code -x} and so on, or components such as {@code (-0.1 -0.4 0.9)}. */
    public static Vector3 axis(String basis) {
        return vector(basis).unit();
    }

    /** The same, of any length. */
    public static Vector3 vector(String basis) {
        Vector3 named = NAMED_AXES.get(basis.toLowerCase(Locale.ROOT).replaceFirst("^[+−-]?(sigma_?|σ)?", ""));
        if (named != null) {
            return basis.matches("[−-].*") ? Vector3.ZERO.minus(named) : named;
        }
        CellNumbers numbers = new CellNumbers();
        List<String> components = Pattern.compile("[() ]+")
                .splitAsStream(basis)
                .filter(part -> !part.isEmpty())
                .toList();
        if (components.size() != 3) {
            throw new InvalidInputException("a basis is x, y, z, or three components such as (-0.1 -0.4 0.9)");
        }
        return new Vector3(
                numbers.real(components.get(0)), numbers.real(components.get(1)), numbers.real(components.get(2)));
    }

    /** The brackets keep a spreadsheet from taking a leading minus for a formula. */
    public static String name(Vector3 axis) {
        return NAMED_AXES.entrySet().stream()
                .filter(named -> named.getValue().equals(axis))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseGet(() -> Stream.of(axis.x(), axis.y(), axis.z())
                        .map(component -> Text.number(component, 12))
                        .collect(Collectors.joining(" ", "(", ")")));
    }
}
