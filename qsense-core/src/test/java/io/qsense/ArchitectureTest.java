package io.qsense;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.qsense");

    /** A package imports only what stands before it. */
    private static final List<String> ORDER =
            List.of("internal.support", "model", "dynamics", "metrology", "control", "estimation", "design");

    @Test
    void dataMovesOneWay() {
        List<String> packages =
                ORDER.stream().map(name -> "io.qsense." + name + "..").toList();
        for (int i = 0; i < packages.size() - 1; i++) {
            noClasses()
                    .that()
                    .resideInAPackage(packages.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages.subList(i + 1, packages.size()).toArray(String[]::new))
                    .check(CLASSES);
        }
        assertThat(CLASSES)
                .allMatch(type ->
                        ORDER.stream().anyMatch(name -> type.getPackageName().startsWith("io.qsense." + name)));
    }

    /** So that a curve or a spectrum can take a model's place. */
    @Test
    void inferenceKnowsNoModel() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "..space..", "..likelihood..", "..search..", "..profile..", "..sampling..", "..diagnostics..")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAnyPackage("..dynamics..", "..metrology..", "..fit..")
                        .or(JavaClass.Predicates.simpleName("Model")))
                .check(CLASSES);
        slices().matching("io.qsense.estimation.internal.(*)")
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }

    /** An import that only a comment uses leaves no trace in the classes. */
    @Test
    void noSourceImportsALaterPackage() throws IOException {
        for (int i = 0; i < ORDER.size(); i++) {
            String[] later = ORDER.subList(i + 1, ORDER.size()).stream()
                    .map(name -> "import io.qsense." + name + ".")
                    .toArray(String[]::new);
            try (Stream<Path> files =
                    Files.walk(Path.of("src/main/java/io/qsense", ORDER.get(i).replace('.', '/')))) {
                assertThat(files.filter(Files::isRegularFile))
                        .allSatisfy(file -> assertThat(Files.readAllLines(file))
                                .noneMatch(line -> Stream.of(later).anyMatch(line::startsWith)));
            }
        }
    }

    @Test
    void thePhysicsReadsNoFileAndDrawsNothing() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..support..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.awt..")
                .check(CLASSES);
    }

    /** Two species in one process give the right numbers, many times slower. */
    @Test
    void allKernelsShareOneVectorSpecies() {
        assertThat(CLASSES.stream()
                        .flatMap(type -> type.getFieldAccessesFromSelf().stream())
                        .filter(access -> access.getName().startsWith("SPECIES_"))
                        .map(access -> access.getOriginOwner().getSimpleName()))
                .containsOnly("VectorInterpreter");
    }

    @Test
    void machinesKnowNoPhysicsAndOptimisersNoMachines() {
        noClasses()
                .that()
                .resideInAPackage("..machine..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..model..", "..equations..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAPackage("..control..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..equations..", "..machine..")
                .check(CLASSES);
        slices().matching("io.qsense.dynamics.internal.(*)")
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }
}
