package io.qsense.cli.internal;

import io.qsense.internal.support.Hints;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Pulse;
import io.qsense.studies.internal.files.PulseFacts;
import io.qsense.studies.internal.files.PulseFile;
import io.qsense.studies.internal.files.Remarks;
import io.qsense.studies.internal.files.Table;
import io.qsense.studies.internal.files.Unit;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.Units;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what a pulse file leaves open. */
final class PulseOptions {
    @Option(
            names = "--pulse-columns",
            split = ",",
            paramLabel = "NAME",
            description = "The pulse's columns in turn, in place of its header, such as \"time (ns),I,Q\".")
    private List<String> columns = List.of();

    @Option(
            names = Table.IGNORE_FLAG,
            split = ",",
            paramLabel = "NAME",
            description = "Columns to leave out, in any file.")
    private List<String> ignored = List.of();

    @Option(
            names = "--time-unit",
            paramLabel = "UNIT",
            description = "Of the times of a pulse or of --data, such as ns. Default: the study's.")
    private @Nullable String timeUnit;

    @Option(
            names = "--amplitude-unit",
            paramLabel = "UNIT",
            description = "Of the pulse's amplitudes, such as MHz or rad/s. Default: the study's.")
    private @Nullable String amplitudeUnit;

    @Option(
            names = "--full-scale",
            paramLabel = "AMPLITUDE",
            description = "What a value of 1 in the pulse stands for, such as \"3 rad/us\".")
    private @Nullable String fullScale;

    @Option(names = "--sample-rate", paramLabel = "RATE", description = "Of a pulse without times, such as \"1 GS/s\".")
    private @Nullable String sampleRate;

    @Option(
            names = "--times",
            paramLabel = "KIND",
            description =
                    "What a lone column of times marks: the segments' starts, ends or middles, or points at both ends.")
    private @Nullable String times;

    Pulse read(Path file, Study study, Remarks remarks) {
        if (fullScale != null && amplitudeUnit != null) {
            throw new InvalidInputException(
                    "--full-scale and --amplitude-unit both say what the amplitudes are in; give one");
        }
        PulseFacts facts = new PulseFacts(
                columns,
                ignored,
                timeUnit(),
                given("--amplitude-unit", amplitudeUnit, name -> unit(name, false)),
                given("--full-scale", fullScale, text -> fullScale(text, study)),
                given(
                        "--sample-rate",
                        sampleRate,
                        text -> Unit.samplePeriod(text, study.units().timeUnit())),
                given("--times", times, text -> Choices.named(text, PulseFacts.Times.values(), PulseFacts.Times::key)));
        return PulseFile.read(file, study.pulseTarget(), facts, remarks);
    }

    List<String> ignored() {
        return ignored;
    }

    Optional<Unit> timeUnit() {
        return given("--time-unit", timeUnit, name -> unit(name, true));
    }

    /** Whether a flag is given that concerns a pulse alone. */
    boolean describesAPulse() {
        return !columns.isEmpty()
                || Stream.of(amplitudeUnit, fullScale, sampleRate, times).anyMatch(Objects::nonNull);
    }

    boolean hasFullScale() {
        return fullScale != null;
    }

    static double fullScale(String text, Study study) {
        double amplitude = study.units().parse(text, Units.Dimension.FREQUENCY);
        if (amplitude <= 0) {
            throw new InvalidInputException("the full scale must be above 0");
        }
        return amplitude;
    }

    static <T> Optional<T> given(String flag, @Nullable String text, Function<String, T> read) {
        return Optional.ofNullable(text).map(value -> Subcommand.flag(flag, () -> read.apply(value)));
    }

    private static Unit unit(String name, boolean isTime) {
        return Unit.written(name)
                .filter(unit -> unit.isTime() == isTime)
                .orElseThrow(() -> new InvalidInputException(Hints.quoted(name) + " is unknown here; "
                        + Hints.nearest(
                                name,
                                Unit.ALL.stream()
                                        .filter(unit -> unit.isTime() == isTime)
                                        .map(Unit::name)
                                        .toList())));
    }
}
