package io.qsense.cli.internal;

import io.qsense.dynamics.Backend;
import io.qsense.dynamics.internal.DeviceProvider;
import io.qsense.dynamics.internal.machine.CpuEngine;
import io.qsense.internal.support.Resources;
import io.qsense.model.UntrustedResultException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** Starts JVMs with the flags that a backend needs, and ends them with their parent. */
public final class Jvm {
    private static final String PARENT = "qsense.parentPid";
    private static final int TORNADO_JAVA = 25;
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private Jvm() {}

    /** This JVM's own {@code java} with the SIMD flags, for a child that ends when this process does. */
    public static List<String> command() {
        Stream<String> flags = Resources.text(Jvm.class, "jvm.args").lines().filter(line -> line.startsWith("-"));
        return Stream.of(
                        Stream.of(Path.of(System.getProperty("java.home"), "bin", "java")
                                .toString()),
                        flags,
                        Stream.of("-D" + PARENT + "=" + ProcessHandle.current().pid()))
                .flatMap(part -> part)
                .toList();
    }

    /** A parent that is killed outright cannot stop its child, which would go on holding the output folder. */
    static void exitWithParent() {
        Long parent = Long.getLong(PARENT);
        if (parent != null) {
            Thread watcher = new Thread(
                    () -> {
                        while (ProcessHandle.current()
                                .parent()
                                .filter(process -> process.pid() == parent && process.isAlive())
                                .isPresent()) {
                            LockSupport.parkNanos(POLL_NANOS);
                        }
                        Runtime.getRuntime().halt(ExitCode.UNTRUSTED);
                    },
                    "qsense-parent-watch");
            watcher.setDaemon(true);
            watcher.start();
        }
    }

    /** The exit code of a second JVM, if this one cannot run the requested backend. */
    static OptionalInt restartIfNeeded(ParseResult parsed, String[] arguments) {
        ParseResult command = parsed.subcommand();
        if (command == null || command.isUsageHelpRequested() || command.isVersionHelpRequested()) {
            return OptionalInt.empty();
        }
        Backend.Kind kind = requestedBackend(command.commandSpec());
        boolean usesDevice = kind == Backend.Kind.TORNADO
                || (kind == Backend.Kind.AUTO
                        && (command.hasMatchedOption("--device")
                                || tornadoObstacle().isEmpty()));
        if (usesDevice && !DeviceProvider.isRunning()) {
            return OptionalInt.of(restart(List.of("@" + tornadoArgumentFile()), arguments));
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

    /** The SDK's own argument file. A released SDK holds it as a template, with its folder still to fill in. */
    public static Path tornadoArgumentFile() {
        tornadoObstacle().ifPresent(obstacle -> {
            throw new UntrustedResultException("no TornadoVM device: " + obstacle + "; or use the simd backend");
        });
        Path home = tornadoHome();
        Path template = home.resolve("tornado-argfile.template");
        if (!Files.exists(template)) {
            return home.resolve("tornado-argfile");
        }
        try {
            Path expanded = Files.createTempFile("qsense-tornado", ".args");
            expanded.toFile().deleteOnExit();
            // Quotes keep a folder with spaces in one argument; within them, a backslash escapes.
            String quoted = '"' + home.toString().replace("\\", "\\\\") + '"';
            return Files.writeString(expanded, Files.readString(template).replace("${TORNADOVM_HOME}", quoted));
        } catch (IOException failure) {
            throw new UntrustedResultException(
                    "cannot prepare TornadoVM's argument file from " + template + ": " + failure, failure);
        }
    }

    private static Path tornadoHome() {
        return Path.of(Objects.requireNonNullElse(System.getenv("TORNADOVM_HOME"), ""))
                .toAbsolutePath();
    }

    private static Optional<String> tornadoObstacle() {
        if (Objects.requireNonNullElse(System.getenv("TORNADOVM_HOME"), "").isBlank()) {
            return Optional.of("TORNADOVM_HOME is not set. Install the TornadoVM SDK and set it");
        }
        if (Stream.of("tornado-argfile.template", "tornado-argfile")
                .noneMatch(name -> Files.exists(tornadoHome().resolve(name)))) {
            return Optional.of(tornadoHome() + " holds no tornado-argfile. Point TORNADOVM_HOME at the SDK's folder");
        }
        if (Runtime.version().feature() != TORNADO_JAVA) {
            return Optional.of("TornadoVM needs JDK " + TORNADO_JAVA + ", and this is "
                    + Runtime.version().feature() + ". Set JAVA_HOME");
        }
        return DeviceProvider.isBuiltIn()
                ? Optional.empty()
                : Optional.of(
                        "this build of qsense has no device kernels. Build it again, now that TORNADOVM_HOME is set");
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
            // A JVM that cannot start also exits with 1, which must not pass for a failed check.
            if (!flags.isEmpty() && !starts(flags)) {
                throw new UntrustedResultException(
                        "Java does not start with TornadoVM's argument file; check that TORNADOVM_HOME is a whole SDK for JDK "
                                + TORNADO_JAVA);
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

    private static boolean starts(List<String> flags) throws IOException, InterruptedException {
        List<String> command = Stream.of(command(), flags, List.of("-version"))
                .flatMap(List::stream)
                .toList();
        return new ProcessBuilder(command)
                        .redirectErrorStream(true)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .waitFor()
                == 0;
    }
}
