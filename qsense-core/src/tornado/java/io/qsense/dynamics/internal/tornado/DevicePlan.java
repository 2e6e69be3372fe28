package io.qsense.dynamics.internal.tornado;

import io.qsense.dynamics.internal.DeviceTraffic;
import io.qsense.dynamics.internal.machine.Machine;
import io.qsense.internal.support.ScratchFiles;
import io.qsense.model.UntrustedResultException;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import uk.ac.manchester.tornado.api.AccessorParameters;
import uk.ac.manchester.tornado.api.DataRange;
import uk.ac.manchester.tornado.api.GridScheduler;
import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.TaskGraph;
import uk.ac.manchester.tornado.api.TornadoExecutionPlan;
import uk.ac.manchester.tornado.api.TornadoExecutionResult;
import uk.ac.manchester.tornado.api.WorkerGrid;
import uk.ac.manchester.tornado.api.WorkerGrid1D;
import uk.ac.manchester.tornado.api.common.Access;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.enums.DataTransferMode;
import uk.ac.manchester.tornado.api.enums.TornadoDeviceType;
import uk.ac.manchester.tornado.api.enums.TornadoVMBackendType;
import uk.ac.manchester.tornado.api.exceptions.TornadoInternalError;
import uk.ac.manchester.tornado.api.types.arrays.DoubleArray;
import uk.ac.manchester.tornado.api.types.arrays.TornadoNativeArray;

/** A compiled kernel with its buffers. It has equal seats for machines, and runs those seated in shared launches. */
final class DevicePlan implements AutoCloseable {
    /** In doubles. */
    static final int LARGEST_OUTBOX = 1 << 22;

    private static final int GPU_WORK_GROUP = 64;

    private static final AtomicInteger NAMES = new AtomicInteger();

    final TornadoExecutionPlan plan;

    private final Room room;
    private final List<@Nullable Tenant> seats;
    private final String deviceName;
    private final boolean cpu;
    private final Tape tape;
    private final DoubleArray outbox;
    private final DoubleArray memory;
    private final WorkerGrid grid = new WorkerGrid1D(Machine.GROUP);
    private final Pace pace = new Pace();
    private boolean broken;

    DevicePlan(TornadoDevice device, int seats, Room room) {
        this.room = room;
        this.seats = Arrays.asList(new Tenant[seats]);
        deviceName = device.getPhysicalDevice().getDeviceName();
        cpu = device.getDeviceType() == TornadoDeviceType.CPU;
        tape = new Tape(seats, room);
        outbox = new DoubleArray((int) Math.min(LARGEST_OUTBOX, bytes() / Double.BYTES));
        memory = guarded(() -> untouched(bytes()));
        // The first machine zeroes the first slot of its first member, so this survives only if the run was elsewhere.
        memory.set(0, 1);
        String name = "qsense" + NAMES.incrementAndGet();
        plan = guarded(() -> new TornadoExecutionPlan(graph(name).snapshot()));
        // TornadoVM's own flags ask for fast, relaxed arithmetic.
        guarded(() -> plan.withDevice(device)
                .withGridScheduler(new GridScheduler(name + ".run", grid))
                .withCompilerFlags(TornadoVMBackendType.OPENCL, "-w"));
    }

    long bytes() {
        return seats.size() * room.bytes();
    }

    /** Whether it has so many seats, and a free one that suits. */
    boolean offers(int wantedSeats, Room need) {
        return !broken && seats.size() == wantedSeats && seats.contains(null) && room.suits(need);
    }

    void admit(Tenant tenant) {
        int seat = seats.indexOf(null);
        seats.set(seat, tenant);
        tape.loadCode(seat, tenant.kernel);
    }

    void dismiss(Tenant tenant) {
        seats.set(seats.indexOf(tenant), null);
    }

    boolean isEmpty() {
        return seats.stream().allMatch(Objects::isNull);
    }

    boolean isBroken() {
        return broken;
    }

    /** Runs one order of each of some tenants, in as many launches as the longest needs. Gives the last one's result. */
    TornadoExecutionResult run(List<Order> orders) {
        List<Order> open = new ArrayList<>(orders);
        try {
            TornadoExecutionResult result;
            do {
                result = advance(open);
            } while (!open.isEmpty());
            return result;
        } catch (RuntimeException failure) {
            broken = true;
            throw failure;
        }
    }

    @Override
    public void close() {
        guarded(() -> {
            plan.close();
            return plan;
        });
    }

