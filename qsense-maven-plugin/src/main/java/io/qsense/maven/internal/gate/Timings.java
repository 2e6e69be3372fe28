package io.qsense.maven.internal.gate;

import io.qsense.model.InvalidInputException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One benchmark in one run. The JIT compiles differently in each JVM, so a fork, and not an iteration, is a sample.
 *
 * @param nanos the time of an operation in each fork
 * @param referenceNanos the time of the reference workload beside each fork
 */
public record Timings(List<Double> nanos, List<Double> referenceNanos) {
    public Timings {
        if (nanos.isEmpty()
                || nanos.size() != referenceNanos.size()
                || !Stream.concat(nanos.stream(), referenceNanos.stream()).allMatch(Timings::isTime)) {
            throw new InvalidInputException("each fork needs a positive time and a positive reference time");
        }
    }

    static boolean isTime(double nanos) {
        return nanos > 0 && Double.isFinite(nanos);
    }

    /** ln(time / reference time) of each fork. */
    double[] logRatios() {
        return IntStream.range(0, nanos.size())
                .mapToDouble(fork -> Math.log(nanos.get(fork) / referenceNanos.get(fork)))
                .toArray();
    }

    double typicalRatio() {
        return Math.exp(Arrays.stream(logRatios()).average().orElseThrow());
    }

    double typicalMillis() {
        return median(nanos) / 1e6;
    }

    static double median(List<Double> values) {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }
}
