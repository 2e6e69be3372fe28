package io.qsense.internal.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** The machine and JVM, as provenance and baselines name them. */
public final class Host {
    private Host() {}

    public static String cpu() {
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .findFirst()
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .orElseGet(Host::cpuWithoutProc);
        } catch (IOException notLinux) {
            return cpuWithoutProc();
        }
    }

    public static int cores() {
        return Runtime.getRuntime().availableProcessors();
    }

    public static String jvm() {
        return System.getProperty("java.vm.name") + " " + System.getProperty("java.version");
    }

    private static String cpuWithoutProc() {
        return Objects.requireNonNullElse(
                System.getenv("PROCESSOR_IDENTIFIER"),
                System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    }
}
