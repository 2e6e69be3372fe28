package io.qsense.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A rename across the repository would change a released list along with the code, and so pass its guard. */
class ReleasedListsTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            qsense-core/src/test/resources/api/released.txt,    8866af43339def3e
            qsense-studies/src/test/resources/api/released.txt, 937db67f9b48b4ea
            qsense-cli/src/test/resources/api/released.txt,     8e7fc89df3fdcbba
            python/tests/released.txt,                          4ee6157bac489599
            """)
    void aListIsThatOfRelease0fd4d7b(String list, String sha256) throws IOException, NoSuchAlgorithmException {
        byte[] digest = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(Path.of("..", list)));

        assertThat(HexFormat.of().formatHex(digest))
                .as("%s changes at a release alone; restore it, and keep what it lists working", list)
                .startsWith(sha256);
    }
}
