package io.qsense.studies.internal.analysis;

import io.qsense.dynamics.Solution;
import io.qsense.dynamics.Solver;
import io.qsense.metrology.Fisher;
import io.qsense.model.Ensemble;
import io.qsense.model.Pulse;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The QFI of each member over time. */
final class QfiCurves {
    private static final int INTERVALS = 400;

    /** Figures keep every so many samples. */
    private static final int THINNING = 2;

    /** Peaks and pictures need less than final values, which come from {@link Evaluation}. */
    private static final double TOLERANCE = 1e-6;

    private final double[] values;
    private final double[] times;
    private final double[][] qfi;
    private final String ranOn;

    QfiCurves(Solver solver, Ensemble ensemble, Pulse pulse) {
        Solution solution = solver.withTolerance(TOLERANCE).trace(ensemble, pulse, INTERVALS);
        values = ensemble.values();
        times = solution.times();
        qfi = IntStream.range(0, ensemble.size())
                .mapToObj(member -> IntStream.rangeClosed(0, INTERVALS)
                        .mapToDouble(sample -> Fisher.quantum(solution.state(member, sample)))
                        .toArray())
                .toArray(double[][]::new);
        ranOn = solution.ranOn();
    }

    String ranOn() {
        return ranOn;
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
        return qfi[member][INTERVALS];
    }

    /** F(T) / max F, which is 1 where the QFI peaks at the end. */
    double endOverPeak(int member) {
        return atEnd(member) / peak(member);
    }

    double peak(int member) {
        int top = highestSample(member);
        double offset = vertexOffset(member, top);
        return offset == 0
                ? qfi[member][top]
                : qfi[member][top] + offset * (qfi[member][top + 1] - qfi[member][top - 1]) / 4;
    }

    double peakTime(int member) {
        int top = highestSample(member);
        return times[top] + vertexOffset(member, top) * times[1];
    }

    double[] drawnTimes() {
        return thinned(times);
    }

    double[] drawn(int member) {
        return thinned(qfi[member]);
    }

    /** The mean, least or largest over the members at each drawn time. */
    double[] drawnAcross(Function<DoubleStream, OptionalDouble> reduce) {
        return thinned(IntStream.rangeClosed(0, INTERVALS)
                .mapToDouble(sample -> reduce.apply(Arrays.stream(qfi).mapToDouble(curve -> curve[sample]))
                        .orElseThrow())
                .toArray());
    }

    private int highestSample(int member) {
        return IntStream.rangeClosed(0, INTERVALS)
                .reduce((a, b) -> qfi[member][b] > qfi[member][a] ? b : a)
                .orElseThrow();
    }

    /** Where the parabola through the highest sample and its neighbours peaks, in samples from it. */
    private double vertexOffset(int member, int top) {
        if (top == 0 || top == INTERVALS) {
            return 0;
        }
        double[] curve = qfi[member];
        return (curve[top + 1] - curve[top - 1]) / (2 * (2 * curve[top] - curve[top - 1] - curve[top + 1]));
    }

    private static double[] thinned(double[] samples) {
        return IntStream.rangeClosed(0, INTERVALS / THINNING)
                .mapToDouble(i -> samples[THINNING * i])
                .toArray();
    }
}
