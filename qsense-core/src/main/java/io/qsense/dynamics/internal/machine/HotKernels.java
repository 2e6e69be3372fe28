package io.qsense.dynamics.internal.machine;

import java.nio.IntBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fastest kernel for a program. Vector code is about 200 times slower than plain Java until C2 has compiled it.
 * So a process starts on the scalar kernel, and moves to the vector interpreter only once it has done as much work as
 * that wait would cost. A small program that runs often then gets a generated kernel, which a background thread warms up
 * and hands over when it beats the interpreter. All give the same bits, so the moment of a switch cannot show in a result.
 */
final class HotKernels {
    private static final int LARGEST_COST = 800;

    /** In terms for one lane: about what the scalar kernel does in the time that C2 needs for the interpreter. */
    private static final long WORK_THAT_CALLS_FOR_VECTORS = 400_000_000;

    /** In terms for a group: the work that earns one of the first few programs a kernel, as most jobs have no more. */
    private static final long HOT_WORK = 20_000_000;

    private static final int FIRST_FEW = 5;

    /** Warming a kernel up costs about as much as interpreting its program this often, which later ones must repay. */
    private static final long HOT_USES = 1_500_000;

    private static final int MOST_PROGRAMS = 1024;
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(20);
    private static final int CALLS_IN_A_TRIAL = 200;
    private static final int TRIALS_TO_REACH_C2 = 50;

    private record Shape(IntBuffer code, boolean twoOperands) {}

    private static final class Usage {
        private final AtomicLong uses = new AtomicLong();
        private final AtomicBoolean ordered = new AtomicBoolean();
        private volatile @Nullable VectorKernel generated;
    }

    // Process-wide, like the JIT's own code cache: a kernel serves every later run with the same sparsity.
    private static final Map<Shape, Usage> USAGE = new ConcurrentHashMap<>();
    private static final Executor BACKGROUND = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "qsense-kernel-warm-up");
        thread.setDaemon(true);
        return thread;
    });

    private static final AtomicLong SCALAR_WORK = new AtomicLong();
    private static final AtomicInteger ORDERED = new AtomicInteger();

    private HotKernels() {}

    /** Ends the start on the scalar kernel. */
    static void useVectors() {
        SCALAR_WORK.set(WORK_THAT_CALLS_FOR_VECTORS);
    }

    static VectorKernel fastest(Program program, int members) {
        return report(program, 0, members, new LaneByLane(program));
    }

    /** Counts uses of a program, and returns a faster kernel than {@code current} if one is ready. */
    static VectorKernel report(Program program, int uses, int members, VectorKernel current) {
        if (SCALAR_WORK.get() < WORK_THAT_CALLS_FOR_VECTORS) {
            SCALAR_WORK.addAndGet((long) uses * members * program.cost());
            return current;
        }
        // The interpreter runs a whole group, which one lane alone does not repay.
        return generatedOr(
                program, uses, current instanceof LaneByLane && members > 1 ? new VectorInterpreter(program) : current);
    }

    private static VectorKernel generatedOr(Program program, int uses, VectorKernel current) {
        if (program.cost() > LARGEST_COST) {
            return current;
        }
        if (USAGE.size() > MOST_PROGRAMS) {
            USAGE.clear();
        }
        Usage usage = USAGE.computeIfAbsent(
                new Shape(IntBuffer.wrap(program.code()), program.twoOperands()), unused -> new Usage());
        long used = usage.uses.addAndGet(uses);
        boolean hot = used >= HOT_USES || (ORDERED.get() < FIRST_FEW && used * program.cost() >= HOT_WORK);
        if (hot && !usage.ordered.getAndSet(true) && KernelGenerator.accepts(program)) {
            ORDERED.incrementAndGet();
            BACKGROUND.execute(() -> {
                VectorKernel generated = KernelGenerator.generate(program);
                usage.generated = overtakesTheInterpreter(generated, program) ? generated : null;
            });
        }
        return Objects.requireNonNullElse(usage.generated, current);
    }

    /** Runs both until the challenger wins three times in a row, or patience runs out. */
    private static boolean overtakesTheInterpreter(VectorKernel challenger, Program program) {
        VectorKernel holder = new VectorInterpreter(program);
        List<Program.Term> terms = program.rows().stream().flatMap(List::stream).toList();
        int slots = 1
                + terms.stream()
                        .mapToInt(term -> Math.max(term.left(), term.right()))
                        .max()
                        .orElse(0);
        double[] memory = new double[HeapMachine.ORIGIN + HeapMachine.SLOT * Math.max(slots, program.code()[0])];
        double[] weights = new double
                [1 + terms.stream().mapToInt(Program.Term::weight).max().orElse(0)];
        long start = System.nanoTime();
        int wins = 0;
        for (int trial = 0; wins < 3 && System.nanoTime() - start < PATIENCE_NANOS; trial++) {
            wins = nanos(challenger, weights, memory) < nanos(holder, weights, memory) ? wins + 1 : 0;
            if (trial > TRIALS_TO_REACH_C2) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
            }
        }
        return wins == 3;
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
