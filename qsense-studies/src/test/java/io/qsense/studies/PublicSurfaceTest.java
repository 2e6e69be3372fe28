package io.qsense.studies;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class PublicSurfaceTest {
    private static List<String> surface;

    @BeforeAll
    static void listTheSurface() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("target/classes"))) {
            surface = files.filter(file -> file.toString().endsWith(".class")
                            && !file.toString().contains("internal"))
                    .sorted()
                    .flatMap(PublicSurfaceTest::linesOf)
                    .toList();
        }
        Files.write(Path.of("target/public-api.txt"), surface);
    }

    @Test
    void everyReleasedSignatureIsStillThere() throws IOException {
        assertThat(surface).containsAll(Files.readAllLines(Path.of("src/test/resources/api/released.txt")));
    }

    @Test
    void nothingBecomesPublicUnlisted() throws IOException {
        assertThat(surface)
                .as("the surface, which target/public-api.txt lists")
                .isEqualTo(Files.readAllLines(Path.of("src/test/resources/api/current.txt")))
                .noneMatch(line -> line.contains(".internal."));
    }

    /** Each names its class, so that a method which moves to another one is missed. */
    private static Stream<String> linesOf(Path classFile) {
        StringWriter listing = new StringWriter();
        PrintWriter writer = new PrintWriter(listing);
        ToolProvider.findFirst("javap").orElseThrow().run(writer, writer, "-protected", classFile.toString());
        String owner = classFile.getFileName().toString().replace(".class", ": ");
        return listing.toString()
                .lines()
                .filter(line -> line.matches(" *(public|protected) .*"))
                .map(line -> owner + line.strip());
    }
}
