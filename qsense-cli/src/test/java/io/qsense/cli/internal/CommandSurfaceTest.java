package io.qsense.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** What a script can call: every command, flag and argument, with what it takes. */
class CommandSurfaceTest {
    private static final String REQUIRED = " is required";
    private static List<String> surface;
    private static List<String> released;

    @BeforeAll
    static void listTheSurface() throws IOException {
        CommandLine commands = new CommandLine(Main.class);
        Main.SUBCOMMANDS.forEach(commands::addSubcommand);
        surface = linesOf(commands.getCommandSpec()).distinct().sorted().toList();
        Files.write(Path.of("target/commands.txt"), surface);
        released = Files.readAllLines(Path.of("src/test/resources/api/released.txt"));
    }

    /** What was required may become optional. */
    @Test
    void everyReleasedCommandAndFlagIsStillThere() {
        assertThat(surface)
                .containsAll(released.stream()
                        .filter(line -> !line.endsWith(REQUIRED))
                        .toList());
    }

    @Test
    void releasedCommandsDemandNothingNew() {
        assertThat(surface)
                .filteredOn(line -> line.endsWith(REQUIRED) && released.contains(line.split(":")[0]))
                .isNotEmpty()
                .isSubsetOf(released);
    }

    private static Stream<String> linesOf(CommandSpec command) {
        String name = command.qualifiedName();
        return Stream.of(
                        Stream.of(name),
                        command.args().stream()
                                .flatMap(CommandSurfaceTest::linesOf)
                                .map(line -> name + ": " + line),
                        command.subcommands().values().stream().flatMap(each -> linesOf(each.getCommandSpec())))
                .flatMap(lines -> lines);
    }

    private static Stream<String> linesOf(ArgSpec argument) {
        Stream<String> names = argument instanceof OptionSpec option
                ? Stream.of(option.names())
                : Stream.of("argument " + ((PositionalParamSpec) argument).index());
        String takes = " takes " + argument.arity() + " " + argument.auxiliaryTypes()[0].getSimpleName()
                + (argument.isMultiValue() ? ", repeated" : "")
                + (argument.splitRegex().isEmpty() ? "" : ", split at " + argument.splitRegex());
        return names.flatMap(
                name -> argument.required() ? Stream.of(name + takes, name + REQUIRED) : Stream.of(name + takes));
    }
}
