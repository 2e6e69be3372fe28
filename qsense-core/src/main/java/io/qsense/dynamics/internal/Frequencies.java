package io.qsense.dynamics.internal;

import io.qsense.model.Bath;
import io.qsense.model.Coupling;
import io.qsense.model.Ensemble;
import io.qsense.model.Probe;
import io.qsense.model.Vector3;
import java.util.function.ToDoubleFunction;

/** Upper bounds on the rates in an ensemble's equations, from which steps are chosen. */
final class Frequencies {
    /** The largest |g|. */
    final double decay;

    /** The largest 2 |l| sqrt(α0), at which qubit and bath trade excitation. */
    final double exchange;

    /** The largest rate of Ō's quadratic term, where Ō is at most α0 L / γ, or else limited by the exchange. */
    final double saturation;

    private final Probe probe;
    private final Vector3[] controls;

    Frequencies(Ensemble ensemble) {
        probe = ensemble.probe();
        controls = probe.controls().toArray(Vector3[]::new);
        Coupling coupling = probe.coupling();
        double squared =
                coupling.real().dot(coupling.real()) + coupling.imaginary().dot(coupling.imaginary());
        decay = largest(
                ensemble, bath -> Math.sqrt(bath.memoryRate() * bath.memoryRate() + bath.center() * bath.center()));
        exchange = 2 * Math.sqrt(squared * largest(ensemble, Bath::variance));
        saturation = Math.min(2 * exchange, 4 * squared * largest(ensemble, Bath::strength));
    }

    /** The qubit's own rate under these amplitudes: 2|h|, plus its background decay. */
    double qubit(double[] amplitudes) {
        double x = probe.drift().x();
        double y = probe.drift().y();
        double z = probe.drift().z();
        for (int control = 0; control < controls.length; control++) {
            x += amplitudes[control] * controls[control].x();
            y += amplitudes[control] * controls[control].y();
            z += amplitudes[control] * controls[control].z();
        }
        return 2 * Math.sqrt(x * x + y * y + z * z)
                + probe.background().relaxationRate()
                + probe.background().dephasingRate();
    }

    private static double largest(Ensemble ensemble, ToDoubleFunction<Bath> rate) {
        return ensemble.members().stream().mapToDouble(rate).max().orElseThrow();
    }
}
