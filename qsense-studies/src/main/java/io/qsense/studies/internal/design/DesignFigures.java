package io.qsense.studies.internal.design;

import io.qsense.design.ExperimentPlan;
import io.qsense.model.Pulse;
import io.qsense.studies.internal.plot.Figure;
import io.qsense.studies.internal.plot.Ink;
import io.qsense.studies.internal.plot.Series;
import io.qsense.studies.internal.study.Units;
import io.qsense.studies.internal.study.Units.Dimension;
import io.qsense.studies.internal.table.PlanFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Where a plan spends its shots, and each of its shaped pulses. */
final class DesignFigures {
    private static final List<Ink> CONTROL_INKS = List.of(Ink.RANGE, Ink.FREE, Ink.INSIDE, Ink.BELOW);

    private DesignFigures() {}

    static Map<String, Figure> of(Designed designed) {
        Units units = designed.study().units();
        Map<String, Figure> figures = new LinkedHashMap<>();
        Figure shares = new Figure("Where the shots go", units.label("duration", Dimension.TIME), "share of the shots");
        add(shares, "this plan", designed.result().plan(), Ink.INSIDE, Series.Style.DOTS);
        add(shares, "best standard plan", designed.result().standard().plan(), Ink.COMPARISON, Series.Style.CIRCLE);
        figures.put("design-shares", shares);
        for (PlanFile.Row row : designed.rows()) {
            String file = Designed.sequence(row);
            row.experiment()
                    .sequence()
                    .shape()
                    .ifPresent(pulse -> figures.put(
                            "design-" + file.replace(".csv", ""),
                            pulse(file + ", " + row.shots() + " shots", pulse, units)));
        }
        return figures;
    }

    private static void add(Figure figure, String name, ExperimentPlan plan, Ink ink, Series.Style style) {
        figure.add(
                name,
                plan.experiments().stream()
                        .mapToDouble(each -> each.sequence().duration())
                        .toArray(),
                plan.rows().stream()
                        .mapToDouble(row -> (double) row.shots() / plan.shots())
                        .toArray(),
                ink,
                style);
    }

    /** Each segment is drawn from edge to edge. */
    private static Figure pulse(String title, Pulse pulse, Units units) {
        Figure figure =
                new Figure(title, units.label("t", Dimension.TIME), units.label("amplitude", Dimension.FREQUENCY));
        double[] edges = pulse.edges();
        double[] times = IntStream.range(0, 2 * pulse.segments())
                .mapToDouble(i -> edges[(i + 1) / 2])
                .toArray();
        for (int control = 0; control < pulse.controls(); control++) {
            int drawn = control;
            figure.add(
                    "c" + (control + 1),
                    times,
                    IntStream.range(0, times.length)
                            .mapToDouble(i -> pulse.amplitude(i / 2, drawn))
                            .toArray(),
                    CONTROL_INKS.get(control % CONTROL_INKS.size()),
                    Series.Style.SOLID);
        }
        return figure;
    }
}
