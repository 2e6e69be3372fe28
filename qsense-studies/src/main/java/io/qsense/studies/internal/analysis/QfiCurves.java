package io.qsense.studies.internal.analysis;

import io.qsense.control.internal.Members;
import io.qsense.control.internal.QfiOverTime;
import io.qsense.dynamics.Solver;
import io.qsense.model.Population;
import io.qsense.model.Pulse;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The QFI of each member over time. */
final class QfiCurves {
    /** Figures keep every so many samples. */
    private static final int THINNING = 2;

    private static final int MOST_DRAWN = 800;

    /** Peaks and pictures need less than final values, which come from {@link Evaluation}. */
    private static final double TOLERANCE = 1e-6;

    private final double[] values;
    private final QfiOverTime curves;

    QfiCurves(Solver solver, Population population, Pulse pulse) {
        values = population.values(Members.theta(population));
        curves = QfiOverTime.of(solver.withTolerance(TOLERANCE), population, pulse);
    }

    String ranOn() {
        return curves.ranOn();
    }

    int size() {
        return values.length;
    }

    /** θ of a member. */
    double value(int member) {
        return values[member];
    }

    double[] each(IntToDoubleFunction quantity) {
        return IntStream.range(0, size()).mapToDouble(quantity).toArray();
    }

    double atEnd(int member) {
        return curves.qfi()[member][curves.times().length - 1];
    }

    /** F(T) / max F, which is 1 where the QFI peaks at the end. */
    double endOverPeak(int member) {
        return atEnd(member) / peak(member);
    }

    double peak(int member) {
        return curves.peak(curves.qfi()[member]).value();
    }

    double peakTime(int member) {
        return curves.peak(curves.qfi()[member]).time();
    }

    double[] drawnTimes() {
        return thinned(curves.times());
    }

    double[] drawn(int member) {
        return thinned(curves.qfi()[member]);
    }

    /** The mean, least or largest over the members at each drawn time. */
    double[] drawnAcross(Function<DoubleStream, OptionalDouble> reduce) {
        return thinned(IntStream.range(0, curves.times().length)
                .mapToDouble(sample -> reduce.apply(Arrays.stream(curves.qfi()).mapToDouble(curve -> curve[sample]))
                        .orElseThrow())
                .toArray());
    }

    private static double[] thinned(double[] samples) {
        int stride = Math.max(THINNING, samples.length / MOST_DRAWN);
        return IntStream.range(0, samples.length)
                .filter(i -> i % stride == 0 || i == samples.length - 1)
                .mapToDouble(i -> samples[i])
                .toArray();
    }
}
