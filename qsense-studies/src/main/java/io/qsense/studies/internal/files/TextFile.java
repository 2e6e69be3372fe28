package io.qsense.studies.internal.files;

import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * A decoded file.
 *
 * @param marked whether it began with a byte-order mark
 */
public record TextFile(Path path, String text, Charset charset, boolean marked) {
    private static final String MARK = "\uFEFF";
    private static final int LONGEST_MARK = 4;

    // UTF-32LE comes first, since its mark begins with that of UTF-16LE.
    private static final List<Charset> UNICODE = List.of(
            Charset.forName("UTF-32LE"),
            Charset.forName("UTF-32BE"),
            StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_16BE,
            StandardCharsets.UTF_8);

    /** Refuses a legacy code page, since it cannot be told which one it is. */
    public static TextFile read(Path path, long mostBytes) {
        byte[] bytes = bytes(path, mostBytes);
        Charset charset = charsetOf(bytes);
        CharBuffer text = CharBuffer.allocate(bytes.length);
        CoderResult result = charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true);
        if (result.isError()) {
            long line = 1
                    + text.flip().chars().filter(character -> character == '\n').count();
            throw new InvalidInputException(
                    Text.format("%s:%s: this line is not valid %s; save the file as UTF-8", path, line, charset));
        }
        return of(path, text.flip().toString(), charset);
    }

    /** For tables, whose header and numbers are the same in every code page. */
    public static TextFile readLeniently(Path path, long mostBytes) {
        byte[] bytes = bytes(path, mostBytes);
        Charset charset = charsetOf(bytes);
        return of(path, new String(bytes, charset), charset);
    }

    /** The same, for a file that is too large to hold. */
    static BufferedReader stream(Path path, long mostBytes) throws IOException {
        PushbackInputStream bytes = new PushbackInputStream(open(path, mostBytes), LONGEST_MARK);
        byte[] start = bytes.readNBytes(LONGEST_MARK);
        Charset charset = charsetOf(start);
        int mark = hasMark(start, charset) ? MARK.getBytes(charset).length : 0;
        bytes.unread(start, mark, start.length - mark);
        return new BufferedReader(new InputStreamReader(bytes, charset) {
            private long total;

            @Override
            public int read(char[] buffer, int offset, int length) throws IOException {
                int count = super.read(buffer, offset, length);
                requireText(path, new String(buffer, offset, Math.max(0, count)));
                total += count;
                requireSmall(path, total, mostBytes);
                return count;
            }
        });
    }

    /** Replaces the file's text, in its own encoding. */
    public void rewrite(String other) {
        AtomicFiles.write(path, (marked ? MARK + other : other).getBytes(charset));
    }

    private static TextFile of(Path path, String text, Charset charset) {
        requireText(path, text);
        boolean marked = text.startsWith(MARK);
        return new TextFile(path, marked ? text.substring(1) : text, charset, marked);
    }

    private static byte[] bytes(Path path, long mostBytes) {
        try (InputStream stream = open(path, mostBytes)) {
            // A pipe has no size, so the read is bounded too.
            byte[] bytes = stream.readNBytes((int) mostBytes + 1);
            requireSmall(path, bytes.length, mostBytes);
            return bytes;
        } catch (IOException failure) {
            throw FileErrors.of(path, "read", failure);
        }
    }

    private static InputStream open(Path path, long mostBytes) throws IOException {
        if (Files.isDirectory(path)) {
            throw new InvalidInputException(path + ": this is a folder; name a file");
        }
        requireSmall(path, Files.size(path), mostBytes);
        // A file channel cannot say how much a pipe holds, which a decoder asks.
        return Files.isRegularFile(path) ? Files.newInputStream(path) : new FileInputStream(path.toFile());
    }

    private static void requireSmall(Path path, long size, long mostBytes) {
        if (size > mostBytes) {
            throw new InvalidInputException(Text.format(
                    "%s: the file is larger than the limit of %s MiB; check that it is the right one",
                    path, mostBytes >> 20));
        }
    }

    private static void requireText(Path path, String text) {
        if (text.indexOf('\0') >= 0) {
            throw new InvalidInputException(path + ": this is not a text file; export it as CSV or JSON");
        }
    }

    private static boolean hasMark(byte[] bytes, Charset charset) {
        byte[] mark = MARK.getBytes(charset);
        return bytes.length >= mark.length && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length);
    }

    private static Charset charsetOf(byte[] bytes) {
        for (Charset charset : UNICODE) {
            if (hasMark(bytes, charset)) {
                return charset;
            }
        }
        // Without a mark, UTF-16 shows itself by the zero half of its first character.
        if (bytes.length >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
            return bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }
}
