package io.qsense.cli.internal;

import static io.qsense.cli.internal.ParentWatch.PARENT;

import io.qsense.dynamics.Backend;
import io.qsense.dynamics.internal.DeviceProvider;
import io.qsense.dynamics.internal.machine.CpuEngine;
import io.qsense.internal.support.Resources;
import io.qsense.model.UntrustedResultException;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** Starts JVMs with the flags that a backend needs. */
public final class Jvm {
    private Jvm() {}

    /** This JVM's own launcher. */
    public static Path java() {
        return Path.of(System.getProperty("java.home"), "bin", "java");
    }

    static List<String> command() {
        return command(java());
    }

    /** A launcher with the SIMD flags, for a child whose {@link ParentWatch} ends it when this process ends. */
    public static List<String> command(Path java) {
        Stream<String> flags = Resources.text(Jvm.class, "jvm.args").lines().filter(line -> line.startsWith("-"));
        return Stream.of(
                        Stream.of(java.toString()),
                        flags,
                        Stream.of("-D" + PARENT + "=" + ProcessHandle.current().pid()))
                .flatMap(part -> part)
                .toList();
    }

    /** The exit code of a second JVM, if this one cannot run the requested backend. */
    static OptionalInt restartIfNeeded(ParseResult parsed, String[] arguments) {
        ParseResult command = parsed.subcommand();
        if (command == null || command.isUsageHelpRequested() || command.isVersionHelpRequested()) {
            return OptionalInt.empty();
        }
        Backend.Kind kind = requestedBackend(command.commandSpec());
        TornadoSdk sdk = TornadoSdk.installed();
        boolean usesDevice = kind == Backend.Kind.TORNADO
                || (kind == Backend.Kind.AUTO
                        && (command.hasMatchedOption("--device")
                                || sdk.obstacle().isEmpty()));
        if (usesDevice && !DeviceProvider.isRunning()) {
            sdk.obstacle().ifPresent(obstacle -> {
                throw new UntrustedResultException("no TornadoVM device: " + obstacle + "; or use the simd backend");
            });
            return OptionalInt.of(restart(List.of("@" + sdk.argumentFile()), arguments));
        }
        boolean lacksSimd = kind != Backend.Kind.SCALAR && !CpuEngine.hasVectorApi();
        return lacksSimd && Long.getLong(PARENT) == null
                ? OptionalInt.of(restart(List.of(), arguments))
                : OptionalInt.empty();
    }

    private static Backend.Kind requestedBackend(CommandSpec command) {
        if (command.userObject() instanceof DevicesCommand) {
            return Backend.Kind.TORNADO;
        }
        return command.mixins().values().stream()
                .map(CommandSpec::userObject)
                .filter(BackendOptions.class::isInstance)
                .map(options -> ((BackendOptions) options).kind())
                .findFirst()
                .orElse(Backend.Kind.SCALAR);
    }

    private static int restart(List<String> flags, String[] arguments) {
        List<String> command = new ArrayList<>(command());
        command.addAll(flags);
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> flag.matches("-(Xm|Xs|D).*") && !flag.startsWith("-D" + PARENT))
                .forEach(command::add);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(List.of(arguments));
        try {
            if (!flags.isEmpty()) {
                requireStart(flags);
            }
            Process child = new ProcessBuilder(command).inheritIO().start();
            Runtime.getRuntime().addShutdownHook(new Thread(child::destroy));
            return Math.min(child.waitFor(), ExitCode.UNTRUSTED);
        } catch (IOException failure) {
            throw new UntrustedResultException("cannot start Java again with the backend's flags: " + failure, failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new UntrustedResultException("interrupted", interrupted);
        }
    }

    /** A JVM that cannot start also exits with 1, which must not pass for a failed check. */
    static void requireStart(List<String> flags) throws IOException, InterruptedException {
        List<String> command = Stream.of(command(), flags, List.of("-version"))
                .flatMap(List::stream)
                .toList();
        Process trial = new ProcessBuilder(command).redirectErrorStream(true).start();
        String said;
        try (BufferedReader output = trial.inputReader()) {
            said = output.lines().filter(line -> !line.startsWith("WARNING")).collect(Collectors.joining("; "));
        }
        if (trial.waitFor() != 0) {
            throw new UntrustedResultException("Java does not start with TornadoVM's argument file: " + said
                    + ". Check that TORNADOVM_HOME is a whole SDK for JDK " + TornadoSdk.JAVA);
        }
    }
}
