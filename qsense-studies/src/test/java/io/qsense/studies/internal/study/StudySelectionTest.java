package io.qsense.studies.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qsense.studies.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudySelectionTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeStudies() throws IOException {
        String text = Files.readString(Fixtures.CASES.resolve("free-dephasing/study.json"));
        for (String name : List.of("fig-1", "fig-12", "fig.1", "t1+t2")) {
            Fixtures.write(folder.resolve(name + ".json"), text.replace("free-dephasing", name));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fig-1         | fig-1
            fig.1         | fig.1
            fig-*         | fig-1 fig-12
            fig?1         | fig-1 fig.1
            *2 t1+* fig-1 | fig-1 fig-12 t1+t2
            """)
    void patternsChooseWholeNamesOnceEach(String patterns, String names) {
        assertThat(select(patterns.split(" "))).containsExactly(names.split(" "));
    }

    @Test
    void aPatternThatMatchesNothingIsRefusedWithAHint() {
        assertThatThrownBy(() -> select("fig*", "t1-*"))
                .hasMessageStartingWith("no study is named \"t1-*\"; did you mean \"t1+t2\"?");
    }

    @Test
    void aPulseInJsonIsNotTakenForAStudy() throws IOException {
        Path study = folder.resolve("fig-1.json");
        Fixtures.write(
                folder.resolve("drive.json"),
                "[{\"start\": 0, \"duration\": " + StudyReader.read(study).duration() + ", \"c1\": 1}]");
        assertThatThrownBy(this::select).hasMessageContaining("drive.json");

        Fixtures.write(study, Files.readString(study).replace("\"name\"", "\"pulse\": \"drive.json\", \"name\""));

        assertThat(select()).hasSize(4);
    }

    private List<String> select(String... only) {
        return StudySelection.read(List.of(folder), List.of(only), unused -> {}).stream()
                .map(Study::name)
                .toList();
    }
}
