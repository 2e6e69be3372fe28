package io.qsense.model.internal.noise;

import java.util.List;
import java.util.function.Function;
import org.hipparchus.analysis.differentiation.Gradient;

/** X = ±amplitude. Since X² is constant, the hierarchy ends after one tier (Shapiro and Loginov, Physica A 91, 563). */
final class Telegraph implements Correlation {
    @Override
    public List<Exponent> exponents(Function<String, Gradient> keys, double duration) {
        return List.of(Exponent.classical(
                keys.apply("amplitude").square(), keys.apply("switchingRate").multiply(2)));
    }
}
