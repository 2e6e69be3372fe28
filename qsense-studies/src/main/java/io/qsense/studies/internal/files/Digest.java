package io.qsense.studies.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;

/** SHA-256, in hexadecimal. */
public final class Digest {
    private Digest() {}

    public static String of(String text) {
        return HexFormat.of().formatHex(sha().digest(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Empty for all but a regular file that can be read. */
    public static Optional<String> of(Path file) {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        MessageDigest sha = sha();
        try (InputStream stream = new DigestInputStream(Files.newInputStream(file), sha)) {
            stream.transferTo(OutputStream.nullOutputStream());
            return Optional.of(HexFormat.of().formatHex(sha.digest()));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    /** Whether the file holds exactly this text. */
    static boolean holds(Path file, String text) {
        return of(file).equals(Optional.of(of(text)));
    }

    private static MessageDigest sha() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
