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
import io.qsense.internal.support.Rendezvous;
import io.qsense.model.Pulse;
import io.qsense.model.UntrustedResultException;
import io.qsense.testing.Fixtures;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.enums.ProfilerMode;
import uk.ac.manchester.tornado.api.enums.TornadoVMBackendType;

/** A device's machines, kernels and plans. The backend contract covers the physics. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DeviceTest {
    private static final Map<Device, TornadoDevice> DEVICES = TornadoDevices.discover();
    private static final Device CHOSEN = DeviceChoice.of(List.copyOf(DEVICES.keySet()), Optional.empty());
    private static final TornadoDevice DEVICE = DEVICES.get(CHOSEN);
    private static final int ROWS = 4;
    private static final int SLOTS = 4 * ROWS;
    private static final ProgramSet PROGRAMS = randomPrograms(1);
    private static final Kernel INTERPRETER = new Kernel.Interpreter(PROGRAMS.programs());

    private static ProgramSet randomPrograms(int seed) {
        Random random = new Random(seed);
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

    private static DevicePlan planFor(Tenant tenant) {
        DevicePlan plan = new DevicePlan(DEVICE, 1, tenant.need.rounded(0));
        plan.admit(tenant);
        return plan;
    }

    private static List<Order> orderOf(Tenant tenant, Instruction... instructions) {
        return List.of(new Order(tenant, List.of(instructions), Tape.Sent.NOTHING, new double[0], 0));
    }

    /** Every kind of instruction over more than one tape, for the members from {@code first}. Gives [member][row]. */
    private static double[][] exercise(Engine engine, ProgramSet programs, int lanes, int first, int members) {
        try (Machine machine = engine.open(programs, lanes, members, SLOTS)) {
            machine.zero(0, SLOTS);
            double[] start = new double[2 * ROWS * lanes];
            for (int i = 0; i < start.length; i++) {
                start[i] = i < lanes ? 0.5 : Math.sin(first + i % lanes + 100 * (i / lanes));
            }
            machine.write(0, ROWS, start);
            for (int step = 0; step < Tape.INSTRUCTIONS / 2; step++) {
                machine.drive(new double[] {Math.cos(step)});
                machine.apply(programs.programs().get(0), 0, 0, ROWS, 1e-4);
                machine.apply(programs.programs().get(1), 0, ROWS, 0, 2 * ROWS, 2e-4);
                machine.copy(2 * ROWS, 0, ROWS);
            }
            machine.apply(programs.programs().get(1), ROWS, 0, 2 * ROWS, 3 * ROWS, 1);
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

        double[][] actual = exercise(device, PROGRAMS, 64, 0, 37);

        DeviceTraffic traffic = DeviceTraffic.soFar().since(before);
        assertThat(traffic.workItems()).isEqualTo(traffic.launches() * 64 / membersInAWorkItem);
        assertThat(traffic.bytesFromDevice()).isEqualTo(Room.bytes(64, SLOTS));
        assertAgreesWithTheCpu(actual, PROGRAMS);
    }

    private static void assertAgreesWithTheCpu(double[][] actual, ProgramSet programs) {
        for (int member = 0; member < actual.length; member++) {
            double[] expected = exercise(new CpuEngine(false, 1), programs, Machine.GROUP, member, 1)[0];
            assertThat(actual[member]).containsExactly(expected, within(1e-10));
        }
    }

    /** Machines of 16, 32 and 64 lanes, each with programs of its own. */
    private static DeviceTraffic threeMachinesAgreeWithTheCpu(Engine device) {
        double[][][] actual = new double[3][][];
        DeviceTraffic before = DeviceTraffic.soFar();
        Rendezvous.forEach(
                3, 2, job -> actual[job] = exercise(device, randomPrograms(job), 16 << job, 0, (16 << job) - 3));
        IntStream.range(0, 3).forEach(job -> assertAgreesWithTheCpu(actual[job], randomPrograms(job)));
        return DeviceTraffic.soFar().since(before);
    }

    @Test
    void unlikeMachinesShareLaunches() {
        DeviceTraffic traffic = threeMachinesAgreeWithTheCpu(engine(TornadoDevices.memoryOf(DEVICE), 1000, 1));

        assertThat(traffic.workItems()).isGreaterThan(traffic.launches() * 64);
        assertThat(traffic.bytesFromDevice()).isEqualTo(Room.bytes(16 + 32 + 64, SLOTS));
    }

    @Test
    void machinesThatCannotShareABufferOrAKernelLaunchApart() {
        for (Engine device : List.of(
                engine(new DeviceMemory(1 << 30, Room.bytes(64, SLOTS)), 1000, 1),
                engine(TornadoDevices.memoryOf(DEVICE), 0, 1))) {
            DeviceTraffic traffic = threeMachinesAgreeWithTheCpu(device);

            assertThat(traffic.workItems()).isLessThan(traffic.launches() * 64);
        }
    }

    @Test
    void readsThatOverfillTheOutboxTakeTurns() {
        Engine device = engine(TornadoDevices.memoryOf(DEVICE), 1000, 1);
        int slots = DevicePlan.LARGEST_OUTBOX / (3 * Machine.GROUP);
        double[][] read = new double[2][2 * Machine.GROUP * slots];

        Rendezvous.forEach(2, 1, job -> {
            try (Machine machine = device.open(PROGRAMS, Machine.GROUP, Machine.GROUP, slots)) {
                machine.zero(0, slots);
                machine.write(
                        slots - 1,
                        1,
                        DoubleStream.generate(() -> job + 1).limit(32).toArray());
                machine.read(0, slots, read[job]);
            }
        });

        assertThat(Arrays.stream(read).map(each -> Arrays.stream(each).sum())).containsExactly(32.0, 64.0);
    }

    @Test
    void aJobThatFailsLeavesTheOthersTheirResults() {
        Engine device = engine(TornadoDevices.memoryOf(DEVICE), 1000, 1);
        double[][][] survivor = new double[1][][];

        assertThatThrownBy(() -> Rendezvous.forEach(2, 2, job -> {
                    if (job == 0) {
                        survivor[0] = exercise(device, PROGRAMS, Machine.GROUP, 0, 5);
                        return;
                    }
                    try (Machine machine = device.open(PROGRAMS, Machine.GROUP, 1, SLOTS)) {
                        machine.zero(0, SLOTS);
                        machine.read(0, 1, new double[2 * Machine.GROUP]);
                        throw new IllegalStateException("gave up");
                    }
                }))
                .hasMessage("gave up");

        assertAgreesWithTheCpu(survivor[0], PROGRAMS);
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
        Tenant tenant = new Tenant(INTERPRETER, Machine.GROUP, 1, 1 << 16, 0, 1);
        try (DevicePlan plan = planFor(tenant)) {
            plan.plan.withProfiler(ProfilerMode.SILENT);
            DeviceTraffic before = DeviceTraffic.soFar();

            var profile = plan.run(orderOf(tenant, Instruction.fill(0, 2, 0, Machine.GROUP, 0)))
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
            Tenant tenant = new Tenant(kernel, Machine.GROUP, 1, SLOTS, 0, 1);
            try (DevicePlan plan = planFor(tenant)) {
                plan.plan.withCompilerFlags(TornadoVMBackendType.OPENCL, "-D__kernel=broken");

                assertThatThrownBy(() -> plan.run(orderOf(tenant)))
                        .isInstanceOf(UntrustedResultException.class)
                        .hasMessageContainingAll("failed to compile or run", CHOSEN.name());
                assertThat(plan.isBroken()).isTrue();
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
        assertThat(Room.bytes(large.lanes(100_000, 32_768, 0), 32_768)).isBetween(8L << 30, 16L << 30);
        assertThat(Room.bytes(large.lanes(100_000, 32_768, 56L << 30), 32_768))
                .as("beside other batches")
                .isLessThanOrEqualTo(2L << 30);
    }
}
