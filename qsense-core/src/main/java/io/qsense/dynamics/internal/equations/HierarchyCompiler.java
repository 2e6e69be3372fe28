package io.qsense.dynamics.internal.equations;

import io.qsense.dynamics.internal.machine.Program;
import io.qsense.dynamics.internal.machine.ProgramSet;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Spells a {@link Generator} out over the auxiliary operators, drops the variables that cannot matter, and writes programs. */
final class HierarchyCompiler {
    /**
     * All that the programs depend on, and so their key in the cache.
     *
     * @param size the real variables in one operator
     * @param realModes those of each axis of the tiers
     * @param populated the variables of ρ that do not start at zero
     */
    record Source(
            int size,
            int controls,
            int coefficients,
            List<Generator.Summand> rate,
            List<Generator.Summand> flip,
            List<Integer> realModes,
            List<List<Integer>> tiers,
            BitSet populated,
            boolean adjoint) {}

    /** The rate of variable {@code row} gains weight × coefficient × variable {@code column}. */
    private record Edge(int row, int column, int coefficient, int weight, Generator.Entry entry) {}

    private final Source source;
    private final ProgramSet.Builder programs = new ProgramSet.Builder();
    private final Map<Equations.Role, Program> roles = new EnumMap<>(Equations.Role.class);
    private final Map<IntBuffer, Integer> operators = new LinkedHashMap<>();
    private final List<Edge> rate;
    private final List<Edge> flip;

    /** The slot of each variable; negative for one that is dropped. */
    private final int[] slots;

    private final int variables;

    private HierarchyCompiler(Source source) {
        this.source = source;
        source.tiers()
                .forEach(tier -> addOperators(
                        tier,
                        0,
                        0,
                        new int
                                [source.realModes().stream()
                                        .mapToInt(Integer::intValue)
                                        .sum()]));
        rate = edges(source.rate());
        flip = edges(source.flip());
        BitSet essential = essentialVariables();
        slots = new int[operators.size() * source.size()];
        int count = 0;
        for (int variable = 0; variable < slots.length; variable++) {
            slots[variable] = essential.get(variable) ? count++ : -1;
        }
        variables = count;
        Stream.of(rate, flip)
                .forEach(edges -> edges.removeIf(edge -> slots[edge.row()] < 0 || slots[edge.column()] < 0));
    }

    static Equations compile(Source source) {
        return new HierarchyCompiler(source).equations();
    }

    private Equations equations() {
        roles.put(Equations.Role.RATE, program(rate, false));
        if (!source.flip().isEmpty()) {
            roles.put(Equations.Role.FLIP, program(flip, false));
        }
        List<Equations.Slope> slopes = List.of();
        if (source.adjoint()) {
            roles.put(Equations.Role.COSTATE_RATE, program(rate, true));
            slopes = addSlopes();
            int one = programs.weight(1);
            roles.put(
                    Equations.Role.IDENTITY,
                    programs.add(
                            IntStream.range(0, variables)
                                    .mapToObj(slot -> List.of(Program.Term.linear(one, slot)))
                                    .toList(),
                            false));
            roles.put(
                    Equations.Role.OVERLAP,
                    programs.add(
                            List.of(IntStream.range(0, variables)
                                    .mapToObj(slot -> new Program.Term(one, slot, slot))
                                    .toList()),
                            true));
        }
        return new Equations(
                variables, 0, source.coefficients(), slots[source.size() - 1] >= 0, slopes, roles, programs.build());
    }

    /** An axis with two real modes shares its quanta between them in every way. */
    private void addOperators(List<Integer> tier, int axis, int mode, int[] quanta) {
        if (axis == tier.size()) {
            operators.put(IntBuffer.wrap(quanta.clone()), operators.size());
            return;
        }
        int modes = source.realModes().get(axis);
        for (int last = modes == 1 ? tier.get(axis) : 0; last <= tier.get(axis); last++) {
            quanta[mode] = tier.get(axis) - last;
            quanta[mode + modes - 1] = last;
            addOperators(tier, axis + 1, mode + modes, quanta);
        }
    }

