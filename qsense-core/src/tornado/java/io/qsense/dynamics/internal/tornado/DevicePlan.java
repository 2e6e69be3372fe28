package io.qsense.dynamics.internal.tornado;

import io.qsense.dynamics.internal.machine.Machine;
import io.qsense.model.UntrustedResultException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import uk.ac.manchester.tornado.api.GridScheduler;
import uk.ac.manchester.tornado.api.TaskGraph;
import uk.ac.manchester.tornado.api.TornadoExecutionPlan;
import uk.ac.manchester.tornado.api.TornadoExecutionResult;
import uk.ac.manchester.tornado.api.WorkerGrid;
import uk.ac.manchester.tornado.api.WorkerGrid1D;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.enums.DataTransferMode;
import uk.ac.manchester.tornado.api.enums.ProfilerMode;
import uk.ac.manchester.tornado.api.enums.TornadoDeviceType;
import uk.ac.manchester.tornado.api.enums.TornadoVMBackendType;
import uk.ac.manchester.tornado.api.exceptions.TornadoExecutionPlanException;
import uk.ac.manchester.tornado.api.exceptions.TornadoInternalError;

/** The compiled kernel with its buffers. Equations are data to it, so one plan serves any batch that fits. */
final class DevicePlan implements AutoCloseable {
    private static final int TAPE_INSTRUCTIONS = 8192;
    private static final int NUMBERS = 1 << 16;
    private static final int SMALLEST_BOX = 1 << 15;
    private static final int SLOTS_IN_A_BOX = 8;
    private static final int GPU_WORK_GROUP = 64;
    private static final AtomicInteger NAMES = new AtomicInteger();

    final int lanes;
    final int slots;
    final int[] tape = new int[DeviceKernel.HEADER + DeviceKernel.INSTRUCTION * TAPE_INSTRUCTIONS];
    final int[] code;
    final double[] numbers = new double[NUMBERS];
    final double[] inbox;
    final double[] outbox;

    /** TornadoVM sizes the device's buffer from this array. Nothing is ever copied back into it. */
    private final double[] memory;

    private final String deviceName;
    private final TornadoExecutionPlan plan;

    DevicePlan(TornadoDevice device, int lanes, int slots, int codeLength) {
        // TornadoVM's own flags ask for fast, relaxed arithmetic.
        this(device, lanes, slots, codeLength, "-w");
    }

    DevicePlan(TornadoDevice device, int lanes, int slots, int codeLength, String compilerFlags) {
        this.lanes = lanes;
        this.slots = slots;
        code = new int[codeLength];
        inbox = new double[Math.max(SMALLEST_BOX, 2 * lanes * SLOTS_IN_A_BOX)];
        outbox = new double[inbox.length];
        memory = new double[2 * lanes * slots];
        // The first slot of the first member is zeroed by every run, so this survives only if the run was elsewhere.
        memory[0] = 1;
        deviceName = device.getPhysicalDevice().getDeviceName();
        String name = "qsense" + NAMES.incrementAndGet();
        WorkerGrid oneItemForEachMember = new WorkerGrid1D(lanes);
        oneItemForEachMember.setLocalWork(
                device.getDeviceType() == TornadoDeviceType.CPU ? Machine.GROUP : Math.min(lanes, GPU_WORK_GROUP),
                1,
                1);
        plan = guarded(() -> new TornadoExecutionPlan(new TaskGraph(name)
                .transferToDevice(DataTransferMode.FIRST_EXECUTION, (Object) memory)
                .transferToDevice(DataTransferMode.EVERY_EXECUTION, tape, code, numbers, inbox)
                .task("run", DeviceKernel::run, tape, code, numbers, inbox, memory, outbox, lanes, slots)
                .transferToHost(DataTransferMode.EVERY_EXECUTION, (Object) outbox)
                .snapshot()));

        guarded(() -> plan.withDevice(device)
                .withGridScheduler(new GridScheduler(name + ".run", oneItemForEachMember))
                .withCompilerFlags(TornadoVMBackendType.OPENCL, compilerFlags));
    }

    long bytes() {
        return (long) Double.BYTES * memory.length;
    }

    void launch() {
        execute();
    }

    /** Launches with TornadoVM's profiler on, and returns the nanoseconds that it saw the kernel run on the device. */
    long profiledLaunch() {
        plan.withProfiler(ProfilerMode.SILENT);
        try {
            return execute().getProfilerResult().getDeviceKernelTime();
        } finally {
            plan.withoutProfiler();
        }
    }

    private TornadoExecutionResult execute() {
        TornadoExecutionResult result = guarded(plan::execute);
        if (memory[0] != 1) {
            throw new UntrustedResultException("TornadoVM ran the kernel as sequential Java and not on " + deviceName
                    + "; start Java with -Dtornado.recover.bailout=False to see why");
        }
        return result;
    }

    private <T> T guarded(Supplier<T> call) {
        try {
            return call.get();
        } catch (RuntimeException | TornadoInternalError | LinkageError failure) {
            throw new UntrustedResultException(
                    "the kernel failed to compile or run on " + deviceName + ": " + failure
                            + ". Choose another device, or the simd backend",
                    failure);
        }
    }

    @Override
    public void close() {
        try {
            plan.close();
        } catch (TornadoExecutionPlanException failure) {
            throw new UntrustedResultException("TornadoVM could not release " + deviceName + ": " + failure, failure);
        }
    }
}
