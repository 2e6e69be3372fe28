package io.qsense.studies.internal.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.util.ArrayList;
import java.util.List;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** A legend below the plot that wraps. XChart's own is one row, and runs off the picture. */
final class Legend {
    static final int FILL_ALPHA = 45;

    private static final int MARGIN = 24;
    private static final int SAMPLE = 28;
    private static final int ROW = 22;

    private record Entry(Series series, int x, int row) {}

    private final List<Entry> entries = new ArrayList<>();
    private final Font font;

    Legend(List<Series> series, Font font, int width) {
        this.font = font;
        int x = MARGIN;
        int row = 0;
        for (Series each : series.stream()
                .filter(candidate -> !candidate.legend().isEmpty())
                .toList()) {
            int length = SAMPLE
                    + 6
                    + (int) font.getStringBounds(each.legend(), new FontRenderContext(null, true, true))
                            .getWidth();
            if (x > MARGIN && x + length > width - MARGIN) {
                x = MARGIN;
                row++;
            }
            entries.add(new Entry(each, x, row));
            x += length + MARGIN;
        }
    }

    int height() {
        return entries.isEmpty() ? 0 : ROW * (entries.get(entries.size() - 1).row() + 1) + 6;
    }

    void paint(Graphics2D graphics, int top) {
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.setFont(font);
        for (Entry entry : entries) {
            Series series = entry.series();
            int y = top + ROW * entry.row() + ROW / 2;
            Marker marker = Png.marker(series.style());
            graphics.setColor(series.color());
            if (series.style() == Series.Style.FILL) {
                graphics.setColor(Png.translucent(series.color(), FILL_ALPHA));
                graphics.fillRect(entry.x(), y - 6, SAMPLE, 12);
            } else if (marker.equals(SeriesMarkers.NONE)) {
                graphics.setStroke(
                        Png.stroke(series.style() == Series.Style.THIN ? Series.Style.SOLID : series.style()));
                graphics.drawLine(entry.x(), y, entry.x() + SAMPLE, y);
            } else {
                marker.paint(graphics, entry.x() + SAMPLE - 6, y, series.style() == Series.Style.DOTS ? 5 : 11);
            }
            graphics.setColor(Color.BLACK);
            graphics.drawString(series.legend(), entry.x() + SAMPLE + 6, y + 5);
        }
    }
}
