package io.qsense.model.internal.noise;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.differentiation.Gradient;

/** The physics of one kind of noise. */
@FunctionalInterface
public interface Correlation {
    /** C(t) as a sum of exponentials that holds for lags up to {@code duration}, from the values of the type's keys. */
    List<Exponent> exponents(Function<String, Gradient> keys, double duration);

    /** Refuses values that are each in range but do not go together. */
    default void requireValid(ToDoubleFunction<String> keys) {}
}
