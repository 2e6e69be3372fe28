package io.qsense.dynamics.internal.machine;

import java.nio.IntBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Generates a kernel for each small program that runs often. Vector code is about 200 times slower until C2 has compiled
 * it, so a background thread warms the kernel up and hands it over only once it beats the interpreter. Both give the
 * same bits, so the moment of the switch cannot show in a result.
 */
final class HotKernels {
    private static final int LARGEST_COST = 800;
    private static final long HOT_WORK = 20_000_000;
    private static final int MOST_PROGRAMS = 1024;
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(20);
    private static final int CALLS_IN_A_TRIAL = 200;
    private static final int TRIALS_TO_REACH_C2 = 50;

    private record Shape(IntBuffer code, boolean twoOperands) {}

    private static final class Usage {
        private final AtomicLong work = new AtomicLong();
        private volatile @Nullable VectorKernel generated;
    }

    // Process-wide, like the JIT's own code cache: a kernel serves every later run with the same sparsity.
    private static final Map<Shape, Usage> USAGE = new ConcurrentHashMap<>();
    private static final Executor BACKGROUND = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "qsense-kernel-warm-up");
        thread.setDaemon(true);
        return thread;
    });

    private HotKernels() {}

    static VectorKernel fastest(Program program) {
        return report(program, 0, new VectorInterpreter(program));
    }

    /** Counts uses of a program, and returns its generated kernel if that is ready, or else {@code current}. */
    static VectorKernel report(Program program, int uses, VectorKernel current) {
        if (program.cost() > LARGEST_COST) {
            return current;
        }
        if (USAGE.size() > MOST_PROGRAMS) {
            USAGE.clear();
        }
        Usage usage = USAGE.computeIfAbsent(
                new Shape(IntBuffer.wrap(program.code()), program.twoOperands()), unused -> new Usage());
        long added = (long) uses * program.cost();
        long work = usage.work.addAndGet(added);
        if (work >= HOT_WORK && work - added < HOT_WORK && KernelGenerator.accepts(program)) {
            BACKGROUND.execute(() -> usage.generated = warmedUp(program));
        }
        return Objects.requireNonNullElse(usage.generated, current);
    }

    private static @Nullable VectorKernel warmedUp(Program program) {
        List<Program.Term> terms = program.rows().stream().flatMap(List::stream).toList();
        int slots = 1
                + terms.stream()
                        .mapToInt(term -> Math.max(term.left(), term.right()))
                        .max()
                        .orElse(0);
        double[] memory = new double[HeapMachine.ORIGIN + HeapMachine.SLOT * Math.max(slots, program.code()[0])];
        double[] weights = new double
                [1 + terms.stream().mapToInt(Program.Term::weight).max().orElse(0)];
        VectorKernel interpreter = new VectorInterpreter(program);
        VectorKernel generated = KernelGenerator.generate(program);
        long start = System.nanoTime();
        int wins = 0;
        for (int trial = 0; wins < 3 && System.nanoTime() - start < PATIENCE_NANOS; trial++) {
            wins = nanos(generated, weights, memory) < nanos(interpreter, weights, memory) ? wins + 1 : 0;
            if (trial > TRIALS_TO_REACH_C2) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
            }
        }
        return wins < 3 ? null : generated;
    }

    private static long nanos(VectorKernel kernel, double[] weights, double[] memory) {
        int origin = HeapMachine.ORIGIN;
        long start = System.nanoTime();
        for (int call = 0; call < CALLS_IN_A_TRIAL; call++) {
            kernel.apply(weights, memory, origin, origin, origin, origin, 1, Machine.GROUP);
        }
        return System.nanoTime() - start;
    }
}
