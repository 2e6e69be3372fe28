package io.qsense.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.qsense.model.Experiment;
import io.qsense.model.Model;
import io.qsense.model.Parameter;
import io.qsense.model.Sequence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Errors from the residuals, where channels have few rows. docs/fitting.md quotes {@code -Dqsense.coverage=2000}. */
class ShortChannelsTest {
    private static final Model MODEL =
            Lab.qubit(Lab.t2(), Parameter.logFlat("t2", 2, 50), Parameter.flat("detuning", 0.2, 1.2));

    /** A channel's unit multiplies its signal and its noise, and its noisiness the noise alone. */
    @ParameterizedTest
    @CsvSource({
        "'40 4', '1 1', '1 1'",
        "'6 6 6 6 6', '1 1 1 1 1', '1 1 1 1 1'",
        "'4 4 4 4 4 4 4 4', '1 1 1 1 1 1 1 1', '1 1 1 1 1 1 1 1'",
        "'12 6 6 4', '1 1000 0.01 300', '1 1 1 1'",
        "'8 8 8 8', '1 1 1 1', '0.3 1 1 3'",
        "'30 6 6', '1 50 1', '0.5 2 0.2'"
    })
    void intervalsCoverTheTruth(String rows, String units, String noisiness) {
        int trials = Integer.getInteger("qsense.coverage", 100);
        double[] lengths = numbers(rows);
        Random random = new Random(3);
        List<Integer> channels = new ArrayList<>();
        List<Experiment> experiments = new ArrayList<>();
        for (int channel = 0; channel < lengths.length; channel++) {
            for (int row = 0; row < lengths[channel]; row++) {
                channels.add(channel);
                experiments.add(Experiment.of(Sequence.free(14 * (row + random.nextDouble()) / lengths[channel])));
            }
        }
        Fitter fitter = new Fitter(Lab.SOLVER, MODEL, experiments);
        double[] covered = new double[2];
        for (int trial = 0; trial < trials; trial++) {
            double t2 = random.nextDouble(6, 14);
            double detuning = random.nextDouble(0.5, 0.9);
            Fit fit = fitter.fit(IntStream.range(0, channels.size())
                    .mapToObj(row -> {
                        int channel = channels.get(row);
                        double time = experiments.get(row).sequence().duration();
                        double signal = 0.8 + 0.3 * Math.exp(-time / t2) * Math.cos(detuning * time);
                        return Observation.signal(
                                "c" + channel,
                                numbers(units)[channel]
                                        * (signal + 0.015 * numbers(noisiness)[channel] * random.nextGaussian()));
                    })
                    .toList());
            covered[0] += fit.interval("t2").contains(t2) ? 1.0 / trials : 0;
            covered[1] += fit.interval("detuning").contains(detuning) ? 1.0 / trials : 0;
        }
        System.out.printf(
                "rows %s, units %s, noise %s: coverage %s%n", rows, units, noisiness, Arrays.toString(covered));

        assertThat(covered)
                .containsExactly(
                        new double[] {0.95, 0.95}, within(trials >= 500 ? 0.02 : 3 * Math.sqrt(0.95 * 0.05 / trials)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 5, 1e4, 1e-4})
    void aChannelThatCouldBeFittedExactlyOutweighsNoOther(double unit) {
        Lab lab = new Lab().sweep(0, 15, 40, time -> Math.exp(-time / 9) * Math.cos(0.7 * time));
        List<Observation> rows = new ArrayList<>(lab.averages(0.05, 1, chance -> Observation.signal("long", chance)));
        double alone = lab.fitter(MODEL).fit(rows).standardError("t2");
        // These four rows lie exactly on the curve of another T2.
        for (double time : new double[] {1, 4, 7.5, 12}) {
            lab.add(Experiment.of(Sequence.free(time)), 0);
            rows.add(Observation.signal("short", unit * (1 + Math.exp(-time / 5) * Math.cos(0.7 * time)) / 2));
        }

        Fit fit = lab.fitter(MODEL).fit(rows);

        assertThat(fit.standardError("t2")).isBetween(0.7 * alone, 1.05 * alone);
        assertThat(fit.value("t2")).isCloseTo(9, within(2.5 * alone));
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 1000})
    void threeRowsInOtherUnitsGiveWhatTheyGiveInTheSame(double unit) {
        Lab lab = new Lab()
                .sweep(0, 8, 9, time -> Math.exp(-time / 9) * Math.cos(0.7 * time))
                .sweep(1, 18, 3, time -> Math.exp(-time / 12));
        List<Observation> plain = lab.averages(0.02, 2, Observation::probability);
        DoubleFunction<Fit> fit = factor -> lab.fitter(MODEL)
                .fit(IntStream.range(0, 12)
                        .mapToObj(row -> Observation.signal(
                                row < 9 ? "long" : "short",
                                (row < 9 ? 1 : factor) * plain.get(row).value()))
                        .toList());

        assertThat(fit.apply(unit).standardError("t2"))
                .isCloseTo(fit.apply(1).standardError("t2"), withinPercentage(35));
    }

    private static double[] numbers(String list) {
        return Stream.of(list.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }
}
