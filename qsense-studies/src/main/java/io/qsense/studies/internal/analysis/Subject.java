package io.qsense.studies.internal.analysis;

import io.qsense.control.internal.Search;
import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solver;
import io.qsense.internal.support.Text;
import io.qsense.model.Pulse;
import io.qsense.studies.internal.files.CountsFile;
import io.qsense.studies.internal.plot.Figure;
import io.qsense.studies.internal.plot.Series;
import io.qsense.studies.internal.study.Sensing;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.Units;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A trained pulse with its study, and the words and grids that its analyses share. */
public record Subject(Study study, Solver solver, Search.Outcome outcome) {
    Pulse pulse() {
        return outcome.pulse();
    }

    Pulse noDrive() {
        return Pulse.free(study.duration(), pulse().controls());
    }

    Sensing sensing() {
        return study.sensing();
    }

    Solver exactSolver() {
        return Solver.of(Dynamics.EXACT).withBackend(solver.backend());
    }

    String symbol() {
        return sensing().parameter().symbol();
    }

    /** Such as "γ = 0.8". */
    String named(double value) {
        return symbol() + " = " + Text.number(value, 4);
    }

    String rateLabel(String name) {
        return study.units().label(name, Units.Dimension.FREQUENCY);
    }

    Figure overTime(String title, String yLabel) {
        return new Figure(title, study.units().label("t", Units.Dimension.TIME), yLabel);
    }

    Figure overParameter(String title, String yLabel) {
        return new Figure(title, rateLabel(symbol()), yLabel);
    }

    /** Such as "⟨σz⟩". */
    String signalName() {
        String axis = CountsFile.name(study.readout().axis());
        return axis.length() == 1 ? "⟨σ" + axis + "⟩" : "⟨n·σ⟩";
    }

    /** Adds a curve in the paper's three colours, for points whose θ are {@code values} in rising order. */
    void addByRegion(Figure figure, String name, double[] values, double[] x, double[] y, Series.Style style) {
        for (Region region : Region.values()) {
            int[] points = IntStream.range(0, values.length)
                    .filter(i -> region.touches(sensing().range(), values[i]))
                    .toArray();
            figure.add(
                    name + " " + region.label(),
                    region == Region.INSIDE ? name : "",
                    Arrays.stream(points).mapToDouble(i -> x[i]).toArray(),
                    Arrays.stream(points).mapToDouble(i -> y[i]).toArray(),
                    region.ink().color(),
                    style);
        }
    }
}
