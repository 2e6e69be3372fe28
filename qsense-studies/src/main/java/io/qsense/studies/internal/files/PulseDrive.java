package io.qsense.studies.internal.files;

import io.qsense.internal.support.Text;
import io.qsense.model.Vector3;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The amplitude of each control in each row of a pulse table. Numbered columns go to the controls in turn. Quadratures,
 * in Cartesian, complex or polar form, go to the controls along x and y, and a detuning to the one along z.
 */
final class PulseDrive {
    private static final String NUMBERED_NAMES = "(c|u|y|ch|channel|control|amp|amplitude)";
    private static final Meaning NUMBERED = Meaning.of("c1", NUMBERED_NAMES + "\\d+");
    private static final Meaning AMPLITUDE = Meaning.of(
            "amplitude",
            "amplitudes|amps?|ampl|(pulse|drive|control)(amplitude)?|c|u|values?|omega|ω|rabi(rates?|frequency)?|envelope|magnitude|samples?|waveform");
    private static final Meaning IN_PHASE = Meaning.of(
            "i", "inphase|x|(amplitude|amp|omega|ω|c|u|rabi)[xi]|re(al)?(part|c1?|amp|ampl|amplitude|pulse)?");
    private static final Meaning QUADRATURE = Meaning.of(
            "q",
            "quadrature|y|(amplitude|amp|omega|ω|c|u|rabi)[yq]|im(ag|aginary)?(part|c1?|amp|ampl|amplitude|pulse)?");
    static final Meaning PHASE = Meaning.of("phase", "phases|phi|φ|ϕ|angle|azimuthalangles?");
    private static final Meaning DETUNING = Meaning.of("detuning", "detunings|delta|δ|z|(amplitude|amp|omega|ω|c|u)z");
    private static final Meaning FREQUENCY = Meaning.of("frequency", "freq|chirp|offset");
    private static final Meaning GAIN = Meaning.of("gain", "scale|sign|repeats?|repetitions");

    /** Marks the export of Q-CTRL's Open Controls, which is in seconds and in shares of this rate. */
    static final Meaning FULL_RATE = Meaning.of("maximumrabirate", "maxrabirate");

    static final List<Meaning> VOCABULARY =
            List.of(NUMBERED, AMPLITUDE, IN_PHASE, QUADRATURE, PHASE, DETUNING, FULL_RATE);

    private static final List<Vector3> AXES = List.of(Vector3.X, Vector3.Y, Vector3.Z);

    private final Table table;
    private final PulseTarget target;
    private final PulseScale scales;
    private final Optional<Column> fullRate;
    private final Map<Integer, double[]> amplitudes = new HashMap<>();

    private PulseDrive(Table table, PulseTarget target, PulseScale scales) {
        this.table = table;
        this.target = target;
        this.scales = scales;
        this.fullRate = table.find(FULL_RATE);
    }

    /** For each control, its amplitude in each row. */
    static List<double[]> read(Table table, PulseTarget target, PulseScale scales) {
        PulseDrive drive = new PulseDrive(table, target, scales);
        drive.assign();
        drive.requireNothingElseDrives();
        return IntStream.range(0, target.controls().size())
                .mapToObj(drive::amplitudesOf)
                .toList();
    }

    private void assign() {
        List<Column> numbered = numbered();
        Optional<Column> single = numbered.isEmpty()
                ? table.find(AMPLITUDE)
                : Optional.of(numbered.get(0)).filter(first -> numbered.size() == 1);
        if (single.isPresent() && isComplex(table, single.get())) {
            Column column = single.get();
            double[] factors = factors(column, "I + iQ", List.of(column));
            drive(
                    0,
                    "the real part of " + column.label(),
                    each(row -> factors[row] * table.rows().get(row).complex(column)[0]));
            drive(
                    1,
                    "the imaginary part of " + column.label(),
                    each(row -> factors[row] * table.rows().get(row).complex(column)[1]));
        } else if (!numbered.isEmpty()) {
            numbered.forEach(column ->
                    amplitudes.put(numberOf(column) - 1, values(column, "control " + numberOf(column), numbered)));
            return;
        } else if (table.find(IN_PHASE).isPresent()) {
            cartesian();
        } else if (single.isPresent() && (table.find(PHASE).isPresent() || fullRate.isPresent())) {
            polar(single.get());
        } else if (single.isPresent() && target.controls().size() == 1) {
            amplitudes.put(0, values(single.get(), "control 1", List.of()));
            return;
        }
        if (!amplitudes.isEmpty()) {
            table.find(DETUNING).ifPresent(this::detuning);
        }
    }

