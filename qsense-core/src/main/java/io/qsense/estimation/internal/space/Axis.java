package io.qsense.estimation.internal.space;

import io.qsense.model.Parameter;
import io.qsense.model.Range;
import org.hipparchus.util.FastMath;

/**
 * One parameter as a coordinate: linear or logarithmic as its prior is, and scaled so that every prior has the variance
 * of a flat one on [0, 1].
 *
 * @param index its place among all the parameters, some of which may have no room to move
 * @param domain the part of its range that can be physical
 */
public record Axis(
        int index, Parameter parameter, Range domain, double origin, double width, double lower, double upper) {
    /** The inverse variance of every prior. */
    public static final double PRIOR_PRECISION = 12;

    static Axis of(int index, Parameter parameter, Range domain) {
        boolean log = parameter.prior() == Parameter.Prior.LOG_FLAT;
        boolean gaussian = parameter.prior() == Parameter.Prior.GAUSSIAN;
        double low = log ? FastMath.log(domain.low()) : domain.low();
        double high = log ? FastMath.log(domain.high()) : domain.high();
        double origin = gaussian ? parameter.center() : low;
        double width = gaussian ? parameter.uncertainty() * Math.sqrt(PRIOR_PRECISION) : high - low;
        return new Axis(index, parameter, domain, origin, width, (low - origin) / width, (high - origin) / width);
    }

    /** That in which a design counts an error at this value: a factor e, the range's width, or a standard deviation. */
    public static double errorUnit(Parameter parameter, double value) {
        return switch (parameter.prior()) {
            case LOG_FLAT -> value;
            case FLAT -> parameter.range().width();
            case GAUSSIAN -> parameter.uncertainty();
        };
    }

    /** How far one value lies above another, in those units. */
    public static double error(Parameter parameter, double one, double other) {
        return parameter.prior() == Parameter.Prior.LOG_FLAT
                ? StrictMath.log(one / other)
                : (one - other) / errorUnit(parameter, 0);
    }

    public String name() {
        return parameter.name();
    }

    public boolean isLog() {
        return parameter.prior() == Parameter.Prior.LOG_FLAT;
    }

    public boolean isGaussian() {
        return parameter.prior() == Parameter.Prior.GAUSSIAN;
    }

    public double clamp(double place) {
        return Math.max(lower, Math.min(upper, place));
    }

    /** The nearest place within the domain. */
    public double place(double value) {
        return clamp(((isLog() ? FastMath.log(Math.max(domain.low(), value)) : value) - origin) / width);
    }

    public double value(double place) {
        if (place <= lower || place >= upper) {
            return place <= lower ? domain.low() : domain.high();
        }
        double linear = origin + place * width;
        return Math.max(domain.low(), Math.min(domain.high(), isLog() ? FastMath.exp(linear) : linear));
    }

    /** The place that has this share of the prior below it. */
    public double quantile(double share) {
        return isGaussian() ? place(parameter.quantile(share)) : clamp(share);
    }

    /** The derivative of the value by the place. */
    public double stretch(double place) {
        return width * (isLog() ? value(place) : 1);
    }
}
