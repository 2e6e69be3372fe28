package io.qsense.cli.internal;

import io.qsense.dynamics.Solver;
import io.qsense.internal.support.Limits;
import io.qsense.internal.support.Text;
import io.qsense.metrology.Evaluation;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Pulse;
import io.qsense.studies.internal.files.PulseFile;
import io.qsense.studies.internal.files.Unit;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.Units;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "resample", description = "Average a pulse onto a waveform generator's samples, and evaluate it again.")
final class ResampleCommand extends PulseCommand {
    private static final double NOTABLE_LOSS = 0.01;

    @Option(
            names = "--rate",
            required = true,
            paramLabel = "RATE",
            description = "Such as \"250 MS/s\"; a bare number counts samples in the study's unit of time.")
    private String rate;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Where to write the new pulse. Default: standard output.")
    private @Nullable Path file;

    @Option(
            names = "--samples",
            description = "Write plain samples: a column for each control, without a header or times.")
    private boolean plain;

    @Option(
            names = "--out-full-scale",
            paramLabel = "AMPLITUDE",
            description = "Write plain samples in shares of this amplitude, such as \"1 MHz\".")
    private @Nullable String fullScale;

    @Option(
            names = "--multiple",
            paramLabel = "N",
            description = "Write plain samples, and add zeros until their number is a multiple of N.")
    private @Nullable Integer multiple;

    @Mixin
    private OverwriteOption overwrite;

    @Override
    void run(Study study, Pulse pulse, Solver solver) {
        double period =
                flag("--rate", () -> Unit.samplePeriod(rate, study.units().timeUnit()));
        Pulse resampled = flag("--rate", () -> pulse.resampled(period));
        double before =
                Evaluation.of(solver, study.estimand().population(), pulse).meanQfi();
        double after =
                Evaluation.of(solver, study.estimand().population(), resampled).meanQfi();
        String text = plain || fullScale != null || multiple != null
                ? samples(study, resampled, period, solver)
                : PulseFile.format(resampled);
        overwrite.guardPulse(file, text, Optional.of(pulseFile()));
        deliver(file, text);
        String summary = Text.format(
                "%s samples of %s. Mean QFI: %s before, %s after.",
                resampled.segments(), study.units().show(period, Units.Dimension.TIME), before, after);
        if (file == null) {
            err().println(summary);
        } else {
            print(summary);
        }
        if (resampled.duration(resampled.segments() - 1) < period * (1 - 1e-6)) {
            warn(
                    "The duration is not a whole number of samples, so the last one is shorter. Measure when it ends, or change the duration.");
        }
        if (after < (1 - NOTABLE_LOSS) * before) {
            warn(Text.format(
                    "Resampling cost %s %% of the QFI. Train with %s segments to suit this rate.",
                    Text.number(100 * (1 - after / before), 2), resampled.segments()));
        }
    }

    private String samples(Study study, Pulse resampled, double period, Solver solver) {
        if (fullScale == null && pulseOptions().hasFullScale()) {
            throw new InvalidInputException(
                    "--full-scale describes the pulse that is read; give --out-full-scale for the samples that are written");
        }
        Optional<Double> scale =
                PulseOptions.given("--out-full-scale", fullScale, text -> PulseOptions.fullScale(text, study));
        Units units = study.units();
        if (scale.isPresent() && resampled.peakAmplitude() > scale.get() * (1 + 1e-12)) {
            throw new InvalidInputException(Text.format(
                    "--out-full-scale: the pulse reaches %s, which would be clipped; raise the full scale, or train with a lower maxAmplitude",
                    units.show(resampled.peakAmplitude(), Units.Dimension.FREQUENCY)));
        }
        int block = Objects.requireNonNullElse(multiple, 1);
        long rows = block < 1 ? 0 : (resampled.segments() + block - 1L) / block * block;
        if (rows < 1 || rows > Limits.SEGMENTS) {
            throw new InvalidInputException(
                    Text.format("--multiple: give 1 or more, for at most %s samples in all", Limits.SEGMENTS));
        }
        err().println(Text.format(
                "In the samples, 1 stands for %s.", units.show(scale.orElse(1.0), Units.Dimension.FREQUENCY)));
        if (rows > resampled.segments()) {
            Pulse padded = Pulse.uniform(
                    rows * period,
                    (int) rows,
                    Arrays.copyOf(resampled.amplitudes(), (int) rows * resampled.controls()));
            warn(Text.format(
                    "%s zeros follow the pulse, for %s samples in all. Measure at %s, before them; after them the state differs, and the mean QFI is %s.",
                    rows - resampled.segments(),
                    rows,
                    units.show(study.duration(), Units.Dimension.TIME),
                    Evaluation.of(solver, study.estimand().population(), padded).meanQfi()));
        }
        return PulseFile.formatSamples(resampled, scale.orElse(1.0), (int) rows);
    }
}
