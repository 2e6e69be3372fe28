package io.qsense.dynamics.internal.equations;

import io.qsense.dynamics.internal.bath.Column;
import io.qsense.dynamics.internal.bath.Environment;
import io.qsense.dynamics.internal.bath.Mode;
import io.qsense.dynamics.internal.bath.Scales;
import io.qsense.dynamics.internal.bath.Transfer;
import io.qsense.model.Model;
import io.qsense.model.Operator;
import io.qsense.model.OperatorSum;
import io.qsense.model.Population;
import io.qsense.model.internal.Waveform;
import io.qsense.model.internal.noise.NoiseType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The hierarchical equations of motion (HEOM) of Tanimura and Kubo, J. Phys. Soc. Jpn. 58, 101, in the real form of Ikeda
 * and Scholes, J. Chem. Phys. 152, 204101, where every auxiliary operator is Hermitian.
 *
 * <p>Write a coupling as L = X + iY, with Φ_X = −i[X, ·] and Ψ_X = {X, ·}. An exponent with the rate g and the weights s
 * and a is a complex amplitude z, whose real and imaginary parts are two real modes:
 *
 * <pre>
 * dz/dt = −g z + [s (Φ_X + iΦ_Y) + a (Ψ_Y − iΨ_X)] ρ
 * dρ/dt = −i[H, ρ] + Φ_X Re z + Φ_Y Im z
 * </pre>
 *
 * Deeper tiers are products of these. Where Y = 0 and g is real, nothing reads Im z, and one chain is left. The modes
 * of a continuum also feed each other.
 */
public final class Hierarchy {
    private static final int OCCUPIED_AXES = 3;

    private final Population population;
    private final double[] smallDerivatives;
    private final Frame frame;
    private final Generator generator;
    private final List<Truncation.Axis> axes = new ArrayList<>();
    private final List<Hopping.Hop> hops = new ArrayList<>();
    private final List<Generator.Summand> summands;
    private final Frequencies frequencies;

    /**
     * Bounds over all tiers.
     *
     * @param fastest on the magnitude of a rate
     * @param turning on its imaginary part
     */
    public record TierRates(double fastest, double turning, double leastDamping) {}

    /** One summand of a coupling. */
    private record Coupled(
            Column factor,
            Operator operator,
            Superoperator phiX,
            Superoperator phiY,
            Superoperator psiX,
            Superoperator psiY) {
        static Coupled of(Column factor, Operator operator) {
            Operator turned = operator.times(Complex.MINUS_I);
            return new Coupled(
                    factor,
                    operator,
                    Superoperator.commutator(operator),
                    Superoperator.commutator(turned),
                    Superoperator.anticommutator(operator),
                    Superoperator.anticommutator(turned));
        }
    }

    public Hierarchy(Population population, List<Environment> environments, double duration) {
        Model model = population.model();
        smallDerivatives = Arrays.stream(Scales.of(population))
                .map(scale -> Scales.smallDerivative(scale, duration))
                .toArray();
        this.population = population;
        frame = Frame.of(model);
        generator = new Generator(model.levels(), model.controls().size());
        addHamiltonian(model.drift(), Generator.UNDRIVEN);
        for (int control = 0; control < model.controls().size(); control++) {
            addHamiltonian(model.controls().get(control), control);
        }
        environments.forEach(this::add);
        summands = generator.summands();
        frequencies = new Frequencies(population, environments);
    }

    public Frequencies frequencies() {
        return frequencies;
    }

    /** One for each exponent. */
    public List<Truncation.Axis> axes() {
        return List.copyOf(axes);
    }

    /** Bounds on the rates that the tiers add to the probe's. */
    public TierRates tierRates(Truncation truncation) {
        double turning = truncation.fastest(Truncation.Axis::frequency);
        double leastDamping = Math.max(
                0, axes.stream().mapToDouble(Truncation.Axis::damping).min().orElse(0));
        if (hops.isEmpty()) {
            return new TierRates(truncation.fastest(Truncation.Axis::rate), turning, leastDamping);
        }
        Hopping hopping = new Hopping(truncation, hops);
        return new TierRates(hopping.fastest() + turning, hopping.turning() + turning, leastDamping);
    }

