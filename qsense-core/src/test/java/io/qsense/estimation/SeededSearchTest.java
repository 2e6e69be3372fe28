package io.qsense.estimation;

import static org.assertj.core.api.Assertions.assertThat;

import io.qsense.dynamics.Solver;
import io.qsense.internal.support.Grid;
import io.qsense.metrology.Chances;
import io.qsense.metrology.Predictor;
import io.qsense.model.Experiment;
import io.qsense.model.Model;
import io.qsense.model.Noise;
import io.qsense.model.Parameter;
import io.qsense.model.Population;
import io.qsense.model.Quantity;
import io.qsense.model.Sequence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;
import org.junit.jupiter.api.Test;

/**
 * The best fit is never worse than the truth, so a fit above the truth's deviance has missed. docs/fitting.md quotes this
 * run with {@code -Dqsense.truths=200}.
 */
class SeededSearchTest {
    private static final int TRUTHS = Integer.getInteger("qsense.truths", 3);
    private static final Parameter T2 = Parameter.logFlat("t2", 5, 100);

    private static Noise telegraph(String amplitude) {
        return Noise.of(
                "telegraph",
                Lab.HALF_Z,
                Map.of("amplitude", Quantity.named(amplitude), "switchingRate", Quantity.of(1e-6)));
    }

    private static List<Noise> withT2(Noise... others) {
        return Stream.concat(Lab.t2().stream(), Stream.of(others)).toList();
    }

    private static List<Experiment> even(int pulses, double from, double to, int points) {
        return Arrays.stream(Grid.of(from, to, points))
                .mapToObj(time -> Experiment.of(Sequence.cpmg(time, pulses)))
                .toList();
    }

    private static List<Experiment> uneven(int points, double longest) {
        return new Random(5)
                .doubles(points, 0, longest)
                .mapToObj(time -> Experiment.of(Sequence.free(time)))
                .toList();
    }

    @Test
    void twoTonesThatBeat() {
        Model model = Lab.qubit(
                withT2(telegraph("A")), T2, Parameter.flat("detuning", 20, 100), Parameter.flat("A", 0.1, 20));

        assertFinds(
                "two tones",
                model,
                even(0, 0.025, 10, 400),
                fromPriors(model),
                (chances, random) -> Observation.signal("", chances.of(0) + 0.1 * random.nextGaussian()));
    }

    /** No row is coarse enough to lead the way. */
    @Test
    void twoTonesInASweepThatStartsLate() {
        Model model = Lab.qubit(
                withT2(telegraph("A")),
                Parameter.logFlat("t2", 20, 100),
                Parameter.flat("detuning", 20, 100),
                Parameter.flat("A", 0.1, 20));
        List<Experiment> late = new Random(5)
                .doubles(60, 20, 24)
                .mapToObj(time -> Experiment.of(Sequence.free(time)))
                .toList();

        assertFinds(
                "two tones, late",
                model,
                late,
                fromPriors(model),
                (chances, random) -> Observation.simulate(chances, 2000, random));
    }

    @Test
    void aNarrowLineInALongTable() {
        Noise line = Noise.of(
                "ornstein-uhlenbeck",
                Lab.HALF_Z,
                Map.of(
                        "sigma",
                        Quantity.named("sigma"),
                        "correlationTime",
                        Quantity.of(1000),
                        "center",
                        Quantity.named("center")));
        Model model = Lab.qubit(
                withT2(line),
                Parameter.logFlat("sigma", 0.001, 1),
                Parameter.flat("center", 1, 30),
                Parameter.logFlat("t2", 20, 2000));
        // From a line that is barely seen to one that leaves no coherence, in and beyond the first harmonic's reach.
        Function<RandomGenerator, double[]> truths = random -> new double[] {
            0.008 * Math.pow(20, random.nextDouble()),
            Math.pow(20, random.nextDouble()),
            150 * Math.pow(10, random.nextDouble())
        };

        assertFinds(
                "a narrow line",
                model,
                even(32, 9.6, 102, 600),
                truths,
                (chances, random) -> Observation.simulate(chances, 200, random));
    }

    @Test
    void fringesOfOnePerCent() {
        Model ideal = Lab.qubit(Lab.t2(), T2, Parameter.flat("detuning", 0.5, 300));
        Model model = ideal.withMeasurement(ideal.measurement().withErrors(Quantity.of(0.97), Quantity.of(0.02)));

        assertFinds(
                "1 % contrast",
                model,
                uneven(100, 10),
                fromPriors(model),
                (chances, random) -> Observation.simulate(chances, 10_000, random));
    }

    /** The first 256 rows show nothing above the noise, and all of them do. */
    @Test
    void fringesThatOnlyTheWholeOfALongTableShows() {
        Model ideal = Lab.qubit(Lab.t2(), Parameter.logFlat("t2", 20, 100), Parameter.flat("detuning", 0.5, 30));
        Model model = ideal.withMeasurement(ideal.measurement().withErrors(Quantity.of(0.49), Quantity.of(0.485)));

        assertFinds(
                "faint in a long table",
                model,
                uneven(3000, 10),
                fromPriors(model),
                (chances, random) -> Observation.simulate(chances, 100, random));
    }

    private static Function<RandomGenerator, double[]> fromPriors(Model model) {
        return random -> model.parameters().stream()
                .mapToDouble(each -> each.quantile(random.nextDouble()))
                .toArray();
    }

    private static void assertFinds(
            String kind,
            Model model,
            List<Experiment> experiments,
            Function<RandomGenerator, double[]> truths,
            BiFunction<Chances, RandomGenerator, Observation> measure) {
        Solver solver = Lab.SOLVER.withBackend(Lab.SOLVER.backend().withThreads(2));
        Fitter fitter = new Fitter(solver, model, experiments);
        Predictor predictor = new Predictor(solver, model, experiments);
        RandomGenerator random = new Well19937c(Integer.getInteger("qsense.seed", 1));
        List<String> missed = new ArrayList<>();
        int silent = 0;
        for (int trial = 0; trial < TRUTHS; trial++) {
            double[] truth = truths.apply(random);
            List<Observation> data =
                    predictor.predict(Population.of(model, List.of(truth))).get(0).orElseThrow().stream()
                            .map(chances -> measure.apply(chances, random))
                            .toList();
            Fit fit = fitter.fit(data);
            double excess = fit.misfit()
                    - fitter.likelihoods(data, List.of(truth))
                            .get(0)
                            .orElseThrow()
                            .misfit();
            if (excess > 0.01) {
                missed.add(Arrays.toString(truth) + " gave " + fit + ", above by " + excess);
                silent += fit.flags().isEmpty() ? 1 : 0;
            }
        }
        System.out.printf("%s: %d of %d missed, %d with no flag %s%n", kind, missed.size(), TRUTHS, silent, missed);

        assertThat(silent).as("%s", missed).isLessThanOrEqualTo(TRUTHS / 100);
        assertThat(missed).hasSizeLessThanOrEqualTo(TRUTHS / 20);
    }
}