    private List<Edge> edges(List<Generator.Summand> summands) {
        List<Edge> edges = new ArrayList<>();
        List<Map<Double, int[]>> weights = Stream.<Map<Double, int[]>>generate(HashMap::new)
                .limit(summands.size())
                .toList();
        operators.forEach((quanta, target) -> {
            for (int index = 0; index < summands.size(); index++) {
                Generator.Summand summand = summands.get(index);
                double factor = summand.link().factor(quanta.array());
                Integer origin = factor == 0
                        ? null
                        : operators.get(IntBuffer.wrap(summand.link().source(quanta.array())));
                if (origin != null) {
                    int[] scaled = weights.get(index).computeIfAbsent(factor, unused -> weights(summand, factor));
                    for (int i = 0; i < scaled.length; i++) {
                        Generator.Entry entry = summand.entries().get(i);
                        edges.add(new Edge(
                                target * source.size() + entry.row(),
                                origin * source.size() + entry.column(),
                                summand.coefficient(),
                                scaled[i],
                                entry));
                    }
                }
            }
        });
        return edges;
    }

    private int[] weights(Generator.Summand summand, double factor) {
        return summand.entries().stream()
                .mapToInt(entry -> programs.weight(
                        entry.form().stream().mapToDouble(part -> factor * part).toArray()))
                .toArray();
    }

    /** Those that can leave zero and can reach the Bloch vector. This is where a sparse coupling becomes a smaller problem. */
    private BitSet essentialVariables() {
        BitSet excited = (BitSet) source.populated().clone();
        excited.set(0, source.size() - 1);
        spread(excited, edge -> excited.get(edge.column()) ? edge.row() : 0);
        BitSet essential = new BitSet();
        essential.set(0, source.size() - 1);
        spread(essential, edge -> essential.get(edge.row()) && excited.get(edge.column()) ? edge.column() : 0);
        return essential;
    }

    private void spread(BitSet set, ToIntFunction<Edge> reached) {
        for (int known = 0; known < set.cardinality(); ) {
            known = set.cardinality();
            rate.forEach(edge -> set.set(reached.applyAsInt(edge)));
            flip.forEach(edge -> set.set(reached.applyAsInt(edge)));
        }
    }

    private Program program(List<Edge> edges, boolean transposed) {
        List<List<Program.Term>> rows = Stream.<List<Program.Term>>generate(ArrayList::new)
                .limit(variables)
                .toList();
        for (Edge edge : edges) {
            int column = slots[transposed ? edge.row() : edge.column()];
            rows.get(slots[transposed ? edge.column() : edge.row()])
                    .add(
                            edge.coefficient() == Equations.Slope.NONE
                                    ? Program.Term.linear(edge.weight(), column)
                                    : new Program.Term(edge.weight(), variables + edge.coefficient(), column));
        }
        return programs.add(rows, false);
    }

    /** A term with a gain has three factors and a machine multiplies two, so each gain gets a row, and is applied to its sum. */
    private List<Equations.Slope> addSlopes() {
        Map<Equations.Slope, List<Program.Term>> rows = new LinkedHashMap<>();
        for (int control = 0; control < source.controls(); control++) {
            for (Edge edge : rate) {
                double slope = edge.entry().form().get(1 + control);
                if (slope != 0) {
                    rows.computeIfAbsent(new Equations.Slope(control, edge.coefficient()), unused -> new ArrayList<>())
                            .add(new Program.Term(programs.weight(slope), slots[edge.row()], slots[edge.column()]));
                }
            }
        }
        roles.put(Equations.Role.SLOPES, programs.add(List.copyOf(rows.values()), true));
        return List.copyOf(rows.keySet());
    }
}
