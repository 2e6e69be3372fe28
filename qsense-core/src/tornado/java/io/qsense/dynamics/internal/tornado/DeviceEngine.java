package io.qsense.dynamics.internal.tornado;

import io.qsense.dynamics.Device;
import io.qsense.dynamics.internal.machine.Engine;
import io.qsense.dynamics.internal.machine.Machine;
import io.qsense.dynamics.internal.machine.ProgramSet;
import io.qsense.internal.support.Rendezvous;
import io.qsense.internal.support.Text;
import io.qsense.model.UntrustedResultException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.enums.TornadoDeviceType;
import uk.ac.manchester.tornado.api.enums.TornadoVMBackendType;

/** One device: its memory, the kernel for each batch, and the orders that wait for a launch. */
final class DeviceEngine implements Engine {
    /** A smaller block is done before a kernel of its own is compiled. */
    private static final int SMALLEST_UNROLLED_BLOCK = 2048;

    /** A CPU's compiler does not vectorise across work items that loop, so each takes a vector of members. */
    private static final int MEMBERS_IN_A_CPU_ITEM = 8;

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

    private final String name;
    private final DeviceMemory memory;
    private final Unrolling unrolling;
    private final Seating seating;
    private final List<Order> waiting = new ArrayList<>();
    private long inUse;

    DeviceEngine(TornadoDevice device, Device description, DeviceMemory memory, Unrolling unrolling) {
        this.name = "tornado " + description.id() + " (" + description.name() + ")";
        this.memory = memory;
        this.unrolling = unrolling;
        seating = new Seating(device, memory);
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
        long bytes = Room.bytes(lanes, slots);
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

    /** Waits for the other jobs of the caller's rendezvous, if it has any. The first to go on runs the orders of all. */
    void run(Order order) {
        synchronized (this) {
            waiting.add(order);
        }
        Rendezvous.meet();
        // TornadoVM's plans share a device's buffers and queues, so launches take turns.
        synchronized (this) {
            if (waiting.contains(order)) {
                runAllWaiting();
            }
        }
        if (order.failure instanceof Error error) {
            throw error;
        }
        if (order.failure != null) {
            throw (RuntimeException) order.failure;
        }
    }

    /** Ends a machine of that size. */
    synchronized void release(int lanes, int slots) {
        inUse -= Room.bytes(lanes, slots);
    }

    synchronized void vacate(Tenant tenant) {
        seating.vacate(tenant);
    }

    /** A failure reaches every order that was not yet fulfilled, so that no machine goes on from a half-run tape. */
    private void runAllWaiting() {
        try {
            seating.seat(waiting.stream().map(order -> order.tenant).toList(), inUse);
            waiting.stream()
                    .collect(Collectors.groupingBy(
                            order -> seating.planOf(order.tenant), LinkedHashMap::new, Collectors.toList()))
                    .forEach((plan, orders) -> {
                        plan.run(orders);
                        waiting.removeAll(orders);
                    });
        } catch (RuntimeException | Error failure) {
            waiting.forEach(order -> order.failure = failure);
            waiting.clear();
        }
    }
}
