package io.qsense.studies.internal.files;

import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Rows of cells, packed into one text: as objects, a million rows would take thirty times the file's size. */
final class Grid {
    private final Path path;
    private final int mostRows;
    private final StringBuilder text = new StringBuilder();
    private int[] cellStarts = new int[16];
    private int[] firstCells = new int[16];
    private int[] lines = new int[16];
    private int rows;

    Grid(Path path, int mostRows) {
        this.path = path;
        this.mostRows = mostRows;
    }

    /** {@code line} is the row's place in the file; 0 if it has no line of its own. */
    void add(int line, List<String> cells) {
        if (rows == mostRows) {
            throw new InvalidInputException(Text.format(
                    "%s: it has more rows than the limit of %s; use fewer, or add up the repeats of each experiment",
                    path, mostRows));
        }
        int next = firstCells[rows];
        for (String cell : cells) {
            cellStarts = with(cellStarts, ++next, text.append(cell).length());
        }
        lines = with(lines, rows, line);
        firstCells = with(firstCells, ++rows, next);
    }

    int rows() {
        return rows;
    }

    int line(int row) {
        return lines[row];
    }

    int width(int row) {
        return firstCells[row + 1] - firstCells[row];
    }

    /** Empty past the row's end. */
    String cell(int row, int column) {
        int cell = firstCells[row] + column;
        return column < width(row) ? text.substring(cellStarts[cell], cellStarts[cell + 1]) : "";
    }

    private static int[] with(int[] values, int index, int value) {
        int[] roomy = index < values.length ? values : Arrays.copyOf(values, index + index / 2);
        roomy[index] = value;
        return roomy;
    }
}
