package io.qsense.studies.internal.files;

import io.qsense.model.InvalidInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Keeps a second run out of a folder. The operating system releases it however the process ends. */
public final class FolderLock implements AutoCloseable {
    private final FileChannel channel;

    private FolderLock(FileChannel channel) {
        this.channel = channel;
    }

    public static FolderLock acquire(Path folder) {
        try {
            Files.createDirectories(folder);
            FolderLock lock = new FolderLock(FileChannel.open(
                    folder.resolve(OutputNames.LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE));
            if (!lock.tryLock()) {
                lock.close();
                throw new InvalidInputException(
                        folder + ": another qsense run is writing to this folder; wait for it, or choose another");
            }
            return lock;
        } catch (IOException failure) {
            throw FileErrors.of(folder, "write to", failure);
        }
    }

    private boolean tryLock() throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisJvm) {
            return false;
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
