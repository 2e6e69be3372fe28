package io.qsense.dynamics.internal.equations;

import io.qsense.model.Background;
import io.qsense.model.BathParameter;
import io.qsense.model.Coupling;
import io.qsense.model.Ensemble;
import io.qsense.model.Probe;
import io.qsense.model.Vector3;
import org.hipparchus.complex.Complex;

/** The operators and bath symbols from which both dynamics are written, in the coupling's principal frame. */
final class OpenQubit {
    final PauliOperator hamiltonian;
    final PauliOperator coupling;
    final Vector3 initial;

    /** α0. */
    final Polynomial variance = Polynomial.of(Symbol.VARIANCE);

    /** g = γ + iΩ. */
    final Polynomial decay;

    /** L is Hermitian and α(τ) is real for every member, and stays so when θ moves. */
    final boolean hasClassicalNoise;

    private final Background background;
    private final PauliOperator lowering;
    private final PauliOperator sigmaZ;

    OpenQubit(Ensemble ensemble, PrincipalFrame frame) {
        Probe probe = ensemble.probe();
        PauliOperator sum = PauliOperator.of(frame.fromLab(probe.drift()));
        for (int control = 0; control < probe.controls().size(); control++) {
            Polynomial amplitude = Polynomial.of(new Symbol(Symbol.Kind.CONTROL, control));
            sum = sum.plus(PauliOperator.of(frame.fromLab(probe.controls().get(control)))
                    .times(amplitude));
        }
        hamiltonian = sum;
        coupling = PauliOperator.of(Vector3.X.times(frame.major()), Vector3.Y.times(frame.minor()));
        initial = frame.fromLab(probe.initial());
        boolean centered = ensemble.parameter() != BathParameter.CENTER
                && ensemble.members().stream().allMatch(bath -> bath.center() == 0);
        Polynomial center = centered ? Polynomial.ZERO : Polynomial.of(Symbol.CENTER);
        decay = Polynomial.of(Symbol.MEMORY_RATE).plus(center.times(Complex.I));
        hasClassicalNoise = centered && frame.minor() == 0;
        background = probe.background();
        Coupling towardsGround = background.towardsPlus() ? Coupling.SIGMA_PLUS : Coupling.SIGMA_MINUS;
        lowering = PauliOperator.of(frame.fromLab(towardsGround.real()), frame.fromLab(towardsGround.imaginary()));
        sigmaZ = PauliOperator.of(frame.fromLab(Vector3.Z));
    }

    /** dρ/dt without the bath: −i[H, ρ], with T1 and T2 in Lindblad form. */
    PauliOperator freeRate(PauliOperator rho) {
        return hamiltonian
                .commutator(rho)
                .times(Complex.MINUS_I)
                .plus(dissipator(lowering, background.relaxationRate(), rho))
                .plus(dissipator(sigmaZ, background.dephasingRate() / 2, rho));
    }

    private static PauliOperator dissipator(PauliOperator jump, double rate, PauliOperator rho) {
        if (rate == 0) {
            return PauliOperator.ZERO;
        }
        PauliOperator loss = jump.dagger().times(jump).times(0.5);
        return jump.times(rho)
                .times(jump.dagger())
                .minus(loss.times(rho))
                .minus(rho.times(loss))
                .times(rate);
    }
}
