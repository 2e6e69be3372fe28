package io.qsense.dynamics.internal.equations;

import org.hipparchus.complex.Complex;

/** The master equation of arXiv:2604.16784, with the noise-free leading order of Ō. */
final class LeadingOrder {
    private LeadingOrder() {}

    static SymbolicSystem of(OpenQubit qubit) {
        SymbolicSystem system = new SymbolicSystem(qubit.initial);
        PauliOperator rho = system.density();
        PauliOperator memory = system.general(Symbol.Kind.MEMORY);
        PauliOperator coupling = qubit.coupling;

        // Supplement Eq. 17: dŌ/dt = α0 L − g Ō + [−iH − L†Ō, Ō].
        PauliOperator generator =
                qubit.hamiltonian.times(Complex.MINUS_I).minus(coupling.dagger().times(memory));
        system.define(
                memory,
                coupling.times(qubit.variance).minus(memory.times(qubit.decay)).plus(generator.commutator(memory)));

        // dρ/dt = −i[H, ρ] + [L, ρŌ†] − [L†, Ōρ].
        system.define(
                rho,
                qubit.freeRate(rho)
                        .plus(coupling.commutator(rho.times(memory.dagger())))
                        .minus(coupling.dagger().commutator(memory.times(rho))));
        return system;
    }
}
