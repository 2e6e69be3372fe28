package io.qsense.studies.internal.table;

import io.qsense.estimation.Observation;
import io.qsense.internal.support.Hints;
import io.qsense.internal.support.Text;
import io.qsense.model.Experiment;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.Remarks;
import io.qsense.studies.internal.files.Table;
import io.qsense.studies.internal.study.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Measured rows, from one table or several. */
public record ExperimentTable(List<Row> rows) {
    /**
     * One observation of one experiment.
     *
     * @param number that of its row in the table, from 1
     */
    public record Row(
            Path table, int number, Experiment experiment, Observation observation, Optional<Path> pulseFile) {}

    private record Part(Path path, List<Row> rows, Map<String, String> constants) {}

    public static ExperimentTable read(List<Path> paths, Study study, Remarks remarks) {
        return read(paths, study, path -> TableFacts.NONE, remarks);
    }

    public static ExperimentTable read(
            List<Path> paths, Study study, Function<Path, TableFacts> facts, Remarks remarks) {
        List<Row> rows = new ArrayList<>();
        List<Part> parts = new ArrayList<>();
        Set<Path> seen = new HashSet<>();
        Map<String, Long> firstShots = new HashMap<>();
        for (Path path : paths) {
            if (!seen.add(path.toAbsolutePath().normalize())) {
                throw new InvalidInputException(
                        path + " is given twice, which would count its rows twice; give it once");
            }
            Part part = read(path, study, facts.apply(path), remarks, firstShots);
            parts.forEach(earlier -> requireOneCondition(earlier, part));
            parts.add(part);
            rows.addAll(part.rows);
            Headings.requireFew(path, rows.size());
        }
        return new ExperimentTable(List.copyOf(rows));
    }

    public List<Experiment> experiments() {
        return rows.stream().map(Row::experiment).toList();
    }

    public List<Observation> observations() {
        return rows.stream().map(Row::observation).toList();
    }

    /** As within one table: two qubits are never pooled, nor the same experiments under two values of a setting. */
    private static void requireOneCondition(Part earlier, Part later) {
        later.constants.forEach((name, value) -> {
            if (!earlier.constants.getOrDefault(name, value).equals(value)
                    && (name.equals("qubit")
                            || !Collections.disjoint(
                                    new HashSet<>(new ExperimentTable(earlier.rows).experiments()),
                                    new ExperimentTable(later.rows).experiments()))) {
                throw new InvalidInputException(Text.format(
                        "%s and %s differ in the column %s, so they may come from different conditions, which must not be pooled. Fit one at a time; or, if it has no bearing on the outcomes, add %s %s",
                        earlier.path, later.path, Hints.quoted(name), Table.IGNORE_FLAG, name));
            }
        });
    }

    private static Part read(Path path, Study study, TableFacts facts, Remarks remarks, Map<String, Long> firstShots) {
        Table table = Headings.open(path, study, facts);
        ExperimentColumns experiments = new ExperimentColumns(table, study, facts, remarks);
        OutcomeColumns outcomes = new OutcomeColumns(table, new OutcomeNames(table, study, facts.zero()));
        List<Row> rows = outcomes.read(experiments::of, firstShots).stream()
                .map(found -> new Row(
                        path,
                        found.row().number(),
                        experiments.of(found.row()),
                        found.observation(),
                        experiments.pulseFile(found.row())))
                .toList();
        if (rows.isEmpty()) {
            throw table.error("no row has an outcome; give at least one shot");
        }
        experiments.finish(outcomes.kept(), remarks);
        return new Part(path, rows, Conditions.constants(table));
    }
}
