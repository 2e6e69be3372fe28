package io.qsense.studies.internal.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;

/** Writes a file beside its place and then moves it there, so that a kill at any moment leaves the old or the new. */
public final class AtomicFiles {
    private AtomicFiles() {}

    public static void write(Path path, String text) {
        write(path, text.getBytes(StandardCharsets.UTF_8));
    }

    public static void write(Path path, byte[] bytes) {
        try {
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                // A pipe or a device must be written to, not replaced.
                Files.write(path, bytes);
                return;
            }
            Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
            Path partial = target.resolveSibling("." + target.getFileName() + ".partial");
            Files.createDirectories(Objects.requireNonNull(target.getParent()));
            try (FileChannel channel = FileChannel.open(
                    partial,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.TRUNCATE_EXISTING)) {
                for (ByteBuffer left = ByteBuffer.wrap(bytes); left.hasRemaining(); ) {
                    channel.write(left);
                }
                channel.force(false);
            }
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException failure) {
            throw FileErrors.of(path, "write", failure);
        }
    }

    /** Removes what an earlier run wrote, if it is there. */
    public static void remove(Path path) {
        try {
            Files.deleteIfExists(path);
        } catch (IOException failure) {
            throw FileErrors.of(path, "replace", failure);
        }
    }
}
