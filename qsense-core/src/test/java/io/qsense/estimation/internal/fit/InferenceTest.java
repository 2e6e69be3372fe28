package io.qsense.estimation.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qsense.estimation.Observation;
import io.qsense.estimation.Progress;
import io.qsense.estimation.internal.likelihood.Likelihood;
import io.qsense.estimation.internal.likelihood.LogPosterior;
import io.qsense.estimation.internal.likelihood.Prediction;
import io.qsense.estimation.internal.likelihood.Response;
import io.qsense.estimation.internal.search.GlobalSearch;
import io.qsense.estimation.internal.search.Modes;
import io.qsense.estimation.internal.space.ParameterSpace;
import io.qsense.model.Parameter;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;

/** The fitter knows no model. Here it smooths a curve of 40 knots under a joint prior, which has a closed form. */
class InferenceTest {
    private static final int KNOTS = 40;
    private static final double ERROR = 0.02;
    private static final double CURVATURE = 0.005;

    /** Each experiment reads one knot. */
    private record Knots(ParameterSpace space, int[] read) implements Response {
        @Override
        public int experiments() {
            return read.length;
        }

        @Override
        public Expense expense() {
            return Expense.FORMULA;
        }

        @Override
        public int[] axes(int experiment) {
            return new int[] {read[experiment]};
        }

        @Override
        public Response sketch(int[] experiments) {
            return new Knots(space, IntStream.of(experiments).map(i -> read[i]).toArray());
        }

        @Override
        public <T> List<Optional<T>> map(
                List<double[]> points, boolean slopes, BiFunction<double[], Prediction, T> use) {
            Function<double[], double[]> chances = point -> IntStream.of(read)
                    .mapToDouble(knot -> space.axis(knot).value(point[knot]))
                    .toArray();
            return points.stream()
                    .map(point ->
                            Optional.of(use.apply(point, Prediction.byDifferences(space, point, slopes, chances))))
                    .toList();
        }
    }

    @Test
    void fortyKnotsWithoutDerivativesGiveWhittakersSmoother() {
        ParameterSpace space = ParameterSpace.of(
                IntStream.range(0, KNOTS)
                        .mapToObj(i -> Parameter.flat("knot" + i, -1, 2))
                        .toList(),
                values -> true);
        RealMatrix precision = MatrixUtils.createRealIdentityMatrix(KNOTS).scalarMultiply(1 / (ERROR * ERROR));
        double[] second = {1, -2, 1};
        for (int i = 0; i < KNOTS - 2; i++) {
            space = space.withConstraint(new int[] {i, i + 1, i + 2}, second, CURVATURE);
            for (int entry = 0; entry < 9; entry++) {
                precision.addToEntry(
                        i + entry / 3, i + entry % 3, second[entry / 3] * second[entry % 3] / (CURVATURE * CURVATURE));
            }
        }
        Random random = new Random(1);
        double[] data = IntStream.range(0, KNOTS)
                .mapToDouble(i -> 0.5 + 0.3 * Math.sin(i / 10.0) + ERROR * random.nextGaussian())
                .toArray();
        Response response = new Knots(space, MathArrays.natural(KNOTS));
        LogPosterior posterior = LogPosterior.of(
                space,
                response,
                IntStream.range(0, KNOTS)
                        .mapToObj(i -> new Likelihood.Row(
                                i, Observation.probability(data[i]).withError(ERROR)))
                        .toList());
        Progress silent = (stage, share) -> {};
        Modes local = Modes.from(posterior, List.of(space.point(new double[KNOTS])), silent);

        Inference fit = Inference.of(posterior, new GlobalSearch.Result(local, Set.of(), 0), List.of(), false, silent);

        RealMatrix covariance = MatrixUtils.inverse(precision);
        assertThat(space.values(fit.point()))
                .containsExactly(covariance.operate(MathArrays.scale(1 / (ERROR * ERROR), data)), within(1e-4));
        assertThat(space.natural(fit.intervals().covariance(), fit.point(), 1)[7])
                .containsExactly(covariance.getRow(7), within(1e-9));
    }
}
