package io.qsense.maven.internal.gate;

import io.qsense.model.InvalidInputException;
import java.util.Arrays;
import java.util.List;

/**
 * One benchmark in one run. The JIT compiles differently in each JVM, so a fork, and not an iteration, is a sample.
 *
 * @param identity its package, mode and so on; empty in a baseline of format 1
 * @param nanos the time of an operation in each fork's fastest iteration
 * @param referenceNanos the fastest time of the reference workload in the same run
 */
public record Timings(String identity, List<Double> nanos, double referenceNanos) {
    public Timings {
        nanos = List.copyOf(nanos);
        if (nanos.isEmpty() || !isTime(referenceNanos) || !nanos.stream().allMatch(Timings::isTime)) {
            throw new InvalidInputException("timings need positive times and a positive reference time");
        }
    }

    boolean timesTheSameAs(Timings other) {
        return identity.isEmpty() || other.identity.isEmpty() || identity.equals(other.identity);
    }

    static boolean isTime(double nanos) {
        return nanos > 0 && Double.isFinite(nanos);
    }

    /** ln(time / reference time) without the slowest third of the forks: a busy neighbour only ever adds time. */
    double[] logRatios() {
        return nanos.stream()
                .sorted()
                .limit(nanos.size() - nanos.size() / 3)
                .mapToDouble(time -> Math.log(time / referenceNanos))
                .toArray();
    }

    double typicalRatio() {
        return Math.exp(Arrays.stream(logRatios()).average().orElseThrow());
    }

    double typicalMillis() {
        return typicalRatio() * referenceNanos / 1e6;
    }
}
