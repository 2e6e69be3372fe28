package io.qsense.studies.internal.table;

import io.qsense.estimation.Observation;
import io.qsense.model.Experiment;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.Remarks;
import io.qsense.studies.internal.files.Table;
import io.qsense.studies.internal.study.Study;
import java.nio.file.Path;
import java.util.ArrayList;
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

    public static ExperimentTable read(List<Path> paths, Study study, Remarks remarks) {
        return read(paths, study, path -> TableFacts.NONE, remarks);
    }

    public static ExperimentTable read(
            List<Path> paths, Study study, Function<Path, TableFacts> facts, Remarks remarks) {
        List<Row> rows = new ArrayList<>();
        Set<Path> seen = new HashSet<>();
        Map<String, Long> firstShots = new HashMap<>();
        for (Path path : paths) {
            if (!seen.add(path.toAbsolutePath().normalize())) {
                throw new InvalidInputException(
                        path + " is given twice, which would count its rows twice; give it once");
            }
            rows.addAll(read(path, study, facts.apply(path), remarks, firstShots));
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

    private static List<Row> read(
            Path path, Study study, TableFacts facts, Remarks remarks, Map<String, Long> firstShots) {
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
        return rows;
    }
}
