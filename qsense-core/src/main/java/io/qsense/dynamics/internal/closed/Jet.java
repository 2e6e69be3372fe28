package io.qsense.dynamics.internal.closed;

import org.hipparchus.util.FastMath;
import org.hipparchus.util.SinCos;

/** A complex function of g at one point, with its derivative. Hipparchus's types for this are some twenty times slower. */
record Jet(double real, double imaginary, double realSlope, double imaginarySlope) {
    static Jet variable(double real, double imaginary) {
        return new Jet(real, imaginary, 1, 0);
    }

    static Jet constant(double real) {
        return new Jet(real, 0, 0, 0);
    }

    Jet plus(double constant) {
        return new Jet(real + constant, imaginary, realSlope, imaginarySlope);
    }

    Jet plus(Jet other) {
        return new Jet(
                real + other.real,
                imaginary + other.imaginary,
                realSlope + other.realSlope,
                imaginarySlope + other.imaginarySlope);
    }

    Jet times(double factor) {
        return new Jet(factor * real, factor * imaginary, factor * realSlope, factor * imaginarySlope);
    }

    Jet times(Jet other) {
        return new Jet(
                real * other.real - imaginary * other.imaginary,
                real * other.imaginary + imaginary * other.real,
                realSlope * other.real
                        - imaginarySlope * other.imaginary
                        + real * other.realSlope
                        - imaginary * other.imaginarySlope,
                realSlope * other.imaginary
                        + imaginarySlope * other.real
                        + real * other.imaginarySlope
                        + imaginary * other.realSlope);
    }

    Jet inverse() {
        double x = real / squaredSize();
        double y = -imaginary / squaredSize();
        return chained(x, y, y * y - x * x, -2 * x * y);
    }

    Jet exp() {
        double size = real < -700 ? 0 : FastMath.exp(real);
        if (imaginary == 0 || size == 0) {
            return chained(size, 0, size, 0);
        }
        SinCos turn = FastMath.sinCos(imaginary);
        return chained(size * turn.cos(), size * turn.sin(), size * turn.cos(), size * turn.sin());
    }

    double squaredSize() {
        return real * real + imaginary * imaginary;
    }

    /** f(this), from the value and the derivative of f here. */
    private Jet chained(double x, double y, double slopeX, double slopeY) {
        return new Jet(
                x, y, slopeX * realSlope - slopeY * imaginarySlope, slopeX * imaginarySlope + slopeY * realSlope);
    }
}
