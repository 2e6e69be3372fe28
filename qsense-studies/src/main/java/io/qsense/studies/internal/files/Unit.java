package io.qsense.studies.internal.files;

import io.qsense.model.InvalidInputException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A unit of time or of frequency: 10^exponent of the second, or of its inverse, times {@code turn}.
 *
 * @param turn 2π for a unit that counts cycles, and else 1
 */
public record Unit(String name, boolean isTime, int exponent, double turn) {
    public static final List<Unit> ALL = all();

    /** Spares the search for a header the work of spelling out every cell of numbers. */
    private static final Pattern ENDS_LIKE_A_UNIT = Pattern.compile("(?i)([szcd¹]|\\^-1) *$");

    private static final Pattern SAMPLE_RATE =
            Pattern.compile("\\+?((?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,2})?)(?:([kMG]?)(?:Sa?/s|SPS|Hz))?");

    /** Case matters, since mHz is not MHz. */
    public static Optional<Unit> named(String name) {
        String spelt = spelling(name);
        return ALL.stream().filter(unit -> unit.name.equals(spelt)).findFirst();
    }

    /** A unit as a heading may spell it, such as {@code usec}, {@code mhz} or {@code rad_per_us}. */
    public static Optional<Unit> written(String text) {
        if (!ENDS_LIKE_A_UNIT.matcher(text).find()) {
            return Optional.empty();
        }
        // The micro sign is the only letter of a unit that a legacy code page can have spoilt.
        String spelt = text.replaceAll("Â?[µμΜ\\uFFFD]", "u")
                .toLowerCase(Locale.ROOT)
                .replaceFirst("^2 ?(pi|π) ?[*×·x]? ?(?=.?hz)", "")
                .replaceFirst("sec(ond)?s?$", "s")
                .replace("milli", "m")
                .replace("micro", "u")
                .replace("nano", "n")
                .replace("pico", "p")
                .replaceFirst("^rad[ _]?(per[ _]?)?(?=[munp]?s$)", "rad/")
                .replaceFirst("^(.?s)(\\^?[-−]1|⁻¹)$", "1/$1");
        String name = spelling(spelt);
        return text.contains("mHz")
                ? Optional.empty()
                : ALL.stream().filter(unit -> unit.name.equalsIgnoreCase(name)).findFirst();
    }

    /** The time between samples, in {@code time}. A sample rate counts samples, so it takes no 2π. */
    public static double samplePeriod(String rate, Optional<Unit> time) {
        Matcher parts = SAMPLE_RATE.matcher(rate.replaceAll("\\h", ""));
        if (rate.length() > 100 || !parts.matches() || new BigDecimal(parts.group(1)).signum() == 0) {
            throw new InvalidInputException(
                    "give a rate above 0, in S/s, kS/s, MS/s, GS/s or Hz, such as \"250 MS/s\"");
        }
        if (parts.group(2) != null && time.isEmpty()) {
            throw new InvalidInputException(
                    "this has a unit, but the study's duration has none; give every quantity a unit, or none");
        }
        int shift = parts.group(2) == null
                ? 0
                : 3 * List.of("", "k", "M", "G").indexOf(parts.group(2)) + time.orElseThrow().exponent;
        return 1 / new BigDecimal(parts.group(1)).scaleByPowerOfTen(shift).doubleValue();
    }

    /** As 1/us is to rad/us. */
    boolean isSameAs(Unit other) {
        return isTime == other.isTime && exponent == other.exponent && turn == other.turn;
    }

    /** The one spelling of names such as {@code µs} and {@code / ms}. */
    public static String spelling(String name) {
        return name.replaceAll("[µμ]", "u").replace(" ", "").replaceFirst("^1?/", "1/");
    }

    /** This many of this unit, in {@code time} or in radians per {@code time}. */
    public double convert(BigDecimal number, Unit time) {
        int shift = isTime ? exponent - time.exponent : exponent + time.exponent;
        return turn * number.scaleByPowerOfTen(shift).doubleValue();
    }

    private static List<Unit> all() {
        List<Unit> units = new ArrayList<>();
        List<String> cycles = List.of("Hz", "kHz", "MHz", "GHz", "THz");
        List<String> times = List.of("s", "ms", "us", "ns", "ps");
        for (int i = 0; i < times.size(); i++) {
            units.add(new Unit(times.get(i), true, -3 * i, 1));
            units.add(new Unit(cycles.get(i), false, 3 * i, 2 * Math.PI));
            units.add(new Unit("rad/" + times.get(i), false, 3 * i, 1));
            units.add(new Unit("1/" + times.get(i), false, 3 * i, 1));
        }
        return List.copyOf(units);
    }
}
