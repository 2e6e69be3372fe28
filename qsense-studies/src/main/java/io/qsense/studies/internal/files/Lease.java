package io.qsense.studies.internal.files;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;

/**
 * A file whose holder keeps rewriting it. One that stands still was left by a killed run, and is taken over. This
 * needs neither clocks that agree nor a view of another machine's processes.
 */
final class Lease implements Closeable {
    private static final int SILENT_BEATS = 20;

    private final Path file;
    private boolean held = true;

    private Lease(Path file) {
        this.file = file;
    }

    /** Empty if a living run holds it. */
    static Optional<Lease> take(Path file, Duration beat) throws IOException {
        if (Files.exists(file)) {
            if (isRenewed(file, beat)) {
                return Optional.empty();
            }
            Files.deleteIfExists(file);
        }
        try {
            Files.createFile(file);
        } catch (FileAlreadyExistsException anotherWasFaster) {
            return Optional.empty();
        }
        Lease lease = new Lease(file);
        Thread renewal = new Thread(
                () -> {
                    while (lease.renew()) {
                        LockSupport.parkNanos(beat.toNanos());
                    }
                },
                "qsense-lease");
        renewal.setDaemon(true);
        renewal.start();
        return Optional.of(lease);
    }

    private static boolean isRenewed(Path file, Duration beat) throws IOException {
        try {
            byte[] first = Files.readAllBytes(file);
            for (int waited = 0; waited < SILENT_BEATS; waited++) {
                LockSupport.parkNanos(beat.toNanos());
                if (!Arrays.equals(first, Files.readAllBytes(file))) {
                    return true;
                }
            }
            return false;
        } catch (NoSuchFileException released) {
            return false;
        }
    }

    private synchronized boolean renew() {
        try {
            if (held) {
                Files.writeString(file, UUID.randomUUID().toString(), StandardOpenOption.WRITE);
            }
        } catch (IOException missedBeat) {
            // The next one may succeed. If the folder is gone, the run's own writes will say so.
        }
        return held;
    }

    @Override
    public synchronized void close() throws IOException {
        held = false;
        Files.deleteIfExists(file);
    }
}
