package io.qsense.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Σ factor × operator, where a factor may depend on parameters. */
public final class OperatorSum {
    /** One summand. */
    public record Term(Quantity factor, Operator operator) {}

    private final List<Term> terms;

    private OperatorSum(List<Term> terms) {
        this.terms = terms;
    }

    public static OperatorSum of(Operator operator) {
        return new OperatorSum(List.of(new Term(Quantity.ONE, operator)));
    }

    /** h·σ. */
    public static OperatorSum pauli(double x, double y, double z) {
        return of(Operator.pauli(new Vector3(x, y, z)));
    }

    public OperatorSum times(Quantity factor) {
        return merged(terms.stream()
                .map(term -> new Term(
                        term.factor().names().isEmpty() ? factor : term.factor().times(factor), term.operator())));
    }

    public OperatorSum plus(OperatorSum other) {
        Require.that(
                levels() == other.levels(),
                "a sum has operators of %s and of %s levels; give them one size",
                levels(),
                other.levels());
        return merged(Stream.concat(terms.stream(), other.terms.stream()));
    }

    /** At least one. The constant summands stand as one term, first, with a factor of 1. */
    public List<Term> terms() {
        return terms;
    }

    public int levels() {
        return terms.get(0).operator().levels();
    }

    /** The operator, if it depends on no parameter. */
    public Optional<Operator> constant() {
        return terms.size() == 1 && terms.get(0).factor().names().isEmpty()
                ? Optional.of(terms.get(0).operator())
                : Optional.empty();
    }

    Stream<Quantity> factors() {
        return terms.stream().map(Term::factor);
    }

    boolean isHermitian() {
        return terms.stream().allMatch(term -> term.operator().isHermitian());
    }

    private static OperatorSum merged(Stream<Term> summands) {
        List<Term> all = summands.toList();
        Optional<Term> constant = all.stream()
                .flatMap(term -> term.factor().constant().stream().mapToObj(term.operator()::times))
                .reduce(Operator::plus)
                .map(sum -> new Term(Quantity.ONE, sum));
        return new OperatorSum(Stream.concat(
                        constant.stream(),
                        all.stream().filter(term -> !term.factor().names().isEmpty()))
                .toList());
    }
}
