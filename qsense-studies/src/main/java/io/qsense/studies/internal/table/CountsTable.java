package io.qsense.studies.internal.table;

import io.qsense.estimation.Counts;
import io.qsense.internal.support.Limits;
import io.qsense.model.Readout;
import io.qsense.model.Vector3;
import io.qsense.studies.internal.files.Column;
import io.qsense.studies.internal.files.CountsFile;
import io.qsense.studies.internal.files.Remarks;
import io.qsense.studies.internal.files.Table;
import io.qsense.studies.internal.study.Study;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A table of the study's one experiment, whose rows differ in their basis alone. */
public final class CountsTable {
    /** A length is often rounded, or leaves out a short gate. */
    private static final double SAME_LENGTH = 1e-3;

    private CountsTable() {}

    /** One entry for each run in the file, so that the estimator can tell whether the runs agree. */
    public static List<Counts> read(Path path, Study study, TableFacts facts, Remarks remarks) {
        Readout readout = study.readout();
        Table table = Headings.openCounts(path, study, facts);
        Function<Table.Row, Vector3> basis = basis(table, readout.axis());
        List<Tallies.Tally> tallies =
                new Tallies(table, table.rows(), new OutcomeNames(table, study, facts.zero())).read(basis);
        Conditions.requireOneExperiment(table, basis);
        if (study.units().timeUnit().isPresent()) {
            table.unused().stream()
                    .filter(column ->
                            Conditions.LENGTH.fits(column) && !column.unit().isEmpty())
                    .forEach(column -> requireStudysLength(table, column, study));
        }
        Map<Vector3, Long> shots = new HashMap<>();
        for (Tallies.Tally tally : tallies) {
            if (shots.merge(basis.apply(tally.row()), tally.shots(), Long::sum) > Limits.SHOTS) {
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
                .map(tally -> new Counts(readout.along(basis.apply(tally.row())), tally.count(0), tally.count(1)))
                .toList();
    }

    private static Function<Table.Row, Vector3> basis(Table table, Vector3 otherwise) {
        Optional<Column> column = table.find(Headings.BASIS);
        if (column.isEmpty()) {
            table.note("it names no basis, so that is the study's readout axis, %s", CountsFile.name(otherwise));
            return row -> otherwise;
        }
        table.use(column.get(), "the basis");
        Map<String, Vector3> axes = new HashMap<>();
        return row -> axes.computeIfAbsent(row.cell(column.get()), cell -> row.parsed(column.get(), CountsFile::axis));
    }

    private static void requireStudysLength(Table table, Column column, Study study) {
        double length = table.rows().get(0).real(column)
                * table.factor(table.unit(column, true), study.units().timeUnit());
        if (Math.abs(length / study.duration() - 1) > SAME_LENGTH) {
            throw table.error(
                    "%s is %s %s, but the study's duration is %s; change the study, or add %s %s",
                    column.label(),
                    length,
                    study.units().timeUnit().orElseThrow().name(),
                    study.duration(),
                    Table.IGNORE_FLAG,
                    column.label());
        }
        table.use(column, "the study's duration");
    }
}
