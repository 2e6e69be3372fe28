package io.qsense.studies.internal.files;

import io.qsense.internal.support.Limits;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * The cells of a file, before any column has a meaning. Each format of file has a reader that makes one.
 *
 * @param headerLine counted from 1; 0 where the file has no such line
 * @param columns without headings if the file names none
 * @param prose the lines above the rows, but for the header, and the comments among them
 * @param sparse whether a row leaves out what it has none of, as a JSON dictionary of counts does
 */
record Sheet(
        int headerLine, List<Column> columns, Grid grid, List<String> prose, boolean sparse, List<String> warnings) {
    /** {@code mostRows} gives the limit for a header, so that a file past it is refused without reading on. */
    static Sheet read(Path path, List<Meaning> vocabulary, ToIntFunction<List<Column>> mostRows) {
        try (BufferedReader text = TextFile.stream(path, Limits.DATA_BYTES)) {
            return JsonSheet.isJson(path, text)
                    ? JsonSheet.read(path, text, vocabulary, mostRows)
                    : TextSheet.read(path, text, vocabulary, mostRows);
        } catch (IOException failure) {
            throw FileErrors.of(path, "read", failure);
        }
    }

    static List<Column> columns(List<String> headings) {
        return IntStream.range(0, headings.size())
                .mapToObj(index -> Column.of(index, headings.get(index)))
                .toList();
    }
}
