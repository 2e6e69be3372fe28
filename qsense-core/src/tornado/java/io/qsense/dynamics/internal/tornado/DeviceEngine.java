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
import java.util.Optional;
import java.util.stream.IntStream;
import uk.ac.manchester.tornado.api.common.TornadoDevice;

/** One device: how batches are split for it, how long a launch may last, and its plans that wait for reuse. */
final class DeviceEngine implements Engine {
    private static final int MOST_LANES = 1 << 16;
    private static final long BYTES_IN_A_MACHINE = 64L << 20;
    private static final long SMALLEST_PLAN_BYTES = 4L << 20;
    private static final long IDLE_BYTES = 128L << 20;
    private static final int SMALLEST_CODE = 1 << 14;

    /** TornadoVM counts a Java array's bytes in an int. */
    private static final long LARGEST_ARRAY_BYTES = 1L << 30;

    /** Display watchdogs strike after about two seconds. */
    private static final double LAUNCH_NANOS = 2e8;

    /** Terms × lanes in the first launch of a width, before its speed is known. */
    private static final double FIRST_WORK = 2e7;

    private final TornadoDevice device;
    private final String name;
    private final long largestBuffer;
    private final Deque<DevicePlan> idle = new ArrayDeque<>();

    /** For each width, as log2 of the lanes: the terms that one member may run in a launch. */
    private final double[] workInALaunch = IntStream.range(0, Integer.SIZE)
            .mapToDouble(log2 -> FIRST_WORK / Math.max(1 << 10, Math.scalb(1.0, log2)))
            .toArray();

    DeviceEngine(TornadoDevice device, Device description) {
        this(device, description, Math.min(LARGEST_ARRAY_BYTES, device.getMaxAllocMemory()));
    }

    DeviceEngine(TornadoDevice device, Device description, long largestBuffer) {
        this.device = device;
        this.name = "tornado " + description.id() + " (" + description.name() + ")";
        this.largestBuffer = largestBuffer;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int lanes(int members, int slots) {
        long fitting =
                Math.min(BYTES_IN_A_MACHINE, largestBuffer) / ((long) Machine.BYTES_IN_A_LANE * powerOfTwo(slots));
        return Math.max(Machine.GROUP, Integer.highestOneBit((int)
                Math.min(Math.min(fitting, MOST_LANES), powerOfTwo(members))));
    }

    /** Each device buffer has a twin on the heap. */
    @Override
    public long residentBytes() {
        return Math.min(
                Math.min(device.getMaxGlobalMemory(), largestBuffer) / 4,
                Runtime.getRuntime().maxMemory() / 8);
    }

    @Override
    public int threads() {
        return 1;
    }

    @Override
    public synchronized Machine open(ProgramSet programs, int lanes, int members, int slots) {
        int code = programs.programs().stream()
                .mapToInt(program -> program.code().length)
                .sum();
        Optional<DevicePlan> reused = idle.stream()
                .filter(plan -> plan.lanes == lanes && plan.slots >= slots && plan.code.length >= code)
                .min(Comparator.comparingLong(DevicePlan::bytes));
        reused.ifPresent(idle::remove);
        return new DeviceMachine(this, reused.orElseGet(() -> newPlan(lanes, slots, code)), programs, members);
    }

    synchronized void release(DevicePlan plan, boolean broken) {
        if (broken) {
            plan.close();
            return;
        }
        idle.addLast(plan);
        while (idle.size() > 1 && idle.stream().mapToLong(DevicePlan::bytes).sum() > IDLE_BYTES) {
            idle.removeFirst().close();
        }
    }

    double workInALaunch(int lanes) {
        return workInALaunch[Integer.numberOfTrailingZeros(lanes)];
    }

    /** Runs a tape, and learns from its time how long the next may be. */
    synchronized void launch(DevicePlan plan, double work) {
        long start = System.nanoTime();
        plan.launch();
        double affordable = work * LAUNCH_NANOS / (double) (System.nanoTime() - start);
        int width = Integer.numberOfTrailingZeros(plan.lanes);
        if (work >= workInALaunch[width]) {
            // A launch that included compilation says little, so no single one may move the limit far.
            workInALaunch[width] = Math.max(work / 4, Math.min(2 * work, affordable));
        }
    }

    private DevicePlan newPlan(int lanes, int slots, int code) {
        long laneBytes = (long) Machine.BYTES_IN_A_LANE * lanes;
        if (laneBytes * slots > largestBuffer) {
            throw new UntrustedResultException(Text.format(
                    "%s members need %s MiB on %s, which offers %s MiB in one buffer; use fewer segments, or the simd backend",
                    lanes, (laneBytes * slots) >> 20, name, largestBuffer >> 20));
        }
        // Round sizes let later batches reuse the plan.
        long rounded =
                Math.min(largestBuffer / laneBytes, Math.max(powerOfTwo(slots), SMALLEST_PLAN_BYTES / laneBytes));
        return new DevicePlan(device, lanes, (int) rounded, Math.max(SMALLEST_CODE, powerOfTwo(code)));
    }

    private static int powerOfTwo(int atLeast) {
        return Integer.highestOneBit(2 * atLeast - 1);
    }
}
