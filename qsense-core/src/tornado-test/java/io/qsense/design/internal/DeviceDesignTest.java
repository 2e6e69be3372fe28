package io.qsense.design.internal;

import static io.qsense.testing.DesignModels.SOLVER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qsense.control.internal.lbfgs.BoundedFunction.Sample;
import io.qsense.design.Budget;
import io.qsense.design.Design;
import io.qsense.dynamics.Backend;
import io.qsense.dynamics.internal.DeviceTraffic;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Model;
import io.qsense.testing.DesignModels;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A design's experiments and starts share launches. The timeout turns a deadlock into a failure. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DeviceDesignTest {
    private static final Model MODEL = DesignModels.driven();
    private static final Problem DEVICE = problem(Backend.Kind.TORNADO);
    private static final Problem CPU = problem(Backend.Kind.SCALAR);
    private static final int DRAWS = 8;
    private static final Stint.Limit LIMIT = new Stint.Limit(4, 1e12);

    private static Problem problem(Backend.Kind kind) {
        Design design = Design.of(3, Budget.shots(10_000)).withMaxAmplitude(3);
        return Problem.of(SOLVER.withBackend(Backend.of(kind)), MODEL, design, new Prior(MODEL, 1));
    }

    private static List<Shape> guesses(int count) {
        Starts starts = new Starts(CPU, Streams.random(1, Streams.TRAINING));
        return IntStream.range(0, count).mapToObj(i -> starts.guess(i, 1.5)).toList();
    }

    private static ShapedPrecision precision(Problem problem, List<Shape> shapes) {
        return new ShapedPrecision(Draws.forSearch(problem, DRAWS, Streams.TRAINING), shapes, List.of(), 0);
    }

    private static double[] start(ShapedPrecision function, int shapes) {
        return function.position(DoubleStream.generate(() -> 1).limit(shapes).toArray());
    }

    private static List<Stint> race(Problem problem, List<Shape> entrants) {
        List<Candidate> replaced = Draws.forSearch(CPU, DRAWS, Streams.TRAINING)
                .candidates(List.of(guesses(1).get(0).experiment(CPU)));
        Mix plan = Mix.even(Draws.forSearch(problem, DRAWS, Streams.TRAINING), replaced);
        return new Exchange(plan, i -> false, 0.5).race(entrants, DRAWS, Streams.TRAINING, LIMIT);
    }

    /** Of the second run, because a new plan begins with short launches. */
    private static DeviceTraffic traffic(Runnable run) {
        run.run();
        DeviceTraffic before = DeviceTraffic.soFar();
        run.run();
        return DeviceTraffic.soFar().since(before);
    }

    private static void assertShared(DeviceTraffic together, DeviceTraffic apart, double gain) {
        assertThat(gain * together.launches()).isLessThan((double) apart.launches());
        assertThat((double) together.workItems() / together.launches())
                .isGreaterThan(gain * apart.workItems() / apart.launches());
        assertThat(together.bytesFromDevice()).isEqualTo(apart.bytesFromDevice());
        assertThat(together.bytesToDevice()).isLessThan(2 * apart.bytesToDevice());
    }

    private static void assertAgrees(Sample actual, Sample expected) {
        assertThat(expected.value()).isPositive();
        assertThat(actual.value()).isCloseTo(expected.value(), within(1e-10 * expected.value()));
        assertThat(actual.gradient())
                .containsExactly(expected.gradient(), within(1e-10 * MathArrays.safeNorm(expected.gradient())));
    }

    @Test
    void theExperimentsOfAGradientShareLaunches() {
        List<Shape> shapes = guesses(4);
        List<ShapedPrecision> singles =
                shapes.stream().map(shape -> precision(DEVICE, List.of(shape))).toList();
        try (ShapedPrecision device = precision(DEVICE, shapes);
                ShapedPrecision cpu = precision(CPU, shapes)) {
            double[] position = start(cpu, 4);
            Sample expected = cpu.at(position);

            DeviceTraffic together = traffic(() -> assertAgrees(device.at(position), expected));
            DeviceTraffic apart = traffic(() -> singles.forEach(single -> single.at(start(single, 1))));

            assertShared(together, apart, 2);
        } finally {
            singles.forEach(ShapedPrecision::close);
        }
    }

    @Test
    void anExperimentThatFailsEndsItsEvaluationAndLeavesTheNextIntact() {
        try (ShapedPrecision device = precision(DEVICE, guesses(3));
                ShapedPrecision cpu = precision(CPU, guesses(3))) {
            double[] position = start(cpu, 3);
            double[] spoiled = position.clone();
            spoiled[position.length / 2] = Double.NaN;

            assertThatThrownBy(() -> device.at(spoiled)).isInstanceOf(InvalidInputException.class);
            assertAgrees(device.at(position), cpu.at(position));
        }
    }

    @Test
    void theStartsOfARaceShareLaunches() {
        List<Shape> entrants = guesses(6);
        List<Stint> expected = race(CPU, entrants);

        DeviceTraffic together = traffic(() -> assertSameStints(race(DEVICE, entrants), expected));
        DeviceTraffic apart = traffic(() -> entrants.forEach(entrant -> race(DEVICE, List.of(entrant))));

        assertShared(together, apart, 2.5);
    }

    @Test
    void aRaceGoesOnWithoutAStartThatCannotBeSolved() {
        List<Shape> entrants = new ArrayList<>(guesses(2));
        entrants.add(1, entrants.get(0).lasting(1e6));

        List<Stint> stints = race(DEVICE, entrants);

        assertThat(stints.stream().map(stint -> stint.shapes().size())).containsExactly(1, 1, 0);
        assertSameStints(stints, race(CPU, entrants));
    }

    private static void assertSameStints(List<Stint> actual, List<Stint> expected) {
        assertThat(actual).zipSatisfy(expected, (stint, reference) -> {
            assertThat(stint.precision()).isCloseTo(reference.precision(), within(1e-10 * reference.precision()));
            assertThat(stint.work()).isEqualTo(reference.work());
            assertThat(stint.shapes())
                    .zipSatisfy(
                            reference.shapes(),
                            (shape, same) ->
                                    assertThat(shape.variables()).containsExactly(same.variables(), within(1e-10)));
        });
    }
}
