package io.qsense.internal.support;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The machine and JVM, as provenance and baselines name them. */
public final class Host {
    private Host() {}

    public static String cpu() {
        try {
            return cpu(Files.readAllLines(Path.of("/proc/cpuinfo")));
        } catch (IOException notLinux) {
            return System.getProperty("os.name").startsWith("Mac") ? cpuOfAMac() : cpuWithoutProc();
        }
    }

    /** A hypervisor may give several generations one name, so the family and the model are part of it. */
    static String cpu(List<String> cpuinfo) {
        Map<String, String> fields = cpuinfo.stream()
                .map(line -> line.split(":", 2))
                .filter(parts -> parts.length == 2)
                .collect(
                        Collectors.toMap(parts -> parts[0].strip(), parts -> parts[1].strip(), (first, next) -> first));
        String name = Objects.requireNonNullElseGet(fields.get("model name"), Host::cpuWithoutProc);
        // x86 and Arm name the generation by different fields.
        String generation = Stream.of("cpu family", "model", "CPU implementer", "CPU part")
                .flatMap(key -> Stream.ofNullable(fields.get(key)))
                .collect(Collectors.joining("-"));
        return generation.isEmpty() ? name : name + " (" + generation + ")";
    }

    public static int cores() {
        return Runtime.getRuntime().availableProcessors();
    }

    public static String jvm() {
        return System.getProperty("java.vm.name") + " " + System.getProperty("java.version");
    }

    private static String cpuOfAMac() {
        try (BufferedReader output = new ProcessBuilder("/usr/sbin/sysctl", "-n", "machdep.cpu.brand_string")
                .start()
                .inputReader(StandardCharsets.UTF_8)) {
            return output.lines().filter(line -> !line.isBlank()).findFirst().orElseGet(Host::cpuWithoutProc);
        } catch (IOException noSysctl) {
            return cpuWithoutProc();
        }
    }

    private static String cpuWithoutProc() {
        return Objects.requireNonNullElse(
                System.getenv("PROCESSOR_IDENTIFIER"),
                System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    }
}
