package io.qsense.studies.internal.files;

import io.qsense.internal.support.Text;
import io.qsense.model.Pulse;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The CSV {@code start,duration,c1[,c2…]}. */
public final class PulseFile {
    /** The mismatch, in parts of the duration, that rounding to six digits can explain. */
    private static final double ROUNDING = 2e-6;

    private PulseFile() {}

    public static Pulse read(Path path, PulseTarget target) {
        return read(path, target.controls().size(), target.duration());
    }

    public static Pulse read(Path path, int controls, double duration) {
        List<String> columns = columns(controls);
        Table table = Table.read(path, columns);
        for (String column : table.header()) {
            if (column.matches("c\\d+") && !columns.contains(column)) {
                throw table.headerError(
                        "there is a column %s, but the study's probe has %s controls; remove the column, or add the control",
                        column, controls);
            }
        }
        List<Table.Row> rows = table.rows();
        double[] durations = new double[rows.size()];
        double[] amplitudes = new double[rows.size() * controls];
        double end = 0;
        for (int segment = 0; segment < rows.size(); segment++) {
            Table.Row row = rows.get(segment);
            double start = row.real("start");
            durations[segment] = row.real("duration");
            if (durations[segment] < 0) {
                throw row.error("duration is %s; it must not be negative", durations[segment]);
            }
            if (Math.abs(start - end) > ROUNDING * duration) {
                throw row.error(
                        "%s: it starts at %s, but %s at %s; make each row start where the one before ends",
                        start > end ? "a gap" : "an overlap",
                        Text.number(start, 9),
                        segment == 0 ? "the pulse begins" : "the row before ends",
                        Text.number(end, 9));
            }
            end = start + durations[segment];
            for (int control = 0; control < controls; control++) {
                amplitudes[segment * controls + control] = row.real(columns.get(2 + control));
            }
        }
        Pulse pulse = new Pulse(durations, amplitudes);
        // Gaps that each pass for rounding may still add up, so the sum is checked beside the last row's end.
        double total = Math.abs(end - duration) > ROUNDING * duration ? end : pulse.duration();
        if (Math.abs(total - duration) > (total == end ? 1 : 5) * ROUNDING * duration) {
            throw rows.get(rows.size() - 1)
                    .error(
                            "the pulse ends at %s, but the study's duration is %s; change one of them",
                            Text.number(total, 9), Text.number(duration, 9));
        }
        return pulse;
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
