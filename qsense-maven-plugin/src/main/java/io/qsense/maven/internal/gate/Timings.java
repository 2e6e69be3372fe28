package io.qsense.maven.internal.gate;

import io.qsense.model.InvalidInputException;
import java.util.List;
import org.hipparchus.stat.StatUtils;

/**
 * One benchmark in one run. The JIT compiles differently in each JVM, so a fork, and not an iteration, is a sample.
 *
 * @param identity its package, mode and so on; empty in a baseline of format 1
 * @param nanos the time of an operation in each fork's fastest iteration
 * @param referenceNanos the fastest time of the reference workload in the same run
 * @param reference the name of that workload; empty in a baseline of format 1 or 2
 */
public record Timings(String identity, List<Double> nanos, double referenceNanos, String reference) {
    public Timings {
        nanos = List.copyOf(nanos);
        if (nanos.isEmpty() || !isTime(referenceNanos) || !nanos.stream().allMatch(Timings::isTime)) {
            throw new InvalidInputException("timings need positive times and a positive reference time");
        }
    }

    boolean timesTheSameAs(Timings other) {
        return identity.isEmpty() || other.identity.isEmpty() || identity.equals(other.identity);
    }

    /** A project's own reference can change its work and keep its name. Only that of the plugin cannot. */
    public boolean usesShippedReference() {
        return reference.equals(ReferenceWorkload.NAME);
    }

    static boolean isTime(double nanos) {
        return nanos > 0 && Double.isFinite(nanos);
    }

    /** The logarithms of the times, without the slowest third of the forks: a busy neighbour only ever adds time. */
    public double[] logTimes() {
        return nanos.stream()
                .sorted()
                .limit(nanos.size() - nanos.size() / 3)
                .mapToDouble(Math::log)
                .toArray();
    }

    public double typicalMillis() {
        return Math.exp(StatUtils.mean(logTimes())) / 1e6;
    }
}
