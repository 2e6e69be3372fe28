package io.qsense.internal.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;

/** Numbers and messages that read the same in every locale. */
public final class Text {
    private Text() {}

    /** Fills each {@code %s}, writing doubles as {@link #number(double)} does. */
    @SuppressWarnings("AnnotateFormatMethod")
    public static String format(String template, Object... values) {
        Object[] shown = Arrays.stream(values)
                .map(value -> value instanceof Double real ? number(real) : value)
                .toArray();
        return String.format(Locale.ROOT, template, shown);
    }

    /** Six significant digits, for people. */
    public static String number(double value) {
        return number(value, 6);
    }

    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        double size = Math.abs(value);
        boolean plain = size == 0 || (size >= 1e-4 && size < 1e9);
        if (plain) {
            return rounded.toPlainString();
        }
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }
}
