package io.qsense.dynamics.internal.tornado;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qsense.dynamics.Backend;
import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solver;
import io.qsense.dynamics.internal.DeviceTraffic;
import io.qsense.dynamics.internal.Propagator;
import io.qsense.dynamics.internal.machine.Machine;
import io.qsense.internal.support.Grid;
import io.qsense.model.Pulse;
import io.qsense.model.internal.Waveform;
import io.qsense.testing.Fixtures;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Batches large enough for a kernel of their own, and for several transfers. */
class DeviceBatchTest {
    private static final int MEMBERS = 5000;
    private static final int LANES = 5120;

    private static double[] on(Backend.Kind kind, Dynamics dynamics, Function<Propagator, double[]> pass) {
        Solver solver = Solver.of(dynamics).withBackend(Backend.of(kind));
        try (Propagator propagator = Fixtures.open(solver, Fixtures.dephasing(Grid.of(0.4, 1.2, MEMBERS)), 0)) {
            return pass.apply(propagator);
        }
    }

    private static DeviceTraffic agreesWithTheCpu(Dynamics dynamics, Function<Propagator, double[]> pass) {
        DeviceTraffic before = DeviceTraffic.soFar();
        assertThat(on(Backend.Kind.TORNADO, dynamics, pass))
                .containsExactly(on(Backend.Kind.SIMD, dynamics, pass), within(1e-10));
        DeviceTraffic traffic = DeviceTraffic.soFar().since(before);
        assertThat((double) traffic.workItems() / traffic.launches())
                .as("one block, with one member or a vector of them in each work item")
                .isIn(LANES / 1.0, LANES / 8.0);
        assertThat(traffic.bytesToDevice() / traffic.launches()).isLessThan(150_000);
        return traffic;
    }

    @ParameterizedTest
    @EnumSource
    void aSweepFetchesItsSamplesAndNothingElse(Dynamics dynamics) {
        Pulse pulse = Fixtures.pulse("driven-strength");
        double[] times = Grid.of(0.02, pulse.duration(), 200);

        DeviceTraffic traffic = agreesWithTheCpu(dynamics, propagator -> {
            double[] sums = new double[MEMBERS];
            propagator.sample(
                    Waveform.of(pulse),
                    times,
                    (lane, path) -> sums[lane] = Arrays.stream(path).sum());
            return sums;
        });

        assertThat(traffic.bytesFromDevice()).isEqualTo(3L * Machine.BYTES_IN_A_LANE * times.length * LANES);
    }

    @Test
    void aGradientFetchesItsStatesAndSlopesAndNothingElse() {
        int segments = 500;
        Pulse pulse = Pulse.uniform(
                1, segments, IntStream.range(0, segments).mapToDouble(Math::sin).toArray());

        DeviceTraffic traffic =
                agreesWithTheCpu(Dynamics.EXACT, propagator -> propagator.gradient(pulse, Fixtures::meanQfiGradient));

        assertThat(traffic.bytesFromDevice()).isEqualTo((3L + segments + 1) * Machine.BYTES_IN_A_LANE * LANES);
    }
}
