package io.qsense.studies.internal.fit;

import io.qsense.dynamics.Solver;
import io.qsense.estimation.Fit;
import io.qsense.estimation.Observation;
import io.qsense.estimation.Sweep;
import io.qsense.internal.support.Grid;
import io.qsense.metrology.Chances;
import io.qsense.metrology.Predictor;
import io.qsense.model.Experiment;
import io.qsense.model.Model;
import io.qsense.model.Population;
import io.qsense.model.Sequence;
import io.qsense.studies.internal.plot.Figure;
import io.qsense.studies.internal.plot.Ink;
import io.qsense.studies.internal.plot.Series;
import io.qsense.studies.internal.study.Units;
import io.qsense.studies.internal.study.WrittenUnit;
import io.qsense.studies.internal.table.ExperimentTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Each sweep with its fitted curve, and its residuals. */
final class SweepFigures {
    /** The residuals file holds the rows of any further ones. */
    private static final int MOST_SWEEPS = 24;

    private static final int CURVE_POINTS = 600;

    /** For a curve whose every point is a solution of the hierarchy. */
    private static final int COSTLY_CURVE_POINTS = 48;

    /** Rows that share an axis: the chance of one outcome, or one signal. */
    private record Measured(Optional<String> channel, int outcome) {}

    /** {@code rows} are places in the table. */
    record Panel(String title, Sweep.Setting setting, List<Integer> rows) {}

    private final FittedStudy fitted;
    private final FitWords words;
    private final List<ExperimentTable.Row> table;
    private final List<Fit.Row> rows;
    private final List<Panel> panels = new ArrayList<>();

