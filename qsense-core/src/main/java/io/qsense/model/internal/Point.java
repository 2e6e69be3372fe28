package io.qsense.model.internal;

import io.qsense.model.Model;
import io.qsense.model.Noise;
import io.qsense.model.Operator;
import io.qsense.model.OperatorSum;
import io.qsense.model.Population;
import io.qsense.model.Quantity;
import io.qsense.model.internal.noise.Exponent;
import io.qsense.model.internal.noise.NoiseType;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.analysis.differentiation.Gradient;

/** A model's parameters at one set of values, as numbers that carry their derivatives. */
public final class Point {
    private final Model model;
    private final Gradient[] values;
    private final Gradient zero;

    /** Derivatives are taken by the parameters at the indices {@code differentiated}. */
    public Point(Model model, double[] values, int... differentiated) {
        this.model = model;
        this.zero = Gradient.constant(differentiated.length, 0);
        this.values = new Gradient[values.length];
        Arrays.setAll(this.values, i -> zero.withValue(values[i]));
        for (int direction = 0; direction < differentiated.length; direction++) {
            int parameter = differentiated[direction];
            this.values[parameter] = Gradient.variable(differentiated.length, direction, values[parameter]);
        }
    }

    public static Point of(Population population, int member) {
        return new Point(population.model(), population.member(member), population.differentiated());
    }

    public Gradient zero() {
        return zero;
    }

    public Gradient of(Quantity quantity) {
        return quantity.at(name -> values[model.indexOf(name)], zero);
    }

    /** The operator's value, without derivatives. */
    public Operator of(OperatorSum sum) {
        return sum.terms().stream()
                .map(term -> term.operator().times(of(term.factor()).getValue()))
                .reduce(Operator::plus)
                .orElseThrow();
    }

    /** The correlation of a noise, good for lags up to {@code duration}. */
    public List<Exponent> exponents(Noise noise, double duration) {
        return NoiseType.of(noise).correlation().exponents(key -> of(noise.value(key)), duration);
    }
}
