package io.qsense.internal.support;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Helps a user who misspelt a word. */
public final class Hints {
    private static final int MOST_TO_LIST = 16;
    private static final int LONGEST_QUOTE = 60;

    private Hints() {}

    /** The end of a message about {@code word}, which is not one of {@code known}. */
    public static String nearest(String word, Collection<String> known) {
        String typed = shortened(word).toLowerCase(Locale.ROOT);
        String guess = known.stream()
                .min(Comparator.comparingInt(
                        each -> LevenshteinDistance.getDefaultInstance().apply(typed, each.toLowerCase(Locale.ROOT))))
                .map(each -> "did you mean \"" + each + "\"?")
                .orElse("remove it");
        return known.size() < 2 || known.size() > MOST_TO_LIST
                ? guess
                : guess + " The choices are " + String.join(", ", known);
    }

    /** A user's text, short and on one line. */
    public static String quoted(String text) {
        return '"' + printable(shortened(text)) + '"';
    }

    /** On one line, and without the characters that steer a terminal or turn the direction of writing. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]", "?");
    }

    private static String shortened(String text) {
        return text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "…" : text;
    }
}
