package io.qsense.studies.testing;

import io.qsense.model.Pulse;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.StudyReader;
import java.nio.file.Path;

/** The reference cases as files, and a way to write others. */
public final class Fixtures {
    public static final Path CASES = Path.of("../qsense-core/src/test/resources/cases");

    private Fixtures() {}

    public static Study study(String name) {
        return StudyReader.read(CASES.resolve(name).resolve("study.json"));
    }

    public static Pulse pulse(String name) {
        return study(name).readPulse(CASES.resolve(name).resolve("pulse.csv"));
    }

    public static Path write(Path file, String text) {
        AtomicFiles.write(file, text);
        return file;
    }
}
