package io.qsense.cli.internal;

import io.qsense.internal.support.Hints;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.Remarks;
import io.qsense.studies.internal.fit.FitTask;
import io.qsense.studies.internal.fit.FittedStudy;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.table.ExperimentTable;
import io.qsense.studies.internal.table.TableFacts;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The flags that name tables of experiments, and say what those leave open. */
final class DataOptions {
    @Option(
            names = "--data",
            arity = "1..*",
            paramLabel = "TABLE",
            description = "Tables of experiments with their outcomes. A fit defaults to the study's data.")
    private List<Path> tables = List.of();

    @Option(
            names = "--sequence",
            paramLabel = "[TABLE:]NAME",
            description = "Of tables that name none, such as ramsey, or echo.csv:echo for one table.")
    private List<String> sequences = List.of();

    @Option(
            names = "--set",
            paramLabel = "[TABLE:]COLUMN=VALUE",
            description = "A column that tables lack, such as pulses=8 or \"rabi.csv:amplitude=5 MHz\".")
    private List<String> settings = List.of();

    @Option(
            names = "--columns",
            paramLabel = "[TABLE:]NAMES",
            description = "The columns of tables in turn, in place of their header, such as \"duration (ns),signal\".")
    private List<String> columns = List.of();

    /** Whether any of these flags is given. */
    boolean isUsed() {
        return Stream.of(tables, sequences, settings, columns).anyMatch(list -> !list.isEmpty());
    }

    /** The tables of the flag, or else of the study. */
    List<Path> tables(Study study) {
        return tables.isEmpty() ? study.data() : tables;
    }

    /** {@code common} holds what other flags say of every table. Flags win over the study's fit block. */
    ExperimentTable read(Study study, List<Path> paths, TableFacts common, Remarks remarks) {
        FittedStudy.requireFittable(study);
        requireMeant(paths);
        return ExperimentTable.read(
                paths,
                study,
                path -> FitTask.facts(study, path, remarks).overriddenBy(common).overriddenBy(facts(path)),
                remarks);
    }

    private TableFacts facts(Path table) {
        Map<String, String> supplied = new LinkedHashMap<>();
        meantFor(table, sequences).forEach(name -> supplied.put("sequence", name));
        for (String setting : meantFor(table, settings)) {
            int sign = setting.indexOf('=');
            if (sign < 1 || sign == setting.length() - 1) {
                throw new InvalidInputException(
                        "--set: " + Hints.quoted(setting) + " is not COLUMN=VALUE; write one such as pulses=8");
            }
            supplied.put(
                    setting.substring(0, sign).strip(),
                    setting.substring(sign + 1).strip());
        }
        List<String> headings = meantFor(table, columns).stream()
                .reduce((earlier, later) -> later)
                .map(list -> Stream.of(list.split(",", -1)).map(String::strip).toList())
                .orElse(List.of());
        return new TableFacts(supplied, headings, List.of(), Optional.empty(), Optional.empty());
    }

    /** Those for every table come first, so that those for this one win. */
    private static List<String> meantFor(Path table, List<String> values) {
        return values.stream()
                .sorted(Comparator.comparing(value -> value.contains(":")))
                .flatMap(value -> TableFacts.meantFor(table, value).stream())
                .toList();
    }

    private void requireMeant(List<Path> paths) {
        Stream.of(sequences, settings, columns)
                .flatMap(List::stream)
                .filter(value -> paths.stream()
                        .allMatch(path -> TableFacts.meantFor(path, value).isEmpty()))
                .findFirst()
                .ifPresent(value -> {
                    throw new InvalidInputException(Hints.quoted(value) + " names a table that is not among the data; "
                            + Hints.nearest(
                                    value, paths.stream().map(Path::toString).toList()));
                });
    }
}
