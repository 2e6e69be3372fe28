package io.qsense.studies.internal.files;

import io.qsense.internal.support.Limits;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The numbers of one table, with a decimal point or a decimal comma but not with both. */
public final class CellNumbers {
    public static final String RAW_COUNTS =
            "give the raw counts, before any readout mitigation or rounding, since qsense applies the study's readout errors itself";

    private static final Pattern REAL = Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d{1,4})?");
    private static final Pattern GROUPED =
            Pattern.compile("[1-9]\\d{0,2}(?:([ '’_])\\d{3}(?:\\1\\d{3})*|([.,])\\d{3}(?:\\2\\d{3})+)");
    private static final Pattern GROUPED_OR_DECIMAL = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
    private static final int LONGEST = 400;

    private static final String UNSIGNED = "(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,4})?";

    /** As Python, MATLAB and Julia write them. */
    private static final Pattern COMPLEX =
            Pattern.compile("\\(?(?:([+-]?" + UNSIGNED + ") ?(?=[+-]))?\\+?(-?) ?(" + UNSIGNED + ")(?:[ijJ]|im)\\)?");

    private boolean sawPoint;
    private boolean sawComma;

    static boolean isNumber(String cell) {
        return isReal(cell) || isComplex(cell) || cell.matches("0x\\p{XDigit}+");
    }

    static boolean hasImaginaryPart(String cell) {
        return isComplex(cell) && new CellNumbers().complex(cell)[1] != 0;
    }

    /** One spelling for each number, and any other text as it is. */
    public static String canonical(String cell) {
        return isReal(cell) ? new BigDecimal(plain(cell)).stripTrailingZeros().toString() : cell;
    }

    /**
     * The step to which the largest of these numbers may have been rounded, whether to fixed decimals or to significant
     * digits. It is 0 if none has {@code fewestDigits}, since such numbers were typed, and are exact.
     */
    public static double lastPlace(List<String> cells, int fewestDigits) {
        List<BigDecimal> numbers = cells.stream()
                .filter(CellNumbers::isReal)
                .map(cell -> new BigDecimal(plain(cell)))
                .filter(number -> number.signum() != 0)
                .toList();
        int digits = numbers.stream().mapToInt(BigDecimal::precision).max().orElse(0);
        int magnitude = numbers.stream()
                .mapToInt(number -> number.precision() - number.scale())
                .max()
                .orElse(0);
        int decimals = numbers.stream().mapToInt(BigDecimal::scale).max().orElse(0);
        return numbers.isEmpty() || Math.max(digits, decimals) < fewestDigits
                ? 0
                : StrictMath.pow(10, magnitude - digits);
    }

    /** The real and the imaginary part. */
    double[] complex(String cell) {
        Matcher parts = COMPLEX.matcher(cell.replace('−', '-'));
        return cell.length() <= LONGEST && parts.matches()
                ? new double[] {parts.group(1) == null ? 0 : real(parts.group(1)), real(parts.group(2) + parts.group(3))
                }
                : new double[] {real(cell), 0};
    }

    double real(String cell) {
        // NumPy writes the times of a complex array as complex numbers too.
        if (!isReal(cell) && isComplex(cell) && !hasImaginaryPart(cell)) {
            return complex(cell)[0];
        }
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
        if (value.signum() < 0 || value.stripTrailingZeros().scale() > 0) {
            throw new InvalidInputException("that is no whole number of shots; " + RAW_COUNTS);
        }
        if (value.compareTo(BigDecimal.valueOf(Limits.SHOTS)) > 0) {
            throw new InvalidInputException(
                    Text.format("give a whole number of shots from 0 to %s", (double) Limits.SHOTS));
        }
        return value.longValue();
    }

    public static boolean isReal(String cell) {
        return cell.length() <= LONGEST && REAL.matcher(cell.replace('−', '-')).matches();
    }

    private static boolean isComplex(String cell) {
        return cell.length() <= LONGEST
                && COMPLEX.matcher(cell.replace('−', '-')).matches();
    }

    private static String plain(String cell) {
        if (!isReal(cell)) {
            throw new InvalidInputException(
                    "that is not a number; write one such as 0.25 or 1e-3, without a unit or grouping");
        }
        return cell.replace('−', '-').replace(',', '.');
    }
}
