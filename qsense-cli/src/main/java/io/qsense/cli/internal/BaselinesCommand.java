package io.qsense.cli.internal;

import io.qsense.control.internal.Baselines;
import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solver;
import io.qsense.internal.support.Text;
import io.qsense.metrology.Evaluation;
import io.qsense.model.Pulse;
import io.qsense.studies.internal.analysis.BaselineAnalysis;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.Csv;
import io.qsense.studies.internal.files.PulseFile;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.StudyReader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "baselines",
        description =
                "Print the exact mean QFI of free evolution, spin echo, CPMG and constant drive, each at its best.")
final class BaselinesCommand extends Subcommand {
    @Parameters(paramLabel = "STUDY", description = "The study file.")
    private Path studyFile;

    @Option(names = "--pulse", paramLabel = "PULSE", description = "A pulse to compare with them.")
    private @Nullable Path pulseFile;

    @Option(names = "--out", paramLabel = "DIR", description = "A folder for the baselines' pulses.")
    private @Nullable Path folder;

    @Mixin
    private OverwriteOption overwrite;

    @Mixin
    private PulseOptions pulseOptions;

    @Mixin
    private BackendOptions backendOptions;

    @Override
    public Integer call() {
        Study study = StudyReader.read(studyFile);
        Optional<Pulse> pulse = Optional.ofNullable(pulseFile).map(file -> pulseOptions.read(file, study, remarks()));
        sayGround(study);
        Solver exact = Solver.of(Dynamics.EXACT).withBackend(backendOptions.backend());
        List<Baselines.Baseline> baselines = BaselineAnalysis.baselines(study, exact, pulse);
        Stream<Baselines.Baseline> given = pulse.stream()
                .map(each -> new Baselines.Baseline(
                        "pulse",
                        "the given pulse",
                        each,
                        Evaluation.of(exact, BaselineAnalysis.members(study), each)
                                .meanQfi()));
        Csv csv = new Csv(List.of("protocol", "qfi_mean", "duration", "peak_amplitude", "description"));
        Stream.concat(given, baselines.stream())
                .forEach(row -> csv.row(Stream.of(
                        row.key(),
                        Text.number(row.meanQfi()),
                        Text.number(row.pulse().duration(), 9),
                        Text.number(row.pulse().peakAmplitude()),
                        row.description())));
        Map<Path, String> files = new LinkedHashMap<>();
        Optional.ofNullable(folder)
                .ifPresent(place -> baselines.forEach(baseline ->
                        files.put(place.resolve(baseline.key() + ".csv"), PulseFile.format(baseline.pulse()))));
        files.forEach((file, text) -> overwrite.guardPulse(file, text, Optional.ofNullable(pulseFile)));
        files.forEach(AtomicFiles::write);
        print(csv.toString());
        return ExitCode.DONE;
    }
}
