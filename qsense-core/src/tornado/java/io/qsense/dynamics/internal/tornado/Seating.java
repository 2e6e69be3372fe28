package io.qsense.dynamics.internal.tornado;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import uk.ac.manchester.tornado.api.common.TornadoDevice;

/** Gives each machine a seat in a plan, beside those that it launches with, and keeps empty plans for reuse. */
final class Seating {
    private static final int MOST_IDLE_PLANS = 16;

    private final TornadoDevice device;
    private final DeviceMemory memory;
    private final Map<Tenant, DevicePlan> seated = new HashMap<>();

    /** With the longest unused first. */
    private final List<DevicePlan> plans = new ArrayList<>();

    Seating(TornadoDevice device, DeviceMemory memory) {
        this.device = device;
        this.memory = memory;
    }

    /**
     * Seats those that are new. They all get the room of the largest, since only machines in one plan share launches.
     *
     * @param inUse the bytes of all open machines
     */
    void seat(List<Tenant> tenants, long inUse) {
        List<Tenant> fresh =
                tenants.stream().filter(tenant -> !seated.containsKey(tenant)).toList();
        for (Tenant tenant : fresh) {
            Room common = fresh.stream()
                    .filter(other -> other.company == tenant.company)
                    .map(other -> other.need)
                    .reduce(tenant.need, Room::max);
            long allowed = Math.min(memory.largestBlock(), memory.share(inUse));
            int seats = Math.clamp(allowed / common.bytes(), 1, tenant.company);
            DevicePlan plan = seats == 1
                    ? plan(1, tenant.need, memory.largestBlock(), inUse)
                    : plan(seats, common, allowed / seats, inUse);
            plan.admit(tenant);
            seated.put(tenant, plan);
        }
    }

    DevicePlan planOf(Tenant tenant) {
        return Objects.requireNonNull(seated.get(tenant));
    }

    void vacate(Tenant tenant) {
        DevicePlan plan = seated.remove(tenant);
        if (plan == null) {
            return;
        }
        plan.dismiss(tenant);
        plans.remove(plan);
        if (plan.isEmpty() && plan.isBroken()) {
            plan.close();
        } else {
            plans.add(plan);
        }
    }

    private DevicePlan plan(int seats, Room need, long mostBytesInASeat, long inUse) {
        Optional<DevicePlan> known = plans.stream()
                .filter(plan -> plan.offers(seats, need))
                .min(Comparator.comparing(DevicePlan::isEmpty).thenComparingLong(DevicePlan::bytes));
        if (known.isPresent()) {
            return known.get();
        }
        makeRoom(inUse);
        DevicePlan plan = new DevicePlan(device, seats, need.rounded(mostBytesInASeat));
        plans.add(plan);
        return plan;
    }

    /** Idle plans may fill half of what open machines leave. */
    private void makeRoom(long inUse) {
        List<DevicePlan> idle =
                new ArrayList<>(plans.stream().filter(DevicePlan::isEmpty).toList());
        while (!idle.isEmpty()
                && (idle.size() >= MOST_IDLE_PLANS
                        || idle.stream().mapToLong(DevicePlan::bytes).sum() > (memory.total() - inUse) / 2)) {
            DevicePlan oldest = idle.removeFirst();
            plans.remove(oldest);
            oldest.close();
        }
    }
}
