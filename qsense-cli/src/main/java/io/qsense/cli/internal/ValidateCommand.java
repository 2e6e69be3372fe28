package io.qsense.cli.internal;

import io.qsense.control.internal.Plan;
import io.qsense.dynamics.Backend;
import io.qsense.internal.support.Text;
import io.qsense.model.Range;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.StudySelection;
import io.qsense.studies.internal.study.Units;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "validate", description = "Check studies without running them, and show how they were read.")
final class ValidateCommand extends Subcommand {
    @Parameters(paramLabel = "STUDY_OR_FOLDER", arity = "1..*", description = "Study files, or folders of them.")
    private List<Path> sources;

    @Override
    public Integer call() {
        for (Study study : StudySelection.read(sources, List.of())) {
            Plan plan = study.plan(Backend.of(Backend.Kind.SCALAR));
            Range range = study.sensing().range();
            Units units = study.units();
            print(Text.format(
                    "%s: valid. It estimates %s from %s to %s with %s members and the %s dynamics, and has %s checks.",
                    study.file().path(),
                    study.sensing().parameter().key(),
                    range.low(),
                    units.show(range.high(), Units.Dimension.FREQUENCY),
                    study.sensing().ensemble().size(),
                    study.dynamics().key(),
                    study.checks().size()));
            print(Text.format(
                    "  training: %s for %s, %s segments, %s iterations, %s starts, %s",
                    plan.method().key(),
                    study.objectiveName(),
                    plan.segments(),
                    plan.iterations(),
                    plan.starts(),
                    plan.bounded()
                            ? "|c| <= " + units.show(plan.amplitude(), Units.Dimension.FREQUENCY)
                            : "no amplitude bound"));
            print("  " + study.groundInWords()
                    + (study.relaxes() ? "" : " Without t1, only the labels of counts depend on it."));
            units.conversions().forEach((key, conversion) -> print("  " + key + ": " + conversion));
        }
        return ExitCode.DONE;
    }
}