    /** About the most terms in the rate of one auxiliary operator. Few of its axes hold a quantum that could hop. */
    public int termsInAnOperator() {
        int levels = population.model().levels();
        int idleHops = Math.max(0, hops.size() - OCCUPIED_AXES * axes.size());
        return summands.stream().mapToInt(summand -> summand.entries().size()).sum() - idleHops * levels * levels;
    }

    /**
     * The equations at a truncation, with the members' numbers.
     *
     * @param flips adds the program for an ideal π rotation
     * @param adjoint adds those for co-states and gradients
     */
    public Lanes lanes(Truncation truncation, boolean flips, boolean adjoint) {
        Model model = population.model();
        Generator flip = new Generator(model.levels(), 0);
        if (flips) {
            flip.add(Link.SELF, Column.ONE, Superoperator.conjugation(frame.fromLab(Waveform.piRotation(model))));
        }
        BitSet populated = new BitSet();
        Lanes.preparations(population, frame)
                .forEach(each -> IntStream.range(0, each.coordinates().length)
                        .filter(i -> each.coordinates()[i] != 0)
                        .forEach(populated::set));
        HierarchyCompiler.Source source = new HierarchyCompiler.Source(
                model.levels() * model.levels(),
                model.controls().size(),
                generator.coefficients().size(),
                summands,
                flip.summands(),
                axes.stream().map(Truncation.Axis::realModes).toList(),
                truncation.tiers(),
                populated,
                adjoint);
        return new Lanes(
                EquationCache.of(source, () -> HierarchyCompiler.compile(source)),
                frame,
                generator.coefficients(),
                population);
    }

    private void addHamiltonian(OperatorSum part, int control) {
        for (OperatorSum.Term term : part.terms()) {
            generator.add(
                    Link.SELF,
                    Column.of(term.factor(), population),
                    control,
                    Superoperator.commutator(frame.fromLab(term.operator())));
        }
    }

    private void add(Environment environment) {
        OperatorSum sum = environment.noise().coupling();
        boolean jump = environment.statistics() == NoiseType.Statistics.MARKOVIAN;
        List<Coupled> coupling = sum.terms().stream()
                .map(term -> Coupled.of(
                        Column.of(term.factor(), population),
                        frame.fromLab(sum.terms().size() == 1 ? withoutPhase(term.operator()) : term.operator())))
                .toList();
        for (Coupled outer :
                environment.whiteReal().isZero() && environment.whiteImaginary().isZero()
                        ? List.<Coupled>of()
                        : coupling) {
            for (Coupled inner : coupling) {
                Column factor = outer.factor().times(inner.factor());
                generator.add(
                        Link.SELF,
                        factor.times(environment.whiteReal()),
                        jump
                                ? Superoperator.dissipator(outer.operator(), inner.operator())
                                : outer.phiX().after(inner.phiX()));
                generator.add(
                        Link.SELF,
                        factor.times(environment.whiteImaginary()),
                        outer.phiX().after(inner.psiX()));
            }
        }
        addTransfers(environment);
        environment.modes().stream()
                .filter(mode -> !mode.isSilent() || !environment.transfers().isEmpty())
                .forEach(mode -> add(mode, coupling, environment));
    }

    /** Among the modes that are added next. Those that transfer come first there, and each is one real mode. */
    private void addTransfers(Environment environment) {
        Superoperator identity = Superoperator.identity(population.model().levels());
        for (Transfer transfer : environment.transfers()) {
            double rescaling = scale(environment.modes().get(transfer.from()))
                    / scale(environment.modes().get(transfer.to()));
            generator.add(
                    new Link(Link.Kind.ACROSS, realModes() + transfer.to(), realModes() + transfer.from()),
                    transfer.rate(),
                    identity.times(rescaling));
            hops.add(new Hopping.Hop(
                    axes.size() + transfer.to(), axes.size() + transfer.from(), transfer.balancedRate()));
        }
    }

