package io.qsense.studies.internal.files;

import io.qsense.internal.support.Hints;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A heading such as {@code Duration (ns)} or {@code delay_us}, split into a name and a unit.
 *
 * @param name in lower case, without spaces, underscores or brackets
 * @param unit as written, and perhaps unknown; empty if there is none
 */
public record Column(int index, String heading, String name, String unit) {
    private static final Pattern BRACKETED = Pattern.compile("(.+?) *[(\\[{](?:in )?([^(\\[{]*)[)\\]}]");
    private static final Pattern BEFORE_UNIT = Pattern.compile("[ _]in[ _]|[ _/,-]+");
    private static final Pattern OVER_TWO_PI = Pattern.compile("(?i) */ *\\(?2 *\\*?(pi|π)\\)?");

    /** In P(1) or Re[c], the brackets hold an argument. */
    private static final Pattern FUNCTION = Pattern.compile("(?i)p|pr|prob|probability|n|counts?|re|im|real|imag");

    private static final Pattern OTHER_UNIT = Pattern.compile(
            "(?i)m?V|volts?|dBm?|a\\.?u\\.?|arb\\.?( units?)?|FS|%|percent|pct|rad(ians?)?|deg(rees?)?|°");
    private static final Pattern SCALE = Pattern.compile(
            "[pnuµμmkM]?(V|A|W|cps|counts/s)|[kM]|kcounts|thousands?|millions?|‰|ppm|per ?mille|[x×*]? ?(10+|1e-?\\d+|10\\^-?\\d+)|.*\\bCI|[2-9] ?(σ|sigma)");
    private static final int LONGEST = 200;

    public static Column of(int index, String heading) {
        String plain = Normalizer.normalize(
                        heading.substring(0, Math.min(LONGEST, heading.length())), Normalizer.Form.NFKC)
                .replace("(t)", "");
        Matcher overTwoPi = OVER_TWO_PI.matcher(plain);
        boolean inCycles = overTwoPi.find();
        Column column = split(index, heading, overTwoPi.replaceAll("").strip());
        boolean cycles =
                Unit.written(column.unit).filter(unit -> unit.turn() != 1).isPresent();
        // Ω/2π in MHz is what MHz means anyway. In any other unit, the 2π must not get lost.
        return inCycles && !cycles ? column.withUnit((column.unit + " over 2π").strip()) : column;
    }

    /** Whether this is a unit of any kind that a lab's table may have. */
    static boolean isUnit(String text) {
        return OTHER_UNIT.matcher(text).matches() || Unit.written(text).isPresent();
    }

    /** Whether what stands in a heading's brackets would change a number, unlike "raw" or "x/y/z". */
    public static boolean isScale(String unit) {
        return SCALE.matcher(unit).matches() || (isUnit(unit) && !unit.matches("(?i)a\\.?u\\.?|arb.*"));
    }

    public boolean isPercent() {
        return Quantity.SHARE.takes(unit);
    }

    /** The heading in quotes, or the column's place if it has none. */
    public String label() {
        return heading.isEmpty() ? "column " + (index + 1) : Hints.quoted(heading);
    }

    Column withUnit(String other) {
        return new Column(index, heading, name, other);
    }

    private static Column split(int index, String heading, String text) {
        Matcher bracketed = BRACKETED.matcher(text);
        if (bracketed.matches()) {
            String inside = bracketed.group(2).strip();
            if (isUnit(inside) || !FUNCTION.matcher(bracketed.group(1)).matches()) {
                return new Column(index, heading, name(bracketed.group(1)), inside.matches("[-1]") ? "" : inside);
            }
        }
        for (Matcher gap = BEFORE_UNIT.matcher(text); gap.find(); ) {
            if (gap.start() > 0 && isUnit(text.substring(gap.end()))) {
                return new Column(index, heading, name(text.substring(0, gap.start())), text.substring(gap.end()));
            }
        }
        return new Column(index, heading, name(text), "");
    }

    public static String name(String text) {
        return text.toLowerCase(Locale.ROOT).replace('−', '-').replaceAll("[\\s_|>⟩()\\[\\]:']|(?<=\\w)-(?=[a-z])", "");
    }
}
