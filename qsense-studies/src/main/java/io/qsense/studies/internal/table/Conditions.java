package io.qsense.studies.internal.table;

import io.qsense.model.Experiment;
import io.qsense.studies.internal.files.CellNumbers;
import io.qsense.studies.internal.files.Column;
import io.qsense.studies.internal.files.Meaning;
import io.qsense.studies.internal.files.Table;
import io.qsense.studies.internal.files.Unit;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Judges the columns that no reader took, so that rows of different conditions never pass for repeats. */
final class Conditions {
    /** Rows that differ in such a column are separate runs of one experiment. */
    static final Meaning RUN = Meaning.of(
            "repetition", "(rep|repeat|repetition|run|batch|block|job|trial|round|iteration)(id|no|number|index)?");

    static final Meaning LENGTH = Meaning.of("duration", "(delay|wait|evolution)(time)?");

    private static final Meaning CLOCK =
            Meaning.of("timestamp", "date|datetime|elapsed|seed|shot(id|no|number|index)?");
    private static final Meaning NOTE = Meaning.of("index", "|#|i|no|idx|id|row|unnamed0|notes?|comments?|remarks?");

    /** In a table of sweeps, these count or date the passes over it. */
    private static final Meaning PASS = Meaning.of(
            "time",
            "(rep|repeat|repetition|run|trial|iter|sweep|scan|pass|loop|day|avg|average|replicate)(#|id|no|nr|num|number|idx|index)?");

    private static final Meaning PERSON = Meaning.of("operator", "user|author|file|filename");
    private static final Meaning SETTING = Meaning.of(
            "sequence",
            "t|tau|τ|qubit|pulses?|amp|amplitude|power|freq|frequency|detuning|phase|angle|initial|preparation|prep");
    private static final Meaning OTHER_OUTCOME = Meaning.of("leakage", "(n|p|counts?)?(\\d+|0x\\p{XDigit}+|0b[01]+)");

    private static final Pattern SUMMARY = Pattern.compile("(?i)(grand )?(totals?|sum|mean|average):?");
    private static final Pattern MOMENT = Pattern.compile(
            "\\d{4}-\\d\\d-\\d\\d.*|\\d\\d?[./]\\d\\d?[./]\\d{4}.*|\\d\\d?:\\d\\d.*|1[4-9]\\d{8}(\\d{3})*([.,]\\d+)?");

    private Conditions() {}

    /** In counts, nothing unknown may vary within a basis. */
    static void requireOneExperiment(Table table, Function<Table.Row, ?> basis) {
        Collection<List<Table.Row>> bases =
                table.rows().stream().collect(Collectors.groupingBy(basis)).values();
        require(table, table.rows(), column -> {
            if (isLabel(column)) {
                return false;
            }
            return (isSetting(column) || LENGTH.fits(column))
                    ? Table.varies(column, table.rows())
                    : bases.stream().anyMatch(rows -> Table.varies(column, rows));
        });
    }

    /** In a table of experiments, nothing unknown may split the rows into several sweeps. */
    static void requireNoHiddenSetting(Table table, List<Table.Row> rows, Function<Table.Row, Experiment> experiment) {
        Sweeps sweeps = new Sweeps(rows, experiment);
        require(table, rows, column -> {
            if (isLabel(column) || PERSON.fits(column)) {
                table.use(column, "a label");
                if (!RUN.fits(column) && !CLOCK.fits(column) && sweeps.areRepeatedUnder(column)) {
                    table.warn(
                            "the same sweep stands under several values of %s, which are taken for repeats; if they are different conditions, fit one at a time",
                            column.label());
                }
                return false;
            }
            if (isSetting(column) && !Headings.isLength(column)) {
                return Table.varies(column, rows);
            }
            return !PASS.fits(column)
                    && !Headings.isMeasured(column)
                    && !rows.stream()
                            .allMatch(row -> MOMENT.matcher(row.cell(column)).matches())
                    && sweeps.areSplitBy(column);
        });
    }

    /** What a table holds constant in the columns that no reader took, by their names. */
    static Map<String, String> constants(Table table) {
        return table.unused().stream()
                .filter(column -> !isLabel(column)
                        && !PERSON.fits(column)
                        && !PASS.fits(column)
                        && !Table.varies(column, table.rows()))
                .filter(column -> table.rows().get(0).has(column)
                        && !MOMENT.matcher(table.rows().get(0).cell(column)).matches())
                .collect(Collectors.toMap(
                        Column::name,
                        column -> CellNumbers.canonical(table.rows().get(0).cell(column)),
                        (first, next) -> first));
    }

    private static void require(Table table, List<Table.Row> rows, Predicate<Column> separates) {
        for (Column column : table.unused()) {
            requireNoFurtherOutcome(table, column);
            List<Table.Row> summaries = rows.stream()
                    .filter(row -> SUMMARY.matcher(row.cell(column)).matches())
                    .toList();
            if (!summaries.isEmpty() && summaries.size() < rows.size()) {
                throw summaries
                        .get(0)
                        .error(
                                "this seems to sum up the other rows, which would count their shots twice; remove it, or add %s %s",
                                Table.IGNORE_FLAG, column.label());
            }
            if (separates.test(column)) {
                throw table.error(
                        "the column %s varies, so the rows may come from different conditions, which must not be pooled. Keep the rows of one value; or, if it has no bearing on the outcomes, add %s %s",
                        column.label(), Table.IGNORE_FLAG, column.label());
            }
        }
    }

    private static void requireNoFurtherOutcome(Table table, Column column) {
        if (OTHER_OUTCOME.fits(column)
                && Stream.of(OutcomeLabel.values())
                        .noneMatch(label -> label.share().fits(column))
                && table.rows().stream()
                        .anyMatch(
                                row -> !CellNumbers.canonical(row.cell(column)).matches("0?"))) {
            throw table.error(
                    "%s seems to be a further outcome; name the outcomes in the study's readout, or leave it out with %s %s",
                    column.label(), Table.IGNORE_FLAG, column.label());
        }
    }

    private static boolean isLabel(Column column) {
        return RUN.fits(column) || CLOCK.fits(column) || NOTE.fits(column);
    }

    private static boolean isSetting(Column column) {
        return SETTING.fits(column) || Unit.written(column.unit()).isPresent();
    }
}
