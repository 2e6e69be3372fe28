package io.qsense.maven.internal.process;

import io.qsense.cli.internal.Jvm;
import io.qsense.cli.internal.ParentWatch;
import io.qsense.model.UntrustedResultException;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Runs a second JVM, as Surefire does, because SIMD and TornadoVM need flags that Maven's own JVM lacks.
 *
 * @param directory its working folder
 */
public record Fork(Path java, List<String> jvmArguments, List<String> classPath, Path directory) {
    public Fork(Path java, List<String> jvmArguments, List<String> classPath) {
        this(java, jvmArguments, classPath, Path.of("").toAbsolutePath());
    }

    public Fork in(Path folder) {
        return new Fork(java, jvmArguments, classPath, folder);
    }

    /** As {@link #run}, for a main class that does not end by itself when Maven is killed. */
    public int runWatched(String main, List<String> arguments, Consumer<String> lines) {
        return run(
                ParentWatch.class,
                Stream.concat(Stream.of(main), arguments.stream()).toList(),
                lines);
    }

    /** Returns the exit code, after passing each line of output to {@code lines}. */
    public int run(Class<?> main, List<String> arguments, Consumer<String> lines) {
        List<String> command = Stream.of(
                        Jvm.command(java),
                        jvmArguments,
                        List.of("-cp", String.join(File.pathSeparator, classPath), main.getName()),
                        arguments)
                .flatMap(List::stream)
                .toList();
        try {
            ProcessBuilder builder =
                    new ProcessBuilder(command).directory(directory.toFile()).redirectErrorStream(true);
            allowAnyFileName(builder.environment());
            Process process = builder.start();
            try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
                output.lines()
                        .filter(line -> !line.startsWith("WARNING: Using incubator modules"))
                        .forEach(lines);
                return process.waitFor();
            } finally {
                process.descendants().forEach(ProcessHandle::destroy);
                process.destroy();
            }
        } catch (IOException failure) {
            throw new UntrustedResultException("cannot run " + java + ": " + failure.getMessage(), failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new UntrustedResultException("interrupted", interrupted);
        }
    }

    /** Java reads file names in the locale's encoding, and the C locale has none beyond ASCII. As in the launcher. */
    static void allowAnyFileName(Map<String, String> environment) {
        String locale = Stream.of("LC_ALL", "LC_CTYPE", "LANG")
                .map(name -> environment.getOrDefault(name, ""))
                .filter(value -> !value.isEmpty())
                .findFirst()
                .orElse("C");
        if (locale.equals("C") || locale.equals("POSIX")) {
            environment.put("LC_ALL", "C.UTF-8");
        }
    }
}
