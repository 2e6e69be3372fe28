package io.qsense.dynamics.internal.equations;

import io.qsense.dynamics.internal.machine.Program;
import io.qsense.dynamics.internal.machine.ProgramSet;
import io.qsense.model.Bath;
import io.qsense.model.BathParameter;
import io.qsense.model.Ensemble;
import java.util.SortedMap;
import java.util.function.Function;

/** The equations of motion of one ensemble, ready to run. {@link Lowering} describes their register and drive. */
public final class Equations {
    private final PrincipalFrame frame;
    private final BathParameter parameter;
    private final double[] initial;
    private final int memorySlots;
    private final Program rate;
    private final Program costateRate;
    private final Program pairing;
    private final Program identity;
    private final Program rungeKuttaSum;
    private final ProgramSet programs;

    private Equations(Ensemble ensemble, Function<OpenQubit, SymbolicSystem> physics) {
        frame = PrincipalFrame.of(ensemble.probe().coupling());
        parameter = ensemble.parameter();
        SymbolicSystem system = physics.apply(new OpenQubit(ensemble, frame));
        SortedMap<Symbol, Polynomial> rates = system.essentialRates();
        initial = rates.keySet().stream().mapToDouble(system::initial).toArray();
        memorySlots = (int) rates.keySet().stream()
                .filter(symbol -> symbol.kind() == Symbol.Kind.MEMORY)
                .count();
        ProgramSet.Builder builder = new ProgramSet.Builder();
        Lowering lowering = new Lowering(rates, ensemble.probe().controls().size(), builder);
        rate = lowering.rate();
        costateRate = lowering.costateRate();
        pairing = lowering.pairing();
        identity = lowering.combination(1);
        rungeKuttaSum = lowering.combination(-4, 1, 2, 1);
        programs = builder.build();
    }

    public static Equations leadingOrder(Ensemble ensemble) {
        return new Equations(ensemble, LeadingOrder::of);
    }

    public static Equations exact(Ensemble ensemble, int depth) {
        double variance =
                ensemble.members().stream().mapToDouble(Bath::variance).max().orElseThrow();
        // A power of two rescales without rounding, so a member's result does not depend on its company.
        double scale = variance == 0 ? 1 : Math.scalb(1.0, Math.getExponent(Math.sqrt(variance)));
        return new Equations(ensemble, qubit -> Hierarchy.of(qubit, depth, scale));
    }

    /** Whether the hierarchy is one chain, whose size grows with the depth and not with its square. */
    public static boolean collapsesToChain(Ensemble ensemble) {
        return new OpenQubit(ensemble, PrincipalFrame.of(ensemble.probe().coupling())).hasClassicalNoise;
    }

    /** Fills one lane of a register with the state at t = 0 and the member's parameters, in a machine's layout. */
    public void writeStart(Bath bath, double[] register, int lanes, int lane) {
        double[] values = {bath.variance(), bath.memoryRate(), bath.center()};
        double[] derivatives = switch (parameter) {
            case MEMORY_RATE -> new double[] {bath.strength() / 2, 1, 0};
            case STRENGTH -> new double[] {bath.memoryRate() / 2, 0, 0};
            case CENTER -> new double[] {0, 0, 1};
        };
        for (int slot = 0; slot < variables(); slot++) {
            register[2 * slot * lanes + lane] = initial[slot];
        }
        for (int i = 0; i < values.length; i++) {
            register[2 * (variables() + i) * lanes + lane] = values[i];
            register[(2 * (variables() + i) + 1) * lanes + lane] = derivatives[i];
        }
    }

    public PrincipalFrame frame() {
        return frame;
    }

    /** The slots of Ō. The Bloch vector follows them. */
    public int memorySlots() {
        return memorySlots;
    }

    public int variables() {
        return initial.length;
    }

    /** The slots of the variables and the parameters together. */
    public int register() {
        return variables() + Symbol.PARAMETERS.size();
    }

    public Program rate() {
        return rate;
    }

    public Program costateRate() {
        return costateRate;
    }

    public Program pairing() {
        return pairing;
    }

    public Program identity() {
        return identity;
    }

    /** −4 y + Y2 + 2 Y3 + Y4, over four consecutive registers. */
    public Program rungeKuttaSum() {
        return rungeKuttaSum;
    }

    public ProgramSet programs() {
        return programs;
    }
}
