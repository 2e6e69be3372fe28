package io.qsense.studies.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qsense.model.InvalidInputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stored files on file systems that refuse things, and their format numbers. */
class SafeFilesTest {
    private static final FolderLock.Locker NO_LOCKS = channel -> {
        throw new IOException("No locks available");
    };

    @TempDir
    Path folder;

    private static AtomicFiles.Mover refusing(int times) {
        AtomicInteger left = new AtomicInteger(times);
        return (partial, target) -> {
            if (left.getAndDecrement() > 0) {
                throw new AccessDeniedException(target.toString());
            }
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        };
    }

    @Test
    void aRefusedMoveIsTriedAgain() {
        AtomicFiles.write(folder.resolve("a"), "new".getBytes(UTF_8), refusing(3), Duration.ZERO);

        assertThat(folder.resolve("a")).hasContent("new");
        assertThat(folder.toFile().list()).containsExactly("a");
    }

    @Test
    void aMoveThatStaysRefusedLosesNeitherVersion() throws IOException {
        Path file = Files.writeString(folder.resolve("a"), "old");

        assertThatThrownBy(() -> AtomicFiles.write(file, "new".getBytes(UTF_8), refusing(1000), Duration.ZERO))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageEndingWith(".a.partial");
        assertThat(file).hasContent("old");
        assertThat(folder.resolve(".a.partial")).hasContent("new");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rw-------", "rw-rw-rw-", "r--r--r--", "rwxr-x---"})
    @DisabledOnOs(OS.WINDOWS)
    void aRewrittenStudyKeepsItsPermissions(String permissions) throws IOException {
        Path file = Files.writeString(folder.resolve("study.json"), "{}");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(permissions));

        TextFile.read(file, 100).rewrite("{ }");

        assertThat(file).hasContent("{ }");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo(permissions);
    }

    @Test
    void withoutLocksAFolderStillAdmitsOneRun() {
        Duration beat = Duration.ofMillis(100);
        try (FolderLock unused = FolderLock.acquire(folder, NO_LOCKS, beat)) {
            assertThatThrownBy(() -> FolderLock.acquire(folder, NO_LOCKS, beat))
                    .hasMessageContaining("another qsense run");
        }
        assertThat(folder.resolve(OutputNames.LEASE)).doesNotExist();
    }

    @Test
    void theLeaseOfAKilledRunIsTakenOver() throws IOException {
        Path lease = Files.writeString(folder.resolve(OutputNames.LEASE), "left behind");

        FolderLock.acquire(folder, NO_LOCKS, Duration.ofMillis(1)).close();

        assertThat(lease).doesNotExist();
    }

    @ParameterizedTest
    @EnumSource
    void eachKindReadsItsOwnFormatsAndRefusesALaterOne(Formats kind) {
        Path file = Path.of("stored.json");

        assertThat(kind.of(file, kind.document())).isEqualTo(kind.latest());
        assertThat(kind.of(file, kind.document().put("format", 1))).isOne();
        assertThatThrownBy(() -> kind.of(file, kind.document().put("format", kind.latest() + 1)))
                .hasMessageContainingAll("stored.json", "upgrade qsense");
        assertThatThrownBy(() -> kind.of(file, kind.document().put("format", "1")))
                .hasMessageContaining("move it away");
    }
}
