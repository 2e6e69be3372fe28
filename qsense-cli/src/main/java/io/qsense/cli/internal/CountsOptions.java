package io.qsense.cli.internal;

import io.qsense.estimation.Counts;
import io.qsense.studies.internal.files.CountsFacts;
import io.qsense.studies.internal.files.CountsFile;
import io.qsense.studies.internal.files.Outcome;
import io.qsense.studies.internal.files.Remarks;
import io.qsense.studies.internal.study.Study;
import java.nio.file.Path;
import java.util.List;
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

    List<Counts> read(Path file, Study study, List<String> ignored, Remarks remarks) {
        PulseOptions.given("--basis", basis, CountsFile::axis);
        CountsFacts facts = new CountsFacts(
                study.readout(),
                study.pulseTarget(),
                study.statedGround(),
                // A coupling such as σ− singles out a ground state too.
                study.relaxes() || study.probe().coupling().imaginary().norm() > 0,
                columns,
                ignored,
                Optional.ofNullable(basis),
                PulseOptions.given("--shots", shots, text -> Long.toString(CountsFile.shots(text))),
                PulseOptions.given("--zero", zero, text -> Choices.named(text, Outcome.values(), Outcome::key)));
        return CountsFile.read(file, facts, remarks);
    }
}
