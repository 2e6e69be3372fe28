package io.qsense.dynamics.internal.tornado;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The instructions that one machine wants run, and the rows that it then wants back. */
final class Order {
    final Tenant tenant;
    final Tape.Sent sent;

    /** Takes the rows from {@link #at} on. */
    final double[] target;

    final int at;

    /** What no launch has taken yet. */
    List<Instruction> left;

    /** Set by whichever thread ran the order, for the one that placed it. */
    @Nullable
    Throwable failure;

    Order(Tenant tenant, List<Instruction> instructions, Tape.Sent sent, double[] target, int at) {
        this.tenant = tenant;
        this.left = instructions;
        this.sent = sent;
        this.target = target;
        this.at = at;
    }
}
