package io.qsense.studies.internal.plot;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Cuts a curve into dashes. XChart restarts a stroke's pattern at every point, which draws a dense curve solid. */
final class Dashes {
    /** In points on the picture. */
    private static final double STEP = 1;

    private Dashes() {}

    /** The lengths of dash and gap in turn; empty for a solid line. */
    static float[] pattern(Series.Style style) {
        return switch (style) {
            case DASHED -> new float[] {9, 6};
            case DOTTED -> new float[] {2, 5};
            case DASH_DOT -> new float[] {10, 5, 2, 5};
            default -> new float[0];
        };
    }

    /** The same curve with NaN in its gaps. The scales are points on the picture for a unit of x and of y. */
    static Series cut(Series series, double xScale, double yScale) {
        float[] pattern = pattern(series.style());
        if (pattern.length == 0 || !Double.isFinite(xScale + yScale)) {
            return series;
        }
        double[] x = series.x();
        double[] y = series.y();
        DoubleStream.Builder xs = DoubleStream.builder();
        DoubleStream.Builder ys = DoubleStream.builder();
        double travelled = 0;
        for (int i = 1; i < x.length; i++) {
            double length = Math.hypot((x[i] - x[i - 1]) * xScale, (y[i] - y[i - 1]) * yScale);
            double steps = Double.isFinite(length) ? Math.ceil(length / STEP) : 1;
            for (int step = 0; step < steps; step++) {
                travelled += Double.isFinite(length) ? length / steps : 0;
                xs.add(x[i - 1] + (x[i] - x[i - 1]) * step / steps);
                ys.add(isInked(pattern, travelled) ? y[i - 1] + (y[i] - y[i - 1]) * step / steps : Double.NaN);
            }
        }
        return new Series(
                series.column(),
                series.legend(),
                xs.build().toArray(),
                ys.build().toArray(),
                series.color(),
                Series.Style.SOLID,
                series.onRightAxis());
    }

    private static boolean isInked(float[] pattern, double travelled) {
        double left = travelled
                % IntStream.range(0, pattern.length)
                        .mapToDouble(i -> pattern[i])
                        .sum();
        int piece = 0;
        for (; left >= pattern[piece]; piece++) {
            left -= pattern[piece];
        }
        return piece % 2 == 0;
    }
}
