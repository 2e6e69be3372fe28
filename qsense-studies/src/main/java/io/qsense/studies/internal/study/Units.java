package io.qsense.studies.internal.study;

import io.qsense.internal.support.Hints;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.JsonValue;
import io.qsense.studies.internal.files.Unit;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads quantities. A study whose duration has a unit works in that unit of time and in radians per that unit; any other
 * study is dimensionless. Hz and its multiples count cycles, so they are multiplied by 2π.
 */
public final class Units {
    /** What a quantity measures. */
    public enum Dimension {
        NUMBER("pure number"),
        TIME("time"),
        /** Angular frequencies and decay rates alike. */
        FREQUENCY("frequency"),
        /** The frequency kT/ħ, which may be given in kelvin. */
        TEMPERATURE("temperature"),
        /** A frequency too, which may be given as a one-sided spectrum in Hz²/Hz. */
        SPECTRAL_DENSITY("spectral density"),
        FREQUENCY_TO_THREE_HALVES("frequency to the power 1.5");

        private final String words;

        Dimension(String words) {
            this.words = words;
        }

        /** Whether a value of it can be given as a frequency. */
        boolean isFrequency() {
            return this == FREQUENCY || this == TEMPERATURE || this == SPECTRAL_DENSITY;
        }

        public String inWords() {
            return words;
        }
    }

    private record Quantity(BigDecimal number, String unit) {}

    private static final Pattern QUANTITY =
            Pattern.compile("([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,3})?)\\s*(.*)");
    private static final Pattern THREE_HALVES = Pattern.compile("\\(?(.+?)\\)?\\^\\(?(?:1\\.5|3/2)\\)?");
    private static final Pattern ONE_SIDED = Pattern.compile("([kMGT]?Hz)(?:\\^2|²)/([kMGT]?Hz)");
    private static final Map<String, Integer> KELVINS = Map.of("K", 0, "mK", -3, "uK", -6, "nK", -9);

    /** k/ħ in rad/s per kelvin, from the exact values of k and h in the SI. */
    private static final double KELVIN = 2 * Math.PI * 1.380649e-23 / 6.62607015e-34;

    private final @Nullable String timeUnit;
    private final Map<String, String> conversions = new LinkedHashMap<>();

    private Units(@Nullable String timeUnit) {
        this.timeUnit = timeUnit;
    }

    static Units ofDuration(JsonValue duration) {
        return !duration.isText()
                ? new Units(null)
                : duration.validated(() -> {
                    String name = split(duration.text()).unit();
                    unit(name, Dimension.TIME);
                    return new Units(name);
                });
    }

    /** A quantity in a study. Where the study has units, only 0 may go without one. */
    public double read(JsonValue value, Dimension dimension) {
        if (!value.isText()) {
            double number = value.number();
            if (timeUnit != null && number != 0 && dimension != Dimension.NUMBER) {
                throw value.error(
                        "%s has no unit, but the duration has one; write \"%s %s\"%s",
                        number,
                        number,
                        name(dimension),
                        switch (dimension) {
                            case FREQUENCY -> ", or give it in Hz, kHz, MHz or GHz";
                            case SPECTRAL_DENSITY -> ", or give the one-sided level in Hz^2/Hz";
                            case TEMPERATURE -> ", or give it in K or mK";
                            default -> "";
                        });
            }
            return number;
        }
        double converted = value.validated(() -> convert(split(value.text()), dimension));
        conversions.put(value.place().key(), value.text() + " = " + show(converted, dimension));
        return converted;
    }

    public double positive(JsonValue value, Dimension dimension) {
        double number = read(value, dimension);
        if (number <= 0) {
            throw value.error("found %s; it must be above 0", number);
        }
        return number;
    }

    /** A command-line value. A bare number is in the study's own units, as results print it. */
    public double parse(String text, Dimension dimension) {
        Quantity quantity = split(text);
        return quantity.unit().isEmpty() ? finite(quantity.number().doubleValue()) : convert(quantity, dimension);
    }

    /** Such as {@code us} or {@code rad/us}; empty for a dimensionless study. */
    public String name(Dimension dimension) {
        return timeUnit == null
                ? ""
                : switch (dimension) {
                    case NUMBER -> "";
                    case TIME -> timeUnit;
                    case FREQUENCY, TEMPERATURE, SPECTRAL_DENSITY -> "rad/" + timeUnit;
                    case FREQUENCY_TO_THREE_HALVES -> "(rad/" + timeUnit + ")^1.5";
                };
    }

    /** The study's own unit. */
    public WrittenUnit own(Dimension dimension) {
        return new WrittenUnit(dimension, name(dimension), 1);
    }

    /** The unit of a quantity such as {@code "2 MHz"}. */
    WrittenUnit written(String quantity, Dimension dimension) {
        String name = split(quantity).unit();
        return new WrittenUnit(dimension, name, convert(new Quantity(BigDecimal.ONE, name), dimension));
    }

