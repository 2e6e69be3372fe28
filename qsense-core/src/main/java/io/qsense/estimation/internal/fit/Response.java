package io.qsense.estimation.internal.fit;

import io.qsense.dynamics.Solver;
import io.qsense.metrology.Chances;
import io.qsense.metrology.Predictor;
import io.qsense.model.Experiment;
import io.qsense.model.Population;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** What a list of experiments gives at points of the fit's axes. Not thread-safe. */
final class Response {
    /** Bounds the memory of one call of the predictor, in members times experiments. */
    private static final int BATCH = 100_000;

    private static final int FEWEST_MEMBERS = 4;
    private static final int MOST_MEMBERS = 256;

    private final Coordinates coordinates;
    private final Predictor predictor;
    private final int batch;

    Response(Solver solver, Coordinates coordinates, List<Experiment> experiments) {
        this.coordinates = coordinates;
        this.predictor = new Predictor(solver, coordinates.model(), experiments);
        this.batch = Math.max(FEWEST_MEMBERS, Math.min(MOST_MEMBERS, BATCH / experiments.size()));
    }

    boolean isClosedForm() {
        return predictor.isClosedForm();
    }

    /** Applies {@code use} to each prediction. A point has none if it is unphysical or does not converge. */
    <T> List<Optional<T>> map(List<double[]> points, boolean slopes, BiFunction<double[], Prediction, T> use) {
        int axes = slopes ? coordinates.size() : 0;
        List<String> names =
                IntStream.range(0, axes).mapToObj(coordinates::name).toList();
        List<Optional<T>> results = new ArrayList<>(Collections.nCopies(points.size(), Optional.empty()));
        List<Integer> physical = IntStream.range(0, points.size())
                .filter(i -> coordinates.isPhysical(points.get(i)))
                .boxed()
                .toList();
        for (int from = 0; from < physical.size(); from += batch) {
            List<Integer> members = physical.subList(from, Math.min(physical.size(), from + batch));
            List<Optional<List<Chances>>> predicted = predictor.predict(Population.of(
                            coordinates.model(),
                            members.stream()
                                    .map(points::get)
                                    .map(coordinates::values)
                                    .toList())
                    .differentiatedBy(names));
            for (int member = 0; member < members.size(); member++) {
                double[] point = points.get(members.get(member));
                double[] stretch = IntStream.range(0, axes)
                        .mapToDouble(axis -> coordinates.stretch(axis, point[axis]))
                        .toArray();
                results.set(
                        members.get(member),
                        predicted
                                .get(member)
                                .map(chances -> new Prediction(chances, stretch))
                                .filter(Prediction::isFinite)
                                .map(prediction -> use.apply(point, prediction)));
            }
        }
        return results;
    }

    List<Optional<Prediction>> predict(List<double[]> points, boolean slopes) {
        return map(points, slopes, (point, prediction) -> prediction);
    }
}
