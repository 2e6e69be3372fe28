package io.qsense.dynamics.internal.equations;

import io.qsense.dynamics.internal.bath.Column;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The seam through which every exact model passes: A(θ, c) = Σ a_j(θ) u_j(c) S_j ⊗ B_j. S_j is a {@link Link} between
 * auxiliary operators, B_j a {@link Superoperator}, a_j a coefficient of the members, and u_j either 1 or a control.
 */
final class Generator {
    static final int UNDRIVEN = -1;

    /** A sum this small beside its parts is the rounding of terms that cancel. */
    private static final double CANCELLED = 1e-14;

    /** One entry of a superoperator: {@code form} holds its constant and then its slope by each control. */
    record Entry(int row, int column, List<Double> form) {}

    /** All the terms with one link and one coefficient, which may be {@link Equations.Slope#NONE}. */
    record Summand(Link link, int coefficient, List<Entry> entries) {}

    private record Place(Link link, int coefficient) {}

    private final int controls;
    private final int size;
    private final Map<Column, Integer> coefficients = new LinkedHashMap<>();
    private final Map<Place, SortedMap<Integer, double[]>> forms = new LinkedHashMap<>();

    Generator(int levels, int controls) {
        this.size = levels * levels;
        this.controls = controls;
    }

    void add(Link link, Column coefficient, Superoperator map) {
        add(link, coefficient, UNDRIVEN, map);
    }

    void add(Link link, Column coefficient, int control, Superoperator map) {
        double constant = coefficient.isConstant() ? coefficient.value(0) : 1;
        for (int i = 0; i < map.entries().length; i++) {
            double entry = constant * map.entries()[i];
            if (entry != 0) {
                int index = coefficient.isConstant()
                        ? Equations.Slope.NONE
                        : coefficients.computeIfAbsent(coefficient, unused -> coefficients.size());
                double[] form = forms.computeIfAbsent(new Place(link, index), unused -> new TreeMap<>())
                        .computeIfAbsent(i, unused -> new double[1 + controls]);
                double sum = form[1 + control] + entry;
                form[1 + control] = Math.abs(sum) <= CANCELLED * Math.abs(entry) ? 0 : sum;
            }
        }
    }

    /** Those that differ between members, or have a derivative. */
    List<Column> coefficients() {
        return List.copyOf(coefficients.keySet());
    }

    List<Summand> summands() {
        return forms.entrySet().stream()
                .map(each -> new Summand(each.getKey().link(), each.getKey().coefficient(), entries(each.getValue())))
                .toList();
    }

    private List<Entry> entries(SortedMap<Integer, double[]> matrix) {
        return matrix.entrySet().stream()
                .filter(each -> Arrays.stream(each.getValue()).anyMatch(part -> part != 0))
                .map(each -> new Entry(
                        each.getKey() / size,
                        each.getKey() % size,
                        Arrays.stream(each.getValue()).boxed().toList()))
                .toList();
    }
}
