package io.qsense.cli.internal;

import io.qsense.internal.support.Hints;
import io.qsense.model.InvalidInputException;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine;

/** Reads a flag's value by the key that files use. */
final class Choices {
    private Choices() {}

    static <T> CommandLine.ITypeConverter<T> of(T[] choices, Function<T, String> keyOf) {
        return text -> {
            try {
                return named(text, choices, keyOf);
            } catch (InvalidInputException unknown) {
                throw new CommandLine.TypeConversionException(unknown.getMessage());
            }
        };
    }

    static <T> T named(String text, T[] choices, Function<T, String> keyOf) {
        return Stream.of(choices)
                .filter(choice -> keyOf.apply(choice).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(Hints.quoted(text) + " is unknown; "
                        + Hints.nearest(text, Stream.of(choices).map(keyOf).toList())));
    }
}
