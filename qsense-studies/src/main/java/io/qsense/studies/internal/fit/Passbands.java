package io.qsense.studies.internal.fit;

import io.qsense.estimation.Fit;
import io.qsense.estimation.Observation;
import io.qsense.metrology.Chances;
import io.qsense.metrology.Predictor;
import io.qsense.model.Experiment;
import io.qsense.model.Model;
import io.qsense.model.Noise;
import io.qsense.model.Operator;
import io.qsense.model.Population;
import io.qsense.model.Pulse;
import io.qsense.model.Sequence;
import io.qsense.model.internal.Point;
import io.qsense.model.internal.Waveform;
import io.qsense.model.internal.noise.NoiseType;
import io.qsense.studies.internal.table.ExperimentTable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/** The frequencies at which a fit's rows listen to one noise: where each sequence's filter function peaks. */
final class Passbands {
    /** The rows that are left out hold this share of what all the rows say of the noise. */
    private static final double NEGLIGIBLE = 0.01;

    private static final int MOST_EXPERIMENTS = 256;

    private Passbands() {}

    /** In rising order, for the rows that are sensitive to the noise's unknowns. */
    static double[] of(FittedStudy fitted, List<Noise> terms) {
        Model model = fitted.study().model();
        List<Experiment> all = fitted.table().experiments();
        int stride = 1 + (all.size() - 1) / MOST_EXPERIMENTS;
        int[] rows =
                IntStream.range(0, all.size()).filter(row -> row % stride == 0).toArray();
        double[] weights = sensitivities(fitted, terms, rows);
        double spare = NEGLIGIBLE * Arrays.stream(weights).sum();
        Point point = new Point(model, fitted.fit().values());
        double splitting =
                splitting(point.of(model.drift()), point.of(terms.get(0).coupling()));
        DoubleStream.Builder peaks = DoubleStream.builder();
        for (int i : IntStream.range(0, rows.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> weights[i]))
                .toList()) {
            spare -= weights[i];
            if (spare < 0) {
                peaks.add(Math.max(splitting, peak(model, all.get(rows[i]).sequence())));
            }
        }
        return peaks.build()
                .filter(peak -> peak > 0 && Double.isFinite(peak))
                .sorted()
                .distinct()
                .toArray();
    }

    /** How far each row's chance moves, in squared errors, as each unknown of the noise changes in proportion. */
    private static double[] sensitivities(FittedStudy fitted, List<Noise> terms, int[] rows) {
        Model model = fitted.study().model();
        List<String> names = terms.stream()
                .flatMap(noise ->
                        NoiseType.of(noise).keys().stream().flatMap(key -> noise.value(key.name()).names().stream()))
                .distinct()
                .sorted()
                .toList();
        List<ExperimentTable.Row> table = fitted.table().rows();
        List<Fit.Row> fits = fitted.fit().rows();
        Optional<List<Chances>> chances = new Predictor(
                        fitted.solver().roughFor(model),
                        model,
                        IntStream.of(rows)
                                .mapToObj(row -> table.get(row).experiment())
                                .toList())
                .predict(Population.of(model, List.of(fitted.fit().values())).differentiatedBy(names))
                .get(0);
        double[] weights = new double[rows.length];
        for (int i = 0; chances.isPresent() && i < rows.length; i++) {
            Observation seen = table.get(rows[i]).observation();
            double scale = fitted.fit().channels().stream()
                    .filter(channel -> seen.channel().equals(Optional.of(channel.name())))
                    .mapToDouble(Fit.Channel::scale)
                    .findFirst()
                    .orElse(1);
            for (int direction = 0; direction < names.size(); direction++) {
                double shift = scale
                        * chances.get().get(i).slope(seen.outcome(), direction)
                        * fitted.fit().value(names.get(direction));
                weights[i] += FastMath.pow(shift / fits.get(rows[i]).error(), 2);
            }
        }
        return weights;
    }

    /** Free evolution passes everything below its inverse length, and a drive passes its Rabi frequency. */
    private static double peak(Model model, Sequence sequence) {
        double drive = sequence.shape().map(Passbands::rms).orElse(sequence.pulses() == 0 ? sequence.amplitude() : 0);
        return Math.max(
                Math.max(1, Math.PI * sequence.pulses()) / sequence.duration(),
                drive == 0 ? 0 : Math.PI / Waveform.piTime(model, drive));
    }

    private static double rms(Pulse pulse) {
        double power = 0;
        for (int segment = 0; segment < pulse.segments(); segment++) {
            for (int control = 0; control < pulse.controls(); control++) {
                power += pulse.duration(segment) * FastMath.pow(pulse.amplitude(segment, control), 2);
            }
        }
        return Math.sqrt(power / pulse.duration());
    }

    /** The frequency at which the drift turns the coupling; 0 for pure dephasing. */
    private static double splitting(Operator drift, Operator coupling) {
        return drift.times(coupling).minus(coupling.times(drift)).norm() / Math.max(Double.MIN_NORMAL, coupling.norm());
    }
}
