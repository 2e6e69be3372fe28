package io.qsense.studies.internal.fit;

import io.qsense.dynamics.Backend;
import io.qsense.internal.support.Text;
import io.qsense.studies.internal.analysis.Contribution;
import io.qsense.studies.internal.files.Csv;
import io.qsense.studies.internal.files.JsonValue;
import io.qsense.studies.internal.files.Outcome;
import io.qsense.studies.internal.files.OutputFolder;
import io.qsense.studies.internal.files.Remarks;
import io.qsense.studies.internal.study.Keys;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.table.ExperimentTable;
import io.qsense.studies.internal.table.TableFacts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The fit of a study's own {@code data}, as a run of the whole study does it. */
public final class FitTask {
    private FitTask() {}

    public static void validate(Study study) {
        read(study, Remarks.NONE);
    }

    public static Contribution run(Study study, OutputFolder folder, Backend backend, Consumer<String> stage) {
        List<String> warnings = new ArrayList<>();
        ExperimentTable table = read(study, new Remarks(stage, warnings::add));
        stage.accept(Text.format("fitting %s rows", table.rows().size()));
        FittedStudy fitted = FittedStudy.of(study, table, backend, stage);
        FitReport.writeRows(fitted, folder);
        return FitReport.of(fitted, warnings, Map.of());
    }

    /** The study's tables, and the pulse files that they name. */
    public static List<Path> namedFiles(Study study) {
        return Stream.concat(
                        study.data().stream(),
                        read(study, Remarks.NONE).rows().stream().flatMap(row -> row.pulseFile().stream()))
                .distinct()
                .toList();
    }

    /** What the study's {@code fit} block says of a table. One that is not the study's own must be laid out like one. */
    public static TableFacts facts(Study study, Path table, Remarks remarks) {
        TableFacts facts = facts(study, table);
        Path file = table.toAbsolutePath().normalize();
        if (facts.equals(TableFacts.NONE)
                || study.data().stream()
                        .anyMatch(own -> own.toAbsolutePath().normalize().equals(file))) {
            return facts;
        }
        String keys = block(study).members().keySet().stream()
                .map(key -> "fit." + key)
                .collect(Collectors.joining(", "));
        Optional<TableFacts> lent = facts.lentTo(table, study.data());
        if (lent.isPresent()) {
            remarks.notes().accept(Text.format("%s: read like the study's own data, with %s.", table, keys));
        } else {
            remarks.warnings()
                    .accept(Text.format(
                            "%s: read without the study's %s, since it is not known to have the header of the study's own data; give what applies as flags.",
                            table, keys));
        }
        return lent.orElse(TableFacts.NONE);
    }

    private static JsonValue block(Study study) {
        return study.root().section("fit", Keys.of("fit"));
    }

    private static TableFacts facts(Study study, Path table) {
        JsonValue block = block(study);
        Map<String, String> supplied = new LinkedHashMap<>();
        block.find("set")
                .ifPresent(set -> set.members()
                        .forEach((key, value) -> TableFacts.meantFor(table, key)
                                .ifPresent(heading -> supplied.put(
                                        heading, value.isText() ? value.text() : Csv.exact(value.number())))));
        return new TableFacts(
                supplied,
                texts(block, "columns"),
                texts(block, "ignoreColumns"),
                Optional.empty(),
                block.find("zero").map(value -> value.oneOf(List.of(Outcome.values()), Outcome::key)));
    }

    static ExperimentTable read(Study study, Remarks remarks) {
        FittedStudy.requireFittable(study);
        return ExperimentTable.read(study.data(), study, table -> facts(study, table), remarks);
    }

    private static List<String> texts(JsonValue block, String key) {
        return block.find(key).map(JsonValue::array).orElse(List.of()).stream()
                .map(JsonValue::text)
                .toList();
    }
}
