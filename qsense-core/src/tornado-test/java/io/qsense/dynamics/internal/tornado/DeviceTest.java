package io.qsense.dynamics.internal.tornado;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qsense.dynamics.Backend;
import io.qsense.dynamics.Device;
import io.qsense.dynamics.internal.DeviceChoice;
import io.qsense.dynamics.internal.DeviceTraffic;
import io.qsense.dynamics.internal.machine.CpuEngine;
import io.qsense.dynamics.internal.machine.Engine;
import io.qsense.dynamics.internal.machine.Machine;
import io.qsense.dynamics.internal.machine.Program;
import io.qsense.dynamics.internal.machine.ProgramSet;
import io.qsense.model.Pulse;
import io.qsense.model.UntrustedResultException;
import io.qsense.testing.Fixtures;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.enums.ProfilerMode;
import uk.ac.manchester.tornado.api.enums.TornadoVMBackendType;

/** A device's machines, kernels and plans. The backend contract covers the physics. */
class DeviceTest {
    private static final Map<Device, TornadoDevice> DEVICES = TornadoDevices.discover();
    private static final Device CHOSEN = DeviceChoice.of(List.copyOf(DEVICES.keySet()), Optional.empty());
    private static final TornadoDevice DEVICE = DEVICES.get(CHOSEN);
    private static final int ROWS = 4;
    private static final int SLOTS = 4 * ROWS;
    private static final ProgramSet PROGRAMS = randomPrograms();
    private static final Kernel INTERPRETER = new Kernel.Interpreter(PROGRAMS.programs());

    private static ProgramSet randomPrograms() {
        Random random = new Random(1);
        ProgramSet.Builder builder = new ProgramSet.Builder();
        for (int program = 0; program < 2; program++) {
            builder.add(
                    IntStream.range(0, ROWS)
                            .mapToObj(row -> IntStream.range(0, 2 * row)
                                    .mapToObj(term -> new Program.Term(
                                            builder.weight(random.nextGaussian(), random.nextGaussian()),
                                            random.nextBoolean() ? -1 : random.nextInt(ROWS),
                                            random.nextInt(ROWS)))
                                    .toList())
                            .toList(),
                    true);
        }
        return builder.build();
    }

    private static DeviceEngine engine(DeviceMemory memory, int smallestUnrolled, int membersInAWorkItem) {
        return new DeviceEngine(
                DEVICE, CHOSEN, memory, new DeviceEngine.Unrolling(smallestUnrolled, membersInAWorkItem));
    }

    /** Every kind of instruction over more than one tape, for the members from {@code first}. Gives [member][row]. */
    private static double[][] exercise(Engine engine, int lanes, int first, int members) {
        try (Machine machine = engine.open(PROGRAMS, lanes, members, SLOTS)) {
            machine.zero(0, SLOTS);
            double[] start = new double[2 * ROWS * lanes];
            for (int i = 0; i < start.length; i++) {
                start[i] = i < lanes ? 0.5 : Math.sin(first + i % lanes + 100 * (i / lanes));
            }
            machine.write(0, ROWS, start);
            for (int step = 0; step < Tape.INSTRUCTIONS / 2; step++) {
                machine.drive(new double[] {Math.cos(step)});
                machine.apply(PROGRAMS.programs().get(0), 0, 0, ROWS, 1e-4);
                machine.apply(PROGRAMS.programs().get(1), 0, ROWS, 0, 2 * ROWS, 2e-4);
                machine.copy(2 * ROWS, 0, ROWS);
            }
            machine.apply(PROGRAMS.programs().get(1), ROWS, 0, 2 * ROWS, 3 * ROWS, 1);
            double[] end = new double[2 * SLOTS * lanes];
            machine.read(0, SLOTS, end);
            return IntStream.range(0, members)
                    .mapToObj(member -> IntStream.range(0, 2 * SLOTS)
                            .mapToDouble(row -> end[row * lanes + member])
                            .toArray())
                    .toArray(double[][]::new);
        }
    }

    @ParameterizedTest
    @CsvSource({"1000, 1", "0, 1", "0, 8"})
    void eachKernelAgreesWithTheCpu(int smallestUnrolled, int membersInAWorkItem) {
        Engine device = engine(TornadoDevices.memoryOf(DEVICE), smallestUnrolled, membersInAWorkItem);
        DeviceTraffic before = DeviceTraffic.soFar();

        double[][] actual = exercise(device, 64, 0, 37);

        DeviceTraffic traffic = DeviceTraffic.soFar().since(before);
        assertThat(traffic.workItems()).isEqualTo(traffic.launches() * 64 / membersInAWorkItem);
        assertThat(traffic.bytesFromDevice()).isEqualTo(DevicePlan.bytes(64, SLOTS));
        for (int member = 0; member < actual.length; member++) {
            assertThat(actual[member])
                    .containsExactly(exercise(new CpuEngine(false, 1), Machine.GROUP, member, 1)[0], within(1e-10));
        }
    }

