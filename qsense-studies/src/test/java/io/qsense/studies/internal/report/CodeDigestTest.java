package io.qsense.studies.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.qsense.studies.testing.Fixtures;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CodeDigestTest {
    @TempDir
    Path folder;

    @Test
    void onlyTheContentOfClassesAndResourcesCounts() throws IOException {
        Optional<String> built = CodeDigest.listing(List.of(jar("old.jar", "code", 1)));
        Fixtures.write(folder.resolve("classes/io/A.class"), "code");

        assertThat(built).get().asString().startsWith("io/A.class 4 ");
        assertThat(CodeDigest.listing(List.of(jar("new.jar", "code", 2)))).isEqualTo(built);
        assertThat(CodeDigest.listing(List.of(folder.resolve("classes")))).isEqualTo(built);
        assertThat(CodeDigest.listing(List.of(jar("other.jar", "coda", 1)))).isNotEqualTo(built);
    }

    @Test
    void codeThatCannotBeReadHasNoDigest() {
        assertThat(CodeDigest.listing(List.of(Fixtures.write(folder.resolve("cut.jar"), "PK"))))
                .isEmpty();
    }

    private Path jar(String name, String code, int version) throws IOException {
        Path file = folder.resolve(name);
        Map<String, String> entries = Map.of(
                "io/A.class", code,
                "META-INF/maven/pom.properties", "version=" + version,
                "io/qsense/internal/support/version.txt", "0." + version);
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> each : entries.entrySet()) {
                ZipEntry entry = new ZipEntry(each.getKey());
                entry.setTime(version * 1_000_000_000_000L);
                zip.putNextEntry(entry);
                zip.write(each.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return file;
    }
}
