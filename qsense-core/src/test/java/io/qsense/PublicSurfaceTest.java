package io.qsense;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.qsense.model.Ensemble;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class PublicSurfaceTest {
    private static final List<String> SURFACE = PublicSurface.of(new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.qsense"));

    @Test
    void everyReleasedSignatureIsStillThere() throws IOException {
        Files.write(Path.of("target/public-api.txt"), SURFACE);

        assertThat(SURFACE).containsAll(Files.readAllLines(Path.of("src/test/resources/api/released.txt")));
    }

    /** A new abstract method would break the programs that implement a released interface. */
    @Test
    void releasedTypesDemandNothingNew() throws IOException {
        List<String> released = Files.readAllLines(Path.of("src/test/resources/api/released.txt"));

        assertThat(SURFACE)
                .filteredOn(line -> line.contains(" abstract ")
                        && released.stream().anyMatch(old -> old.startsWith(line.substring(0, line.indexOf(' ')))))
                .isNotEmpty()
                .isSubsetOf(released);
    }

    @Test
    void nothingBecomesPublicUnlisted() throws IOException {
        assertThat(SURFACE)
                .as("the surface, which target/public-api.txt lists")
                .isEqualTo(Files.readAllLines(Path.of("src/test/resources/api/current.txt")));
    }

    @Test
    void aLineHoldsTheReturnTypeWithItsGenerics() {
        assertThat(PublicSurface.linesOf(Ensemble.class))
                .contains(
                        "model.Ensemble: public List<model.Bath> members()",
                        "model.Ensemble: public model.Ensemble withMembers(List<model.Bath>)");
    }
}
