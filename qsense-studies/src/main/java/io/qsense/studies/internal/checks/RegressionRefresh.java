package io.qsense.studies.internal.checks;

import io.qsense.internal.support.Limits;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.Csv;
import io.qsense.studies.internal.files.TextFile;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;

/** Rewrites regression values in a study file. It touches those digits alone, so claims, comments and layout stay. */
public final class RegressionRefresh {
    private static final int DIGITS = 7;
    private static final Pattern NUMBER = Pattern.compile("[-+.0-9eE]+");

    private RegressionRefresh() {}

    /** Returns a line for each value that changed. */
    public static List<String> apply(TextFile study, List<Verdict> verdicts) {
        if (!TextFile.read(study.path(), Limits.STUDY_BYTES).text().equals(study.text())) {
            throw new InvalidInputException(
                    study.path() + ": the file changed during the run, so it was left as it is; refresh again");
        }
        StringBuilder text = new StringBuilder(study.text());
        Deque<String> changes = new ArrayDeque<>();
        // From the end, so that the offsets still to be used stay true.
        for (int i = verdicts.size() - 1; i >= 0; i--) {
            Verdict verdict = verdicts.get(i);
            if (verdict.check().kind() == Check.Kind.REGRESSION && Double.isFinite(verdict.value())) {
                int offset = verdict.check().expectedAt().orElseThrow().offset();
                String before = NUMBER.matcher(text)
                        .region(offset, text.length())
                        .results()
                        .findFirst()
                        .orElseThrow()
                        .group();
                String after = verdict.check().min() == verdict.check().max()
                        ? Csv.exact(verdict.value())
                        : Text.number(verdict.value(), digitsFor(verdict));
                if (!before.equals(after)) {
                    text.replace(offset, offset + before.length(), after);
                    changes.push(verdict.check().metric().key() + ": " + before + " -> " + after);
                }
            }
        }
        if (!changes.isEmpty()) {
            study.rewrite(text.toString());
        }
        return List.copyOf(changes);
    }

    /** Enough that rounding uses little of a very tight tolerance. */
    private static int digitsFor(Verdict verdict) {
        double share = (verdict.check().max() - verdict.check().min()) / Math.abs(verdict.value());
        return (int) Math.max(DIGITS, Math.min(17, 3 - Math.log10(share)));
    }
}