    private List<Column> numbered() {
        // Beside qsense's own c1, a column such as y1 or u2 is something else.
        boolean own = table.columns().stream().anyMatch(column -> column.name().equals("c1"));
        String names = own ? "c" : NUMBERED_NAMES;
        for (Column column : table.columns()) {
            if (column.name().matches(names + "\\d+")
                    && (numberOf(column) < 1
                            || numberOf(column) > target.controls().size())) {
                throw table.error(
                        "there is a column %s, but the study's probe has %s controls, counted from 1; remove the column, add the control, or name the columns with --pulse-columns",
                        column.name(), target.controls().size());
            }
        }
        return IntStream.rangeClosed(1, target.controls().size())
                .mapToObj(control -> table.find(Meaning.of("c" + control, names + "0*" + control)))
                .flatMap(Optional::stream)
                .toList();
    }

    private void cartesian() {
        List<Column> parts = Stream.of(IN_PHASE, QUADRATURE)
                .flatMap(part -> table.find(part).stream())
                .toList();
        if (parts.size() == 1 && table.find(AMPLITUDE).isPresent()) {
            throw table.error(
                    "%s and %s may each be the drive; leave one out with %s",
                    parts.get(0).label(), table.find(AMPLITUDE).orElseThrow().label(), Table.IGNORE_FLAG);
        }
        for (int axis = 0; axis < parts.size(); axis++) {
            drive(axis, parts.get(axis).label(), values(parts.get(axis), axis == 0 ? "I" : "Q", parts));
        }
    }

    private void polar(Column size) {
        double[] sizes = values(size, "the size of the drive", List.of());
        double[] angles = table.find(PHASE).map(this::radians).orElseGet(() -> new double[sizes.length]);
        drive(0, "its cosine part", each(row -> sizes[row] * withoutRounding(StrictMath.cos(angles[row]))));
        drive(1, "its sine part", each(row -> sizes[row] * withoutRounding(StrictMath.sin(angles[row]))));
    }

    /** A phase of 3.14159 means no drive along y. */
    private static double withoutRounding(double share) {
        return Math.abs(share) < 1e-5 ? 0 : share;
    }

    private double[] radians(Column phase) {
        double[] angles = table.reals(phase);
        boolean degrees = phase.unit().matches("(?i)deg.*|°");
        boolean radians = phase.unit().matches("(?i)rad(ians?)?")
                || (phase.unit().isEmpty()
                        && (fullRate.isPresent() || Arrays.stream(angles).allMatch(angle -> Math.abs(angle) < 6.3)));
        if (!degrees && !radians) {
            throw table.error(
                    "%s may be in radians or in degrees; write \"phase (rad)\" or \"phase (deg)\", in the header or with --pulse-columns",
                    phase.label());
        }
        table.use(phase, "its angle from x toward y, in " + (degrees ? "degrees" : "radians"));
        return degrees ? Arrays.stream(angles).map(Math::toRadians).toArray() : angles;
    }

    private void detuning(Column column) {
        if (isAlways(0, column)) {
            table.use(column, "0 throughout");
            drive(2, column.label(), new double[table.rows().size()]);
        } else if (fullRate.isPresent()) {
            double factor = perSecond(table.use(column, "the detuning"));
            drive(
                    2,
                    column.label(),
                    Arrays.stream(table.reals(column))
                            .map(value -> value * factor)
                            .toArray());
        } else {
            drive(
                    2,
                    column.label(),
                    values(
                            column,
                            "the detuning",
                            table.columns().stream()
                                    .filter(other -> IN_PHASE.fits(other) || AMPLITUDE.fits(other))
                                    .toList()));
        }
    }

