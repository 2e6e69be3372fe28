package io.qsense.maven.internal.gate;

import io.qsense.maven.internal.process.Fork;
import io.qsense.model.UntrustedResultException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fixed arithmetic that shares no code with any benchmark. The gate divides every time by this one, so that a machine
 * that is slow today does not look like slow code. It runs in a JVM of its own, out of the reach of the project's flags.
 */
public final class ReferenceWorkload {
    /** Baselines store this name. A change to the work needs a new one. */
    static final String NAME = "io.qsense.rotations-1024x1000.reference";

    private static final int POINTS = 1024;
    private static final int TURNS = 1000;
    private static final int ITERATIONS = 10;
    private static final long ITERATION_NANOS = 200_000_000;
    private static final String REPORT = "nanos for one operation: ";

    private final double[] x =
            IntStream.range(0, POINTS).mapToDouble(StrictMath::cos).toArray();
    private final double[] y =
            IntStream.range(0, POINTS).mapToDouble(StrictMath::sin).toArray();

    /** Turns points about the origin, which keeps them bounded. */
    double operate() {
        for (int turn = 0; turn < TURNS; turn++) {
            for (int i = 0; i < POINTS; i++) {
                double before = x[i];
                x[i] = 0.8 * before - 0.6 * y[i];
                y[i] = 0.6 * before + 0.8 * y[i];
            }
        }
        return x[0];
    }

    /** The time of an operation in each iteration. Only the fastest counts, so the first ones serve to warm up. */
    public static List<Double> time(Fork fork) {
        List<String> lines = new ArrayList<>();
        if (fork.runWatched(ReferenceWorkload.class.getName(), List.of(), lines::add) != 0) {
            throw new UntrustedResultException("the reference workload did not run: " + String.join("\n", lines));
        }
        return lines.stream()
                .filter(line -> line.startsWith(REPORT))
                .map(line -> Double.valueOf(line.substring(REPORT.length())))
                .toList();
    }

    public static void main(String[] arguments) {
        ReferenceWorkload workload = new ReferenceWorkload();
        double kept = 0;
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            long began = System.nanoTime();
            long operations = 0;
            long elapsed;
            do {
                kept += workload.operate();
                operations++;
                elapsed = System.nanoTime() - began;
            } while (elapsed < ITERATION_NANOS);
            System.out.println(REPORT + (double) elapsed / operations);
        }
        // A result that is used cannot be optimised away.
        System.out.println(kept);
    }
}
