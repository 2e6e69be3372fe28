package io.qsense.dynamics.internal.tornado;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qsense.dynamics.Backend;
import io.qsense.dynamics.Device;
import io.qsense.dynamics.internal.DeviceChoice;
import io.qsense.dynamics.internal.machine.Machine;
import io.qsense.dynamics.internal.machine.ProgramSet;
import io.qsense.internal.support.Grid;
import io.qsense.model.Ensemble;
import io.qsense.model.Pulse;
import io.qsense.model.UntrustedResultException;
import io.qsense.testing.Fixtures;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import uk.ac.manchester.tornado.api.common.TornadoDevice;

/** What only a device has. The backend contract covers its results. */
class DeviceTest {
    private static final Map<Device, TornadoDevice> DEVICES = TornadoDevices.discover();
    private static final Device CHOSEN = DeviceChoice.of(List.copyOf(DEVICES.keySet()), Optional.empty());
    private static final TornadoDevice DEVICE = DEVICES.get(CHOSEN);
    private static final Backend TORNADO = Backend.of(Backend.Kind.TORNADO);

    @Test
    void theProfilerSeesTheKernelRunOnTheDevice() {
        try (DevicePlan plan = new DevicePlan(DEVICE, Machine.GROUP, 4, 16)) {
            // Copies slot 1 to slot 2, between the inbox and the outbox.
            System.arraycopy(
                    new int[] {Machine.GROUP, 1, 1, 1, 2, 1, DeviceKernel.COPY, 1, 0, 0, 1, 2, 0}, 0, plan.tape, 0, 13);
            Arrays.setAll(plan.inbox, i -> Math.PI * i);

            assertThat(plan.profiledLaunch()).isPositive();
            assertThat(Arrays.copyOf(plan.outbox, 2 * Machine.GROUP))
                    .isEqualTo(Arrays.copyOf(plan.inbox, 2 * Machine.GROUP));

            // The state stays on the device when nothing is sent.
            Arrays.fill(plan.inbox, 0);
            Arrays.fill(plan.outbox, 0);
            plan.tape[DeviceKernel.INBOX_SLOTS] = 0;
            plan.launch();
            assertThat(plan.outbox[3]).isEqualTo(3 * Math.PI);
        }
    }

    @Test
    void aKernelThatDoesNotCompileIsAnErrorAndNotAFallBack() {
        try (DevicePlan plan = new DevicePlan(DEVICE, Machine.GROUP, 4, 16, "-D__kernel=broken")) {
            assertThatThrownBy(plan::launch)
                    .isInstanceOf(UntrustedResultException.class)
                    .hasMessageContainingAll("failed to compile or run", CHOSEN.name());
        }
    }

    @Test
    void aMissingDeviceIsAnError() {
        assertThatThrownBy(() -> Fixtures.EXACT
                        .withBackend(TORNADO.withDevice("9:9"))
                        .solve(Fixtures.dephasing(1), Pulse.free(1, 1)))
                .isInstanceOf(UntrustedResultException.class)
                .hasMessageContaining("no device \"9:9\"");
    }

    @Test
    void aSmallDeviceSplitsTheBatchOrRefusesIt() {
        DeviceEngine small = new DeviceEngine(DEVICE, CHOSEN, 1 << 20);
        ProgramSet programs =
                Fixtures.leadingOrderLanes(Fixtures.dephasing(1)).equations().programs();

        assertThat(small.lanes(100_000, 1000)).isEqualTo(64);
        assertThatThrownBy(() -> small.open(programs, Machine.GROUP, 1, 10_000))
                .isInstanceOf(UntrustedResultException.class)
                .hasMessageContaining("in one buffer");
    }

    @Test
    void aBatchOfSeveralBlocksAndLaunchesGivesTheCpusBits() {
        Ensemble ensemble = Fixtures.dephasing(Grid.of(0.4, 1.2, 5000));
        Pulse pulse = Fixtures.pulse("driven-strength");

        assertThat(Fixtures.LEADING_ORDER
                        .withBackend(TORNADO)
                        .solve(ensemble, pulse)
                        .finalStates())
                .isEqualTo(Fixtures.LEADING_ORDER
                        .withBackend(Backend.of(Backend.Kind.SIMD))
                        .solve(ensemble, pulse)
                        .finalStates());
    }
}
