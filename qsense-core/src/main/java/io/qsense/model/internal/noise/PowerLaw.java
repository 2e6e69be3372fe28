package io.qsense.model.internal.noise;

import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** ⟨X(t)X⟩ = level · reference^a · sin(πa/2)/π · ∫ γ^(−a) e^(−γt) dγ, by Gauss-Legendre panels in ln γ. */
final class PowerLaw implements Correlation {
    /** With seven nodes on a panel this wide, the error is about 1e-8. */
    private static final double PANEL = 2;

    /** Holds the rule, so that only this noise pays for finding its nodes. */
    private static final class Legendre {
        static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(7, 0, 1);
    }

    @Override
    public List<Exponent> exponents(Function<String, Gradient> keys, double duration) {
        Gradient exponent = keys.apply("exponent");
        Gradient lowest = keys.apply("low").log();
        Gradient span = keys.apply("high").log().subtract(lowest);
        int panels = (int) Math.ceil(span.getValue() / PANEL);
        Gradient width = span.divide(panels);
        Gradient scale = keys.apply("level")
                .multiply(exponent.multiply(Math.PI / 2).sin())
                .multiply(width)
                .divide(Math.PI);
        Gradient reference = keys.apply("reference").log();
        List<Exponent> exponents = new ArrayList<>();
        for (int panel = 0; panel < panels; panel++) {
            for (int node = 0; node < Legendre.RULE.getNumberOfPoints(); node++) {
                Gradient logRate = lowest.add(width.multiply(panel + Legendre.RULE.getPoint(node)));
                Gradient density = logRate.add(exponent.multiply(reference.subtract(logRate)))
                        .exp();
                exponents.add(Exponent.classical(
                        scale.multiply(density).multiply(Legendre.RULE.getWeight(node)), logRate.exp()));
            }
        }
        return exponents;
    }

    @Override
    public void requireValid(ToDoubleFunction<String> keys) {
        if (keys.applyAsDouble("exponent") >= 2) {
            throw new InvalidInputException(Text.format(
                    "exponent is %s in the power-law noise; it must be below 2. For 1/f², use ornstein-uhlenbeck",
                    keys.applyAsDouble("exponent")));
        }
        if (keys.applyAsDouble("low") >= keys.applyAsDouble("high")) {
            throw new InvalidInputException("low is not below high in the power-law noise; swap them");
        }
    }
}
