package io.qsense.studies.internal.files;

import io.qsense.internal.support.Limits;
import io.qsense.model.InvalidInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the tables that name a pulse file. Counts mean nothing without the pulse that they were taken with. */
final class PulseUsers {
    private static final Pattern TABLE = Pattern.compile("(?i)[^.].*\\.(csv|tsv|txt|dat|json)");

    /** Studies and results state their format, and may name a pulse without holding its counts. */
    private static final Pattern NO_TABLE = Pattern.compile("\"format\"\\s*:");

    private PulseUsers() {}

    /** A table beside the pulse or one folder up, other than the {@code plans} that are replaced with it. */
    static Optional<Path> find(Path pulse, List<Path> plans) {
        Path file = pulse.toAbsolutePath().normalize();
        List<Path> passedOver =
                plans.stream().map(plan -> plan.toAbsolutePath().normalize()).toList();
        return Stream.iterate(file.getParent(), Objects::nonNull, Path::getParent)
                .limit(2)
                .filter(Files::isReadable)
                .flatMap(folder -> {
                    Pattern cell = asCell(folder.relativize(file), file);
                    return OwnFiles.entries(folder).stream()
                            .filter(table -> !passedOver.contains(table) && names(table, cell));
                })
                .findFirst();
    }

    private static Pattern asCell(Path relative, Path absolute) {
        String paths = Stream.of(relative, absolute)
                .map(path -> Pattern.quote(path.toString().replace('\\', '/')))
                .collect(Collectors.joining("|"));
        return Pattern.compile("(?<![^\\s,;|\"'\uFEFF])(\\./)?(" + paths + ")(?![^\\s,;|\"'])");
    }

    private static boolean names(Path table, Pattern cell) {
        if (!TABLE.matcher(String.valueOf(table.getFileName())).matches() || !Files.isRegularFile(table)) {
            return false;
        }
        try {
            String text = TextFile.readLeniently(table, Limits.STUDY_BYTES).text();
            return cell.matcher(text.replace('\\', '/')).find()
                    && !NO_TABLE.matcher(text).find();
        } catch (InvalidInputException noTableOfExperiments) {
            return false;
        }
    }
}
