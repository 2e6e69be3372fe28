package io.qsense.studies.internal.fit;

import io.qsense.estimation.Fit;
import io.qsense.model.Model;
import io.qsense.model.Noise;
import io.qsense.model.Operator;
import io.qsense.model.Quantity;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.util.FastMath;

/** T2*, the time at which a Ramsey fringe exp(−t/T2 − σ²t²/2) has fallen to 1/e. */
record RamseyTime(double value, double error) {
    /** Only for a qubit with both a plain decay and quasi-static dephasing, no other noise, and data that fix both. */
    static Optional<RamseyTime> of(Fit fit) {
        Model model = fit.model();
        if (!isQubitAlongZ(model)) {
            return Optional.empty();
        }
        int unknowns = model.parameters().size();
        Gradient zero = Gradient.constant(unknowns, 0);
        Gradient rate = zero;
        Gradient variance = zero;
        Set<String> names = new HashSet<>();
        for (Noise noise : model.noise()) {
            boolean slow = noise.type().equals("quasi-static");
            Optional<Operator> coupling =
                    noise.coupling().constant().filter(each -> flips(each) == 0 || (!slow && isLadder(each)));
            if (coupling.isEmpty() || !(slow || noise.type().equals("lindblad"))) {
                return Optional.empty();
            }
            Quantity size = noise.value(slow ? "sigma" : "rate");
            names.addAll(size.names());
            Gradient value = size.at(name -> Gradient.variable(unknowns, model.indexOf(name), fit.value(name)), zero);
            double shifts = FastMath.pow(
                    coupling.get().get(0, 0).subtract(coupling.get().get(1, 1)).norm(), 2);
            if (slow) {
                variance = variance.add(value.square().multiply(shifts));
            } else {
                rate = rate.add(value.multiply((shifts + flips(coupling.get())) / 2));
            }
        }
        if (rate.getValue() <= 0 || variance.getValue() <= 0 || !names.stream().allMatch(fit::isDetermined)) {
            return Optional.empty();
        }
        return of(rate, variance, fit);
    }

    private static Optional<RamseyTime> of(Gradient rate, Gradient variance, Fit fit) {
        Gradient time = rate.add(rate.square().add(variance.multiply(2)).sqrt())
                .reciprocal()
                .multiply(2);
        double error = error(time.getGradient(), fit.covariance());
        return error > 0 && error < time.getValue()
                ? Optional.of(new RamseyTime(time.getValue(), error))
                : Optional.empty();
    }

    private static boolean isQubitAlongZ(Model model) {
        return model.levels() == 2 && model.drift().terms().stream().allMatch(term -> flips(term.operator()) == 0);
    }

    /** Another parameter may have an infinite variance, which must not enter. */
    private static double error(double[] slopes, double[][] covariance) {
        double variance = 0;
        for (int a = 0; a < slopes.length; a++) {
            for (int b = 0; b < slopes.length; b++) {
                variance += slopes[a] * slopes[b] == 0 ? 0 : slopes[a] * covariance[a][b] * slopes[b];
            }
        }
        return Math.sqrt(variance);
    }

    private static double flips(Operator operator) {
        return FastMath.pow(operator.get(0, 1).norm(), 2)
                + FastMath.pow(operator.get(1, 0).norm(), 2);
    }

    /** A multiple of σ− or σ+. */
    private static boolean isLadder(Operator operator) {
        return operator.get(0, 0).norm() + operator.get(1, 1).norm() == 0
                && operator.get(0, 1).norm() * operator.get(1, 0).norm() == 0;
    }
}
