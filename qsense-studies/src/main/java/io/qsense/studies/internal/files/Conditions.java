package io.qsense.studies.internal.files;

import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;

/** Makes sure that the rows of a counts table all come from the study's one experiment. */
public final class Conditions {
    /** Rows that differ in such a column are separate runs of one experiment. */
    public static final Meaning RUN = Meaning.of(
            "repetition", "(rep|repeat|repetition|run|batch|block|job|trial|round|iteration)(id|no|number|index)?");

    public static final Meaning BOOKKEEPING = Meaning.of(
            "index",
            "|#|i|no|idx|id|row|unnamed0|shot(id|no|number|index)?|seed|timestamp|date|datetime|elapsed|notes?|comments?|remarks?");
    private static final Meaning LENGTH = Meaning.of("duration", "(delay|wait|evolution)(time)?");
    public static final Meaning SETTING = Meaning.of(
            "sequence",
            "t|tau|τ|qubit|pulses?|amp|amplitude|power|freq|frequency|detuning|phase|angle|initial|preparation|prep");
    public static final Meaning OTHER_OUTCOME = Meaning.of("leakage", "(n|p|counts?)?(\\d+|0x\\p{XDigit}+|0b[01]+)");

    private static final Pattern SUMMARY = Pattern.compile("(?i)(grand )?(totals?|sum|mean|average):?");

    /** A length is often rounded, or leaves out a short gate. */
    private static final double SAME_LENGTH = 1e-3;

    private Conditions() {}

    /** Judges the columns that are not used yet. {@code bases} holds the rows of each basis. */
    static void requireOneExperiment(Table table, Collection<List<Table.Row>> bases, PulseTarget experiment) {
        for (Column column : table.unused()) {
            if (OTHER_OUTCOME.fits(column)
                    && table.rows().stream()
                            .anyMatch(row ->
                                    !CellNumbers.canonical(row.cell(column)).matches("0?"))) {
                throw table.error(
                        "%s seems to be a further outcome; keep the two outcomes of one qubit, or leave it out with %s %s",
                        column.label(), Table.IGNORE_FLAG, column.label());
            }
            table.rows().stream()
                    .filter(row -> SUMMARY.matcher(row.cell(column)).matches())
                    .findFirst()
                    .ifPresent(row -> {
                        throw row.error(
                                "this seems to sum up the other rows, which would count their shots twice; remove it");
                    });
            if (RUN.fits(column) || BOOKKEEPING.fits(column)) {
                continue;
            }
            boolean setting = LENGTH.fits(column)
                    || SETTING.fits(column)
                    || Unit.written(column.unit()).isPresent();
            if (setting
                    ? Table.varies(column, table.rows())
                    : bases.stream().anyMatch(rows -> Table.varies(column, rows))) {
                throw table.error(
                        "the column %s varies, so the rows may be different experiments, which must not be added up. Keep the rows of one value; or, if it has no bearing on the counts, add %s %s",
                        column.label(), Table.IGNORE_FLAG, column.label());
            }
            if (LENGTH.fits(column)
                    && !column.unit().isEmpty()
                    && experiment.timeUnit().isPresent()) {
                requireStudysLength(table, column, experiment);
            }
        }
    }

    private static void requireStudysLength(Table table, Column column, PulseTarget experiment) {
        double length =
                table.rows().get(0).real(column) * table.factor(table.unit(column, true), experiment.timeUnit());
        if (Math.abs(length / experiment.duration() - 1) > SAME_LENGTH) {
            throw table.error(
                    "%s is %s %s, but the study's duration is %s; change the study, or add %s %s",
                    column.label(),
                    length,
                    experiment.timeUnit().orElseThrow().name(),
                    experiment.duration(),
                    Table.IGNORE_FLAG,
                    column.label());
        }
        table.use(column, "the study's duration");
    }
}
