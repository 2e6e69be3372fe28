package io.qsense.studies.internal.files;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The cells of a file, before any column has a meaning.
 *
 * @param headerLine counted from 1; 0 where the file has no such line
 * @param columns without headings if the file names none
 * @param prose the lines above the rows, but for the header, and the comments among them
 * @param sparse whether a row leaves out what it has none of, as a JSON dictionary of counts does
 */
record Sheet(int headerLine, List<Column> columns, List<Line> lines, List<String> prose, boolean sparse) {
    /** One row, and its line in the file; 0 if it has no line of its own. */
    record Line(int number, List<String> cells) {}

    static List<Column> columns(List<String> headings) {
        return IntStream.range(0, headings.size())
                .mapToObj(index -> Column.of(index, headings.get(index)))
                .toList();
    }
}
