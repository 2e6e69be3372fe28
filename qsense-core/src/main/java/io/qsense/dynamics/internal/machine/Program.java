package io.qsense.dynamics.internal.machine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rows of a sparse polynomial map of degree two. Applied to a machine's slots, it sets
 *
 * <pre>out[row] = base[row] + scale × (Σ weight × right[j] + Σ weight × left[j] × right[k])</pre>
 *
 * <p>The code is the number of rows, then for each row: its counts of linear terms and of products, the linear terms
 * as (weight, j), and the products as (weight, j, k). A weight is an index into {@link Weights}.
 */
public final class Program {
    /** One term of a row. A linear term has no left factor. */
    public record Term(int weight, int left, int right) {
        private static final int NONE = -1;

        public static Term linear(int weight, int slot) {
            return new Term(weight, NONE, slot);
        }

        boolean isLinear() {
            return left == NONE;
        }
    }

    /** Consecutive rows, coded as a program of their own. */
    @SuppressWarnings("ArrayRecordComponent")
    record Stretch(int firstRow, int[] code) {}

    /** Long enough that handing one to another thread is cheap beside running it. */
    private static final int WORDS_IN_A_STRETCH = 1 << 15;

    /** Every kernel adds in this order, so all of them round alike. */
    private static final Comparator<Term> ORDER =
            Comparator.comparingInt(Term::left).thenComparingInt(Term::right);

    private final int id;
    private final boolean twoOperands;

    private final int[] code;
    private final int terms;
    private volatile @Nullable List<Stretch> stretches;

    Program(int id, boolean twoOperands, List<List<Term>> unsorted) {
        this.id = id;
        this.twoOperands = twoOperands;
        this.terms = unsorted.stream().mapToInt(List::size).sum();
        this.code = encode(unsorted);
    }

    private static int[] encode(List<List<Term>> rows) {
        IntStream.Builder code = IntStream.builder().add(rows.size());
        for (List<Term> row : rows) {
            Term[] sorted = row.toArray(Term[]::new);
            Arrays.sort(sorted, ORDER);
            int linear = 0;
            while (linear < sorted.length && sorted[linear].isLinear()) {
                linear++;
            }
            code.add(linear).add(sorted.length - linear);
            for (Term term : sorted) {
                code.add(term.weight());
                if (!term.isLinear()) {
                    code.add(term.left());
                }
                code.add(term.right());
            }
        }
        return code.build().toArray();
    }

    /** The position in its {@link ProgramSet}. */
    public int id() {
        return id;
    }

    /** Terms plus rows: a measure of the time that one application takes. */
    public int cost() {
        return terms + code[0];
    }

    /** Shared, not copied: kernels read it on every application. */
    public int[] code() {
        return code;
    }

    /** False where left and right are always the same slots. */
    boolean twoOperands() {
        return twoOperands;
    }

    /** Decoded on each call, since only small programs are asked. */
    List<List<Term>> rows() {
        List<List<Term>> rows = new ArrayList<>();
        for (int start = 1; start < code.length; start = endOfRow(start)) {
            List<Term> row = new ArrayList<>();
            int next = start + 2;
            for (; row.size() < code[start]; next += 2) {
                row.add(Term.linear(code[next], code[next + 1]));
            }
            for (; next < endOfRow(start); next += 3) {
                row.add(new Term(code[next], code[next + 1], code[next + 2]));
            }
            rows.add(row);
        }
        return rows;
    }

    /** The program cut up for several threads. */
    List<Stretch> stretches() {
        List<Stretch> known = stretches;
        if (known == null) {
            known = new ArrayList<>();
            for (int start = 1, row = 0; start < code.length; ) {
                int firstRow = row;
                int end = start;
                for (; end < code.length && end - start < WORDS_IN_A_STRETCH; row++) {
                    end = endOfRow(end);
                }
                int[] part = Arrays.copyOfRange(code, start - 1, end);
                part[0] = row - firstRow;
                known.add(new Stretch(firstRow, part));
                start = end;
            }
            stretches = known;
        }
        return known;
    }

    private int endOfRow(int start) {
        return start + 2 + 2 * code[start] + 3 * code[start + 1];
    }
}
