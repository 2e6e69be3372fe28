package io.qsense.dynamics.internal.tornado;

import io.qsense.dynamics.Device;
import io.qsense.dynamics.internal.machine.Engine;
import io.qsense.dynamics.internal.machine.Machine;
import io.qsense.dynamics.internal.machine.ProgramSet;
import io.qsense.internal.support.Text;
import io.qsense.model.UntrustedResultException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.enums.TornadoDeviceType;
import uk.ac.manchester.tornado.api.enums.TornadoVMBackendType;

/** One device: its memory, the kernel for each batch, and the plans that wait for reuse. */
final class DeviceEngine implements Engine {
    /** A smaller block is done before a kernel of its own is compiled. */
    private static final int SMALLEST_UNROLLED_BLOCK = 2048;

    /** A CPU's compiler does not vectorise across work items that loop, so each takes a vector of members. */
    private static final int MEMBERS_IN_A_CPU_ITEM = 8;

    private static final long SMALLEST_PLAN_BYTES = 4L << 20;
    private static final long ROUND_PLAN_BYTES = 32L << 20;
    private static final int MOST_IDLE_PLANS = 16;

    /**
     * When to compile programs into the kernel.
     *
     * @param membersInAWorkItem 1 or 8
     */
    record Unrolling(int smallestBlock, int membersInAWorkItem) {
        static Unrolling on(TornadoDevice device) {
            return new Unrolling(
                    device.getTornadoVMBackend() == TornadoVMBackendType.OPENCL
                            ? SMALLEST_UNROLLED_BLOCK
                            : Integer.MAX_VALUE,
                    device.getDeviceType() == TornadoDeviceType.CPU ? MEMBERS_IN_A_CPU_ITEM : 1);
        }
    }

    private final TornadoDevice device;
    private final String name;
    private final DeviceMemory memory;
    private final Unrolling unrolling;
    private final Deque<DevicePlan> idle = new ArrayDeque<>();
    private long inUse;

    DeviceEngine(TornadoDevice device, Device description, DeviceMemory memory, Unrolling unrolling) {
        this.device = device;
        this.name = "tornado " + description.id() + " (" + description.name() + ")";
        this.memory = memory;
        this.unrolling = unrolling;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public synchronized int lanes(int members, int slots) {
        return memory.lanes(members, slots, inUse);
    }

    @Override
    public synchronized long residentBytes() {
        return memory.share(inUse);
    }

    @Override
    public boolean usesTheHeap() {
        return false;
    }

    @Override
    public int threads() {
        return 1;
    }

    @Override
    public synchronized Machine open(ProgramSet programs, int lanes, int members, int slots) {
        long bytes = DevicePlan.bytes(lanes, slots);
        if (bytes > memory.largestBlock()) {
            throw new UntrustedResultException(Text.format(
                    "%s members need %s MiB on %s, which offers %s MiB in one buffer; use fewer segments, or the simd backend",
                    lanes, bytes >> 20, name, memory.largestBlock() >> 20));
        }
        inUse += bytes;
        return new DeviceMachine(this, programs, lanes, members, slots);
    }

    Kernel kernel(ProgramSet programs, int lanes, List<Instruction> sample) {
        return lanes >= unrolling.smallestBlock() && UnrolledKernel.isSmall(programs.programs())
                ? new UnrolledKernel(programs.programs(), sample, unrolling.membersInAWorkItem())
                : new Kernel.Interpreter(programs.programs());
    }

    synchronized DevicePlan plan(Kernel kernel, int lanes, int slots, int weights) {
        Optional<DevicePlan> reused = idle.stream()
                .filter(plan -> plan.suits(kernel, lanes, slots, weights))
                .min(Comparator.comparingLong(DevicePlan::bytes));
        reused.ifPresent(idle::remove);
        DevicePlan plan = reused.orElseGet(() -> {
            makeRoom();
            return new DevicePlan(device, kernel, lanes, roundedSlots(lanes, slots), weights);
        });
        plan.use(kernel);
        return plan;
    }

    /** Ends a machine of that size. */
    synchronized void release(int lanes, int slots) {
        inUse -= DevicePlan.bytes(lanes, slots);
    }

    synchronized void keep(DevicePlan plan) {
        idle.addLast(plan);
    }

    /** Idle plans may fill half of what open machines leave. */
    private void makeRoom() {
        while (!idle.isEmpty()
                && (idle.size() >= MOST_IDLE_PLANS
                        || idle.stream().mapToLong(DevicePlan::bytes).sum() > (memory.total() - inUse) / 2)) {
            idle.removeFirst().close();
        }
    }

    /** A small plan has room to spare, so that later batches can reuse it. */
    private int roundedSlots(int lanes, int slots) {
        long wanted = Math.max(SMALLEST_PLAN_BYTES, 2 * DevicePlan.bytes(lanes, slots));
        long allowed = Math.min(ROUND_PLAN_BYTES, memory.largestBlock());
        return (int) Math.max(slots, Math.min(wanted, allowed) / DevicePlan.bytes(lanes, 1));
    }
}
