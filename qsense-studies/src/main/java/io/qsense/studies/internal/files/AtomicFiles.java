package io.qsense.studies.internal.files;

import io.qsense.model.InvalidInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;

/** Writes a file beside its place and then moves it there, so that a kill at any moment leaves the old or the new. */
public final class AtomicFiles {
    /** With doubling pauses, these attempts span five seconds. */
    private static final int ATTEMPTS = 10;

    private static final Duration FIRST_PAUSE = Duration.ofMillis(10);

    /** Something that the file system may refuse. */
    interface Operation {
        void run() throws IOException;
    }

    /** Puts a finished file in its place. */
    interface Mover {
        void move(Path partial, Path target) throws IOException;
    }

    private AtomicFiles() {}

    public static void write(Path path, String text) {
        write(path, text.getBytes(StandardCharsets.UTF_8));
    }

    /** A file that is replaced keeps its permissions. */
    public static void write(Path path, byte[] bytes) {
        write(path, bytes, AtomicFiles::move, FIRST_PAUSE);
    }

    static void write(Path path, byte[] bytes, Mover mover, Duration firstPause) {
        Path target;
        Path partial;
        try {
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                // A pipe or a device must be written to, not replaced.
                Files.write(path, bytes);
                return;
            }
            target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
            partial = target.resolveSibling("." + target.getFileName() + ".partial");
            Files.createDirectories(Objects.requireNonNull(target.getParent()));
            insist(() -> Files.deleteIfExists(partial), firstPause);
            fill(partial, bytes, target);
        } catch (IOException failure) {
            throw FileErrors.of(path, "write", failure);
        }
        try {
            insist(() -> mover.move(partial, target), firstPause);
        } catch (IOException failure) {
            throw new InvalidInputException(
                    FileErrors.of(path, "replace", failure).getMessage()
                            + ". Another program may hold it open. The new content is in " + partial,
                    failure);
        }
    }

    /** Removes what an earlier run wrote, if it is there. */
    public static void remove(Path path) {
        try {
            insist(() -> Files.deleteIfExists(path), FIRST_PAUSE);
        } catch (IOException failure) {
            throw FileErrors.of(path, "replace", failure);
        }
    }

    /** Gives a file another name in its folder, in place of any file of that name. */
    public static void rename(Path path, String name) {
        try {
            insist(() -> move(path, path.resolveSibling(name)), FIRST_PAUSE);
        } catch (IOException failure) {
            throw FileErrors.of(path, "rename", failure);
        }
    }

    private static void fill(Path partial, byte[] bytes, Path target) throws IOException {
        try (FileChannel channel = FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            // Before the content, so that a private file is never readable by others.
            if (Files.exists(target)) {
                copyAccess(target, partial);
            }
            for (ByteBuffer left = ByteBuffer.wrap(bytes); left.hasRemaining(); ) {
                channel.write(left);
            }
            channel.force(false);
        }
    }

    private static void copyAccess(Path from, Path to) throws IOException {
        PosixFileAttributeView posix = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        AclFileAttributeView acl = Files.getFileAttributeView(to, AclFileAttributeView.class);
        if (posix != null) {
            PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
            ifAllowed(() -> posix.setGroup(old.group()));
            ifAllowed(() -> posix.setPermissions(old.permissions()));
            ifAllowed(() -> posix.setOwner(old.owner()));
        } else if (acl != null) {
            ifAllowed(() -> acl.setAcl(
                    Files.getFileAttributeView(from, AclFileAttributeView.class).getAcl()));
        }
    }

    private static void ifAllowed(Operation change) {
        try {
            change.run();
        } catch (IOException refused) {
            // Only root may give a file away, and FAT keeps no permissions. The content matters more.
        }
    }

    private static void move(Path partial, Path target) throws IOException {
        try {
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (AtomicMoveNotSupportedException unsupported) {
            Files.move(partial, target, StandardCopyOption.REPLACE_EXISTING);
        }
    }

    /** On Windows a virus scanner or an indexer holds a fresh file for a moment, and it can be neither moved nor removed. */
    private static void insist(Operation operation, Duration firstPause) throws IOException {
        for (int attempt = 1; ; attempt++) {
            try {
                operation.run();
                return;
            } catch (NoSuchFileException | DirectoryNotEmptyException lasting) {
                throw lasting;
            } catch (FileSystemException refused) {
                if (attempt == ATTEMPTS) {
                    throw refused;
                }
                LockSupport.parkNanos(firstPause.toNanos() << (attempt - 1));
            }
        }
    }
}
