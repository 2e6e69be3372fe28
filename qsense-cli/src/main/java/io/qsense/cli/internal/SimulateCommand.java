package io.qsense.cli.internal;

import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solver;
import io.qsense.estimation.Counts;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Population;
import io.qsense.model.Pulse;
import io.qsense.model.Readout;
import io.qsense.model.Vector3;
import io.qsense.studies.internal.design.SimulatedPlan;
import io.qsense.studies.internal.files.CountsFile;
import io.qsense.studies.internal.study.Estimand;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.StudyReader;
import io.qsense.studies.internal.table.PlanFile;
import io.qsense.studies.internal.table.TableFacts;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "simulate",
        description = "Draw seeded counts of a pulse or a whole plan, for true values that you give, as CSV.")
final class SimulateCommand extends Subcommand {
    private static final String DEFAULT_SHOTS = "100000";

    @Parameters(paramLabel = "STUDY", description = "The study file.")
    private Path studyFile;

    @Option(names = "--pulse", paramLabel = "PULSE", description = "The pulse, as a table.")
    private @Nullable Path pulseFile;

    @Option(names = "--plan", paramLabel = "PLAN", description = "A table of experiments with their shots.")
    private @Nullable Path planFile;

    @Option(
            names = "--at",
            required = true,
            paramLabel = "VALUE",
            description = "The true value, such as 0.8 or \"130 kHz\". For a plan, NAME=VALUE,...")
    private String at;

    @Option(names = "--shots", paramLabel = "N", description = "Shots in each basis. Default: " + DEFAULT_SHOTS + ".")
    private @Nullable String shots;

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

    @Option(
            names = "--dynamics",
            paramLabel = "NAME",
            description = "For --pulse: exact or leading-order. Default: the study's.")
    private @Nullable Dynamics dynamics;

    @Mixin
    private OverwriteOption overwrite;

    @Mixin
    private PulseOptions pulseOptions;

    @Mixin
    private BackendOptions backendOptions;

    @Override
    public Integer call() {
        if (pulseFile != null && planFile == null) {
            Study study = StudyReader.read(studyFile);
            Pulse pulse = pulseOptions.read(pulseFile, study, remarks());
            sayGround(study);
            ofPulse(
                    study,
                    pulse,
                    study.solver(Objects.requireNonNullElse(dynamics, study.dynamics()), backendOptions.backend()));
        } else if (planFile != null && pulseFile == null) {
            ofPlan(StudyReader.read(studyFile), planFile);
        } else {
            throw new InvalidInputException("give either --pulse PULSE or --plan PLAN");
        }
        return ExitCode.DONE;
    }

    private void deliverCounts(String text) {
        overwrite.guardCounts(file, text);
        deliver(file, text);
    }

    private void ofPlan(Study study, Path plan) {
        if (shots != null || !bases.isEmpty() || pulseOptions.describesAPulse() || dynamics == Dynamics.LEADING_ORDER) {
            throw new InvalidInputException(
                    "a plan has its own shots, bases and pulses, and runs on the exact dynamics; leave out the flags that set those");
        }
        List<PlanFile.Row> rows = PlanFile.read(plan, study, TableFacts.NONE, remarks());
        Path folder = file == null ? Path.of("") : Objects.requireNonNullElse(file.getParent(), Path.of(""));
        SimulatedPlan.requireSparing(file, plan, rows);
        study.groundNote().ifPresent(err()::println);
        study.physics()
                .timing()
                .warnings(rows.stream().map(row -> row.experiment().sequence()))
                .forEach(this::warn);
        double[] truth = flag("--at", () -> study.valuesAt(List.of(at)));
        deliverCounts(PlanFile.withCounts(
                study, rows, SimulatedPlan.counts(study, rows, truth, backendOptions.backend(), seed), folder));
        err().println("simulated at " + SimulatedPlan.inWords(study, truth));
    }

    private void ofPulse(Study study, Pulse pulse, Solver solver) {
        Estimand estimand = study.estimand();
        double[] truth = flag("--at", () -> study.valuesAt(List.of(at)));
        Readout readout = study.physics().readoutAt(study.readout(), truth);
        long count = flag("--shots", () -> CountsFile.shots(Objects.requireNonNullElse(shots, DEFAULT_SHOTS)));
        List<Vector3> axes = bases.isEmpty()
                ? List.of(study.readout().axis())
                : flag("--basis", () -> bases.stream().map(CountsFile::axis).toList());
        Population member = Population.of(study.model(), List.of(truth)).differentiatedBy(List.of(estimand.name()));
        Vector3 bloch = solver.solve(member, pulse).finalStates().get(0).bloch();
        RandomGenerator random = new Well19937c(seed);
        deliverCounts(CountsFile.format(axes.stream()
                .map(axis -> Counts.simulate(readout.along(axis), bloch, count, random))
                .toList()));
        err().println("simulated at " + estimand.name() + " = "
                + study.units().show(truth[study.model().indexOf(estimand.name())], estimand.dimension()));
    }
}
