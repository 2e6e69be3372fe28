package io.qsense.studies.internal.fit;

import io.qsense.estimation.Fit;
import io.qsense.estimation.Sweep;
import io.qsense.internal.support.Text;
import io.qsense.model.Experiment;
import io.qsense.model.Range;
import io.qsense.model.Sequence;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.Units;
import io.qsense.studies.internal.study.WrittenUnit;
import io.qsense.studies.internal.table.ExperimentTable;
import io.qsense.studies.internal.table.PlanFile;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A fit in sentences, with each value in the unit in which the study gives its parameter. */
public final class FitWords {
    private static final int MOST_RIVALS = 3;

    private final Study study;
    private final Fit fit;
    private final FittedStudy fitted;

    public FitWords(FittedStudy fitted) {
        this.fitted = fitted;
        this.study = fitted.study();
        this.fit = fitted.fit();
    }

    /** A line for each parameter, one for any T2*, and one for the fit's quality. */
    public List<String> summary() {
        return Stream.of(
                        study.parameterNames().stream().map(this::sentence),
                        RamseyTime.of(fit).stream().map(this::sentence),
                        Stream.of(quality()))
                .flatMap(lines -> lines)
                .toList();
    }

    public List<String> warnings() {
        Stream<Sequence> played = fitted.table().experiments().stream().map(Experiment::sequence);
        return Stream.concat(
                        study.physics().timing().warnings(played).stream(),
                        fit.findings().stream().map(finding -> finding.flag().key() + ": " + explanation(finding)))
                .toList();
    }

    String explanation(Fit.Finding finding) {
        return finding.message()
                + switch (finding.flag()) {
                    case SECOND_SOLUTION ->
                        fit.rivals().stream()
                                .limit(MOST_RIVALS)
                                .map(rival -> values(rival, finding.parameters()))
                                .collect(Collectors.joining("; or ", " The data also fit ", "."));
                    case POOR_FIT -> worstRow();
                    default -> "";
                }
                + finding.remedy()
                        .map(remedy -> " To settle it, add an experiment such as this: "
                                + describe(remedy, Sweep.Setting.NONE) + ".")
                        .orElse("");
    }

    /** Such as "3.576 ± 0.046 rad/us". */
    String estimate(String name) {
        WrittenUnit unit = study.unitOf(name);
        double error = fit.standardError(name);
        return fit.isDetermined(name)
                ? (rounded(name, fit.value(name))
                                + (Double.isFinite(error) ? " ± " + Text.number(unit.of(error), 2) : "")
                                + " " + unit.name())
                        .strip()
                : "not determined";
    }

    String interval(String name) {
        Range interval = fit.interval(name);
        return (rounded(name, interval.low()) + " to " + rounded(name, interval.high()) + " "
                        + study.unitOf(name).name())
                .strip();
    }

    /** An experiment, but for the setting that a sweep varies. */
    String describe(Experiment experiment, Sweep.Setting varied) {
        Sequence sequence = experiment.sequence();
        Units units = study.units();
        String kind = switch (sequence.kind()) {
            case FREE -> "free evolution";
            case CPMG ->
                varied == Sweep.Setting.PULSES ? "CPMG" : sequence.pulses() == 1 ? "echo" : "CPMG-" + sequence.pulses();
            case SPIN_LOCK -> "constant drive";
            case SHAPED -> "shaped pulse";
        };
        return kind
                + (sequence.amplitude() == 0 || varied == Sweep.Setting.AMPLITUDE
                        ? ""
                        : " at " + frequencyUnit().show(sequence.amplitude()))
                + (varied == Sweep.Setting.DURATION || varied == Sweep.Setting.RAMP || varied == Sweep.Setting.PULSES
                        ? ""
                        : " for " + units.show(sequence.duration(), Units.Dimension.TIME))
                + experiment
                        .initial()
                        .map(state -> " from " + PlanFile.name(state))
                        .orElse("")
                + experiment
                        .basis()
                        .map(axis -> ", read in "
                                + (varied == Sweep.Setting.RAMP || varied == Sweep.Setting.PHASE
                                        ? "a basis that turns"
                                        : PlanFile.name(axis)))
                        .orElse("");
    }

    /** That of the first parameter that is a frequency. A rate's 1/us would pass for cycles, so it becomes rad/us. */
    WrittenUnit frequencyUnit() {
        return study.parameterNames().stream()
                .map(study::unitOf)
                .filter(unit -> unit.dimension() == Units.Dimension.FREQUENCY)
                .findFirst()
                .map(unit -> new WrittenUnit(unit.dimension(), unit.name().replaceFirst("^1/", "rad/"), unit.size()))
                .orElse(study.units().own(Units.Dimension.FREQUENCY));
    }

    private String sentence(String name) {
        return fit.isDetermined(name)
                ? Text.format("%s = %s (95 %%: %s)", name, estimate(name), interval(name))
                : Text.format("%s is not determined (95 %%: %s)", name, interval(name));
    }

    private String sentence(RamseyTime time) {
        return Text.format(
                "So a Ramsey fringe falls to 1/e at T2* = %s ± %s",
                Text.number(time.value(), 2 + (int) Math.ceil(StrictMath.log10(time.value() / time.error()))),
                (Text.number(time.error(), 2) + " " + study.units().name(Units.Dimension.TIME)).strip());
    }

    private String quality() {
        Fit.Quality quality = fit.quality();
        String rows = fitted.table().rows().size() + " rows";
        if (quality.deviance().isEmpty()) {
            return Text.format(
                    "The %s have no errors of their own, so these come from the residuals%s, and there is no fit probability.",
                    rows,
                    quality.rms().stream()
                            .mapToObj(rms -> " (rms " + Text.number(rms, 3) + ")")
                            .collect(Collectors.joining()));
        }
        return quality.probability().isEmpty()
                ? "The " + rows + " leave no freedom to test the model."
                : Text.format(
                        "The %s have a deviance of %s on %s degrees of freedom, and a fit probability of %s.",
                        rows,
                        Text.number(quality.deviance().orElseThrow(), 4),
                        Text.number(quality.freedom()),
                        Text.number(quality.probability().orElseThrow(), 2));
    }

    /** To the second digit of its error. */
    private String rounded(String name, double value) {
        WrittenUnit unit = study.unitOf(name);
        double error =
                unit.of(Math.min(fit.standardError(name), fit.interval(name).width() / 2));
        double digits =
                Math.floor(StrictMath.log10(Math.abs(unit.of(value)))) - Math.floor(StrictMath.log10(error)) + 2;
        return Text.number(unit.of(value), (int) Math.max(2, Math.min(15, Double.isNaN(digits) ? 2 : digits)));
    }

    private String values(Fit.Solution solution, List<String> names) {
        return names.stream()
                .map(name -> name + " = "
                        + study.unitOf(name)
                                .show(solution.values().get(study.model().indexOf(name))))
                .collect(Collectors.joining(", "));
    }

    private String worstRow() {
        List<Fit.Row> rows = fit.rows();
        int worst = IntStream.range(0, rows.size())
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(rows.get(i).residual())))
                .orElseThrow();
        ExperimentTable.Row row = fitted.table().rows().get(worst);
        return Text.format(
                " The worst is row %s of %s, by %s errors.",
                row.number(),
                String.valueOf(row.table().getFileName()),
                Text.number(Math.abs(rows.get(worst).residual()), 2));
    }
}
