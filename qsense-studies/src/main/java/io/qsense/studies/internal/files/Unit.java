package io.qsense.studies.internal.files;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A unit of time or of frequency: 10^exponent of the second, or of its inverse, times {@code turn}.
 *
 * @param turn 2π for a unit that counts cycles, and else 1
 */
public record Unit(String name, boolean isTime, int exponent, double turn) {
    public static final List<Unit> ALL = all();

    /** Case matters, since mHz is not MHz. */
    public static Optional<Unit> named(String name) {
        String spelt = spelling(name);
        return ALL.stream().filter(unit -> unit.name.equals(spelt)).findFirst();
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
