package io.qsense.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.qsense.dynamics.internal.DeviceProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The packaged archive, unpacked away from the checkout. */
@DisabledOnOs(OS.WINDOWS)
class InstalledIT {
    @TempDir
    Path folder;

    private Run shell(String script) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder("sh", "-ec", script).directory(folder.toFile());
        builder.environment()
                .merge("PATH", folder.resolve("my tools/qsense/bin").toString(), (path, bin) -> bin + ":" + path);
        return Run.of(builder);
    }

    @BeforeEach
    void unpack() throws IOException, InterruptedException {
        Files.copy(Path.of("target/qsense-bin.tar.gz"), folder.resolve("archive.tar.gz"));
        shell("mkdir 'my tools' && tar -xzf archive.tar.gz -C 'my tools'").expect(0);
    }

    private static List<String> commandsOf(String page) throws IOException {
        return Pattern.compile("(?s)```sh\n(.*?)```")
                .matcher(Files.readString(Path.of("..", page)))
                .results()
                .flatMap(block -> block.group(1).lines())
                .toList();
    }

    @Test
    void theReadmesCommandForALabWritesAReport() throws IOException, InterruptedException {
        Run run = shell(commandsOf("README.md").get(1).replace("./qsense", "qsense"))
                .expect(0);

        assertThat(run.err()).contains("tau = 24.3 ± 1.3 us");
        assertThat(folder.resolve("demo/fit/index.html")).isNotEmptyFile();
    }

    @Test
    void theTutorialLeavesTauOpenAndThenFindsIt() throws IOException, InterruptedException {
        Run run = shell(String.join("\n", commandsOf("docs/tutorial.md"))).expect(0);

        assertThat(Run.json(folder.resolve("morning.json"))
                        .at("/parameters/tau/determined")
                        .asBoolean(true))
                .isFalse();
        JsonNode tau = Run.json(folder.resolve("evening.json")).at("/parameters/tau");
        assertThat(tau.get("standardError").asDouble()).isBetween(0.3, 1.0);
        assertThat(tau.get("estimate").asDouble())
                .isCloseTo(25, within(3 * tau.get("standardError").asDouble()));
        assertThat(Files.readAllLines(Path.of("../docs/tutorial.md")).stream()
                        .filter(line -> line.matches(" {4}(sigma|tau) .*"))
                        .map(String::strip)
                        .toList())
                .as("the output that the tutorial quotes")
                .hasSize(4)
                .isSubsetOf(run.err().lines().toList());
    }

    @Test
    void theHowToForOnePulseFindsTheTrueValue() throws IOException, InterruptedException {
        List<String> commands = commandsOf("docs/how-to/train-one-pulse.md");
        assertThat(commands)
                .extracting(command -> command.split(" ")[1])
                .containsSubsequence("init", "train", "simulate", "estimate");

        for (String command : commands) {
            Run run = shell(command).expect(0);
            if (command.startsWith("qsense estimate")) {
                JsonNode hertz = run.json().get("hertz");
                assertThat(hertz.get("standardError").asDouble()).isBetween(100.0, 2000.0);
                assertThat(hertz.get("estimate").asDouble())
                        .isCloseTo(130e3, within(3 * hertz.get("standardError").asDouble()));
                assertThat(run.json().at("/systematic/strength").asDouble()).isPositive();
                assertThat(run.json().get("flags")).isEmpty();
            }
        }
    }

    @Test
    void itReproducesAShippedStudyOnSimdWithNoFlags() throws IOException, InterruptedException {
        shell("qsense reproduce 'my tools/qsense/studies' --only dephasing-strength --out out")
                .expect(0);

        assertThat(Run.json(folder.resolve("out/dephasing-strength/results.json"))
                        .at("/provenance/stages")
                        .valueStream())
                .isNotEmpty()
                .allMatch(stage -> stage.asText().equals("simd"));
    }

    @Test
    void plainJavaRestartsItselfWithTheVectorApi() throws IOException, InterruptedException {
        Path study = Run.CASES.resolve("free-dephasing");

        Run run = shell("java -cp 'my tools/qsense/lib/*' %s evaluate '%2$s/study.json' --pulse '%2$s/pulse.csv'"
                .formatted(Main.class.getName(), study));

        assertThat(run.expect(0).err()).contains("on simd");
    }

    @Test
    void theNoticesNameEveryJarOfOthersAndNoMore() throws IOException, InterruptedException {
        assertThat(shell("grep -o '^  [a-z0-9-]*[.]jar' 'my tools/qsense/NOTICES.txt'")
                        .expect(0)
                        .out()
                        .lines()
                        .map(String::strip))
                .containsExactlyInAnyOrderElementsOf(
                        shell("ls 'my tools/qsense/lib' | grep '[.]jar$' | grep -v '^qsense-'")
                                .out()
                                .lines()
                                .toList());
    }

    @Test
    void aMissingSdkIsExitThree() throws IOException, InterruptedException {
        assertThat(shell("TORNADOVM_HOME= qsense devices").expect(3).err()).contains("TORNADOVM_HOME is not set");
        assertThat(shell("TORNADOVM_HOME=. qsense devices").expect(3).err()).contains("holds no tornado-argfile");
    }

    @Test
    void theTornadoBackendStartsWithTheSdksArgumentFile() throws IOException, InterruptedException {
        Assumptions.assumeTrue(
                DeviceProvider.isBuiltIn() && System.getenv("TORNADOVM_HOME") != null,
                "TornadoVM is absent: set TORNADOVM_HOME and build with JDK 25");
        String evaluate = "qsense evaluate '%1$s/study.json' --pulse '%1$s/pulse.csv'"
                .formatted(Run.CASES.resolve("general-probe"));

        Run onDevice = shell(evaluate + " --backend tornado").expect(0);

        assertThat(onDevice.err()).contains("on tornado 0:", "work items on average");
        assertThat(onDevice.out())
                .isEqualTo(shell(evaluate + " --backend scalar").out());
        assertThat(shell(evaluate + " --device 9:9").expect(3).err()).contains("no device");
        assertThat(shell("qsense devices").expect(0).out()).contains("\n0:0,");
        Run.study(folder.resolve("small.json"), "\"training\": {\"segments\": 2, \"iterations\": 1, \"starts\": 1}");
        shell("qsense train small.json --out out --backend tornado").expect(0);
        assertThat(Run.json(folder.resolve("out/results.json"))
                        .at("/provenance/device")
                        .properties())
                .allMatch(count -> count.getValue().asLong() > 0)
                .extracting(Map.Entry::getKey)
                .containsExactly("launches", "workItems", "bytesToDevice", "bytesFromDevice");
    }

    @Test
    void aDamagedArchiveOfClassesIsWrittenAgain() throws IOException, InterruptedException {
        Run run = shell("""
                qsense --version >/dev/null
                archive=$(ls 'my tools/qsense/lib'/classes-*.jsa)
                chmod u+w "$archive"
                dd if=/dev/zero of="$archive" bs=4096 seek=100 count=1000 conv=notrunc
                damaged=$(cksum <"$archive")
                qsense --version
                set -- 'my tools/qsense/lib'/classes-*.jsa
                test $# = 1
                test -s "$1"
                test "$(cksum <"$1")" != "$damaged"
                """);

        assertThat(run.expect(0).out()).contains("qsense");
    }
}
