package io.qsense.studies.internal.files;

import io.qsense.internal.support.Text;
import io.qsense.model.Pulse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the CSV {@code start,duration,c1[,c2…]}, and reads every shape of pulse in docs/files.md. */
public final class PulseFile {
    private static final List<Meaning> VOCABULARY = Stream.concat(
                    Stream.of(PulseTimes.START, PulseTimes.DURATION, PulseTimes.END, PulseTimes.TIME),
                    PulseDrive.VOCABULARY.stream())
            .toList();

    private PulseFile() {}

    /** For a file that needs no further facts. */
    public static Pulse read(Path path, PulseTarget target) {
        return read(path, target, PulseFacts.NONE, Remarks.NONE);
    }

    public static Pulse read(Path path, PulseTarget target, PulseFacts facts, Remarks remarks) {
        return read(Table.read(path, VOCABULARY), target, facts, remarks);
    }

    /** Of its own length, and not the target's. Nothing if the file's segments do not say how long it is. */
    public static Optional<Pulse> readOfOwnLength(Path path, PulseTarget target, Remarks remarks) {
        Table table = Table.read(path, VOCABULARY);
        takeUnits(table, target, PulseFacts.NONE);
        return new PulseTimes(table, target, PulseFacts.NONE)
                .ownLength()
                .map(length -> read(
                        table,
                        new PulseTarget(target.controls(), length, target.timeUnit()),
                        PulseFacts.NONE,
                        remarks));
    }

    private static Pulse read(Table table, PulseTarget target, PulseFacts facts, Remarks remarks) {
        table.rename(facts.columns(), "--pulse-columns");
        if (!table.hasHeader()) {
            table.rename(headingsByPlace(table, target, facts), "--pulse-columns");
            table.note("it has no header, so its columns are named by their places");
        }
        table.ignore(facts.ignored());
        takeUnits(table, target, facts);
        PulseTimes times = new PulseTimes(table, target, facts);
        PulseTimes.Segments segments = times.segments();
        List<double[]> controls = PulseDrive.read(table, target, new PulseScale(table, target, facts, times));
        int count = segments.durations().length;
        for (int row = segments.paired() ? count + 1 : count; row < table.rows().size(); row++) {
            int past = row;
            if (controls.stream().anyMatch(values -> values[past] != 0)) {
                throw table.rows()
                        .get(row)
                        .error(
                                "this sample comes after the study's duration, %s, and is not 0; check the sample rate, or change the duration",
                                target.duration());
            }
        }
        Pulse pulse = new Pulse(
                segments.durations(),
                IntStream.range(0, count)
                        .boxed()
                        .flatMapToDouble(row -> controls.stream()
                                .mapToDouble(values ->
                                        segments.paired() ? (values[row] + values[row + 1]) / 2 : values[row]))
                        .toArray());
        table.report(remarks);
        return pulse;
    }

    /** Comments on the amplitudes are left to {@link PulseScale}, since those may be shares of a full scale. */
    private static void takeUnits(Table table, PulseTarget target, PulseFacts facts) {
        Map<Quantity, List<Meaning>> subjects = Map.of(
                Quantity.TIME, List.of(PulseTimes.START, PulseTimes.DURATION, PulseTimes.END, PulseTimes.TIME),
                Quantity.ANGLE, List.of(PulseDrive.PHASE));
        new StatedUnits(table, subjects, target.timeUnit(), facts.timeUnit(), facts.columns()).apply();
    }

    /** The amplitudes come last. Before them stand a start and a duration, a time, or nothing. */
    private static List<String> headingsByPlace(Table table, PulseTarget target, PulseFacts facts) {
        List<Column> columns = table.columns();
        int amplitudes = PulseDrive.isComplex(table, columns.get(columns.size() - 1))
                ? 1
                : target.controls().size();
        int times = columns.size() - amplitudes;
        // Read as a time and an amplitude, a start and a duration would pass for a pulse.
        if (times < 0
                || times > 2
                || (columns.size() > 2 && (times == 2) != startsWithSegments(table))
                || (times > 0 && facts.samplePeriod().isPresent())) {
            throw table.error(
                    "it has no header, and its %s columns do not suit a study with %s controls in just one way; name them with --pulse-columns, such as time,c1",
                    columns.size(), target.controls().size());
        }
        return Stream.concat(
                        List.of(List.<String>of(), List.of("time"), List.of("start", "duration")).get(times).stream(),
                        columns(amplitudes).stream().skip(2))
                .toList();
    }

    /** Whether the second column is the step of the first. */
    private static boolean startsWithSegments(Table table) {
        double[] first = table.reals(table.columns().get(0));
        double[] second = table.rows().stream()
                .mapToDouble(row -> row.complex(table.columns().get(1))[0])
                .toArray();
        return IntStream.range(1, first.length)
                .allMatch(row -> Math.abs(first[row] - first[row - 1] - second[row - 1]) <= 0.1 * second[row - 1]);
    }

    /** A row for each segment, in shares of {@code fullScale}, then rows of zeros up to {@code rows}; no header. */
    public static String formatSamples(Pulse pulse, double fullScale, int rows) {
        return IntStream.range(0, rows)
                .mapToObj(row -> IntStream.range(0, pulse.controls())
                        .mapToObj(control ->
                                Csv.exact(row < pulse.segments() ? pulse.amplitude(row, control) / fullScale : 0))
                        .collect(Collectors.joining(",", "", "\n")))
                .collect(Collectors.joining());
    }

    public static String format(Pulse pulse) {
        Csv csv = new Csv(columns(pulse.controls()));
        double[] edges = pulse.edges();
        for (int segment = 0; segment < pulse.segments(); segment++) {
            int row = segment;
            // The start only checks the durations, so it can drop the noise in its last digits.
            csv.row(Stream.concat(
                    Stream.of(Text.number(edges[row], 14), Csv.exact(pulse.duration(row))),
                    IntStream.range(0, pulse.controls())
                            .mapToObj(control -> Csv.exact(pulse.amplitude(row, control)))));
        }
        return csv.toString();
    }

    private static List<String> columns(int controls) {
        return Stream.concat(
                        Stream.of("start", "duration"),
                        IntStream.rangeClosed(1, controls).mapToObj(control -> "c" + control))
                .toList();
    }
}
