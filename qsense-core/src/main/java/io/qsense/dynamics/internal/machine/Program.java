package io.qsense.dynamics.internal.machine;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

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

    private final int id;
    private final boolean twoOperands;
    private final List<List<Term>> rows;
    private final int[] code;
    private final int terms;

    Program(int id, boolean twoOperands, List<List<Term>> unsorted) {
        this.id = id;
        this.twoOperands = twoOperands;
        // Every kernel adds in this order, so all of them round alike.
        Comparator<Term> order = Comparator.comparingInt(Term::left).thenComparingInt(Term::right);
        this.rows = unsorted.stream()
                .map(row -> row.stream().sorted(order).toList())
                .toList();
        this.terms = rows.stream().mapToInt(List::size).sum();
        this.code = encode(rows);
    }

    private static int[] encode(List<List<Term>> rows) {
        IntStream.Builder code = IntStream.builder().add(rows.size());
        for (List<Term> row : rows) {
            int linear = (int) row.stream().filter(Term::isLinear).count();
            code.add(linear).add(row.size() - linear);
            for (Term term : row) {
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
        return terms + rows.size();
    }

    /** Shared, not copied: kernels read it on every application. */
    public int[] code() {
        return code;
    }

    /** False where left and right are always the same slots. */
    boolean twoOperands() {
        return twoOperands;
    }

    List<List<Term>> rows() {
        return rows;
    }
}
