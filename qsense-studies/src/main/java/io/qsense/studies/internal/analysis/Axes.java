package io.qsense.studies.internal.analysis;

import io.qsense.internal.support.Text;
import io.qsense.model.Measurement;
import io.qsense.model.Range;
import io.qsense.model.Vector3;
import io.qsense.model.internal.GellMann;
import io.qsense.studies.internal.files.CountsFile;
import io.qsense.studies.internal.plot.Figure;
import io.qsense.studies.internal.plot.Series;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.Units;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The words and units of one study's figures. */
record Axes(Study study) {
    String symbol() {
        return study.estimand().symbol();
    }

    /** Such as "γ = 0.8". */
    String named(double value) {
        return symbol() + " = " + Text.number(value, 4);
    }

    String pulseName() {
        return study.checkedPulse().map(pulse -> "The pulse of " + pulse.name()).orElse("The trained pulse");
    }

    String rangeName() {
        return study.checkedPulse().isPresent() ? "ensemble's range" : "trained range";
    }

    String membersName() {
        return study.checkedPulse().isPresent() ? "members" : "training points";
    }

    String rateLabel(String name) {
        return study.units().label(name, Units.Dimension.FREQUENCY);
    }

    /** For a quantity in the unit of θ. */
    String thetaLabel(String name) {
        return study.units().label(name, study.estimand().dimension());
    }

    Figure overTime(String title, String yLabel) {
        return new Figure(title, study.units().label("t", Units.Dimension.TIME), yLabel);
    }

    Figure overParameter(String title, String yLabel) {
        Figure figure = new Figure(title, thetaLabel(symbol()), yLabel);
        return study.estimand().isLogarithmic() ? figure.logX() : figure;
    }

    /** Such as "⟨σz⟩". */
    String signalName() {
        Measurement.Outcome first = study.model().measurement().outcomes().get(0);
        if (study.model().levels() > 2) {
            return "2 P(" + first.name() + ") − 1";
        }
        Vector3 axis = GellMann.pauli(first.effect()).real();
        String name = axis.norm() > 0 ? CountsFile.name(axis.unit()) : "";
        return name.length() == 1 ? "⟨σ" + name + "⟩" : "⟨n·σ⟩";
    }

    /** Adds a curve in the paper's three colours, for points whose θ are {@code values} in rising order. */
    void addByRegion(Figure figure, String name, double[] values, double[] x, double[] y, Series.Style style) {
        Range trained = study.estimand().range();
        for (Region region : Region.values()) {
            int[] points = IntStream.range(0, values.length)
                    .filter(i -> region.touches(trained, values[i]))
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
