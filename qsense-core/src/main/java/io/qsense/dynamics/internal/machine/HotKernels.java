package io.qsense.dynamics.internal.machine;

import java.nio.IntBuffer;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fastest kernel for a program. Vector code is about 200 times slower than plain Java until C2 has compiled it,
 * so a program starts on the scalar kernel, and a small job never waits for more. Once there is enough work, a background
 * thread warms up the vector interpreter, and then a generated kernel for each small program that runs often. Each takes
 * over only when it beats the one before. All give the same bits, so the moment of a switch cannot show in a result.
 */
final class HotKernels {
    private static final int LARGEST_COST = 800;

    /** In terms for one lane: about what the scalar kernel does in the time that the warm-up takes. */
    private static final long WORK_THAT_CALLS_FOR_VECTORS = 400_000_000;

    /** Warming a generated kernel up costs about as much as interpreting its program this often. */
    private static final long HOT_USES = 1_500_000;

    private static final int MOST_PROGRAMS = 1024;
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(20);
    private static final int CALLS_IN_A_TRIAL = 200;
    private static final int TRIALS_TO_REACH_C2 = 50;

    private record Shape(IntBuffer code, boolean twoOperands) {}

    private static final class Usage {
        private final AtomicLong uses = new AtomicLong();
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
    private static volatile boolean interpreterIsWarm;

    private HotKernels() {}

    static VectorKernel fastest(Program program, int members) {
        return report(program, 0, members, new LaneByLane(program));
    }

    /** Counts uses of a program, and returns a faster kernel than {@code current} if one is ready. */
    static VectorKernel report(Program program, int uses, int members, VectorKernel current) {
        if (interpreterIsWarm) {
            // The interpreter runs a whole group, which one lane alone does not repay.
            return generatedOr(
                    program,
                    uses,
                    current instanceof LaneByLane && members > 1 ? new VectorInterpreter(program) : current);
        }
        if (passes(SCALAR_WORK, (long) uses * members * program.cost(), WORK_THAT_CALLS_FOR_VECTORS)) {
            BACKGROUND.execute(HotKernels::warmUpInterpreter);
        }
        return current;
    }

    private static boolean passes(AtomicLong total, long added, long mark) {
        long sum = total.addAndGet(added);
        return sum >= mark && sum - added < mark;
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
        if (passes(usage.uses, uses, HOT_USES) && KernelGenerator.accepts(program)) {
            BACKGROUND.execute(() -> {
                VectorKernel generated = KernelGenerator.generate(program);
                usage.generated = overtakes(generated, new VectorInterpreter(program), program) ? generated : null;
            });
        }
        return Objects.requireNonNullElse(usage.generated, current);
    }

    /** Its rows have every shape, so that no later program surprises the compiled code. */
    private static void warmUpInterpreter() {
        Program sample = new ProgramSet.Builder()
                .add(
                        IntStream.range(0, 16)
                                .mapToObj(row -> Stream.concat(
                                                Collections.nCopies(row % 4, Program.Term.linear(0, row)).stream(),
                                                Collections.nCopies(row / 4, new Program.Term(0, 0, row)).stream())
                                        .toList())
                                .toList(),
                        false);
        overtakes(new VectorInterpreter(sample), new LaneByLane(sample), sample);
        interpreterIsWarm = true;
    }

    /** Runs both until the challenger wins three times in a row, or patience runs out. */
    private static boolean overtakes(VectorKernel challenger, VectorKernel holder, Program program) {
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
