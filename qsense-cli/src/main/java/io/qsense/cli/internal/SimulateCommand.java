package io.qsense.cli.internal;

import io.qsense.dynamics.Solver;
import io.qsense.estimation.Counts;
import io.qsense.model.Ensemble;
import io.qsense.model.Pulse;
import io.qsense.model.Vector3;
import io.qsense.studies.internal.files.CountsFile;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.Units;
import java.nio.file.Path;
import java.util.List;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "simulate", description = "Draw seeded counts for a true value of the parameter, as CSV.")
final class SimulateCommand extends PulseCommand {
    @Option(
            names = "--at",
            required = true,
            paramLabel = "VALUE",
            description = "The true value, such as 0.8 or \"130 kHz\".")
    private String at;

    @Option(names = "--shots", paramLabel = "N", description = "Shots in each basis. Default: ${DEFAULT-VALUE}.")
    private String shots = "100000";

    @Option(
            names = "--basis",
            split = ",",
            paramLabel = "BASIS",
            description = "x, y, z or \"(nx ny nz)\". Default: the study's readout axis.")
    private List<String> bases = List.of();

    @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private long seed = 1;

    @Option(names = "--out", paramLabel = "FILE", description = "Where to write the counts. Default: standard output.")
    private @Nullable Path file;

    @Override
    void run(Study study, Pulse pulse, Solver solver) {
        Ensemble truth = flag("--at", () -> study.sensing().at(study.units().parse(at, Units.Dimension.FREQUENCY)));
        long count = flag("--shots", () -> CountsFile.shots(shots));
        List<Vector3> axes = bases.isEmpty()
                ? List.of(study.readout().axis())
                : flag("--basis", () -> bases.stream().map(CountsFile::axis).toList());
        Vector3 bloch = solver.solve(truth, pulse).finalStates().get(0).bloch();
        RandomGenerator random = new Well19937c(seed);
        deliver(
                file,
                CountsFile.format(axes.stream()
                        .map(axis -> Counts.simulate(study.readout().along(axis), bloch, count, random))
                        .toList()));
        err().println("simulated at " + truth.parameter().key() + " = "
                + study.units().show(truth.values()[0], Units.Dimension.FREQUENCY));
    }
}
