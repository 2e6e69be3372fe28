package io.qsense.cli.internal;

import io.qsense.dynamics.Backend;
import io.qsense.studies.internal.files.Csv;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

@Command(name = "devices", description = "List the devices that TornadoVM offers, as CSV.")
final class DevicesCommand extends Subcommand {
    @Override
    public Integer call() {
        Csv csv = new Csv(List.of("id", "type", "fp64", "memory_mib", "name"));
        Backend.devices()
                .forEach(device -> csv.row(Stream.of(
                        device.id(),
                        device.type(),
                        device.doublePrecision() ? "yes" : "no",
                        Long.toString(device.memoryBytes() >> 20),
                        device.name())));
        print(csv.toString());
        return ExitCode.DONE;
    }
}
