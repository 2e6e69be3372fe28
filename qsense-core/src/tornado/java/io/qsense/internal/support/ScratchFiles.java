package io.qsense.internal.support;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** The temporary files that TornadoVM needs. None outlasts the process. */
public final class ScratchFiles {
    private ScratchFiles() {}

    /** The path of a new file with this text. */
    public static String holding(String text, String suffix) throws IOException {
        Path file = Files.writeString(Files.createTempFile("qsense-kernel", suffix), text);
        file.toFile().deleteOnExit();
        return file.toString();
    }

    /** Zeros that take no memory until they are touched. */
    public static MemorySegment sparse(long bytes) throws IOException {
        Path folder = Files.createTempDirectory("qsense");
        folder.toFile().deleteOnExit();
        try (FileChannel channel = FileChannel.open(
                folder.resolve("device"),
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.SPARSE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
            return channel.map(FileChannel.MapMode.READ_WRITE, 0, bytes, Arena.ofAuto());
        }
    }
}
