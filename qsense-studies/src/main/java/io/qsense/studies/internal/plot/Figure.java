package io.qsense.studies.internal.plot;

import io.qsense.internal.support.Text;
import io.qsense.model.Range;
import io.qsense.studies.internal.files.Csv;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Labelled series, in the order in which they are drawn. */
public final class Figure {
    private static final int DIGITS = 8;

    final String title;
    final String xLabel;
    final String yLabel;
    final List<Series> series = new ArrayList<>();
    final List<ErrorBars> errorBars = new ArrayList<>();
    String rightLabel = "";
    String shadeLegend = "";
    Scale xScale = Scale.LINEAR;
    Scale yScale = Scale.LINEAR;

    @Nullable
    Range shaded;

    private @Nullable Csv data;

    public Figure(String title, String xLabel, String yLabel) {
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    public String title() {
        return title;
    }

    public Figure add(String name, double[] x, double[] y, Ink ink, Series.Style style) {
        return add(name, name, x, y, ink.color(), style);
    }

    public Figure add(String column, String legend, double[] x, double[] y, Color color, Series.Style style) {
        series.add(new Series(column, legend, x, y, color, style, !rightLabel.isEmpty()));
        return this;
    }

    /** Points, each with a bar of one standard error above and below. */
    public Figure measured(String name, double[] x, double[] y, double[] error, Ink ink) {
        double[] low =
                IntStream.range(0, y.length).mapToDouble(i -> y[i] - error[i]).toArray();
        double[] high =
                IntStream.range(0, y.length).mapToDouble(i -> y[i] + error[i]).toArray();
        return measured(name, x, y, low, high, ink);
    }

    /** Points, each with a bar from {@code low} to {@code high}. */
    public Figure measured(String name, double[] x, double[] y, double[] low, double[] high, Ink ink) {
        add(name, x, y, ink, Series.Style.DOTS);
        errorBars.add(new ErrorBars(series.get(series.size() - 1), low, high));
        return this;
    }

    /** Points that are not positive stay in the data, and are not drawn. */
    public Figure logX() {
        xScale = Scale.LOGARITHMIC;
        return this;
    }

    /** As {@link #logX}, for the left axis and the right. */
    public Figure logY() {
        yScale = Scale.LOGARITHMIC;
        return this;
    }

    /** Fills the area between two curves. */
    public Figure between(String name, double[] x, double[] low, double[] high, Ink ink) {
        BinaryOperator<double[]> thereAndBack = (there, back) -> IntStream.range(0, 2 * x.length)
                .mapToDouble(i -> i < x.length ? there[i] : back[2 * x.length - 1 - i])
                .toArray();
        return add(name, thereAndBack.apply(x, x), thereAndBack.apply(low, high), ink, Series.Style.FILL);
    }

    public Figure shade(Range range, String legend) {
        shaded = range;
        shadeLegend = legend;
        return this;
    }

    /** Series added from now on use an axis on the right. */
    public Figure rightAxis(String label) {
        rightLabel = label;
        return this;
    }

    /** For a figure whose series do not hold all that it shows. */
    public Figure withData(Csv table) {
        data = table;
        return this;
    }

    /** One column for each series where all share their x, and otherwise one row for each point. */
    public String csv() {
        if (data != null) {
            return data.toString();
        }
        List<Series> columns = series.stream().flatMap(this::withBounds).toList();
        double[] x = columns.isEmpty() ? new double[0] : columns.get(0).x();
        if (columns.stream().allMatch(each -> Arrays.equals(each.x(), x))) {
            Csv wide = new Csv(Stream.concat(Stream.of(xLabel), columns.stream().map(Series::column))
                    .toList());
            IntStream.range(0, x.length)
                    .forEach(i -> wide.row(
                            Stream.concat(Stream.of(x[i]), columns.stream().map(each -> each.y()[i]))
                                    .map(Figure::cell)));
            return wide.toString();
        }
        Csv tall = new Csv(List.of("series", xLabel, "value"));
        columns.forEach(each -> IntStream.range(0, each.x().length)
                .forEach(i -> tall.row(Stream.of(each.column(), cell(each.x()[i]), cell(each.y()[i])))));
        return tall.toString();
    }

    private Stream<Series> withBounds(Series points) {
        return Stream.concat(
                Stream.of(points),
                errorBars.stream().filter(bars -> bars.points().equals(points)).flatMap(ErrorBars::bounds));
    }

    public static String cell(double value) {
        return Double.isFinite(value) ? Text.number(value, DIGITS) : "";
    }
}
