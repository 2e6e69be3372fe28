package io.qsense.studies.internal.table;

import io.qsense.estimation.Observation;
import io.qsense.model.Experiment;
import io.qsense.model.Measurement;
import io.qsense.model.Pulse;
import io.qsense.model.Sequence;
import io.qsense.model.Vector3;
import io.qsense.studies.internal.files.Column;
import io.qsense.studies.internal.files.CountsFile;
import io.qsense.studies.internal.files.Csv;
import io.qsense.studies.internal.files.OutputNames;
import io.qsense.studies.internal.files.PulseFile;
import io.qsense.studies.internal.files.Remarks;
import io.qsense.studies.internal.files.Table;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.Units;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A table of experiments that are yet to be run, with {@code shots} in place of outcomes. */
public final class PlanFile {
    public static final String NAME = OutputNames.PLAN;

    /** One experiment of a plan. A shaped one names the file of its pulse. */
    public record Row(Experiment experiment, long shots, Optional<Path> pulseFile) {}

    private PlanFile() {}

    public static List<Row> read(Path path, Study study, TableFacts facts, Remarks remarks) {
        Table table = Headings.open(path, study, facts);
        Headings.requireFew(path, table.rows().size());
        ExperimentColumns experiments = new ExperimentColumns(table, study, facts, remarks);
        Column shots = table.use(
                table.find(Headings.SHOTS)
                        .orElseThrow(() -> table.error("a plan says how often to run each row; add a column shots")),
                "the number of shots");
        List<Table.Row> run =
                table.rows().stream().filter(row -> row.count(shots) > 0).toList();
        List<Row> rows = run.stream()
                .map(row -> new Row(experiments.of(row), row.count(shots), experiments.pulseFile(row)))
                .toList();
        if (rows.isEmpty()) {
            throw table.error("no row has any shots; give at least one");
        }
        experiments.finish(run, remarks);
        return rows;
    }

    /** The rows of a plan in {@code folder}. Each distinct shape gets a file there: {@code pulse-1.csv} and so on. */
    public static List<Row> rows(Path folder, List<Experiment> experiments, long[] shots) {
        Map<Pulse, Path> files = new LinkedHashMap<>();
        return IntStream.range(0, shots.length)
                .mapToObj(i -> new Row(
                        experiments.get(i),
                        shots[i],
                        experiments
                                .get(i)
                                .sequence()
                                .shape()
                                .map(pulse -> files.computeIfAbsent(
                                        pulse, any -> folder.resolve("pulse-" + (files.size() + 1) + ".csv")))))
                .toList();
    }

    /** The text of each of its files by name: the pulses, and then {@link #NAME}. */
    public static Map<String, String> files(Path folder, Study study, List<Row> rows) {
        Map<String, String> texts = new LinkedHashMap<>();
        rows.forEach(row -> row.pulseFile.ifPresent(file -> texts.put(
                relative(file, folder),
                PulseFile.format(row.experiment.sequence().shape().orElseThrow()))));
        texts.put(NAME, format(study, rows, folder, List.of("shots"), i -> LongStream.of(rows.get(i).shots)));
        return texts;
    }

    /** The plan with the counts of each outcome in place of its shots, for a file in {@code folder}. */
    public static String withCounts(Study study, List<Row> rows, List<Observation> counts, Path folder) {
        return format(
                study,
                rows,
                folder,
                study.model().measurement().outcomes().stream()
                        .map(Measurement.Outcome::name)
                        .toList(),
                i -> Arrays.stream(counts.get(i).counted()).mapToLong(Math::round));
    }

    /** Such as {@code -z}, or the components in brackets. */
    public static String name(Vector3 axis) {
        String opposite = CountsFile.name(Vector3.ZERO.minus(axis));
        return opposite.length() == 1 ? "-" + opposite : CountsFile.name(axis.plus(Vector3.ZERO));
    }

    public static String name(Sequence.Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static String format(
            Study study, List<Row> rows, Path folder, List<String> last, IntFunction<LongStream> counts) {
        Units units = study.units();
        Csv csv = new Csv(Stream.concat(
                        Stream.of(
                                "sequence",
                                units.label("duration", Units.Dimension.TIME),
                                "pulses",
                                units.label("amplitude", Units.Dimension.FREQUENCY),
                                "initial",
                                "basis"),
                        last.stream())
                .toList());
        for (int i = 0; i < rows.size(); i++) {
            csv.row(Stream.concat(cells(rows.get(i), folder), counts.apply(i).mapToObj(Long::toString)));
        }
        return csv.toString();
    }

    private static Stream<String> cells(Row row, Path folder) {
        Sequence sequence = row.experiment.sequence();
        Sequence.Kind kind = sequence.kind();
        return Stream.of(
                row.pulseFile.map(file -> asText(relative(file, folder))).orElse(name(kind)),
                kind == Sequence.Kind.SHAPED ? "" : Csv.exact(sequence.duration()),
                kind == Sequence.Kind.CPMG ? Integer.toString(sequence.pulses()) : "",
                kind == Sequence.Kind.SPIN_LOCK || sequence.amplitude() != 0 ? Csv.exact(sequence.amplitude()) : "",
                row.experiment.initial().map(PlanFile::name).orElse(""),
                row.experiment.basis().map(PlanFile::name).orElse(""));
    }

    /** A leading ./ keeps a file's name from passing for a formula, a comment or a standard sequence. */
    private static String asText(String file) {
        return file.matches("(?s)[-=+@#%'\"\\s].*") || SequenceName.of(file).isPresent() ? "./" + file : file;
    }

    private static String relative(Path file, Path folder) {
        Path from = folder.toAbsolutePath().normalize();
        Path to = file.toAbsolutePath().normalize();
        return (Objects.equals(from.getRoot(), to.getRoot()) ? from.relativize(to) : to)
                .toString()
                .replace(to.getFileSystem().getSeparator(), "/");
    }
}
