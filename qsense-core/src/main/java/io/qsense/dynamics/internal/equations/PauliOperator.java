package io.qsense.dynamics.internal.equations;

import io.qsense.model.Vector3;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;

/** The qubit operator x σx + y σy + z σz + identity, with symbolic coefficients. */
record PauliOperator(Polynomial x, Polynomial y, Polynomial z, Polynomial identity) {
    static final PauliOperator ZERO = of(Vector3.ZERO);

    static PauliOperator of(Vector3 pauli) {
        return new PauliOperator(
                Polynomial.of(pauli.x()), Polynomial.of(pauli.y()), Polynomial.of(pauli.z()), Polynomial.ZERO);
    }

    static PauliOperator of(Vector3 real, Vector3 imaginary) {
        return of(real).plus(of(imaginary).times(Complex.I));
    }

    List<Polynomial> components() {
        return List.of(x, y, z, identity);
    }

    PauliOperator plus(PauliOperator other) {
        return new PauliOperator(x.plus(other.x), y.plus(other.y), z.plus(other.z), identity.plus(other.identity));
    }

    PauliOperator minus(PauliOperator other) {
        return plus(other.times(-1));
    }

    PauliOperator times(double factor) {
        return map(component -> component.times(factor));
    }

    PauliOperator times(Complex factor) {
        return map(component -> component.times(factor));
    }

    PauliOperator times(Polynomial factor) {
        return map(component -> component.times(factor));
    }

    /** (s + a·σ)(t + b·σ) = st + a·b + (s b + t a + i a×b)·σ. */
    PauliOperator times(PauliOperator b) {
        PauliOperator cross = new PauliOperator(
                y.times(b.z).minus(z.times(b.y)),
                z.times(b.x).minus(x.times(b.z)),
                x.times(b.y).minus(y.times(b.x)),
                Polynomial.ZERO);
        Polynomial dot = x.times(b.x).plus(y.times(b.y)).plus(z.times(b.z));
        return b.times(identity)
                .plus(new PauliOperator(x.times(b.identity), y.times(b.identity), z.times(b.identity), dot))
                .plus(cross.times(Complex.I));
    }

    /** [this, other]. */
    PauliOperator commutator(PauliOperator other) {
        return times(other).minus(other.times(this));
    }

    PauliOperator dagger() {
        return map(Polynomial::conjugate);
    }

    private PauliOperator map(UnaryOperator<Polynomial> change) {
        return new PauliOperator(change.apply(x), change.apply(y), change.apply(z), change.apply(identity));
    }
}
