package io.qsense.dynamics.internal.equations;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.hipparchus.complex.Complex;

/**
 * The exact dynamics, cut at m + n ≤ depth:
 *
 * <pre>
 * dρ[m,n]/dt = −i[H, ρ[m,n]] − (m g + n g*) ρ[m,n] + m α0 L ρ[m−1,n] + n α0 ρ[m,n−1] L†
 *              − [L†, ρ[m+1,n]] − [ρ[m,n+1], L]
 * </pre>
 *
 * <p>The variables are ρ[m,n] / (sqrt(m! n!) s^(m+n)). The scale s is near sqrt(α0) but does not depend on θ, so the
 * derivative stays finite at Γ = 0.
 */
final class Hierarchy {
    private Hierarchy() {}

    static SymbolicSystem of(OpenQubit qubit, int depth, double scale) {
        return qubit.hasClassicalNoise ? chain(qubit, depth, scale) : triangle(qubit, depth, scale);
    }

    private static SymbolicSystem triangle(OpenQubit qubit, int depth, double scale) {
        SymbolicSystem system = new SymbolicSystem(qubit.initial);
        // Only m ≥ n is unknown, since ρ[n,m] = ρ[m,n]†.
        Map<List<Integer>, PauliOperator> unknowns = new LinkedHashMap<>();
        unknowns.put(List.of(0, 0), system.density());
        for (int tier = 1; tier <= depth; tier++) {
            for (int n = 0; 2 * n <= tier; n++) {
                unknowns.put(
                        List.of(tier - n, n),
                        2 * n == tier ? system.hermitian(Symbol.Kind.STATE) : system.general(Symbol.Kind.STATE));
            }
        }
        BiFunction<Integer, Integer, PauliOperator> rho = (m, n) -> m >= n
                ? unknowns.getOrDefault(List.of(m, n), PauliOperator.ZERO)
                : unknowns.getOrDefault(List.of(n, m), PauliOperator.ZERO).dagger();
        PauliOperator coupling = qubit.coupling;
        unknowns.forEach((index, unknown) -> {
            int m = index.get(0);
            int n = index.get(1);
            Polynomial damping =
                    qubit.decay.times(m).plus(qubit.decay.conjugate().times(n));
            PauliOperator fromBelow = coupling.times(rho.apply(m - 1, n))
                    .times(Math.sqrt(m))
                    .plus(rho.apply(m, n - 1).times(coupling.dagger()).times(Math.sqrt(n)));
            PauliOperator fromAbove = coupling.dagger()
                    .commutator(rho.apply(m + 1, n))
                    .times(Math.sqrt(m + 1))
                    .plus(rho.apply(m, n + 1).commutator(coupling).times(Math.sqrt(n + 1)));
            system.define(
                    unknown,
                    qubit.freeRate(unknown)
                            .minus(unknown.times(damping))
                            .plus(fromBelow.times(qubit.variance).times(1 / scale))
                            .minus(fromAbove.times(scale)));
        });
        return system;
    }

    /** For classical noise the tiers collapse to dρ_k/dt = −i[H, ρ_k] − kγ ρ_k − i[L, k α0 ρ_(k−1) + ρ_(k+1)]. */
    private static SymbolicSystem chain(OpenQubit qubit, int depth, double scale) {
        SymbolicSystem system = new SymbolicSystem(qubit.initial);
        List<PauliOperator> rho = new ArrayList<>(List.of(system.density()));
        for (int k = 1; k <= depth; k++) {
            rho.add(system.hermitian(Symbol.Kind.STATE));
        }
        for (int k = 0; k <= depth; k++) {
            PauliOperator below = k == 0
                    ? PauliOperator.ZERO
                    : rho.get(k - 1).times(qubit.variance).times(Math.sqrt(k) / scale);
            PauliOperator above =
                    k == depth ? PauliOperator.ZERO : rho.get(k + 1).times(Math.sqrt(k + 1) * scale);
            system.define(
                    rho.get(k),
                    qubit.freeRate(rho.get(k))
                            .minus(rho.get(k).times(qubit.decay.times(k)))
                            .plus(qubit.coupling.commutator(below.plus(above)).times(Complex.MINUS_I)));
        }
        return system;
    }
}
