package io.qsense.studies.internal.study;

import io.qsense.internal.support.Hints;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.FileErrors;
import io.qsense.studies.internal.files.OutputNames;
import io.qsense.studies.internal.files.OwnFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The studies of one run. */
public final class StudySelection {
    private StudySelection() {}

    /**
     * Reads every study before any runs, and reports all faulty ones together.
     *
     * @param sources study files, and folders that are searched for them
     * @param only the names to keep, in which * stands for any text and ? for one character; empty for all
     * @param validator refuses a study for what the caller means to do with it
     */
    public static List<Study> read(List<Path> sources, List<String> only, Consumer<Study> validator) {
        Map<Path, String> faulty = new LinkedHashMap<>();
        Map<String, Study> studies = new LinkedHashMap<>();
        for (Path file : sources.stream()
                .flatMap(source -> files(source).stream())
                .map(Path::normalize)
                .distinct()
                .toList()) {
            try {
                Study study = StudyReader.read(file);
                validator.accept(study);
                // Some file systems ignore case.
                Study namesake = studies.putIfAbsent(study.name().toLowerCase(Locale.ROOT), study);
                if (namesake != null) {
                    faulty.put(
                            file,
                            Text.format(
                                    "%s: name: %s is taken by %s, and both would write one folder; rename one",
                                    file,
                                    Hints.quoted(study.name()),
                                    namesake.file().path()));
                }
            } catch (InvalidInputException invalid) {
                faulty.put(file, String.valueOf(invalid.getMessage()));
            }
        }
        // A pulse in JSON may lie beside the study that names it.
        studies.values().forEach(study -> study.pulseFiles().forEach(pulse -> faulty.remove(pulse.normalize())));
        List<String> problems = new ArrayList<>(faulty.values());
        List<String> names = studies.values().stream().map(Study::name).toList();
        if (problems.isEmpty()) {
            only.stream()
                    .filter(pattern -> names.stream().noneMatch(name -> matches(pattern, name)))
                    .forEach(pattern -> problems.add(
                            "no study is named " + Hints.quoted(pattern) + "; " + Hints.nearest(pattern, names)));
        }
        if (!problems.isEmpty()) {
            throw new InvalidInputException(String.join("\n", problems));
        }
        return studies.values().stream()
                .filter(study -> only.isEmpty() || only.stream().anyMatch(pattern -> matches(pattern, study.name())))
                .toList();
    }

    private static boolean matches(String pattern, String name) {
        return name.matches(pattern.replaceAll("\\*+", "*")
                .codePoints()
                .mapToObj(each -> each == '*' ? ".*" : each == '?' ? "." : Pattern.quote(Character.toString(each)))
                .collect(Collectors.joining()));
    }

    private static List<Path> files(Path source) {
        if (!Files.isDirectory(source)) {
            return List.of(source);
        }
        try (Stream<Path> entries = Files.list(source)) {
            List<Path> files = new ArrayList<>();
            collect(entries, files);
            if (files.isEmpty()) {
                throw new InvalidInputException(
                        source + ": this folder holds no study (*.json); `qsense init` writes one");
            }
            return files;
        } catch (IOException failure) {
            throw FileErrors.of(source, "list", failure);
        }
    }

    /** Passes over hidden files, schemas, Maven's target folder, and what earlier runs wrote. */
    private static void collect(Stream<Path> entries, List<Path> files) throws IOException {
        for (Path entry : entries.sorted().toList()) {
            String name = entry.getFileName().toString().toLowerCase(Locale.ROOT);
            if (name.startsWith(".")
                    || name.equals("target")
                    || name.endsWith(".schema.json")
                    || isOutput(entry, name)) {
                continue;
            }
            if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
                try (Stream<Path> inner = Files.list(entry)) {
                    collect(inner, files);
                }
            } else if (name.endsWith(".json")) {
                files.add(entry);
            }
        }
    }

    /** A run leaves a lock file in every folder that it writes. */
    private static boolean isOutput(Path entry, String name) {
        return OutputNames.isOutput(name)
                && Files.exists(entry.resolveSibling(OutputNames.LOCK))
                && !OwnFiles.isForeign(entry);
    }
}
