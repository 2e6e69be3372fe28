package io.qsense.cli.internal;

import io.qsense.studies.internal.checks.RegressionRefresh;
import io.qsense.studies.internal.files.TextFile;
import io.qsense.studies.internal.run.StudyResult;
import io.qsense.studies.internal.study.StudyReader;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
        name = "refresh",
        description =
                "Reproduce studies, and fill or rewrite the expected values of their regression checks. No other check is ever changed.")
final class RefreshCommand extends ReproduceCommand {
    @Override
    StudyResult beforeWriting(StudyResult result) {
        TextFile file = result.study().file();
        List<String> changes = RegressionRefresh.apply(file, result.verdicts());
        print(file.path() + ": " + changes.size() + " regression values refreshed");
        changes.forEach(change -> print("  " + change));
        return result.judgedAgainst(StudyReader.read(file.path()));
    }

    /** It takes its values from a run of its own. */
    @Override
    boolean mayReuse() {
        return false;
    }
}
