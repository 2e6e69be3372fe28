package io.qsense.dynamics.internal.equations;

import io.qsense.dynamics.internal.machine.Program;
import io.qsense.dynamics.internal.machine.ProgramSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns the leading order's polynomial rates into {@link Equations}. */
final class Lowering {
    /** A real monomial of one rate, with its control (or −1) taken out of the factors. */
    private record Monomial(Symbol row, List<Symbol> factors, int control, double coefficient) {}

    /** Where a term stands: its row, and the slots that it multiplies. */
    private record Place(int row, List<Integer> slots) {}

    private final ProgramSet.Builder programs = new ProgramSet.Builder();
    private final int controls;
    private final int variables;
    private final Map<Symbol, Integer> slots = new HashMap<>();
    private final List<Monomial> monomials = new ArrayList<>();

    private Lowering(SortedMap<Symbol, Polynomial> rates, int controls) {
        this.controls = controls;
        this.variables = rates.size();
        Stream.concat(rates.keySet().stream(), Symbol.PARAMETERS.stream())
                .forEach(symbol -> slots.put(symbol, slots.size()));
        rates.forEach((row, rate) -> rate.terms().forEach((symbols, coefficient) -> {
            List<Symbol> factors = symbols.stream()
                    .filter(symbol -> symbol.kind() != Symbol.Kind.CONTROL)
                    .toList();
            int control = factors.size() == symbols.size()
                    ? -1
                    : symbols.get(symbols.size() - 1).index();
            monomials.add(new Monomial(row, factors, control, coefficient.getReal()));
        }));
    }

    static Equations of(SymbolicSystem system, int controls) {
        SortedMap<Symbol, Polynomial> rates = system.essentialRates();
        Lowering lowering = new Lowering(rates, controls);
        int memory = (int) rates.keySet().stream()
                .filter(symbol -> symbol.kind() == Symbol.Kind.MEMORY)
                .count();
        Map<Equations.Role, Program> roles = Map.of(
                Equations.Role.RATE, lowering.program(lowering.monomials.stream()),
                Equations.Role.COSTATE_RATE, lowering.costateRate(),
                Equations.Role.SLOPES, lowering.slopes(),
                Equations.Role.RUNGE_KUTTA_SUM, lowering.combination(-4, 1, 2, 1));
        return new Equations(
                rates.size(),
                memory,
                Symbol.PARAMETERS.size(),
                rates.size() - memory > 3,
                IntStream.range(0, controls)
                        .mapToObj(control -> new Equations.Slope(control, Equations.Slope.NONE))
                        .toList(),
                roles,
                lowering.programs.build());
    }

    private Program costateRate() {
        return program(monomials.stream().map(term -> {
            if (term.row().kind() == Symbol.Kind.MEMORY) {
                return new Monomial(term.row(), term.factors(), term.control(), -term.coefficient());
            }
            Symbol source = term.factors().stream()
                    .filter(symbol -> symbol.kind() == Symbol.Kind.STATE)
                    .findFirst()
                    .orElseThrow();
            List<Symbol> factors = term.factors().stream()
                    .map(symbol -> symbol.equals(source) ? term.row() : symbol)
                    .toList();
            return new Monomial(source, factors, term.control(), term.coefficient());
        }));
    }

    private Program slopes() {
        List<List<Program.Term>> rows = emptyRows(controls);
        for (Monomial term : monomials) {
            if (term.control() >= 0 && term.row().kind() == Symbol.Kind.STATE) {
                rows.get(term.control())
                        .add(new Program.Term(
                                programs.weight(term.coefficient()),
                                slot(term.row()),
                                slot(term.factors().get(0))));
            }
        }
        return programs.add(rows, true);
    }

    /** A weighted sum of consecutive registers. */
    private Program combination(double... factors) {
        return programs.add(
                IntStream.range(0, variables)
                        .mapToObj(row -> IntStream.range(0, factors.length)
                                .mapToObj(i -> Program.Term.linear(programs.weight(factors[i]), row + i * slots.size()))
                                .toList())
                        .toList(),
                false);
    }

    private Program program(Stream<Monomial> terms) {
        Map<Place, double[]> forms = new LinkedHashMap<>();
        terms.forEachOrdered(term -> {
            Place place = new Place(
                    slot(term.row()), term.factors().stream().map(this::slot).toList());
            int drive = term.row().kind() == Symbol.Kind.MEMORY ? controls + term.control() : term.control();
            forms.computeIfAbsent(place, unused -> new double[1 + 2 * controls])[term.control() < 0 ? 0 : 1 + drive] +=
                    term.coefficient();
        });
        List<List<Program.Term>> rows = emptyRows(variables);
        forms.forEach((place, form) -> rows.get(place.row()).add(term(programs.weight(form), place.slots())));
        return programs.add(rows, false);
    }

    private static Program.Term term(int weight, List<Integer> slots) {
        return switch (slots.size()) {
            case 1 -> Program.Term.linear(weight, slots.get(0));
            case 2 -> new Program.Term(weight, slots.get(0), slots.get(1));
            default -> throw new IllegalStateException("machines run terms of degree 1 and 2, not " + slots.size());
        };
    }

    private static List<List<Program.Term>> emptyRows(int count) {
        return Stream.<List<Program.Term>>generate(ArrayList::new).limit(count).toList();
    }

    private int slot(Symbol symbol) {
        return Objects.requireNonNull(slots.get(symbol));
    }
}
