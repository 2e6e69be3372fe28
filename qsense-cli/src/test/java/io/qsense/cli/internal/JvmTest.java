package io.qsense.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qsense.studies.internal.files.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The JVMs that qsense runs in and starts. */
class JvmTest {
    @TempDir
    Path folder;

    private TornadoSdk sdk(String version) {
        Path home = folder.resolve("my sdk " + version);
        AtomicFiles.write(home.resolve("share/java/tornado/tornado-api-" + version + ".jar"), "");
        AtomicFiles.write(home.resolve("tornado-argfile.template"), "--module-path .:${TORNADOVM_HOME}/modules\n");
        return new TornadoSdk(home.toString());
    }

    private static ProcessBuilder java(List<String> flags, String... arguments) {
        return new ProcessBuilder(Stream.of(
                        Jvm.command(), flags, List.of("-cp", System.getProperty("java.class.path")), List.of(arguments))
                .flatMap(List::stream)
                .toList());
    }

    @ParameterizedTest
    @CsvSource({
        "-XX:TieredStopAtLevel=1, --threads=1, on scalar",
        "-XX:MaxVectorSize=8, --backend=auto, on scalar",
        "-XX:TieredStopAtLevel=1, --backend=simd, simd is far slower"
    })
    void slowVectorsAreUsedOnlyOnRequest(String flag, String option, String said) throws Exception {
        Path study = Run.CASES.resolve("free-dephasing");

        Run run = Run.of(java(
                List.of(flag),
                Main.class.getName(),
                "evaluate",
                study.resolve("study.json").toString(),
                "--pulse=" + study.resolve("pulse.csv"),
                option));

        assertThat(run.expect(0).err()).contains(said);
    }

    @Test
    void anUnsuitableSdkIsNamedBesideTheOneThatIsNeeded() {
        assertThat(sdk("4.0.0-jdk21").obstacle(25, true).orElseThrow())
                .contains("holds TornadoVM 4.0.0-jdk21", "needs " + TornadoSdk.VERSION);
        assertThat(sdk(TornadoSdk.VERSION).obstacle(26, true).orElseThrow()).contains("needs JDK 25");
        assertThat(sdk(TornadoSdk.VERSION).obstacle(25, true)).isEmpty();
    }

    @Test
    void theBuildAsksForTheSameSdk() {
        assertThat(Path.of("../qsense-core/pom.xml"))
                .content()
                .contains("<tornado.version>" + TornadoSdk.VERSION + "<", "api-" + TornadoSdk.VERSION + ".jar<");
    }

    @Test
    void aStrayJarInTheWorkingFolderDoesNotStopJava() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("stray.jar"), "not a jar");
        List<String> flags = List.of("@" + sdk(TornadoSdk.VERSION).argumentFile());

        Run.of(java(flags, "-version").directory(folder.toFile())).expect(0);
    }

    @Test
    void javasOwnComplaintIsPassedOn() {
        assertThatThrownBy(() -> Jvm.requireStart(List.of("--add-modules=tornado.absent")))
                .hasMessageContaining("tornado.absent not found");
    }
}
