package io.qsense.dynamics.internal.equations;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** A polynomial in real symbols with complex coefficients. A monomial is a sorted list of symbols. */
record Polynomial(Map<List<Symbol>, Complex> terms) {
    static final Polynomial ZERO = new Polynomial(Map.of());

    /** A sum this small beside its parts is rounding residue of terms that cancel. */
    private static final double CANCELLED = 1e-14;

    static Polynomial of(double constant) {
        return of(new Complex(constant));
    }

    static Polynomial of(Complex constant) {
        return sum(Stream.of(Map.entry(List.of(), constant)));
    }

    static Polynomial of(Symbol symbol) {
        return new Polynomial(Map.of(List.of(symbol), Complex.ONE));
    }

    Polynomial plus(Polynomial other) {
        return sum(Stream.concat(terms.entrySet().stream(), other.terms.entrySet().stream()));
    }

    Polynomial minus(Polynomial other) {
        return plus(other.times(-1));
    }

    Polynomial times(double factor) {
        return map(coefficient -> coefficient.multiply(factor));
    }

    Polynomial times(Complex factor) {
        return map(coefficient -> coefficient.multiply(factor));
    }

    Polynomial times(Polynomial other) {
        return sum(terms.entrySet().stream()
                .flatMap(a -> other.terms.entrySet().stream()
                        .map(b -> Map.entry(
                                Stream.concat(a.getKey().stream(), b.getKey().stream())
                                        .sorted()
                                        .toList(),
                                a.getValue().multiply(b.getValue())))));
    }

    Polynomial conjugate() {
        return map(Complex::conjugate);
    }

    Polynomial realPart() {
        return map(coefficient -> new Complex(coefficient.getReal()));
    }

    /** Sets to zero every symbol that {@code kept} rejects. */
    Polynomial keeping(Predicate<Symbol> kept) {
        return sum(
                terms.entrySet().stream().filter(term -> term.getKey().stream().allMatch(kept)));
    }

    Stream<Symbol> symbols() {
        return terms.keySet().stream().flatMap(List::stream);
    }

    private Polynomial map(UnaryOperator<Complex> change) {
        return sum(terms.entrySet().stream().map(term -> Map.entry(term.getKey(), change.apply(term.getValue()))));
    }

    private static Polynomial sum(Stream<Map.Entry<List<Symbol>, Complex>> parts) {
        Map<List<Symbol>, Complex> terms = new LinkedHashMap<>();
        parts.forEachOrdered(part -> terms.merge(
                part.getKey(),
                part.getValue(),
                (a, b) -> new Complex(add(a.getReal(), b.getReal()), add(a.getImaginary(), b.getImaginary()))));
        terms.values().removeIf(Complex::isZero);
        return new Polynomial(terms);
    }

    private static double add(double a, double b) {
        return Math.abs(a + b) <= CANCELLED * Math.abs(a) ? 0 : a + b;
    }
}
