package io.qsense.dynamics.internal.tornado;

/** A machine as a plan sees it. Each is distinct, however alike. */
final class Tenant {
    final Kernel kernel;
    final int lanes;
    final int members;
    final int slots;
    final Room need;

    /** How many machines may launch with it, itself included. */
    final int company;

    Tenant(Kernel kernel, int lanes, int members, int slots, int weights, int company) {
        this.kernel = kernel;
        this.lanes = lanes;
        this.members = members;
        this.slots = slots;
        need = Room.of(kernel, lanes, slots, weights);
        // A kernel with programs compiled in runs no others.
        this.company = kernel.source().isEmpty() ? company : 1;
    }

    int workItems() {
        return lanes / kernel.membersInAWorkItem();
    }
}
