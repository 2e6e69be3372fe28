package io.qsense.design.internal;

import io.qsense.model.Model;
import io.qsense.model.Parameter;
import java.util.stream.IntStream;

/** The scale on which a parameter's error is counted. One unit is a factor e, its range's width, or its standard deviation. */
record Axis(Parameter parameter) {
    static Axis of(Model model, int index) {
        return new Axis(model.parameters().get(index));
    }

    static double[] places(Model model, double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(a -> of(model, a).place(values[a]))
                .toArray();
    }

    static double[] values(Model model, double[] places) {
        return IntStream.range(0, places.length)
                .mapToDouble(a -> of(model, a).value(places[a]))
                .toArray();
    }

    /** ∂value/∂place. */
    double unit(double value) {
        return switch (parameter.prior()) {
            case LOG_FLAT -> value;
            case FLAT -> parameter.range().width();
            case GAUSSIAN -> parameter.uncertainty();
        };
    }

    double place(double value) {
        return isLogarithmic()
                ? StrictMath.log(value / parameter.center())
                : (value - parameter.center()) / unit(value);
    }

    double value(double place) {
        return isLogarithmic() ? parameter.center() * StrictMath.exp(place) : parameter.center() + place * unit(0);
    }

    private boolean isLogarithmic() {
        return parameter.prior() == Parameter.Prior.LOG_FLAT;
    }
}
