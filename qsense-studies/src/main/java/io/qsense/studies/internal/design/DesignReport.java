package io.qsense.studies.internal.design;

import io.qsense.design.DesignResult;
import io.qsense.design.Designer;
import io.qsense.design.Forecast;
import io.qsense.internal.support.Text;
import io.qsense.model.Parameter;
import io.qsense.model.Pulse;
import io.qsense.model.Range;
import io.qsense.model.Sequence;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.Units;
import io.qsense.studies.internal.study.Units.Dimension;
import io.qsense.studies.internal.study.WrittenUnit;
import io.qsense.studies.internal.table.PlanFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** A design in words and tables, for people. */
final class DesignReport {
    private static final int DIGITS = 3;

    private DesignReport() {}

    static String summary(Designed designed) {
        DesignResult result = designed.result();
        Forecast best = result.best();
        Forecast standard = result.standard();
        Units units = designed.study().units();
        boolean perTime = designed.design().budget().isTime();
        List<String> sentences = new ArrayList<>();
        sentences.add(Text.format(
                "The plan has %s and %s shots, which take a time of %s with a dead time of %s each.",
                best.plan().rows().size() == 1
                        ? "one experiment"
                        : best.plan().rows().size() + " experiments",
                best.plan().shots(),
                time(units, best.time()),
                time(units, designed.design().budget().deadTime())));
        sentences.add(Text.format(
                "Its risk per shot is %s, against %s for the best standard plan%s.",
                number(best.risk()),
                number(standard.risk()),
                result.evenSweeps()
                        .map(sweeps -> " and " + number(sweeps.risk()) + " for even sweeps")
                        .orElse("")));
        if (!best.plan().equals(standard.plan())) {
            sentences.add(Text.format(
                    "Its gain over the standard plan is %s per shot and %s per unit of time.",
                    number(standard.risk() / best.risk()), number(standard.timeRisk() / best.timeRisk())));
        }
        sentences.add(
                perTime
                        ? "The budget is time, so the plan is chosen per unit of time."
                        : "The budget is shots, so the plan is chosen per shot.");
        sentences.add("Expect standard errors of " + String.join(" and ", errors(designed, best))
                + (designed.earlierRows() > 0 ? ", with the earlier data included." : "."));
        sentences.add(best.shotsNeeded()
                .map(shots -> Text.format(
                        shots == 0 ? "The data already reach %s in each." : "For %s in each, take %s shots.",
                        percent(designed.design().precision()),
                        number(shots)))
                .orElse("No number of shots reaches "
                        + percent(designed.design().precision()) + " in each."));
        sentences.add(result.rehearsal()
                .map(played -> Text.format(
                        "Played on %s simulated truths and fitted, it reached a risk of %s ± %s, and %s landed on a wrong solution.",
                        played.truths(),
                        number(best.plan().shots() * played.meanSquaredError()),
                        Text.number(best.plan().shots() * played.standardError(), 2),
                        percent(played.wrongShare())))
                .orElse("It was not played on simulated truths, so it may have rival solutions."));
        return String.join("\n", sentences);
    }

    static Map<String, List<List<String>>> tables(Designed designed) {
        Map<String, List<List<String>>> tables = new LinkedHashMap<>();
        tables.put("The plan", experiments(designed.study(), designed.rows()));
        tables.put(
                "Beside its baselines, at equal " + (designed.design().budget().isTime() ? "time" : "shots"),
                comparison(designed));
        Forecast standard = designed.result().standard();
        if (!standard.plan().equals(designed.result().plan())) {
            tables.put(
                    "The best standard plan",
                    experiments(
                            designed.study(),
                            standard.plan().rows().stream()
                                    .map(row -> new PlanFile.Row(row.experiment(), row.shots(), Optional.empty()))
                                    .toList()));
        }
        if (designed.earlierRows() > 0) {
            tables.put("What the data say so far", known(designed.study(), designed.designer()));
        }
        return tables;
    }

    private static List<List<String>> experiments(Study study, List<PlanFile.Row> rows) {
        Units units = study.units();
        double total = rows.stream().mapToDouble(PlanFile.Row::shots).sum();
        List<List<String>> table = new ArrayList<>();
        table.add(List.of(
                "Sequence",
                units.label("Duration", Dimension.TIME),
                "π pulses",
                units.label("Peak amplitude", Dimension.FREQUENCY),
                "Initial",
                "Basis",
                "Shots",
                "Share"));
        for (PlanFile.Row row : rows) {
            Sequence sequence = row.experiment().sequence();
            double peak = sequence.shape().map(Pulse::peakAmplitude).orElse(sequence.amplitude());
            table.add(List.of(
                    Designed.sequence(row),
                    Text.number(sequence.duration(), DIGITS + 1),
                    sequence.pulses() == 0 ? "" : Integer.toString(sequence.pulses()),
                    peak != 0 ? number(peak) : sequence.pulses() > 0 ? "ideal" : "",
                    row.experiment().initial().map(PlanFile::name).orElse("the probe's"),
                    row.experiment().basis().map(PlanFile::name).orElse("the readout's"),
                    Long.toString(row.shots()),
                    percent(row.shots() / total)));
        }
        return table;
    }

    private static List<List<String>> comparison(Designed designed) {
        DesignResult result = designed.result();
        List<List<String>> table = new ArrayList<>();
        table.add(List.of(
                "Plan",
                "Experiments",
                "Risk per shot",
                designed.study().units().label("Time risk", Dimension.TIME),
                "Standard errors",
                "Shots for " + percent(designed.design().precision())));
        BiConsumer<String, Forecast> add = (name, forecast) -> table.add(List.of(
                name,
                Integer.toString(forecast.plan().rows().size()),
                number(forecast.risk()) + " ± " + Text.number(forecast.risk() * forecast.samplingError(), 1),
                number(forecast.timeRisk()),
                String.join("; ", errors(designed, forecast)),
                forecast.shotsNeeded().map(DesignReport::number).orElse("never")));
        add.accept("This plan", result.best());
        add.accept("Best standard plan", result.standard());
        result.evenSweeps().ifPresent(sweeps -> add.accept("Even sweeps", sweeps));
        return table;
    }

    private static List<List<String>> known(Study study, Designer designer) {
        List<List<String>> table = new ArrayList<>();
        table.add(List.of("Parameter", "Best fit", "95 % of the draws lie from", "to"));
        for (String name : study.parameterNames()) {
            WrittenUnit unit = study.unitOf(name);
            Designer.Known known = designer.known(name).orElseThrow();
            Range spread = known.spread();
            table.add(List.of(name, unit.show(known.estimate()), unit.show(spread.low()), unit.show(spread.high())));
        }
        return table;
    }

    private static List<String> errors(Designed designed, Forecast forecast) {
        return IntStream.range(0, designed.wanted().size())
                .mapToObj(i -> {
                    Parameter parameter = designed.wanted().get(i);
                    return percent(Math.sqrt(forecast.variances().get(i)))
                            + (parameter.prior() == Parameter.Prior.LOG_FLAT ? " of " : " of the range of ")
                            + parameter.name();
                })
                .toList();
    }

    private static String time(Units units, double time) {
        return (number(time) + " " + units.name(Dimension.TIME)).strip();
    }

    private static String percent(double share) {
        return Text.number(100 * share, 2) + " %";
    }

    private static String number(double value) {
        return Text.number(value, DIGITS);
    }
}
