package io.qsense.dynamics.internal.equations;

import io.qsense.dynamics.internal.bath.Environment;
import io.qsense.dynamics.internal.bath.Mode;
import io.qsense.model.Coupling;
import io.qsense.model.Population;
import io.qsense.model.Vector3;
import io.qsense.model.internal.noise.NoiseType;
import java.util.List;
import java.util.Map;
import org.hipparchus.complex.Complex;

/** The master equation of arXiv:2604.16784, with the noise-free leading order of Ō, after Diósi and Strunz, Phys. Lett. A 235, 569. */
public final class LeadingOrder {
    private final Lanes lanes;
    private final Frequencies frequencies;

    public LeadingOrder(Population population, List<Environment> environments) {
        List<Environment> baths = environments.stream()
                .filter(each -> each.statistics() != NoiseType.Statistics.MARKOVIAN)
                .toList();
        if (baths.size() != 1 || NoiseType.of(baths.get(0).noise()) != NoiseType.LORENTZIAN) {
            throw OpenQubit.refusal();
        }
        OpenQubit qubit = OpenQubit.of(population.model(), baths.get(0));
        Mode mode = baths.get(0).modes().get(0);
        lanes = new Lanes(
                EquationCache.of(
                        qubit, () -> Lowering.of(system(qubit), qubit.controls().size())),
                new Frame(qubit.frame()),
                List.of(mode.symmetricReal(), mode.damping(), mode.frequency()),
                population);
        frequencies = new Frequencies(population, environments);
    }

    /** Ideal π pulses would have to turn Ō too, which the paper does not cover. */
    public Lanes lanes(boolean flips) {
        if (flips) {
            throw OpenQubit.refusal();
        }
        return lanes;
    }

    public Frequencies frequencies() {
        return frequencies;
    }

    private static SymbolicSystem system(OpenQubit qubit) {
        PrincipalFrame frame = qubit.frame();
        SymbolicSystem system = new SymbolicSystem(frame.fromLab(qubit.initial()));
        PauliOperator rho = system.density();
        PauliOperator memory = system.general(Symbol.Kind.MEMORY);
        PauliOperator coupling = PauliOperator.of(Vector3.X.times(frame.major()), Vector3.Y.times(frame.minor()));
        PauliOperator hamiltonian = hamiltonian(qubit, frame);
        Polynomial decay = Polynomial.of(Symbol.MEMORY_RATE)
                .plus((qubit.centered() ? Polynomial.ZERO : Polynomial.of(Symbol.CENTER)).times(Complex.I));

        // Supplement Eq. 17: dŌ/dt = α0 L − g Ō + [−iH − L†Ō, Ō].
        PauliOperator generator =
                hamiltonian.times(Complex.MINUS_I).minus(coupling.dagger().times(memory));
        system.define(
                memory,
                coupling.times(Polynomial.of(Symbol.VARIANCE))
                        .minus(memory.times(decay))
                        .plus(generator.commutator(memory)));

        // dρ/dt = −i[H, ρ] + [L, ρŌ†] − [L†, Ōρ], and the jumps in Lindblad form.
        PauliOperator rate = hamiltonian.commutator(rho).times(Complex.MINUS_I);
        for (Map.Entry<Coupling, Double> jump : qubit.jumps()) {
            rate = rate.plus(dissipator(
                            PauliOperator.of(
                                    frame.fromLab(jump.getKey().real()),
                                    frame.fromLab(jump.getKey().imaginary())),
                            rho)
                    .times(jump.getValue()));
        }
        system.define(
                rho,
                rate.plus(coupling.commutator(rho.times(memory.dagger())))
                        .minus(coupling.dagger().commutator(memory.times(rho))));
        return system;
    }

    private static PauliOperator hamiltonian(OpenQubit qubit, PrincipalFrame frame) {
        PauliOperator sum = PauliOperator.of(frame.fromLab(qubit.drift()));
        for (int control = 0; control < qubit.controls().size(); control++) {
            sum = sum.plus(PauliOperator.of(frame.fromLab(qubit.controls().get(control)))
                    .times(Polynomial.of(new Symbol(Symbol.Kind.CONTROL, control))));
        }
        return sum;
    }

    private static PauliOperator dissipator(PauliOperator jump, PauliOperator rho) {
        PauliOperator loss = jump.dagger().times(jump).times(0.5);
        return jump.times(rho).times(jump.dagger()).minus(loss.times(rho)).minus(rho.times(loss));
    }
}
