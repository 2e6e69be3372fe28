package io.qsense.maven.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qsense.studies.internal.files.AtomicFiles;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PomsTest {
    @TempDir
    Path folder;

    private Path pom(String place, String content) {
        Path file = folder.resolve(place).resolve("pom.xml").normalize();
        AtomicFiles.write(file, "<project>" + content + "</project>");
        return file;
    }

    @Test
    void aModuleIsBuiltFromTheOutermostPomThatListsIt() {
        Path root = pom(".", "<modules><module>all</module></modules>");
        pom("all", "<profiles><profile><modules><module>bench/pom.xml</module></modules></profile></profiles>");

        assertThat(Poms.aggregatorOf(pom("all/bench", ""), folder)).isEqualTo(root);
        assertThat(Poms.aggregatorOf(pom("alone", ""), folder)).isEqualTo(folder.resolve("alone/pom.xml"));
    }

    @Test
    void anInstalledCopyOfTheRepositorysOwnLibraryIsRefused() {
        List<Path> library = List.of(pom(
                "lib", "<parent><groupId>my.lab</groupId><version>2</version></parent><artifactId>lib</artifactId>"));

        assertThatThrownBy(() -> Poms.requireBuiltHere(List.of("/m2/my/lab/lib/2/lib-2.jar"), library, folder))
                .hasMessageContainingAll("lib-2.jar", "Make that a module");
        assertThatCode(() -> Poms.requireBuiltHere(
                        List.of("/m2/my/lab/lib/1/lib-1.jar", folder + "/lib/target/lib-2.jar"), library, folder))
                .doesNotThrowAnyException();
    }
}
