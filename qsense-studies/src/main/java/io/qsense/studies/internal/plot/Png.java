package io.qsense.studies.internal.plot;

import io.qsense.model.Range;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.TextLayout;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws a figure with XChart, without a display. */
final class Png {
    private static final int WIDTH = 720;
    private static final int PLOT_HEIGHT = 400;
    private static final double PIXELS_IN_A_POINT = 1.5;
    /** About how much of the picture the plot area takes. */
    private static final double PLOT_SHARE = 0.85;

    /** A logarithmic axis that spans less than this factor has ticks between its decades. */
    private static final double DECADES_ONLY = 30;

    private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 14);

    private Png() {}

    static byte[] of(Figure figure) {
        XYChart chart = new XYChart(WIDTH, PLOT_HEIGHT);
        chart.setXAxisTitle(figure.xLabel);
        chart.setYAxisGroupTitle(0, figure.yLabel);
        chart.setYAxisGroupTitle(1, figure.rightLabel);
        List<Series> drawn = withShade(figure, shown(figure));
        style(chart.getStyler(), figure);
        scale(chart.getStyler(), figure, drawn);
        drawn.forEach(series -> add(chart, dashed(figure, series, drawn)));
        askForRoundTicks(chart, drawn);
        Legend legend = new Legend(drawn, FONT, WIDTH);
        BufferedImage image = new BufferedImage(
                (int) (WIDTH * PIXELS_IN_A_POINT),
                (int) ((PLOT_HEIGHT + legend.height()) * PIXELS_IN_A_POINT),
                BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
        graphics.scale(PIXELS_IN_A_POINT, PIXELS_IN_A_POINT);
        if (!chart.getSeriesMap().isEmpty()) {
            chart.paint(graphics, WIDTH, PLOT_HEIGHT);
        }
        legend.paint(graphics, PLOT_HEIGHT);
        graphics.dispose();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            ImageIO.write(image, "png", bytes);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    /** Fails as a figure would, if there is no font. */
    static void drawText() {
        Graphics2D graphics = new BufferedImage(16, 16, BufferedImage.TYPE_INT_RGB).createGraphics();
        new TextLayout("0", FONT, graphics.getFontRenderContext()).draw(graphics, 0, 14);
        graphics.dispose();
    }

    static BasicStroke stroke(Series.Style style) {
        float[] dashes = Dashes.pattern(style);
        return new BasicStroke(
                style == Series.Style.THIN ? 0.7f : style == Series.Style.BARS ? 1 : 2,
                BasicStroke.CAP_BUTT,
                BasicStroke.JOIN_ROUND,
                1,
                dashes.length == 0 ? null : dashes,
                0);
    }

    static Marker marker(Series.Style style) {
        return switch (style) {
            case DOTS, CIRCLE -> SeriesMarkers.CIRCLE;
            case PLUS -> SeriesMarkers.PLUS;
            case CROSS -> SeriesMarkers.CROSS;
            case TILES -> SeriesMarkers.SQUARE;
            default -> SeriesMarkers.NONE;
        };
    }

    static Color translucent(Color color, int alpha) {
        return new Color(color.getRed(), color.getGreen(), color.getBlue(), alpha);
    }

    private static void style(XYStyler styler, Figure figure) {
        styler.setLegendVisible(false)
                .setChartBackgroundColor(Color.WHITE)
                .setPlotBorderColor(Color.GRAY)
                .setChartPadding(8)
                .setChartTitleVisible(false);
        styler.setAxisTitleFont(FONT)
                .setAxisTickLabelsFont(FONT.deriveFont(13f))
                .setPlotGridLinesColor(new Color(0xE6E6E6))
                .setPlotGridLinesStroke(new BasicStroke(0.6f))
                .setLocale(Locale.ROOT);
        styler.setXAxisTickMarkSpacingHint(80).setYAxisTickMarkSpacingHint(55).setPlotContentSize(0.95);
        styler.setYAxisGroupPosition(1, Styler.YAxisPosition.Right);

        styler.setMarkerSize(figure.series.stream()
                .mapToInt(series -> switch (series.style()) {
                    case TILES -> 8;
                    case PLUS, CROSS, CIRCLE -> 10;
                    default -> figure.errorBars.isEmpty() ? 4 : 6;
                })
                .max()
                .orElse(4));
    }

    private static DoubleSummaryStatistics extent(Stream<double[]> coordinates) {
        return coordinates
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    /** With a custom format of the labels, XChart would put linear ticks on a logarithmic axis. */
    private static void scale(XYStyler styler, Figure figure, List<Series> all) {
        if (figure.xScale == Scale.LOGARITHMIC) {
            DoubleSummaryStatistics x = extent(all.stream().map(Series::x));
            styler.setXAxisLogarithmic(true).setXAxisLogarithmicDecadeOnly(x.getMax() > DECADES_ONLY * x.getMin());
        }
        if (figure.yScale == Scale.LOGARITHMIC) {
            DoubleSummaryStatistics y = extent(all.stream().map(Series::y));
            styler.setYAxisLogarithmic(true).setYAxisLogarithmicDecadeOnly(y.getMax() > DECADES_ONLY * y.getMin());
        }
    }

    /** Error bars first, so that their points lie on top. */
    private static List<Series> shown(Figure figure) {
        List<Series> points =
                figure.series.stream().map(series -> onAxes(figure, series)).toList();
        Stream<double[]> heights = Stream.concat(
                points.stream().map(Series::y), figure.errorBars.stream().map(bars -> figure.yScale.shown(bars.low())));
        double floor = figure.yScale == Scale.LOGARITHMIC ? extent(heights).getMin() / 2 : Double.NEGATIVE_INFINITY;
        return Stream.concat(
                        figure.errorBars.stream().map(bars -> onAxes(figure, bars.strokes(floor))), points.stream())
                .toList();
    }

    private static Series onAxes(Figure figure, Series series) {
        return series.at(figure.xScale.shown(series.x()), figure.yScale.shown(series.y()));
    }

    private static Series dashed(Figure figure, Series series, List<Series> all) {
        if (Dashes.pattern(series.style()).length == 0) {
            return series;
        }
        DoubleSummaryStatistics x = extent(all.stream().map(Series::x).map(figure.xScale::positions));
        DoubleSummaryStatistics y = extent(all.stream()
                .filter(other -> other.onRightAxis() == series.onRightAxis())
                .map(Series::y)
                .map(figure.yScale::positions));
        Series cut = Dashes.cut(
                series.at(figure.xScale.positions(series.x()), figure.yScale.positions(series.y())),
                PLOT_SHARE * WIDTH / (x.getMax() - x.getMin()),
                PLOT_SHARE * PLOT_HEIGHT / (y.getMax() - y.getMin()));
        return cut.at(figure.xScale.values(cut.x()), figure.yScale.values(cut.y()));
    }

    /** On evenly spaced data XChart puts its ticks at data points, such as 107 and 214. An unseen point prevents that. */
    private static void askForRoundTicks(XYChart chart, List<Series> all) {
        List<Series> left = all.stream().filter(series -> !series.onRightAxis()).toList();
        Function<DoubleSummaryStatistics, double[]> offGrid =
                range -> new double[] {range.getMin() + (range.getMax() - range.getMin()) / Math.E};
        add(
                chart,
                new Series(
                        "",
                        "",
                        offGrid.apply(extent(left.stream().map(Series::x))),
                        offGrid.apply(extent(left.stream().map(Series::y))),
                        Color.WHITE,
                        Series.Style.THIN,
                        false));
    }

    private static List<Series> withShade(Figure figure, List<Series> all) {
        DoubleSummaryStatistics heights =
                extent(all.stream().filter(series -> !series.onRightAxis()).map(Series::y));
        Range range = figure.shaded;
        if (range == null || heights.getCount() == 0) {
            return all;
        }
        double[] x = figure.xScale.shown(new double[] {range.low(), range.high(), range.high(), range.low()});
        double[] y = {heights.getMin(), heights.getMin(), heights.getMax(), heights.getMax()};
        return Stream.concat(
                        Stream.of(
                                new Series("", figure.shadeLegend, x, y, Ink.RANGE.color(), Series.Style.FILL, false)),
                        all.stream())
                .toList();
    }

    private static void add(XYChart chart, Series series) {
        // XChart leaves a gap at NaN.
        double[] y = Arrays.stream(series.y())
                .map(value -> Double.isFinite(value) ? value : Double.NaN)
                .toArray();
        int[] kept = IntStream.range(0, y.length)
                .filter(i -> Double.isFinite(series.x()[i]))
                .toArray();
        if (Arrays.stream(kept).allMatch(i -> Double.isNaN(y[i]))) {
            return;
        }
        XYSeries drawn = chart.addSeries(
                Integer.toString(chart.getSeriesMap().size()),
                Arrays.stream(kept).mapToDouble(i -> series.x()[i]).toArray(),
                Arrays.stream(kept).mapToDouble(i -> y[i]).toArray());
        Marker marker = marker(series.style());
        boolean fill = series.style() == Series.Style.FILL;
        drawn.setXYSeriesRenderStyle(
                fill
                        ? XYSeries.XYSeriesRenderStyle.PolygonArea
                        : marker.equals(SeriesMarkers.NONE)
                                ? XYSeries.XYSeriesRenderStyle.Line
                                : XYSeries.XYSeriesRenderStyle.Scatter);
        drawn.setMarker(marker).setMarkerColor(series.color());
        drawn.setLineStyle(stroke(series.style()))
                .setLineColor(translucent(series.color(), fill ? 0 : series.style() == Series.Style.THIN ? 60 : 255))
                .setFillColor(translucent(series.color(), Legend.FILL_ALPHA));
        drawn.setYAxisGroup(series.onRightAxis() ? 1 : 0);
    }
}
