package io.qsense.model;

import io.qsense.internal.support.Text;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.Gradient;

/** A real scalar of a model: a constant, a named parameter, or arithmetic on them. */
public abstract class Quantity {
    public static final Quantity ZERO = of(0);
    public static final Quantity ONE = of(1);

    private Quantity() {}

    public static Quantity of(double constant) {
        Require.finite("a quantity", constant);
        return formula(Set.of(), Text.number(constant, 15), (parameters, zero) -> zero.add(constant));
    }

    public static Quantity named(String parameter) {
        return formula(Set.of(parameter), parameter, (parameters, zero) -> parameters.apply(parameter));
    }

    /** The parameters that it depends on. */
    public abstract Set<String> names();

    /**
     * Its value and derivatives, given those of the parameters.
     *
     * @param zero has as many derivatives as the parameters have
     */
    public abstract Gradient at(Function<String, Gradient> parameters, Gradient zero);

    public final Quantity plus(Quantity other) {
        return combined(other, " + ", Gradient::add);
    }

    public final Quantity times(Quantity other) {
        return combined(other, " × ", Gradient::multiply);
    }

    public final Quantity inverse() {
        return formula(
                names(), "1/" + this, (parameters, zero) -> at(parameters, zero).reciprocal());
    }

    /** Its value, if it depends on no parameter. */
    public final OptionalDouble constant() {
        Gradient zero = Gradient.constant(0, 0);
        return names().isEmpty() ? OptionalDouble.of(at(name -> zero, zero).getValue()) : OptionalDouble.empty();
    }

    private Quantity combined(Quantity other, String sign, BiFunction<Gradient, Gradient, Gradient> operation) {
        return formula(
                Stream.concat(names().stream(), other.names().stream()).collect(Collectors.toUnmodifiableSet()),
                "(" + this + sign + other + ")",
                (parameters, zero) -> operation.apply(at(parameters, zero), other.at(parameters, zero)));
    }

    private static Quantity formula(
            Set<String> names, String text, BiFunction<Function<String, Gradient>, Gradient, Gradient> value) {
        return new Quantity() {
            @Override
            public Set<String> names() {
                return names;
            }

            @Override
            public Gradient at(Function<String, Gradient> parameters, Gradient zero) {
                return value.apply(parameters, zero);
            }

            @Override
            public String toString() {
                return text;
            }
        };
    }
}
