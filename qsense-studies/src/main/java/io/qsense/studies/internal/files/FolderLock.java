package io.qsense.studies.internal.files;

import io.qsense.model.InvalidInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Optional;

/**
 * Keeps a second run out of a folder. The operating system releases it however the process ends. On a file system
 * without locks, as on many clusters, a {@link Lease} stands in.
 */
public final class FolderLock implements AutoCloseable {
    private static final Duration BEAT = Duration.ofMillis(500);

    /** Takes the operating system's lock. False if another process holds it. */
    interface Locker {
        boolean tryLock(FileChannel channel) throws IOException;
    }

    private final Closeable held;

    private FolderLock(Closeable held) {
        this.held = held;
    }

    public static FolderLock acquire(Path folder) {
        return acquire(folder, channel -> channel.tryLock() != null, BEAT);
    }

    static FolderLock acquire(Path folder, Locker locker, Duration beat) {
        try {
            Files.createDirectories(folder);
            return new FolderLock(take(folder, locker, beat)
                    .orElseThrow(() -> new InvalidInputException(folder
                            + ": another qsense run is writing to this folder; wait for it, or choose another")));
        } catch (IOException failure) {
            throw FileErrors.of(folder, "write to", failure);
        }
    }

    private static Optional<? extends Closeable> take(Path folder, Locker locker, Duration beat) throws IOException {
        FileChannel channel =
                FileChannel.open(folder.resolve(OutputNames.LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        boolean locked = false;
        try {
            locked = locker.tryLock(channel);
            return locked ? Optional.of(channel) : Optional.empty();
        } catch (OverlappingFileLockException heldInThisJvm) {
            return Optional.empty();
        } catch (IOException | UnsupportedOperationException noLocks) {
            return Lease.take(folder.resolve(OutputNames.LEASE), beat);
        } finally {
            if (!locked) {
                channel.close();
            }
        }
    }

    @Override
    public void close() {
        try {
            held.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
