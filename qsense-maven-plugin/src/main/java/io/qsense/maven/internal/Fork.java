package io.qsense.maven.internal;

import io.qsense.cli.internal.Jvm;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoExecutionException;

/** Runs a second JVM, as Surefire does, because SIMD and TornadoVM need flags that Maven's own JVM lacks. */
final class Fork {
    private Fork() {}

    /** Returns the exit code, after passing each line of output to {@code lines}. */
    static int run(
            List<String> jvmArguments,
            List<String> classPath,
            String mainClass,
            List<String> arguments,
            Consumer<String> lines)
            throws MojoExecutionException {
        List<String> command = Stream.of(
                        Jvm.command(),
                        jvmArguments,
                        List.of("-cp", String.join(File.pathSeparator, classPath), mainClass),
                        arguments)
                .flatMap(List::stream)
                .toList();
        try {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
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
            throw new MojoExecutionException("cannot run " + command.get(0) + ": " + failure.getMessage(), failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new MojoExecutionException("interrupted", interrupted);
        }
    }
}
