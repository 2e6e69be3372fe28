package io.qsense.studies.internal.plot;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** An interval in y around each point of a series. XChart's own are symmetric, and break on a logarithmic axis. */
@SuppressWarnings("ArrayRecordComponent")
record ErrorBars(Series points, double[] low, double[] high) {
    /** The two ends, as columns of the figure's data. */
    Stream<Series> bounds() {
        return Stream.of(column(" low", low), column(" high", high));
    }

    private Series column(String suffix, double[] y) {
        return new Series(
                points.column() + suffix, "", points.x(), y, points.color(), points.style(), points.onRightAxis());
    }

    /** One line with gaps. A bar that reaches below {@code floor} ends there. */
    Series strokes(double floor) {
        DoubleStream.Builder x = DoubleStream.builder();
        DoubleStream.Builder y = DoubleStream.builder();
        for (int i = 0; i < low.length; i++) {
            double at = points.x()[i];
            x.add(at).add(at).add(at);
            y.add(Math.max(low[i], floor)).add(high[i]).add(Double.NaN);
        }
        return new Series(
                "",
                "",
                x.build().toArray(),
                y.build().toArray(),
                points.color(),
                Series.Style.BARS,
                points.onRightAxis());
    }
}