    /** Launches once, and removes the orders that this fulfils. */
    private TornadoExecutionResult advance(List<Order> open) {
        double allowed =
                pace.allowed(open.stream().mapToInt(order -> order.tenant.lanes).sum());
        List<Order> fulfilled = new ArrayList<>();
        double longest = 0;
        double total = 0;
        tape.rewind();
        for (Order order : open) {
            int count = tape.record(seats.indexOf(order.tenant), order.tenant, order.left, allowed);
            double work = order.left.stream()
                    .limit(count)
                    .mapToDouble(Instruction::cost)
                    .sum();
            longest = Math.max(longest, work);
            total += work * order.tenant.lanes;
            order.left = order.left.subList(count, order.left.size());
            if (order.left.isEmpty() && tape.sentDoubles() + order.sent.doubles() <= outbox.getSize()) {
                tape.send(order.sent);
                fulfilled.add(order);
            }
        }
        grid.setGlobalWork(tape.workItems(), 1, 1);
        grid.setLocalWork(workGroup(open), 1, 1);
        long start = System.nanoTime();
        TornadoExecutionResult result = launch();
        if (longest >= allowed) {
            pace.learn(longest, total, System.nanoTime() - start);
        }
        deliver(result, fulfilled);
        open.removeAll(fulfilled);
        return result;
    }

    /** It divides the work items of every machine, so that all in a work group follow the same instructions. */
    private int workGroup(List<Order> orders) {
        return orders.stream()
                .map(order -> order.tenant)
                .mapToInt(tenant -> cpu
                        ? Machine.GROUP / tenant.kernel.membersInAWorkItem()
                        : Math.min(GPU_WORK_GROUP, Integer.lowestOneBit(tenant.workItems())))
                .min()
                .orElseThrow();
    }

    private TornadoExecutionResult launch() {
        TornadoExecutionResult result = guarded(plan::execute);
        if (memory.get(0) != 1) {
            throw new UntrustedResultException("TornadoVM ran the kernel as sequential Java and not on " + deviceName
                    + "; start Java with -Dtornado.recover.bailout=False to see why");
        }
        DeviceTraffic.count(new DeviceTraffic(1, tape.workItems(), tape.bytes(), 0));
        return result;
    }

    /** Fetches just what was sent, in one transfer. */
    private void deliver(TornadoExecutionResult result, List<Order> orders) {
        if (tape.sentDoubles() == 0) {
            return;
        }
        guarded(() -> result.transferToHost(new DataRange(outbox).withSize(tape.sentDoubles())));
        DeviceTraffic.count(new DeviceTraffic(0, 0, 0, (long) Double.BYTES * tape.sentDoubles()));
        long offset = 0;
        for (Order order : orders) {
            MemorySegment.copy(
                    outbox.getSegment(), ValueLayout.JAVA_DOUBLE, offset, order.target, order.at, order.sent.doubles());
            offset += (long) Double.BYTES * order.sent.doubles();
        }
    }

    private TaskGraph graph(String name) throws IOException {
        // Under demand, a buffer is made on the device and nothing is copied to it.
        TaskGraph graph = new TaskGraph(name)
                .transferToDevice(DataTransferMode.EVERY_EXECUTION, tape.words, tape.numbers)
                .transferToDevice(DataTransferMode.UNDER_DEMAND, memory, outbox);
        if (room.source().isEmpty()) {
            return graph.transferToDevice(DataTransferMode.EVERY_EXECUTION, tape.code)
                    .task(
                            "run",
                            DeviceKernel::run,
                            new KernelContext(),
                            tape.words,
                            tape.numbers,
                            memory,
                            outbox,
                            tape.code);
        }
        AccessorParameters parameters = new AccessorParameters(4);
        parameters.set(0, tape.words, Access.READ_ONLY);
        parameters.set(1, tape.numbers, Access.READ_ONLY);
        parameters.set(2, memory, Access.READ_WRITE);
        parameters.set(3, outbox, Access.READ_WRITE);
        return graph.prebuiltTask("run", "run", ScratchFiles.holding(room.source(), ".cl"), parameters);
    }

    /** TornadoVM sizes a device's buffer from an array on the host. A sparse file stands in, and takes no memory. */
    private static DoubleArray untouched(long bytes) throws IOException {
        return DoubleArray.fromSegmentShallow(ScratchFiles.sparse(TornadoNativeArray.ARRAY_HEADER + bytes));
    }

    private <T> T guarded(Callable<T> call) {
        try {
            return call.call();
        } catch (Exception | TornadoInternalError | LinkageError failure) {
            throw new UntrustedResultException(
                    "the kernel failed to compile or run on " + deviceName + ": " + failure
                            + ". Choose another device, or the simd backend",
                    failure);
        }
    }
}
