package io.qsense.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StartersTest {
    @TempDir
    Path folder;

    /** The data were drawn from closed forms, and not by qsense. The values are in each study's own unit. */
    @ParameterizedTest
    @CsvSource({"nv, tau, 25", "transmon, offset, 2.5133", "spin, exponent, 0.9", "paper, memoryRate, 0.8"})
    void theFirstEstimateFindsTheTrueValue(String starter, String parameter, double truth) throws IOException {
        Run.of("init", folder, "--example", starter).expect(0);

        JsonNode fit = Run.of("estimate", folder.resolve("study.json"), "--data", folder.resolve("data.csv"))
                .expect(0)
                .json();

        double error = fit.at("/parameters/" + parameter + "/standardError").asDouble();
        assertThat(fit.get("flags")).isEmpty();
        assertThat(error).isBetween(0.0, truth / 10);
        assertThat(fit.at("/parameters/" + parameter + "/estimate").asDouble()).isCloseTo(truth, within(3 * error));
        Run.of("validate", folder).expect(0);
    }

    @Test
    void noDataAreOverwrittenAndAWrongNameListsTheRightOnes() throws IOException {
        Path mine = Files.writeString(folder.resolve("data.csv"), "mine");

        assertThat(Run.of("init", folder, "--example", "nv").expect(2).err()).contains("data.csv: it exists already");
        assertThat(Run.of("init", folder, "--example", "nv-centre").expect(2).err())
                .contains("nv, transmon, spin, paper");
        assertThat(mine).hasContent("mine");
        assertThat(folder.resolve("study.json")).doesNotExist();
        assertThat(Run.of("init", folder.resolve("b.json"), "--example", "nv")
                        .expect(0)
                        .out())
                .contains("b-data.csv");
    }
}
