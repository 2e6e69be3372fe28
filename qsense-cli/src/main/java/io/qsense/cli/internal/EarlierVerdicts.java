package io.qsense.cli.internal;

import io.qsense.studies.internal.files.Owner;
import io.qsense.studies.internal.report.StudyVerdicts;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** The verdicts that a command line puts in doubt. They are found from its bare words, since it may not parse. */
final class EarlierVerdicts {
    private static final String OUT = "--out";
    private static final Map<String, Owner> OWNERS = Map.of(
            "reproduce", Owner.REPRODUCE,
            "refresh", Owner.REPRODUCE,
            "train", Owner.TRAIN,
            "design", Owner.DESIGN,
            "estimate", Owner.ESTIMATE);

    private final List<String> words;

    EarlierVerdicts(String... arguments) {
        words = Stream.of(arguments).takeWhile(word -> !word.equals("--")).toList();
    }

    void withdraw() {
        forEachFolder((folder, owner) -> StudyVerdicts.withdraw(folder, owner, StudyVerdicts.UNDER_WAY));
    }

    /** Gives the error as the reason why the run did not finish. */
    void withdrawFor(String error) {
        forEachFolder((folder, owner) -> StudyVerdicts.withdrawIfPossible(folder, owner, error));
    }

    private void forEachFolder(BiConsumer<Path, Owner> action) {
        Owner owner = words.isEmpty() ? null : OWNERS.get(words.get(0));
        if (owner == null || Stream.of("-h", "--help", "-V", "--version").anyMatch(words::contains)) {
            return;
        }
        for (int i = 1; i < words.size(); i++) {
            String word = words.get(i);
            if (word.startsWith(OUT + "=")) {
                path(word.substring(OUT.length() + 1)).ifPresent(folder -> action.accept(folder, owner));
            } else if (words.get(i - 1).equals(OUT) && !word.startsWith("-")) {
                path(word).ifPresent(folder -> action.accept(folder, owner));
            }
        }
    }

    private static Optional<Path> path(String word) {
        try {
            return Optional.of(Path.of(word));
        } catch (InvalidPathException refusedByTheParser) {
            return Optional.empty();
        }
    }
}
