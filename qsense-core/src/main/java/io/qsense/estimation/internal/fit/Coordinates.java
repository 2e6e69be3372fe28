package io.qsense.estimation.internal.fit;

import io.qsense.model.Model;
import io.qsense.model.Parameter;
import io.qsense.model.Range;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/**
 * The axes along which a fit moves: one for each parameter that has room, linear or logarithmic as its prior is, and
 * scaled so that every prior has the variance of a flat one on [0, 1].
 */
public final class Coordinates {
    /** The inverse variance of every prior. */
    static final double PRIOR_PRECISION = 12;

    private static final int BISECTIONS = 60;

    private record Axis(int index, Parameter parameter, Range domain, double origin, double width) {
        static Axis of(int index, Parameter parameter, Range domain) {
            return switch (parameter.prior()) {
                case FLAT -> new Axis(index, parameter, domain, domain.low(), domain.width());
                case LOG_FLAT ->
                    new Axis(
                            index,
                            parameter,
                            domain,
                            FastMath.log(domain.low()),
                            FastMath.log(domain.high()) - FastMath.log(domain.low()));
                case GAUSSIAN ->
                    new Axis(
                            index,
                            parameter,
                            domain,
                            parameter.center(),
                            parameter.uncertainty() * Math.sqrt(PRIOR_PRECISION));
            };
        }

        boolean isLog() {
            return parameter.prior() == Parameter.Prior.LOG_FLAT;
        }

        double place(double value) {
            return ((isLog() ? FastMath.log(value) : value) - origin) / width;
        }
    }

    private final Model model;
    private final List<Axis> axes;
    private final double[] lower;
    private final double[] upper;

    public Coordinates(Model model) {
        this.model = model;
        this.axes = IntStream.range(0, model.parameters().size())
                .mapToObj(i -> Axis.of(i, model.parameters().get(i), reach(model, i)))
                .filter(axis -> axis.domain.width() > 0)
                .toList();
        this.lower =
                axes.stream().mapToDouble(axis -> axis.place(axis.domain.low())).toArray();
        this.upper = axes.stream()
                .mapToDouble(axis -> axis.place(axis.domain.high()))
                .toArray();
    }

    /** The part of a range that is physical for some values of the others: T2 may be long if T1 is. */
    private static Range reach(Model model, int index) {
        Range range = model.parameters().get(index).range();
        Range atCenter = model.domain(index);
        double low = atCenter.low();
        double high = atCenter.high();
        for (int other = 0; other < model.parameters().size() && !atCenter.equals(range); other++) {
            Range room = model.domain(other);
            for (double end : new double[] {room.low(), room.high()}) {
                double[] values = model.center();
                values[other] = end;
                low = Math.min(low, farthestPhysical(model, values, index, range.low()));
                high = Math.max(high, farthestPhysical(model, values, index, range.high()));
            }
        }
        return new Range(low, high);
    }

    private static double farthestPhysical(Model model, double[] from, int index, double end) {
        double[] values = from.clone();
        double good = values[index];
        double bad = end;
        for (int step = 0; step <= BISECTIONS && good != end; step++) {
            values[index] = step == 0 ? end : (good + bad) / 2;
            if (model.isPhysical(values)) {
                good = values[index];
            } else {
                bad = values[index];
            }
        }
        return good;
    }

    public Model model() {
        return model;
    }

    public int size() {
        return axes.size();
    }

    /** The place of an axis's parameter in the model. */
    public int index(int axis) {
        return axes.get(axis).index;
    }

    Parameter parameter(int axis) {
        return axes.get(axis).parameter;
    }

    String name(int axis) {
        return parameter(axis).name();
    }

    boolean isLog(int axis) {
        return axes.get(axis).isLog();
    }

    boolean isGaussian(int axis) {
        return parameter(axis).prior() == Parameter.Prior.GAUSSIAN;
    }

    int gaussians() {
        return (int) IntStream.range(0, size()).filter(this::isGaussian).count();
    }

    double lower(int axis) {
        return lower[axis];
    }

    double upper(int axis) {
        return upper[axis];
    }

    double clamp(int axis, double place) {
        return Math.max(lower[axis], Math.min(upper[axis], place));
    }

    /** The point that has these shares of each prior below it. */
    double[] quantiles(double[] shares) {
        return IntStream.range(0, size())
                .mapToDouble(j ->
                        clamp(j, isGaussian(j) ? axes.get(j).place(parameter(j).quantile(shares[j])) : shares[j]))
                .toArray();
    }

    double value(int axis, double place) {
        Axis along = axes.get(axis);
        if (place <= lower[axis] || place >= upper[axis]) {
            return place <= lower[axis] ? along.domain.low() : along.domain.high();
        }
        double linear = along.origin + place * along.width;
        return Math.max(
                along.domain.low(), Math.min(along.domain.high(), along.isLog() ? FastMath.exp(linear) : linear));
    }

    /** The values of all the model's parameters. */
    public double[] values(double[] point) {
        double[] values = model.center();
        for (int j = 0; j < point.length; j++) {
            values[index(j)] = value(j, point[j]);
        }
        return values;
    }

    /** The nearest point within the ranges. */
    public double[] point(double[] values) {
        return IntStream.range(0, size())
                .mapToDouble(j ->
                        clamp(j, axes.get(j).place(Math.max(axes.get(j).domain.low(), values[index(j)]))))
                .toArray();
    }

    /** The derivative of a parameter by its coordinate. */
    double stretch(int axis, double place) {
        return axes.get(axis).width * (isLog(axis) ? value(axis, place) : 1);
    }

    /** Within the ranges, a model can still forbid a combination, such as T2 above 2 T1. */
    boolean isPhysical(double[] point) {
        return model.isPhysical(values(point));
    }

    /**
     * A matrix on the axes as one on the model's parameters.
     *
     * @param power 1 for a covariance, and −1 for an information matrix
     */
    public double[][] natural(double[][] matrix, double[] point, int power) {
        double[][] natural =
                new double[model.parameters().size()][model.parameters().size()];
        for (int a = 0; a < size(); a++) {
            for (int b = 0; b < size(); b++) {
                natural[index(a)][index(b)] =
                        matrix[a][b] * FastMath.pow(stretch(a, point[a]) * stretch(b, point[b]), power);
            }
        }
        return natural;
    }
}
