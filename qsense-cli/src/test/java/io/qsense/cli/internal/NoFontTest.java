package io.qsense.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The gate in a bare container. */
@EnabledOnOs(OS.LINUX)
class NoFontTest {
    @TempDir
    Path folder;

    @Test
    void everythingButThePicturesIsWritten() throws IOException, InterruptedException {
        String text =
                Files.readString(Run.CASES.resolve("free-dephasing/study.json")).replace("\"duration\"", """
                        "training": {"segments": 2, "iterations": 1, "starts": 1},
                        "checks": [{"metric": "qfi.mean", "min": 0}], "duration\"""");
        Files.writeString(folder.resolve("study.json"), text);
        List<String> command = new ArrayList<>(Jvm.command());
        // Java keeps the fonts that it once found in the user's home.
        command.addAll(List.of("-Duser.home=" + folder, "-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(Main.class.getName(), "reproduce", "study.json", "--out", "out", "--backend", "scalar"));
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment()
                .put(
                        "FONTCONFIG_FILE",
                        Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>")
                                .toString());

        Run run = Run.of(builder).expect(0);

        Path out = folder.resolve("out");
        assertThat(run.err()).contains("CSV only", "install a font");
        assertThat(out.resolve("TEST-qsense.xml")).content().contains("qfi.mean");
        assertThat(out.resolve("index.html"))
                .content()
                .contains("Every check holds", "CSV only", "qfi-final.csv")
                .doesNotContain("<img");
        assertThat(out.resolve("free-dephasing/results.json")).content().contains("CSV only");
        assertThat(out.resolve("free-dephasing/figures").toFile().list())
                .isNotEmpty()
                .allMatch(name -> name.endsWith(".csv"));
    }
}
