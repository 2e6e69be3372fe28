package io.qsense.dynamics.internal.bath;

import io.qsense.model.Population;
import io.qsense.model.Quantity;
import io.qsense.model.internal.Point;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.jspecify.annotations.Nullable;

/** One real coefficient for every member of a population, with its derivatives. */
public final class Column {
    public static final Column ZERO = constant(0);
    public static final Column ONE = constant(1);

    /** For each member the value and then the derivatives; one value alone if it is constant. */
    private final double[] cells;

    /** Cells for a member; 0 if it is constant. */
    private final int stride;

    private Column(double[] cells, int stride) {
        this.cells = cells;
        this.stride = stride;
    }

    /** A coefficient that depends on no parameter, and so can be compiled into the equations. */
    public static Column constant(double value) {
        return new Column(new double[] {value + 0.0}, 0);
    }

    public static Column of(Quantity quantity, Population population) {
        return quantity.names().isEmpty()
                ? constant(quantity.constant().orElseThrow())
                : of(population, 1, point -> List.of(point.of(quantity))).get(0);
    }

    /** So many columns at once, from each member's row. */
    static List<Column> of(Population population, int count, Function<Point, List<Gradient>> row) {
        int stride = 1 + population.differentiated().length;
        double[][] cells = new double[count][population.size() * stride];
        for (int member = 0; member < population.size(); member++) {
            List<Gradient> values = row.apply(Point.of(population, member));
            for (int column = 0; column < count; column++) {
                for (int part = 0; part < stride; part++) {
                    Gradient value = values.get(column);
                    cells[column][member * stride + part] =
                            (part == 0 ? value.getValue() : value.getPartialDerivative(part - 1)) + 0.0;
                }
            }
        }
        return Stream.of(cells).map(each -> varying(each, stride)).toList();
    }

    private static Column varying(double[] cells, int stride) {
        return Arrays.stream(cells).allMatch(cell -> cell == 0) ? ZERO : new Column(cells, stride);
    }

    public boolean isConstant() {
        return stride == 0;
    }

    /** For every member, and in every derivative. */
    public boolean isZero() {
        return stride == 0 && cells[0] == 0;
    }

    public double value(int member) {
        return cells[member * stride];
    }

    /** 0 in a direction that the population does not have. */
    public double derivative(int member, int direction) {
        return 1 + direction < stride ? cells[member * stride + 1 + direction] : 0;
    }

    public Column times(Column other) {
        if (isConstant() && other.isConstant()) {
            return constant(cells[0] * other.cells[0]);
        }
        if (isConstant()) {
            return other.times(this);
        }
        if (other.equals(ONE)) {
            return this;
        }
        double[] product = new double[cells.length];
        for (int member = 0; member < members(); member++) {
            product[member * stride] = value(member) * other.value(member) + 0.0;
            for (int direction = 0; direction < stride - 1; direction++) {
                product[member * stride + 1 + direction] = derivative(member, direction) * other.value(member)
                        + value(member) * other.derivative(member, direction)
                        + 0.0;
            }
        }
        return varying(product, stride);
    }

    Column negated() {
        return times(constant(-1));
    }

    /** Σ factor × column. */
    static Column sum(double[] factors, List<Column> columns) {
        Column widest = Collections.max(columns, Comparator.comparingInt(each -> each.stride));
        double[] sum = new double[widest.cells.length];
        for (int i = 0; i < factors.length; i++) {
            Column column = columns.get(i);
            int step = column.isConstant() ? Math.max(1, widest.stride) : 1;
            for (int cell = 0; cell < sum.length && !column.isZero(); cell += step) {
                sum[cell] += factors[i] * column.cells[column.isConstant() ? 0 : cell];
            }
        }
        return widest.isConstant() ? constant(sum[0]) : varying(sum, widest.stride);
    }

    public Column subset(int[] members) {
        if (isConstant()) {
            return this;
        }
        double[] kept = new double[members.length * stride];
        for (int i = 0; i < members.length; i++) {
            System.arraycopy(cells, members[i] * stride, kept, i * stride, stride);
        }
        return varying(kept, stride);
    }

    public double least() {
        return values().min().orElseThrow();
    }

    public double largest() {
        return values().max().orElseThrow();
    }

    /** The largest magnitude. */
    public double size() {
        return values().map(Math::abs).max().orElseThrow();
    }

    /** The largest magnitude of this as the real part, and {@code other} as the imaginary. */
    public double size(Column other) {
        return IntStream.range(0, Math.max(members(), other.members()))
                .mapToDouble(
                        member -> Math.sqrt(value(member) * value(member) + other.value(member) * other.value(member)))
                .max()
                .orElseThrow();
    }

    /** The largest magnitude of a derivative, each in parts of its direction's unit. */
    public double steepest(double[] units) {
        return IntStream.range(0, cells.length)
                .filter(cell -> stride > 0 && cell % stride > 0)
                .mapToDouble(cell -> Math.abs(cells[cell]) / units[cell % stride - 1])
                .max()
                .orElse(0);
    }

    private int members() {
        return isConstant() ? 1 : cells.length / stride;
    }

    private DoubleStream values() {
        return IntStream.range(0, members()).mapToDouble(this::value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Column column && stride == column.stride && Arrays.equals(cells, column.cells);
    }

    @Override
    public int hashCode() {
        return 31 * Double.hashCode(cells[0]) + Double.hashCode(cells[cells.length - 1]);
    }
}
