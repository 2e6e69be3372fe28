package io.qsense.studies.internal.files;

import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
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

    /** Replaces the file's text, in its own encoding. */
    public void rewrite(String other) {
        AtomicFiles.write(path, (marked ? MARK + other : other).getBytes(charset));
    }

    private static TextFile of(Path path, String text, Charset charset) {
        if (text.indexOf('\0') >= 0) {
            throw new InvalidInputException(path + ": this is not a text file; export it as CSV or JSON");
        }
        boolean marked = text.startsWith(MARK);
        return new TextFile(path, marked ? text.substring(1) : text, charset, marked);
    }

    private static byte[] bytes(Path path, long mostBytes) {
        if (Files.isDirectory(path)) {
            throw new InvalidInputException(path + ": this is a folder; name a file");
        }
        try (InputStream stream = Files.newInputStream(path)) {
            // A pipe has no size, so the read is bounded too.
            byte[] bytes = Files.size(path) > mostBytes ? null : stream.readNBytes((int) mostBytes + 1);
            if (bytes == null || bytes.length > mostBytes) {
                throw new InvalidInputException(Text.format(
                        "%s: the file is larger than the limit of %s MiB; check that it is the right one",
                        path, mostBytes >> 20));
            }
            return bytes;
        } catch (IOException failure) {
            throw FileErrors.of(path, "read", failure);
        }
    }

    private static Charset charsetOf(byte[] bytes) {
        for (Charset charset : UNICODE) {
            byte[] mark = MARK.getBytes(charset);
            if (bytes.length >= mark.length && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length)) {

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
