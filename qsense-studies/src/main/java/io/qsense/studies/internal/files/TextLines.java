package io.qsense.studies.internal.files;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of a text, one at a time. Those over which a quoted cell runs are joined. */
final class TextLines {
    /** {@code number} counts from 1. */
    record Line(int number, String text) {}

    private static final int LONGEST_CELL_IN_LINES = 50;
    private static final Pattern OPENS = Pattern.compile("(?:^|[,;\\t| ])\"(?:[^\"]++|\"\")*+$");
    private static final Pattern CLOSES = Pattern.compile("(?:[^\"]++|\"\")*+\"(?:[,;\\t| ]|$)");

    private final BufferedReader reader;
    private final List<String> ahead = new ArrayList<>();
    private int taken;

    TextLines(BufferedReader reader) {
        this.reader = reader;
    }

    /** Null at the end. A quote that nothing closes stays on its line, since a title may have one. */
    @Nullable
    Line next() throws IOException {
        if (!has(0)) {
            return null;
        }
        int length = 1;
        boolean open =
                hasOddQuotes(ahead.get(0)) && OPENS.matcher(ahead.get(0)).find() && !Cells.isComment(ahead.get(0));
        for (int i = 1; open && i < LONGEST_CELL_IN_LINES && has(i); i++) {
            if (ahead.get(i).replace("\"\"", "").contains("\"")) {
                if (!CLOSES.matcher(ahead.get(i)).lookingAt()) {
                    break;
                }
                length = i + 1;
                open = !hasOddQuotes(ahead.get(i));
            }
        }
        List<String> parts = ahead.subList(0, length);
        Line line = new Line(taken + 1, length == 1 ? parts.get(0) : String.join("\n", parts));
        parts.clear();
        taken += length;
        return line;
    }

    private boolean has(int index) throws IOException {
        if (index == ahead.size()) {
            String line = reader.readLine();
            return line != null && ahead.add(line);
        }
        return true;
    }

    private static boolean hasOddQuotes(String line) {
        return line.indexOf('"') >= 0
                && line.chars().filter(each -> each == '"').count() % 2 == 1;
    }
}