    SweepFigures(FittedStudy fitted) {
        this.fitted = fitted;
        this.words = new FitWords(fitted);
        this.table = fitted.table().rows();
        this.rows = fitted.fit().rows();
        IntStream.range(0, table.size())
                .boxed()
                .collect(Collectors.groupingBy(this::measured, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(alike -> Sweep.of(alike.stream().map(this::experiment).toList())
                        .forEach(sweep -> add(
                                sweep.setting(),
                                sweep.members().stream().map(alike::get).toList())));
    }

    List<Panel> panels() {
        int least = panels.stream()
                .map(panel -> panel.rows.size())
                .sorted(Comparator.reverseOrder())
                .skip(MOST_SWEEPS - 1)
                .findFirst()
                .orElse(0);
        return panels.stream()
                .filter(panel -> panel.rows.size() >= least)
                .limit(MOST_SWEEPS)
                .toList();
    }

    /** In errors. */
    double[] residuals(Panel panel) {
        return column(panel, Fit.Row::residual);
    }

    Figure data(Panel panel) {
        Measured measured = measured(panel.rows.get(0));
        Figure figure = new Figure(
                panel.title,
                xLabel(panel),
                measured.channel.isPresent()
                        ? "signal"
                        : "probability of "
                                + fitted.study()
                                        .model()
                                        .measurement()
                                        .outcomes()
                                        .get(measured.outcome)
                                        .name());
        figure.measured(
                "measured", x(panel), column(panel, Fit.Row::measured), column(panel, Fit.Row::error), Ink.RANGE);
        boolean continuous = panel.setting == Sweep.Setting.DURATION || panel.setting == Sweep.Setting.AMPLITUDE;
        if (!(continuous && addCurve(figure, panel))) {
            figure.add("fit", x(panel), column(panel, Fit.Row::expected), Ink.MIDPOINT, Series.Style.CROSS);
        }
        return scaled(figure, panel);
    }

    Figure residualFigure(Panel panel) {
        double[] x = x(panel);
        double[] ends = {x[0], x[x.length - 1]};
        return scaled(
                new Figure("Residuals of " + panel.title, xLabel(panel), "(measured − fit) / error")
                        .add("fit", ends, new double[2], Ink.MIDPOINT, Series.Style.SOLID)
                        .measured("residual", x, residuals(panel), column(panel, row -> 1), Ink.RANGE),
                panel);
    }

    private void add(Sweep.Setting setting, List<Integer> members) {
        int first = members.get(0);
        String title =
                setting == Sweep.Setting.NONE ? "single experiments" : words.describe(experiment(first), setting);
        panels.add(new Panel(
                title
                        + measured(first)
                                .channel
                                .filter(any -> fitted.fit().channels().size() > 1)
                                .map(name -> " (" + name + ")")
                                .orElse(""),
                setting,
                members));
    }

    private boolean addCurve(Figure figure, Panel panel) {
        Model model = fitted.study().model();
        Solver solver = fitted.solver().roughFor(model);
        Experiment last = experiment(panel.rows.get(panel.rows.size() - 1));
        boolean cheap = new Predictor(solver, model, List.of(last)).isClosedForm()
                || (panel.setting == Sweep.Setting.DURATION && last.sequence().pulses() == 0);
        double[] grid = grid(panel, cheap ? CURVE_POINTS : COSTLY_CURVE_POINTS);
        Measured measured = measured(panel.rows.get(0));
        DoubleUnaryOperator shown = fitted.fit().channels().stream()
                .filter(channel -> measured.channel.equals(Optional.of(channel.name())))
                .<DoubleUnaryOperator>map(channel -> chance -> channel.offset() + channel.scale() * chance)
                .findFirst()
                .orElse(DoubleUnaryOperator.identity());
        Optional<List<Chances>> curve = new Predictor(
                        solver,
                        model,
                        Arrays.stream(grid)
                                .mapToObj(value -> at(last, panel.setting, value))
                                .toList())
                .predict(Population.of(model, List.of(fitted.fit().values())).differentiatedBy(List.of()))
                .get(0);
        curve.ifPresent(chances -> figure.add(
                "fit",
                Arrays.stream(grid).map(unit(panel)::of).toArray(),
                chances.stream()
                        .mapToDouble(each -> each.of(measured.outcome))
                        .map(shown)
                        .toArray(),
                Ink.MIDPOINT,
                Series.Style.SOLID));
        return curve.isPresent();
    }

    private double[] grid(Panel panel, int points) {
        double from = panel.setting.of(experiment(panel.rows.get(0)));
        double to = panel.setting.of(experiment(panel.rows.get(panel.rows.size() - 1)));
        // An amplitude of 0 stands for ideal π pulses, and those just above it would not fit into the sequence.
        double least = from == 0
                        && experiment(panel.rows.get(0)).sequence().pulses() > 0
                        && panel.setting == Sweep.Setting.AMPLITUDE
                ? panel.rows.stream()
                        .mapToDouble(row -> panel.setting.of(experiment(row)))
                        .filter(value -> value > 0)
                        .min()
                        .orElse(to)
                : from;
        return isLogarithmic(panel)
                ? Arrays.stream(Grid.of(0, 1, points))
                        .map(share -> least * StrictMath.pow(to / least, share))
                        .toArray()
                : Grid.of(least, to, points);
    }

    private static Experiment at(Experiment like, Sweep.Setting setting, double value) {
        Sequence sequence = like.sequence();
        double duration = setting == Sweep.Setting.DURATION ? value : sequence.duration();
        double amplitude = setting == Sweep.Setting.AMPLITUDE ? value : sequence.amplitude();
        return new Experiment(
                sequence.kind() == Sequence.Kind.SPIN_LOCK
                        ? Sequence.spinLock(duration, amplitude)
                        : Sequence.cpmg(duration, sequence.pulses(), amplitude),
                like.initial(),
                like.basis());
    }

    /** Whether half of the points would crowd into the first tenth of a linear axis. */
    private boolean isLogarithmic(Panel panel) {
        double[] x = x(panel);
        return panel.setting != Sweep.Setting.NONE && x[0] > 0 && x[x.length / 2] < x[x.length - 1] / 10;
    }

    private Figure scaled(Figure figure, Panel panel) {
        return isLogarithmic(panel) ? figure.logX() : figure;
    }

    private WrittenUnit unit(Panel panel) {
        return panel.setting == Sweep.Setting.AMPLITUDE
                ? words.frequencyUnit()
                : fitted.study()
                        .units()
                        .own(
                                panel.setting == Sweep.Setting.DURATION || panel.setting == Sweep.Setting.RAMP
                                        ? Units.Dimension.TIME
                                        : Units.Dimension.NUMBER);
    }

    private String xLabel(Panel panel) {
        return switch (panel.setting) {
            case NONE -> "row";
            case PHASE -> "phase (rad)";
            case RAMP -> unit(panel).label("duration");
            default -> unit(panel).label(panel.setting.name().toLowerCase(Locale.ROOT));
        };
    }

    private double[] x(Panel panel) {
        WrittenUnit unit = unit(panel);
        return panel.rows.stream()
                .mapToDouble(row ->
                        panel.setting == Sweep.Setting.NONE ? row + 1 : unit.of(panel.setting.of(experiment(row))))
                .toArray();
    }

    private double[] column(Panel panel, ToDoubleFunction<Fit.Row> value) {
        return panel.rows.stream().map(rows::get).mapToDouble(value).toArray();
    }

    private Experiment experiment(int row) {
        return table.get(row).experiment();
    }

    private Measured measured(int row) {
        Observation observation = table.get(row).observation();
        return new Measured(observation.channel(), observation.outcome());
    }
}