    public String show(double value, Dimension dimension) {
        return (Text.number(value) + " " + name(dimension)).strip();
    }

    /** An axis label with its unit. */
    public String label(String symbol, Dimension dimension) {
        return own(dimension).label(symbol);
    }

    /** An angular frequency over 2π, in Hz; nothing for a dimensionless study. */
    public OptionalDouble hertz(double frequency) {
        return timeUnit == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(frequency / (2 * Math.PI) * StrictMath.pow(10, -timeExponent()));
    }

    /** For each key that carried a unit, what it was read as. */
    public Map<String, String> conversions() {
        return Collections.unmodifiableMap(conversions);
    }

    /** The study's unit of time; nothing for a dimensionless study. */
    public Optional<Unit> timeUnit() {
        return Optional.ofNullable(timeUnit).flatMap(Unit::named);
    }

    private double convert(Quantity quantity, Dimension dimension) {
        String name = quantity.unit();
        if (dimension == Dimension.NUMBER) {
            throw new InvalidInputException("this is a pure number; write it without a unit, and without quotes");
        }
        if (dimension == Dimension.TEMPERATURE && KELVINS.containsKey(name)) {
            return finite(KELVIN
                    * quantity.number()
                            .scaleByPowerOfTen(KELVINS.get(name) + timeExponent())
                            .doubleValue());
        }
        Matcher oneSided = ONE_SIDED.matcher(name);
        if (oneSided.matches()) {
            if (dimension != Dimension.SPECTRAL_DENSITY) {
                throw new InvalidInputException(Text.format(
                        "%s is a unit of a spectrum, such as the level of power-law noise, and this is a %s; give it a unit of that",
                        name, dimension.inWords()));
            }
            // The one-sided spectrum of X/2π is 2 S(2πf)/(2π)².
            int shift = 2 * unit(oneSided.group(1), dimension).exponent()
                    - unit(oneSided.group(2), dimension).exponent()
                    + timeExponent();
            return finite(2
                    * Math.PI
                    * Math.PI
                    * quantity.number().scaleByPowerOfTen(shift).doubleValue());
        }
        if (dimension == Dimension.FREQUENCY_TO_THREE_HALVES) {
            Matcher power = THREE_HALVES.matcher(name);
            if (!power.matches()) {
                throw new InvalidInputException(
                        "the square of this is a frequency cubed; give it a unit such as MHz^1.5 or (rad/us)^1.5");
            }
            double size = convert(new Quantity(BigDecimal.ONE, power.group(1)), Dimension.FREQUENCY);
            return finite(quantity.number().doubleValue() * size * Math.sqrt(size));
        }
        return finite(unit(name, dimension).convert(quantity.number(), requireTimeUnit()));
    }

    private int timeExponent() {
        return requireTimeUnit().exponent();
    }

    private Unit requireTimeUnit() {
        return timeUnit()
                .orElseThrow(() -> new InvalidInputException(
                        "this has a unit, but the study's duration has none; give every quantity a unit, or none"));
    }

    private static double finite(double value) {
        if (!Double.isFinite(value)) {
            throw new InvalidInputException("the number is out of range; give a finite one");
        }
        return value;
    }

    private static Quantity split(String text) {
        Matcher matcher =
                QUANTITY.matcher(text.replaceAll("\\h", " ").replace('−', '-').strip());
        if (text.length() > 100 || !matcher.matches() || matcher.group(2).startsWith(",")) {
            throw new InvalidInputException(
                    Hints.quoted(text)
                            + " is not a quantity; write a number with a decimal point and, if the study has units, a unit, such as \"2.5 MHz\"");
        }
        return new Quantity(new BigDecimal(matcher.group(1)), Unit.spelling(matcher.group(2)));
    }

    private static Unit unit(String name, Dimension dimension) {
        boolean isTime = dimension == Dimension.TIME;
        Optional<Unit> unit = Unit.named(name).filter(each -> each.isTime() == isTime);
        if (unit.isPresent()) {
            return unit.get();
        }
        if (name.isEmpty()) {
            throw new InvalidInputException("a number in quotes needs a unit; add one, or remove the quotes");
        }
        if (dimension == Dimension.SPECTRAL_DENSITY) {
            // The nearest name would be Hz, which is off by π for a one-sided level.
            throw new InvalidInputException(
                    Hints.quoted(name)
                            + " is not a unit of spectral density; give the one-sided level in Hz^2/Hz, or the two-sided S(ω) in rad/s");
        }
        List<String> known = Stream.concat(
                        dimension == Dimension.TEMPERATURE
                                ? KELVINS.keySet().stream().sorted()
                                : Stream.empty(),
                        Unit.ALL.stream()
                                .filter(each -> each.isTime() == isTime)
                                .map(Unit::name))
                .toList();
        throw new InvalidInputException(Text.format(
                "%s is not a unit of %s; %s", Hints.quoted(name), dimension.inWords(), Hints.nearest(name, known)));
    }
}
