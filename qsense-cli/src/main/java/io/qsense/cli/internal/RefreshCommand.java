package io.qsense.cli.internal;

import io.qsense.internal.checks.Check;
import io.qsense.internal.checks.RegressionRefresh;
import io.qsense.internal.run.StudyResult;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
        name = "refresh",
        description =
                "Reproduce studies, and rewrite the expected values of their regression checks. No other check is ever changed.")
final class RefreshCommand extends ReproduceCommand {
    @Override
    int finish(List<StudyResult> results) {
        int code = conclude(
                results,
                verdict -> verdict.check().kind() != Check.Kind.REGRESSION || !Double.isFinite(verdict.value()));
        for (StudyResult result : results) {
            List<String> changes = RegressionRefresh.apply(result.study().file(), result.verdicts());
            print(result.study().file().path() + ": " + changes.size() + " regression values refreshed");
            changes.forEach(change -> print("  " + change));
        }
        return code;
    }
}
