package io.qsense.studies.internal.files;

import io.qsense.estimation.Counts;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Vector3;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the CSV {@code basis,plus,minus}, and spells its bases and shots. */
public final class CountsFile {
    private static final List<String> COLUMNS = List.of("basis", "plus", "minus");
    private static final Map<String, Vector3> NAMED_AXES = Map.of("x", Vector3.X, "y", Vector3.Y, "z", Vector3.Z);

    private CountsFile() {}

    public static String format(List<Counts> counts) {
        Csv csv = new Csv(COLUMNS);
        counts.forEach(basis -> csv.row(
                Stream.of(name(basis.readout().axis()), Long.toString(basis.plus()), Long.toString(basis.minus()))));
        return csv.toString();
    }

    /** Reads a number of shots above zero, such as {@code 1e5}. */
    public static long shots(String text) {
        long shots = CellNumbers.count(text);
        if (shots == 0) {
            throw new InvalidInputException("give at least one shot");
        }
        return shots;
    }

    /** Reads {@code x}, {@code y}, {@code z}, {@code -x} and so on, or components such as {@code (-0.1 -0.4 0.9)}. */
    public static Vector3 axis(String basis) {
        return vector(basis).unit();
    }

    /** The same, of any length. */
    public static Vector3 vector(String basis) {
        Vector3 named = NAMED_AXES.get(basis.toLowerCase(Locale.ROOT).replaceFirst("^[+−-]?(sigma_?|σ)?", ""));
        if (named != null) {
            return basis.matches("[−-].*") ? Vector3.ZERO.minus(named) : named;
        }
        CellNumbers numbers = new CellNumbers();
        List<String> components = Pattern.compile("[() ]+")
                .splitAsStream(basis)
                .filter(part -> !part.isEmpty())
                .toList();
        if (components.size() != 3) {
            throw new InvalidInputException("a basis is x, y, z, or three components such as (-0.1 -0.4 0.9)");
        }
        return new Vector3(
                numbers.real(components.get(0)), numbers.real(components.get(1)), numbers.real(components.get(2)));
    }

    /** The brackets keep a spreadsheet from taking a leading minus for a formula. */
    public static String name(Vector3 axis) {
        return NAMED_AXES.entrySet().stream()
                .filter(named -> named.getValue().equals(axis))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseGet(() -> Stream.of(axis.x(), axis.y(), axis.z())
                        .map(component -> Text.number(component, 12))
                        .collect(Collectors.joining(" ", "(", ")")));
    }
}
