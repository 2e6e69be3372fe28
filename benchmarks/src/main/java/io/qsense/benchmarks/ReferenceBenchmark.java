package io.qsense.benchmarks;

import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Fixed arithmetic that shares no code with qsense. The gate divides every time by this one, so that a machine that is
 * slow today does not look like slow code. Changing it voids every baseline.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 8, time = 250, timeUnit = TimeUnit.MILLISECONDS)
public class ReferenceBenchmark {
    private static final int POINTS = 1024;
    private static final int TURNS = 1000;

    private final double[] x = IntStream.range(0, POINTS).mapToDouble(Math::cos).toArray();
    private final double[] y = IntStream.range(0, POINTS).mapToDouble(Math::sin).toArray();

    /** Turns points about the origin, which keeps them bounded. */
    @Benchmark
    public double reference() {
        for (int turn = 0; turn < TURNS; turn++) {
            for (int i = 0; i < POINTS; i++) {
                double before = x[i];
                x[i] = 0.8 * before - 0.6 * y[i];
                y[i] = 0.6 * before + 0.8 * y[i];
            }
        }
        return x[0];
    }
}
