package io.qsense.dynamics.internal.tornado;

import io.qsense.dynamics.internal.DeviceTraffic;
import io.qsense.dynamics.internal.machine.Machine;
import io.qsense.model.UntrustedResultException;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import uk.ac.manchester.tornado.api.AccessorParameters;
import uk.ac.manchester.tornado.api.DataRange;
import uk.ac.manchester.tornado.api.GridScheduler;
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
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.TornadoNativeArray;

/** A compiled kernel with its buffers. It serves any batch that fits. */
final class DevicePlan implements AutoCloseable {
    /** In doubles. */
    static final int LARGEST_OUTBOX = 1 << 22;

    private static final int SMALLEST_ARRAY = 1 << 12;
    private static final int GPU_WORK_GROUP = 64;

    /** Display watchdogs strike after about two seconds. */
    private static final double LAUNCH_NANOS = 2e8;

    /** Terms × lanes in the first launch, before the speed is known. */
    private static final double FIRST_WORK = 2e7;

    private static final AtomicInteger NAMES = new AtomicInteger();

    final TornadoExecutionPlan plan;

    private final int lanes;
    private final int slots;
    private final int workItems;
    private final String source;
    private final String deviceName;
    private final Tape tape;
    private final IntArray code;
    private final DoubleArray outbox;
    private final DoubleArray memory;

    /** The terms that one member may run in a launch. */
    private double workInALaunch;

    DevicePlan(TornadoDevice device, Kernel kernel, int lanes, int slots, int weights) {
        this.lanes = lanes;
        this.slots = slots;
        workItems = lanes / kernel.membersInAWorkItem();
        source = kernel.source();
        deviceName = device.getPhysicalDevice().getDeviceName();
        workInALaunch = FIRST_WORK / Math.max(1 << 10, lanes);
        tape = new Tape(SMALLEST_ARRAY + Math.max(lanes, 4 * weights));
        code = new IntArray(Math.max(SMALLEST_ARRAY, kernel.code().length));
        outbox = new DoubleArray((int) Math.min(LARGEST_OUTBOX, bytes() / Double.BYTES));
        memory = guarded(() -> untouched(bytes()));
        // Every run zeroes the first slot of the first member, so this survives only if the run was elsewhere.
        memory.set(0, 1);
        String name = "qsense" + NAMES.incrementAndGet();
        WorkerGrid grid = new WorkerGrid1D(workItems);
        boolean cpu = device.getDeviceType() == TornadoDeviceType.CPU;
        grid.setLocalWork(
                cpu ? Machine.GROUP / kernel.membersInAWorkItem() : Math.min(workItems, GPU_WORK_GROUP), 1, 1);
        plan = guarded(() -> new TornadoExecutionPlan(graph(name).snapshot()));
        // TornadoVM's own flags ask for fast, relaxed arithmetic.
        guarded(() -> plan.withDevice(device)
                .withGridScheduler(new GridScheduler(name + ".run", grid))
                .withCompilerFlags(TornadoVMBackendType.OPENCL, "-w"));
    }

    static long bytes(int lanes, int slots) {
        return (long) Machine.BYTES_IN_A_LANE * lanes * slots;
    }

    long bytes() {
        return bytes(lanes, slots);
    }

    /** Much more memory than a batch needs would escape the engine's count of what is in use. */
    boolean suits(Kernel kernel, int wantedLanes, int wantedSlots, int weights) {
        return lanes == wantedLanes
                && slots >= wantedSlots
                && (slots <= 2 * wantedSlots || bytes() <= (long) Double.BYTES * LARGEST_OUTBOX)
                && source.equals(kernel.source())
                && code.getSize() >= kernel.code().length
                && tape.numbers.getSize() > weights;
    }

    void use(Kernel kernel) {
        MemorySegment.copy(kernel.code(), 0, code.getSegment(), ValueLayout.JAVA_INT, 0, kernel.code().length);
    }

