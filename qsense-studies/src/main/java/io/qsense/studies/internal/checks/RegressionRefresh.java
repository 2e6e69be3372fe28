package io.qsense.studies.internal.checks;

import io.qsense.internal.support.Limits;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.Csv;
import io.qsense.studies.internal.files.JsonValue;
import io.qsense.studies.internal.files.TextFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Writes regression values into a study file. It touches those keys alone, so claims, comments and layout stay. */
public final class RegressionRefresh {
    private static final int DIGITS = 7;
    private static final Pattern VALUE = Pattern.compile("null|[-+.0-9eE]+");

    /** Puts {@code after} in the place of {@code before}. */
    private record Edit(int offset, String before, String after) {}

    private RegressionRefresh() {}

    /** Returns a line for each value that changed. */
    public static List<String> apply(TextFile study, List<Verdict> verdicts) {
        if (!TextFile.read(study.path(), Limits.STUDY_BYTES).text().equals(study.text())) {
            throw new InvalidInputException(
                    study.path() + ": the file changed during the run, so it was left as it is; refresh again");
        }
        List<Edit> edits = new ArrayList<>();
        List<String> changes = new ArrayList<>();
        for (Verdict verdict : verdicts) {
            Check check = verdict.check();
            if (check.kind() == Check.Kind.REGRESSION && Double.isFinite(verdict.value())) {
                Optional<Tolerance> stated = Tolerance.of(check.entry());
                String value = rounded(verdict.value(), stated.orElse(Tolerance.DEFAULT));
                Edit edit = set(study.text(), check.entry(), "expected", value);
                if (!edit.before().equals(value)) {
                    edits.add(edit);
                    changes.add(check.metric().key() + ": " + (check.awaitsValue() ? "no value" : edit.before())
                            + " -> " + value);
                }
                if (stated.isEmpty()) {
                    edits.add(set(study.text(), check.entry(), "relative", Text.number(Tolerance.DEFAULT.relative())));
                }
            }
        }
        if (!edits.isEmpty()) {
            study.rewrite(edited(study.text(), edits));
        }
        return List.copyOf(changes);
    }

    /** A key that the check lacks goes after its kind, which every regression check has. */
    private static Edit set(String text, JsonValue check, String key, String value) {
        JsonValue present = check.members().get(key);
        if (present == null) {
            int pastKind = text.indexOf('"', check.get("kind").place().offset() + 1) + 1;
            return new Edit(pastKind, "", ", \"" + key + "\": " + value);
        }
        MatchResult old = VALUE.matcher(text)
                .region(present.place().offset(), text.length())
                .results()
                .findFirst()
                .orElseThrow();
        return new Edit(old.start(), old.group(), value);
    }

    private static String edited(String text, List<Edit> edits) {
        StringBuilder result = new StringBuilder();
        int copied = 0;
        for (Edit edit :
                edits.stream().sorted(Comparator.comparingInt(Edit::offset)).toList()) {
            result.append(text, copied, edit.offset()).append(edit.after());
            copied = edit.offset() + edit.before().length();
        }
        return result.append(text, copied, text.length()).toString();
    }

    /** With enough digits that rounding uses little of a very tight tolerance. */
    private static String rounded(double value, Tolerance tolerance) {
        if (tolerance.around(value) == 0) {
            return Csv.exact(value);
        }
        double share = 2 * tolerance.around(value) / Math.abs(value);
        return Text.number(value, (int) Math.max(DIGITS, Math.min(17, 3 - Math.log10(share))));
    }
}
