package io.qsense.cli.internal;

import io.qsense.dynamics.Backend;
import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.internal.DeviceTraffic;
import io.qsense.internal.support.Hints;
import io.qsense.internal.support.Resources;
import io.qsense.model.InvalidInputException;
import io.qsense.model.UntrustedResultException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code qsense} command. */
@Command(
        name = "qsense",
        description =
                "Learns the noise around a qubit from measured sweeps, and designs the experiments and pulses that learn it fastest.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        usageHelpAutoWidth = true,
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {"0:done, and every check holds", "1:a check failed", "2:bad input", "3:no trustworthy result"})
public final class Main {
    /** Starts every line of a fatal message, so that the Maven plugin can find it. */
    public static final String ERROR = "error: ";

    public static final String WARNING = "warning: ";
    public static final String FAILED = "FAILED ";

    static final List<Class<?>> SUBCOMMANDS = List.of(
            InitCommand.class,
            ValidateCommand.class,
            TrainCommand.class,
            EvaluateCommand.class,
            BaselinesCommand.class,
            ResampleCommand.class,
            SimulateCommand.class,
            EstimateCommand.class,
            DesignCommand.class,
            ReproduceCommand.class,
            RefreshCommand.class,
            DevicesCommand.class);

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"qsense " + Resources.version()};
        }
    }

    private Main() {}

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        ParentWatch.start();
        PrintWriter out = new PrintWriter(
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8));
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
        // Standard output is for results, and TornadoVM prints its complaints there.
        System.setOut(System.err);
        System.exit(run(out, err, true, arguments));
    }

    /** With {@code mayRestart}, it hands over to a second JVM if this one lacks the backend's flags. */
    static int run(PrintWriter out, PrintWriter err, boolean mayRestart, String... arguments) {
        CommandLine commands = new CommandLine(new Main());
        subcommandsFor(arguments).forEach(commands::addSubcommand);
        commands.setOut(out).setErr(err).setExpandAtFiles(false);
        commands.registerConverter(Backend.Kind.class, Choices.of(Backend.Kind.values(), Backend.Kind::key))
                .registerConverter(Dynamics.class, Choices.of(Dynamics.values(), Dynamics::key));
        EarlierVerdicts earlier = new EarlierVerdicts(arguments);
        commands.setExecutionStrategy(parsed -> {
            earlier.withdraw();
            OptionalInt restarted = mayRestart ? Jvm.restartIfNeeded(parsed, arguments) : OptionalInt.empty();
            return restarted.orElseGet(() -> new CommandLine.RunLast().execute(parsed));
        });
        int code = execute(commands, arguments, earlier);
        if (DeviceTraffic.soFar().launches() > 0) {
            err.println("On the device: " + DeviceTraffic.soFar().describe() + ".");
        }
        // This flushes, too.
        return out.checkError() && code == ExitCode.DONE
                ? fail(err, ExitCode.BAD_INPUT, "standard output could not be written")
                : code;
    }

    /** Reading every command's options takes longer than a small job, so the one that is named comes alone. */
    private static List<Class<?>> subcommandsFor(String[] arguments) {
        List<Class<?>> named = SUBCOMMANDS.stream()
                .filter(type -> arguments.length > 0
                        && type.getAnnotation(Command.class).name().equals(arguments[0]))
                .toList();
        return named.isEmpty() ? SUBCOMMANDS : named;
    }

    private static int execute(CommandLine commands, String[] arguments, EarlierVerdicts earlier) {
        Throwable failure;
        try {
            return commands.getExecutionStrategy().execute(commands.parseArgs(arguments));
        } catch (CommandLine.ExecutionException wrapped) {
            failure = Objects.requireNonNullElse(wrapped.getCause(), wrapped);
        } catch (RuntimeException | Error thrown) {
            failure = thrown;
        }
        int code = failure instanceof CommandLine.ParameterException misuse
                ? misused(misuse)
                : report(commands.getErr(), failure);
        earlier.withdrawFor(Objects.requireNonNullElse(failure.getMessage(), failure.toString()));
        return code;
    }

    private static int misused(CommandLine.ParameterException misuse) {
        CommandLine command = misuse.getCommandLine();
        fail(command.getErr(), ExitCode.BAD_INPUT, String.valueOf(misuse.getMessage()));
        CommandLine.UnmatchedArgumentException.printSuggestions(misuse, command.getErr());
        command.getErr().println("See `" + command.getCommandSpec().qualifiedName() + " --help`.");
        return ExitCode.BAD_INPUT;
    }

    private static int report(PrintWriter err, Throwable failure) {
        if (System.getenv("QSENSE_DEBUG") != null) {
            failure.printStackTrace(err);
        }
        if (failure instanceof InvalidInputException) {
            return fail(err, ExitCode.BAD_INPUT, String.valueOf(failure.getMessage()));
        }
        if (failure instanceof InvalidPathException path) {
            return fail(
                    err,
                    ExitCode.BAD_INPUT,
                    Hints.quoted(path.getInput()) + " cannot be a path here; use ASCII, or a UTF-8 locale");
        }
        if (failure instanceof UntrustedResultException) {
            return fail(err, ExitCode.UNTRUSTED, "no trustworthy result: " + failure.getMessage());
        }
        if (failure instanceof OutOfMemoryError) {
            return fail(
                    err,
                    ExitCode.UNTRUSTED,
                    "out of memory; use fewer members or segments, or a larger heap (QSENSE_OPTS=-Xmx8g)");
        }
        return fail(err, ExitCode.UNTRUSTED, "qsense itself failed: " + failure + ". Set QSENSE_DEBUG=1 to see where");
    }

    private static int fail(PrintWriter err, int code, String message) {
        message.lines().forEach(line -> err.println(ERROR + line));
        err.flush();
        return code;
    }
}
