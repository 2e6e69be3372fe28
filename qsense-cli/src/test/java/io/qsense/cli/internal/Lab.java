package io.qsense.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.Digest;
import io.qsense.studies.internal.files.OwnFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Small studies that run in a moment. */
final class Lab {
    static final String COUNTS = "sequence,duration (us),plus,minus\nfree,1,4074,926\nfree,2,2900,2100\n";
    static final String DESIGN =
            "\"design\": {\"shots\": 20000, \"sequences\": [\"free\"], \"truths\": 0, \"draws\": 16}";
    static final String SHAPED_DESIGN =
            "\"design\": {\"time\": \"1 s\", \"deadTime\": \"50 us\", \"maxAmplitude\": \"600 kHz\", \"effort\": 0.002, \"draws\": 16, \"truths\": 0}";
    static final String FIT = "\"data\": \"counts.csv\", \"checks\": [{\"metric\": \"estimate.sigma\", \"min\": 0}]";

    private Lab() {}

    /** A study of one unknown with more keys, and {@code counts.csv} beside it. */
    static Path spin(Path file, String keys) {
        write(file.resolveSibling("counts.csv"), COUNTS);
        return write(file, """
                {"format": 2, "name": "%s",
                 "parameters": {"sigma": {"from": "100 kHz", "to": "200 kHz", "scale": "log"}},
                 "probe": {"drift": {"z": 0}, "controls": [{"x": 0.5}, {"y": 0.5}], "initial": [1, 0, 0]},
                 "noise": [{"type": "ornstein-uhlenbeck", "coupling": {"z": 0.5}, "sigma": "sigma", "correlationTime": "2 us"}],
                 "readout": {"axis": [1, 0, 0], "plusError": 0.02, "minusError": 0.01},
                 "duration": "3 us", %s}
                """.formatted(file.getFileName().toString().replace(".json", ""), keys));
    }

    /** A study that trains, and asks for a mean QFI of at least {@code min}. */
    static Path trained(Path file, double min) {
        return Run.study(
                file,
                "\"training\": {\"segments\": 4, \"iterations\": 1, \"starts\": 1}, \"checks\": [{\"metric\": \"qfi.mean\", \"min\": "
                        + min + "}]");
    }

    static Path write(Path file, String text) {
        AtomicFiles.write(file, text);
        return file;
    }

    static void edit(Path file, String old, String replacement) {
        String text = OwnFiles.text(file);
        assertThat(text).contains(old);
        write(file, text.replace(old, replacement));
    }

    /** The digest of every file, by its path. */
    static Map<Path, String> contents(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile)
                    .collect(Collectors.toMap(
                            file -> file, file -> Digest.of(file).orElseThrow()));
        }
    }
}
