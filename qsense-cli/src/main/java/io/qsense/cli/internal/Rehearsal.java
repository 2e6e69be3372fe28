package io.qsense.cli.internal;

import io.qsense.studies.internal.files.AtomicFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs the short commands on tiny files. The launcher archives the classes that this loads, so that Java starts faster. */
public final class Rehearsal {
    private static final Map<String, String> FILES = Map.of(
            "one.json",
            """
            {"format": 1, "name": "one", "duration": "1 us", "bath": {"strength": "1 MHz"},
             "probe": {"drift": {"z": 0}, "controls": [{"x": 0.5}], "coupling": {"z": 0.2}, "initial": [1, 0, 0],
                       "t1": "50 us", "ground": "plus"},
             "readout": {"axis": "x"},
             "estimate": {"parameter": "memoryRate", "ensemble": [{"from": "0.1 MHz", "to": "0.2 MHz", "points": 2}]}}
            """,
            "pulse.csv",
            "start,duration,c1\n0,0.5,0.1\n0.5,0.5,0\n",
            "general.json",
            """
            {"format": 2, "name": "general", "duration": "4 us", "readout": {"axis": "x"},
             "parameters": {"sigma": {"from": "0.1 MHz", "to": "0.3 MHz", "scale": "log"}},
             "probe": {"drift": {"z": 0}, "controls": [{"x": 0.5}], "initial": [1, 0, 0]},
             "noise": [{"type": "ornstein-uhlenbeck", "coupling": {"z": 0.5}, "sigma": "sigma", "correlationTime": "2 us"}]}
            """,
            "table.csv",
            "sequence,duration (us),pulses,plus,minus\nfree,1,0,80,20\ncpmg,2,1,83,17\n");

    private static final List<String> COMMANDS = List.of(
            "validate one.json",
            "evaluate one.json --pulse pulse.csv --at 150kHz",
            "simulate one.json --pulse pulse.csv --at 150kHz --out counts.csv",
            "estimate one.json --pulse pulse.csv --counts counts.csv",
            "estimate general.json --data table.csv");

    private Rehearsal() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("qsense");
        try {
            run(folder);
        } finally {
            try (Stream<Path> files = Files.list(folder)) {
                files.forEach(AtomicFiles::remove);
            }
            Files.delete(folder);
        }
    }

    /** Returns each command's exit code. */
    static List<Integer> run(Path folder) {
        FILES.forEach((name, text) -> AtomicFiles.write(folder.resolve(name), text));
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        return COMMANDS.stream()
                .map(command -> Main.run(
                        nowhere,
                        nowhere,
                        true,
                        Stream.of(command.split(" "))
                                .map(word -> word.contains(".")
                                        ? folder.resolve(word).toString()
                                        : word)
                                .toArray(String[]::new)))
                .toList();
    }
}
