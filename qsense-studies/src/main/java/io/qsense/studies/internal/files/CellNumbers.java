package io.qsense.studies.internal.files;

import io.qsense.internal.support.Limits;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import java.math.BigDecimal;
import java.util.regex.Pattern;

/** The numbers of one table, with a decimal point or a decimal comma but not with both. */
final class CellNumbers {
    private static final Pattern REAL = Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d{1,4})?");
    private static final Pattern GROUPED =
            Pattern.compile("[1-9]\\d{0,2}(?:([ '’_])\\d{3}(?:\\1\\d{3})*|([.,])\\d{3}(?:\\2\\d{3})+)");
    private static final Pattern GROUPED_OR_DECIMAL = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
    private static final int LONGEST = 400;

    private boolean sawPoint;
    private boolean sawComma;

    double real(String cell) {
        double value = Double.parseDouble(plain(cell));
        sawPoint |= cell.contains(".");
        sawComma |= cell.contains(",");
        if (sawPoint && sawComma) {
            throw new InvalidInputException(
                    "the file mixes decimal points and commas, so either may group thousands; use one of them, without grouping");
        }
        if (!Double.isFinite(value)) {
            throw new InvalidInputException("that is out of range; give a finite number");
        }
        return value;
    }

    static long count(String cell) {
        if (GROUPED_OR_DECIMAL.matcher(cell).matches()) {
            throw new InvalidInputException("that may be a decimal or grouped thousands; write the digits alone");
        }
        BigDecimal value = new BigDecimal(
                cell.length() < LONGEST && GROUPED.matcher(cell).matches() ? cell.replaceAll("\\D", "") : plain(cell));
        if (value.signum() < 0
                || value.compareTo(BigDecimal.valueOf(Limits.SHOTS)) > 0
                || value.stripTrailingZeros().scale() > 0) {
            throw new InvalidInputException(
                    Text.format("give a whole number of shots from 0 to %s", (double) Limits.SHOTS));
        }
        return value.longValue();
    }

    private static String plain(String cell) {
        String signed = cell.replace('−', '-');
        if (cell.length() > LONGEST || !REAL.matcher(signed).matches()) {
            throw new InvalidInputException(
                    "that is not a number; write one such as 0.25 or 1e-3, without a unit or grouping");
        }
        return signed.replace(',', '.');
    }
}
