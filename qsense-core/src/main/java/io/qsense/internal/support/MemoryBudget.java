package io.qsense.internal.support;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * The heap that solvers keep between passes. Each says what it holds; whoever runs several side by side asks how many
 * fit. Idle solvers may hold one budget together, and working ones another, which leaves half of the heap to all else.
 */
public final class MemoryBudget {
    /** Weak, so that a solver that is never closed is not counted for ever. */
    private static final Map<Object, Long> HOLDINGS = Collections.synchronizedMap(new WeakHashMap<>());

    private MemoryBudget() {}

    /** The most that one solver should keep. It does not depend on the thread count. */
    public static long bytes() {
        return Runtime.getRuntime().maxMemory() / 4;
    }

    /** Notes what {@code holder} keeps from now on, in place of what it kept before. */
    public static void hold(Object holder, long bytes) {
        HOLDINGS.put(holder, bytes);
    }

    public static void release(Object holder) {
        HOLDINGS.remove(holder);
    }

    /** Whether all holders together keep more than the budget. */
    public static boolean isExceeded() {
        synchronized (HOLDINGS) {
            return HOLDINGS.values().stream().mapToLong(Long::longValue).sum() > bytes();
        }
    }

    public static long largestHolding() {
        synchronized (HOLDINGS) {
            return HOLDINGS.values().stream().mapToLong(Long::longValue).max().orElse(0);
        }
    }
}