    /** The derivative of ln exchange², in parts of a derivative that counts as small. */
    private double magnification(Mode mode, List<Coupled> coupling) {
        double ofCoupling = coupling.stream()
                .map(Coupled::factor)
                .filter(factor -> factor.size() > 0)
                .mapToDouble(factor -> 2 * factor.steepest(smallDerivatives) / factor.size())
                .sum();
        return ofCoupling + (mode.variance() == 0 ? 0 : mode.steepest(smallDerivatives) / mode.variance());
    }

    private int realModes() {
        return axes.stream().mapToInt(Truncation.Axis::realModes).sum();
    }

    /** A power of two rescales without rounding, so a member's result does not depend on the others in its batch. */
    private static double scale(Mode mode) {
        return mode.variance() == 0 ? 1 : Math.scalb(1.0, 2 * Math.floorDiv(Math.getExponent(mode.variance()) + 2, 4));
    }

    private void add(Mode mode, List<Coupled> coupling, Environment environment) {
        boolean complex = !mode.frequency().isZero()
                || coupling.stream().anyMatch(each -> !each.operator().isHermitian());
        int real = realModes();
        int imaginary = complex ? real + 1 : real;
        axes.add(new Truncation.Axis(
                complex ? 2 : 1,
                environment.statistics() == NoiseType.Statistics.TWO_STATE,
                environment.couplingSize() * Math.sqrt(mode.variance()),
                mode.damping().least(),
                mode.rate(),
                mode.frequency().size(),
                magnification(mode, coupling)));
        double scale = scale(mode);
        Superoperator identity = Superoperator.identity(population.model().levels());
        generator.add(new Link(Link.Kind.NUMBER, real, imaginary), mode.damping(), identity.times(-1));
        generator.add(new Link(Link.Kind.ACROSS, real, imaginary), mode.frequency(), identity);
        generator.add(new Link(Link.Kind.ACROSS, imaginary, real), mode.frequency(), identity.times(-1));
        for (Coupled each : coupling) {
            generator.add(
                    new Link(Link.Kind.FROM_ABOVE, real, real),
                    each.factor(),
                    each.phiX().times(scale));
            addSource(
                    real,
                    mode,
                    each.factor(),
                    1 / scale,
                    List.of(each.phiX(), each.phiY().times(-1), each.psiY(), each.psiX()));
            if (complex) {
                generator.add(
                        new Link(Link.Kind.FROM_ABOVE, imaginary, imaginary),
                        each.factor(),
                        each.phiY().times(scale));
                addSource(
                        imaginary,
                        mode,
                        each.factor(),
                        1 / scale,
                        List.of(each.phiY(), each.phiX(), each.psiX().times(-1), each.psiY()));
            }
        }
    }

    /** {@code maps} go with Re s, Im s, Re a and Im a. */
    private void addSource(int realMode, Mode mode, Column factor, double scale, List<Superoperator> maps) {
        List<Column> weights = List.of(
                mode.symmetricReal(),
                mode.symmetricImaginary(),
                mode.antisymmetricReal(),
                mode.antisymmetricImaginary());
        for (int i = 0; i < weights.size(); i++) {
            generator.add(
                    new Link(Link.Kind.FROM_BELOW, realMode, realMode),
                    factor.times(weights.get(i)),
                    maps.get(i).times(scale));
        }
    }

    /** The bath absorbs a global phase. This one makes tr L² real and positive, and so L as Hermitian as it can be. */
    private static Operator withoutPhase(Operator coupling) {
        Complex square = coupling.times(coupling).trace();
        double phase = -StrictMath.atan2(square.getImaginary(), square.getReal()) / 2;
        return coupling.times(new Complex(StrictMath.cos(phase), StrictMath.sin(phase)));
    }
}
