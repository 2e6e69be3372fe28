package io.qsense.studies.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SummaryTest {
    @TempDir
    Path folder;

    @Test
    void aGateReplacesItsOwnSectionAlone() {
        Summary.put(folder, "studies", "old");
        Summary.put(folder, "benchmarks", "5 µs");
        Summary.put(folder, "studies", "new $1");

        assertThat(folder.resolve("summary.md"))
                .usingCharset(StandardCharsets.UTF_8)
                .hasContent("""
                <!-- qsense: studies -->

                new $1

                <!-- qsense: end of studies -->

                <!-- qsense: benchmarks -->

                5 µs

                <!-- qsense: end of benchmarks -->
                """);
    }

    @Test
    void theUsersTextKeepsItsBytes() throws IOException {
        byte[] notes = "<!-- qsense: studies -->\r\nT2 = 5 µs".getBytes(StandardCharsets.ISO_8859_1);
        Path file = Files.write(folder.resolve("summary.md"), notes);

        Summary.put(folder, "studies", "old");
        Summary.put(folder, "studies", "new");

        assertThat(Files.readAllBytes(file)).startsWith(notes);
        assertThat(file).content(StandardCharsets.ISO_8859_1).contains("new").doesNotContain("old");
    }

    @Test
    void cellsCannotBreakTheTable() {
        assertThat(Summary.table(List.of("a|b", "sigma_x"), List.of(List.of("<b>\n*c*", "_d_ @e"))))
                .isEqualTo("| a\\|b | sigma_x |\n|---|---|\n| \\<b\\> \\*c\\* | \\_d\\_ \\@e |\n");
    }
}