    @ParameterizedTest
    @CsvSource({"1000, 1", "0, 1", "0, 8"})
    void aWindowOfLanesIsWrittenAndReadAlone(int smallestUnrolled, int membersInAWorkItem) {
        Engine device = engine(TornadoDevices.memoryOf(DEVICE), smallestUnrolled, membersInAWorkItem);
        double[] sharedThenOwn =
                IntStream.range(0, 32).mapToDouble(i -> Math.max(i, 15)).toArray();
        double[] all = new double[2 * 64];
        double[] window = new double[32];

        try (Machine machine = device.open(PROGRAMS, 64, 64, SLOTS)) {
            machine.zero(0, SLOTS);
            machine.write(1, 1, 32, 16, sharedThenOwn);
            machine.read(1, 1, 32, 16, window);
            machine.read(1, 1, all);
        }

        assertThat(window).isEqualTo(sharedThenOwn);
        for (int i = 0; i < all.length; i++) {
            assertThat(all[i]).isEqualTo(i % 64 / 16 == 2 ? sharedThenOwn[i / 64 * 16 + i % 16] : 0);
        }
    }

    @Test
    void aTimeLoopTouchesNoGlobalSlot() {
        Instruction step = Instruction.apply(PROGRAMS.programs().get(0), 0, 0, 0, ROWS, 1, new double[0]);

        String source = new UnrolledKernel(PROGRAMS.programs(), List.of(step, step), 1).source();

        assertThat(source.substring(source.indexOf("do {"), source.indexOf("} while")))
                .contains("ds7 = ds3 + scale * (")
                .doesNotContain("GET", "PUT", "for (");
    }

    @Test
    void theProfilerSeesTheKernelRunAndTheCountedBytesArrive() {
        try (DevicePlan plan = new DevicePlan(DEVICE, INTERPRETER, Machine.GROUP, 1 << 16, 0)) {
            plan.plan.withProfiler(ProfilerMode.SILENT);
            DeviceTraffic before = DeviceTraffic.soFar();

            var profile = plan.run(
                            List.of(Instruction.fill(0, 2, 0, Machine.GROUP, 0)), INTERPRETER, 1, Tape.Sent.NOTHING)
                    .getProfilerResult();

            assertThat(profile.getDeviceKernelTime()).isPositive();
            assertThat(profile.getTotalBytesCopyOut()).isZero();
            assertThat(profile.getTotalBytesCopyIn())
                    // TornadoVM adds 24 bytes of its own.
                    .isEqualTo(DeviceTraffic.soFar().since(before).bytesToDevice() + 24)
                    .isLessThan(plan.bytes() / 100);
        }
    }

    @Test
    void aKernelThatDoesNotCompileIsAnErrorAndNotAFallBack() {
        for (Kernel kernel : List.of(INTERPRETER, new UnrolledKernel(PROGRAMS.programs(), List.of(), 1))) {
            try (DevicePlan plan = new DevicePlan(DEVICE, kernel, Machine.GROUP, SLOTS, 0)) {
                plan.plan.withCompilerFlags(TornadoVMBackendType.OPENCL, "-D__kernel=broken");

                assertThatThrownBy(() -> plan.run(List.of(), kernel, 1, Tape.Sent.NOTHING))
                        .isInstanceOf(UntrustedResultException.class)
                        .hasMessageContainingAll("failed to compile or run", CHOSEN.name());
            }
        }
    }

    @Test
    void aMissingDeviceIsAnError() {
        assertThatThrownBy(() -> Fixtures.EXACT
                        .withBackend(Backend.of(Backend.Kind.TORNADO).withDevice("9:9"))
                        .solve(Fixtures.dephasing(1), Pulse.free(1, 1)))
                .isInstanceOf(UntrustedResultException.class)
                .hasMessageContaining("no device \"9:9\"");
    }

    @Test
    void aSmallDeviceSplitsTheBatchOrRefusesIt() {
        DeviceEngine small = engine(new DeviceMemory(1 << 30, 1 << 20), 0, 1);

        assertThat(small.lanes(100_000, 1000)).isEqualTo(64);
        assertThatThrownBy(() -> small.open(PROGRAMS, Machine.GROUP, 1, 10_000))
                .isInstanceOf(UntrustedResultException.class)
                .hasMessageContaining("in one buffer");
    }

    @Test
    void aLargeDeviceTakesALargeBatchInOneBlock() {
        DeviceMemory large = DeviceMemory.of(80L << 30, 20L << 30);

        assertThat(large.lanes(10_000, 32_768, 0)).isEqualTo(10_240);
        assertThat(large.lanes(100_000, 1000, 0)).isEqualTo(100_096);
        assertThat(DevicePlan.bytes(large.lanes(100_000, 32_768, 0), 32_768)).isBetween(8L << 30, 16L << 30);
        assertThat(DevicePlan.bytes(large.lanes(100_000, 32_768, 56L << 30), 32_768))
                .as("beside other batches")
                .isLessThanOrEqualTo(2L << 30);
    }
}