    /** Gives these values to the one control along an axis. */
    private void drive(int axis, String source, double[] values) {
        Vector3 direction = AXES.get(axis);
        int[] along = IntStream.range(0, target.controls().size())
                .filter(control -> {
                    Vector3 operator = target.controls().get(control);
                    return operator.norm() > 0 && Math.abs(operator.dot(direction)) >= operator.norm() * (1 - 1e-12);
                })
                .toArray();
        if (along.length == 1) {
            double coefficient = target.controls().get(along[0]).dot(direction);
            // Open Controls gives Rabi rates, which multiply σ/2 whatever the study's operator is.
            double factor = fullRate.isPresent() ? 0.5 / coefficient : Math.signum(coefficient);
            amplitudes.put(
                    along[0],
                    Arrays.stream(values).map(value -> value * factor + 0.0).toArray());
            table.note(
                    "%s drives control %s, along %s%s",
                    source, along[0] + 1, "xyz".charAt(axis), factor == 1 ? "" : ", times " + Text.number(factor));
        } else if (Arrays.stream(values).anyMatch(value -> value != 0)) {
            throw table.error(
                    "%s drives the qubit along %s, but the study's probe has %s controls along that axis; give it one, or name the columns c1, c2 and so on with --pulse-columns",
                    source, "xyz".charAt(axis), along.length);
        }
    }

    private double[] values(Column column, String purpose, List<Column> beside) {
        double[] factors = factors(column, purpose, beside);
        return each(row -> factors[row] * table.rows().get(row).real(column));
    }

    private double[] factors(Column column, String purpose, List<Column> beside) {
        if (fullRate.isPresent() && column.unit().isEmpty()) {
            table.use(column, purpose + ", in shares of " + fullRate.get().label());
            double factor = perSecond(table.use(
                    fullRate.get(),
                    "the full Rabi rate"
                            + (target.timeUnit().isPresent()
                                            && fullRate.get().unit().isEmpty()
                                    ? ", in rad/s"
                                    : "")));
            return Arrays.stream(table.reals(fullRate.get()))
                    .map(rate -> rate * factor)
                    .toArray();
        }
        PulseScale.Scale scale = scales.of(column, beside);
        table.use(column, purpose + scale.words());
        return each(row -> scale.factor());
    }

    private double perSecond(Column column) {
        return table.factor(
                table.unit(column, false).or(() -> target.timeUnit().flatMap(time -> Unit.named("rad/s"))),
                target.timeUnit());
    }

    private void requireNothingElseDrives() {
        for (Column column : amplitudes.isEmpty() ? List.<Column>of() : table.unused()) {
            boolean adds = Stream.of(QUADRATURE, PHASE, DETUNING, FREQUENCY, FULL_RATE)
                    .anyMatch(meaning -> meaning.fits(column));
            if ((adds && !isAlways(0, column)) || (GAIN.fits(column) && !isAlways(1, column))) {
                throw table.error(
                        "the column %s would change the drive, and has no place beside the others. Give the study a control for each quadrature and name the columns I,Q or c1,c2; or leave it out with %s %s",
                        column.label(), Table.IGNORE_FLAG, column.label());
            }
        }
    }

    private double[] amplitudesOf(int control) {
        double[] values = amplitudes.get(control);
        if (values == null) {
            throw table.error(
                    "the header lacks the column c%s, for control %s of the study's %s; add it, or name the columns with --pulse-columns, such as start,duration,c1",
                    control + 1, control + 1, target.controls().size());
        }
        return values;
    }

    private boolean isAlways(int value, Column column) {
        return table.rows().stream()
                .map(row -> CellNumbers.canonical(row.cell(column)))
                .allMatch(cell -> cell.isEmpty() || cell.equals(Integer.toString(value)));
    }

    static boolean isComplex(Table table, Column column) {
        return table.rows().stream().anyMatch(row -> CellNumbers.hasImaginaryPart(row.cell(column)));
    }

    private double[] each(IntToDoubleFunction ofRow) {
        return IntStream.range(0, table.rows().size()).mapToDouble(ofRow).toArray();
    }

    private static int numberOf(Column column) {
        String digits = column.name().replaceAll("\\D", "");
        return digits.length() > 6 ? Integer.MAX_VALUE : Integer.parseInt(digits);
    }
}
