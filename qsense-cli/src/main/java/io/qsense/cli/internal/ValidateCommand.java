package io.qsense.cli.internal;

import io.qsense.control.internal.Plan;
import io.qsense.dynamics.Backend;
import io.qsense.internal.support.Text;
import io.qsense.model.Measurement;
import io.qsense.model.Model;
import io.qsense.model.Noise;
import io.qsense.model.Parameter;
import io.qsense.studies.internal.run.Task;
import io.qsense.studies.internal.study.Estimand;
import io.qsense.studies.internal.study.PublishedPulse;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.StudySelection;
import io.qsense.studies.internal.study.Units;
import io.qsense.studies.internal.study.WrittenUnit;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "validate", description = "Check studies without running them, and show how they were read.")
final class ValidateCommand extends Subcommand {
    private static final Backend ANY = Backend.of(Backend.Kind.SCALAR);

    @Parameters(paramLabel = "STUDY_OR_FOLDER", arity = "1..*", description = "Study files, or folders of them.")
    private List<Path> sources;

    @Override
    public Integer call() {
        for (Study study : StudySelection.read(sources, List.of(), ValidateCommand::validate)) {
            if (study.format() == 1) {
                describeEnsemble(study);
            } else {
                describeModel(study);
            }
            if (study.asksForTraining()) {
                describeTraining(study);
            }
            study.published().ifPresent(this::describePulse);
            study.physics().timing().warnings().forEach(this::warn);
            study.data().forEach(table -> print("  data: " + table));
            if (study.relaxes() || study.format() == 1) {
                print("  " + study.groundInWords()
                        + (study.relaxes() ? "" : " Without t1, only the labels of counts depend on it."));
            }
            study.units().conversions().forEach((key, conversion) -> print("  " + key + ": " + conversion));
        }
        return ExitCode.DONE;
    }

    private static void validate(Study study) {
        if (study.asksForTraining()) {
            study.plan(ANY);
        }
        Task.validateAll(study);
    }

    private void describeEnsemble(Study study) {
        Estimand estimand = study.estimand();
        print(Text.format(
                "%s: valid. It estimates %s from %s to %s with %s members and the %s dynamics, and has %s checks.",
                study.file().path(),
                estimand.parameter().name(),
                estimand.range().low(),
                study.units().show(estimand.range().high(), estimand.dimension()),
                estimand.population().size(),
                study.dynamics().key(),
                study.checks().size()));
    }

    private void describeModel(Study study) {
        Model model = study.model();
        print(Text.format(
                "%s: valid. Levels: %s. Controls: %s. Noise, with any T1 and T2: %s. Outcomes: %s. Checks: %s.",
                study.file().path(),
                model.levels(),
                model.controls().size(),
                model.noise().isEmpty()
                        ? "none"
                        : model.noise().stream().map(Noise::type).collect(Collectors.joining(", ")),
                model.measurement().outcomes().stream()
                        .map(Measurement.Outcome::name)
                        .collect(Collectors.joining(", ")),
                study.checks().size()));
        for (Parameter parameter : model.parameters()) {
            WrittenUnit unit = study.unitOf(parameter.name());
            String prior = parameter.prior() == Parameter.Prior.GAUSSIAN
                    ? Text.format(
                            "%s with an uncertainty of %s",
                            unit.show(parameter.center()), unit.show(parameter.uncertainty()))
                    : Text.format(
                            "from %s to %s%s",
                            unit.show(parameter.range().low()),
                            unit.show(parameter.range().high()),
                            parameter.prior() == Parameter.Prior.LOG_FLAT ? " on a log scale" : "");
            print(Text.format("  %s: %s, %s", parameter.name(), parameter.wanted() ? "wanted" : "a nuisance", prior));
        }
    }

    private void describePulse(PublishedPulse published) {
        print(Text.format(
                "  pulse: %s, %s segments, %s",
                published.file(),
                published.pulse().segments(),
                published.isGuess() ? "where training starts" : "checked as it is"));
        published.notes().forEach(note -> print("  " + note));
        published.warnings().forEach(this::warn);
    }

    private void describeTraining(Study study) {
        Plan plan = study.plan(ANY);
        print(Text.format(
                "  training: %s for %s, %s segments, %s iterations, %s starts, %s",
                plan.method().key(),
                study.objectiveName(),
                plan.segments(),
                plan.iterations(),
                plan.starts(),
                plan.bounded()
                        ? "|c| <= " + study.units().show(plan.amplitude(), Units.Dimension.FREQUENCY)
                        : "no amplitude bound"));
    }
}
