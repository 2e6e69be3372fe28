package io.qsense.dynamics.internal.equations;

import io.qsense.model.Vector3;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.hipparchus.complex.Complex;

/** Unknown operators with their equations of motion, held as real variables. */
final class SymbolicSystem {
    private final Map<Symbol, Double> initial = new LinkedHashMap<>();
    private final Map<Symbol, Polynomial> rates = new HashMap<>();
    private final PauliOperator density;

    SymbolicSystem(Vector3 bloch) {
        density = declare(Symbol.Kind.STATE, bloch.x(), bloch.y(), bloch.z(), 1);
    }

    /** ρ, whose Bloch vector is the first three state variables. */
    PauliOperator density() {
        return density;
    }

    /** A new Hermitian operator that starts at zero. */
    private PauliOperator hermitian(Symbol.Kind kind) {
        return declare(kind, 0, 0, 0, 0);
    }

    /** A new operator without symmetry that starts at zero. */
    PauliOperator general(Symbol.Kind kind) {
        return hermitian(kind).plus(hermitian(kind).times(Complex.I));
    }

    /** States d(unknown)/dt = rate. */
    void define(PauliOperator unknown, PauliOperator rate) {
        for (int i = 0; i < unknown.components().size(); i++) {
            Polynomial component = rate.components().get(i);
            unknown.components()
                    .get(i)
                    .terms()
                    .forEach((variable, factor) -> rates.put(
                            variable.get(0),
                            component.times(factor.reciprocal()).realPart()));
        }
    }

    private double initial(Symbol variable) {
        return initial.getOrDefault(variable, 0.0);
    }

    /**
     * The rates of the variables that can leave zero and can reach the Bloch vector, memory first. This is where a real
     * Ō or a sparse L becomes a smaller problem.
     */
    SortedMap<Symbol, Polynomial> essentialRates() {
        List<Symbol> bloch = initial.keySet().stream().limit(3).toList();
        Set<Symbol> excited = new HashSet<>(bloch);
        initial.keySet().stream().filter(variable -> initial(variable) != 0).forEach(excited::add);
        Predicate<Symbol> nonzero = symbol -> !symbol.evolves() || excited.contains(symbol);
        for (int known = 0; known < excited.size(); ) {
            known = excited.size();
            for (Symbol variable : initial.keySet()) {
                if (!excited.contains(variable)
                        && !rate(variable).keeping(nonzero).terms().isEmpty()) {
                    excited.add(variable);
                }
            }
        }
        SortedMap<Symbol, Polynomial> essential = new TreeMap<>();
        for (Deque<Symbol> open = new ArrayDeque<>(bloch); !open.isEmpty(); ) {
            Symbol variable = open.remove();
            if (!essential.containsKey(variable)) {
                Polynomial rate = rate(variable).keeping(nonzero);
                essential.put(variable, rate);
                rate.symbols().filter(Symbol::evolves).forEach(open::add);
            }
        }
        return essential;
    }

    private Polynomial rate(Symbol variable) {
        return Objects.requireNonNull(rates.get(variable), "an unknown has no equation");
    }

    private PauliOperator declare(Symbol.Kind kind, double x, double y, double z, double trace) {
        return new PauliOperator(variable(kind, x), variable(kind, y), variable(kind, z), variable(kind, trace))
                .times(0.5);
    }

    private Polynomial variable(Symbol.Kind kind, double start) {
        Symbol symbol = new Symbol(kind, initial.size());
        initial.put(symbol, start);
        return Polynomial.of(symbol);
    }
}
