package io.qsense.studies.internal.files;

import java.util.regex.Pattern;

/**
 * Something that a column can stand for.
 *
 * @param key the name that qsense itself gives such a column
 * @param names matches the {@link Column#name()} of every such column
 */
public record Meaning(String key, Pattern names) {
    /** {@code aliases} is a regular expression. */
    public static Meaning of(String key, String aliases) {
        return new Meaning(key, Pattern.compile(Pattern.quote(key) + "|" + aliases));
    }

    public boolean fits(Column column) {
        return names.matcher(column.name()).matches();
    }
}
