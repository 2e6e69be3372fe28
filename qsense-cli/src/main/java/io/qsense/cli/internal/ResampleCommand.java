package io.qsense.cli.internal;

import io.qsense.dynamics.Solver;
import io.qsense.internal.support.Text;
import io.qsense.metrology.Evaluation;
import io.qsense.model.Pulse;
import io.qsense.studies.internal.files.PulseFile;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.Units;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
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

    @Override
    void run(Study study, Pulse pulse, Solver solver) {
        double period = flag("--rate", () -> study.units().periodOf(rate));
        Pulse resampled = flag("--rate", () -> pulse.resampled(period));
        double before = Evaluation.of(solver, study.sensing().ensemble(), pulse).meanQfi();
        double after =
                Evaluation.of(solver, study.sensing().ensemble(), resampled).meanQfi();
        deliver(file, PulseFile.format(resampled));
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
}
