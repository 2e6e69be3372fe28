package io.qsense.maven.internal;

import io.qsense.cli.internal.Jvm;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoExecutionException;

/** Runs a second JVM, as Surefire does, because SIMD and TornadoVM need flags that Maven's own JVM lacks. */
record Fork(Path java, List<String> jvmArguments, List<String> classPath) {

    /** Returns the exit code, after passing each line of output to {@code lines}. */
    int run(Class<?> main, List<String> arguments, Consumer<String> lines) throws MojoExecutionException {
        List<String> command = Stream.of(
                        Jvm.command(java),
                        jvmArguments,
                        List.of("-cp", String.join(File.pathSeparator, classPath), main.getName()),
                        arguments)
                .flatMap(List::stream)
                .toList();
        try {
            ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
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
            throw new MojoExecutionException("cannot run " + java + ": " + failure.getMessage(), failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new MojoExecutionException("interrupted", interrupted);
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
