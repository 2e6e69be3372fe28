package io.qsense.studies.internal.files;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The CSV that qsense writes: commas, points and line feeds in every locale. */
public final class Csv {
    private final StringBuilder text = new StringBuilder();

    public Csv(List<String> header) {
        row(header.stream());
    }

    /** The shortest digits that read back as the same double. */
    public static String exact(double value) {
        return NumberOutput.toString(value + 0.0, true).replaceFirst("\\.0$", "");
    }

    public Csv row(double... values) {
        return row(Arrays.stream(values).mapToObj(Csv::exact));
    }

    public Csv row(Stream<String> cells) {
        text.append(cells.map(Csv::quoted).collect(Collectors.joining(","))).append('\n');
        return this;
    }

    private static String quoted(String cell) {
        return cell.chars().anyMatch(each -> ",\"\n\r".indexOf(each) >= 0)
                ? '"' + cell.replace("\"", "\"\"") + '"'
                : cell;
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
