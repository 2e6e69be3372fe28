package io.qsense.cli.internal;

import io.qsense.estimation.Counts;
import io.qsense.studies.internal.files.CountsFile;
import io.qsense.studies.internal.files.Outcome;
import io.qsense.studies.internal.files.Remarks;
import io.qsense.studies.internal.files.Unit;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.table.CountsTable;
import io.qsense.studies.internal.table.TableFacts;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what a counts file leaves open. */
final class CountsOptions {
    @Option(
            names = "--count-columns",
            split = ",",
            paramLabel = "NAME",
            description = "The columns of the counts in turn, in place of their header, such as outcome,count.")
    private List<String> columns = List.of();

    @Option(
            names = "--basis",
            paramLabel = "BASIS",
            description = "Of counts that name none. Default: the study's readout axis.")
    private @Nullable String basis;

    @Option(names = "--shots", paramLabel = "N", description = "The shots of each row, for a file of shares.")
    private @Nullable String shots;

    @Option(
            names = "--zero",
            paramLabel = "OUTCOME",
            description = "The outcome that the counts call 0: plus or minus.")
    private @Nullable String zero;

    /** What these flags say of tables of experiments. */
    TableFacts tableFacts(PulseOptions others) {
        return facts(others.ignored(), others.timeUnit());
    }

    private TableFacts facts(List<String> ignored, Optional<Unit> timeUnit) {
        Map<String, String> supplied = new LinkedHashMap<>();
        Optional.ofNullable(basis).ifPresent(value -> supplied.put("basis", value));
        shots().ifPresent(value -> supplied.put("shots", value));
        return new TableFacts(supplied, columns, ignored, timeUnit, zero());
    }

    List<Counts> read(Path file, Study study, List<String> ignored, Remarks remarks) {
        PulseOptions.given("--basis", basis, CountsFile::axis);
        return CountsTable.read(file, study, facts(ignored, Optional.empty()), remarks);
    }

    private Optional<String> shots() {
        return PulseOptions.given("--shots", shots, text -> Long.toString(CountsFile.shots(text)));
    }

    private Optional<Outcome> zero() {
        return PulseOptions.given("--zero", zero, text -> Choices.named(text, Outcome.values(), Outcome::key));
    }
}