    /** Runs the instructions in as many launches as they need, and fetches just what is to be sent. */
    TornadoExecutionResult run(List<Instruction> instructions, Kernel kernel, int members, Tape.Sent sent) {
        TornadoExecutionResult result;
        List<Instruction> left = instructions;
        do {
            int count = tape.record(left, kernel, workInALaunch);
            tape.address(members, slots, count == left.size() ? sent : Tape.Sent.NOTHING);
            result = launch(
                    left.stream().limit(count).mapToDouble(Instruction::cost).sum());
            left = left.subList(count, left.size());
        } while (!left.isEmpty());
        if (sent.doubles() > 0) {
            TornadoExecutionResult last = result;
            guarded(() -> last.transferToHost(new DataRange(outbox).withSize(sent.doubles())));
            DeviceTraffic.count(new DeviceTraffic(0, 0, 0, (long) Double.BYTES * sent.doubles()));
        }
        return result;
    }

    void copyOutbox(int doubles, double[] target, int at) {
        MemorySegment.copy(outbox.getSegment(), ValueLayout.JAVA_DOUBLE, 0, target, at, doubles);
    }

    @Override
    public void close() {
        guarded(() -> {
            plan.close();
            return plan;
        });
    }

    /** Learns from its time how long the next may be. */
    private TornadoExecutionResult launch(double work) {
        long start = System.nanoTime();
        TornadoExecutionResult result = guarded(plan::execute);
        if (memory.get(0) != 1) {
            throw new UntrustedResultException("TornadoVM ran the kernel as sequential Java and not on " + deviceName
                    + "; start Java with -Dtornado.recover.bailout=False to see why");
        }
        double affordable = work * LAUNCH_NANOS / (double) (System.nanoTime() - start);
        if (work >= workInALaunch) {
            // A launch that included compilation says little, so no single one may move the limit far.
            workInALaunch = Math.clamp(affordable, work / 2, 4 * work);
        }
        long codeBytes = source.isEmpty() ? code.getNumBytesOfSegmentWithHeader() : 0;
        DeviceTraffic.count(new DeviceTraffic(1, workItems, tape.bytes() + codeBytes, 0));
        return result;
    }

    private TaskGraph graph(String name) throws IOException {
        // Under demand, a buffer is made on the device and nothing is copied to it.
        TaskGraph graph = new TaskGraph(name)
                .transferToDevice(DataTransferMode.EVERY_EXECUTION, tape.words, tape.numbers)
                .transferToDevice(DataTransferMode.UNDER_DEMAND, memory, outbox);
        if (source.isEmpty()) {
            return graph.transferToDevice(DataTransferMode.EVERY_EXECUTION, code)
                    .task("run", DeviceKernel::run, tape.words, tape.numbers, memory, outbox, code, lanes);
        }
        Path file = Files.writeString(Files.createTempFile("qsense-kernel", ".cl"), source);
        file.toFile().deleteOnExit();
        AccessorParameters parameters = new AccessorParameters(4);
        parameters.set(0, tape.words, Access.READ_ONLY);
        parameters.set(1, tape.numbers, Access.READ_ONLY);
        parameters.set(2, memory, Access.READ_WRITE);
        parameters.set(3, outbox, Access.READ_WRITE);
        return graph.prebuiltTask("run", "run", file.toString(), parameters);
    }

    /** TornadoVM sizes a device's buffer from an array on the host. A sparse file stands in, and takes no memory. */
    private static DoubleArray untouched(long bytes) throws IOException {
        Path folder = Files.createTempDirectory("qsense");
        folder.toFile().deleteOnExit();
        try (FileChannel channel = FileChannel.open(
                folder.resolve("device"),
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.SPARSE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
            return DoubleArray.fromSegmentShallow(channel.map(
                    FileChannel.MapMode.READ_WRITE, 0, TornadoNativeArray.ARRAY_HEADER + bytes, Arena.ofAuto()));
        }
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
