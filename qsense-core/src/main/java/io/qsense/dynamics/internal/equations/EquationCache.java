package io.qsense.dynamics.internal.equations;

import io.qsense.dynamics.internal.machine.Program;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Compiled equations by what they were compiled from. Process-wide, like the JIT's code; the least recently used go first. */
final class EquationCache {
    private static final int MOST_ENTRIES = 256;

    /** A term takes 12 bytes, so the cache keeps to about a tenth of the heap. */
    private static final long MOST_TERMS = Runtime.getRuntime().maxMemory() / 120;

    private static final Map<Record, Equations> COMPILED = new LinkedHashMap<>(16, 0.75f, true);

    private EquationCache() {}

    /** It compiles outside the lock, so two threads may both do so, to the same result. */
    static Equations of(Record source, Supplier<Equations> compile) {
        synchronized (COMPILED) {
            Equations known = COMPILED.get(source);
            if (known != null) {
                return known;
            }
        }
        Equations equations = compile.get();
        synchronized (COMPILED) {
            COMPILED.put(source, equations);
            long terms =
                    COMPILED.values().stream().mapToLong(EquationCache::terms).sum();
            for (Iterator<Equations> oldest = COMPILED.values().iterator();
                    COMPILED.size() > MOST_ENTRIES || terms > MOST_TERMS;
                    oldest.remove()) {
                terms -= terms(oldest.next());
            }
        }
        return equations;
    }

    private static long terms(Equations equations) {
        return equations.programs().programs().stream().mapToLong(Program::cost).sum();
    }
}
