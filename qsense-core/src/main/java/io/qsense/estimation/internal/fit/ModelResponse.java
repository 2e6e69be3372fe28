package io.qsense.estimation.internal.fit;

import io.qsense.dynamics.Solver;
import io.qsense.estimation.internal.likelihood.Prediction;
import io.qsense.estimation.internal.likelihood.Response;
import io.qsense.estimation.internal.space.ParameterSpace;
import io.qsense.metrology.Chances;
import io.qsense.metrology.Predictor;
import io.qsense.model.Experiment;
import io.qsense.model.Model;
import io.qsense.model.Population;
import io.qsense.model.internal.noise.NoiseType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/** What a model's dynamics predict for a list of experiments. */
final class ModelResponse implements Response {
    /** Bounds the memory of one call of the predictor, in members times experiments. */
    private static final int BATCH = 100_000;

    private static final int FEWEST_MEMBERS = 4;
    private static final int MOST_MEMBERS = 256;

    private final Solver solver;
    private final Model model;
    private final ParameterSpace space;
    private final List<Experiment> experiments;
    private final Predictor predictor;
    private final int[] axes;

    ModelResponse(Solver solver, Model model, ParameterSpace space, List<Experiment> experiments) {
        this.solver = solver;
        this.model = model;
        this.space = space;
        this.experiments = experiments;
        this.predictor = new Predictor(solver, model, experiments);
        this.axes = MathArrays.natural(space.size());
    }

    @Override
    public int experiments() {
        return experiments.size();
    }

    @Override
    public Expense expense() {
        boolean memoryless = model.noise().stream()
                .allMatch(noise -> NoiseType.of(noise).statistics() == NoiseType.Statistics.MARKOVIAN);
        return predictor.isClosedForm() ? Expense.FORMULA : memoryless ? Expense.MEMORYLESS : Expense.HIERARCHY;
    }

    @Override
    public int[] axes(int experiment) {
        return axes;
    }

    @Override
    public Response sketch(int[] chosen) {
        return new ModelResponse(
                solver.roughFor(model),
                model,
                space,
                IntStream.of(chosen).mapToObj(experiments::get).toList());
    }

    @Override
    public <T> List<Optional<T>> map(List<double[]> points, boolean slopes, BiFunction<double[], Prediction, T> use) {
        List<String> names = IntStream.range(0, slopes ? space.size() : 0)
                .mapToObj(axis -> space.axis(axis).name())
                .toList();
        List<Optional<T>> results = new ArrayList<>(Collections.nCopies(points.size(), Optional.empty()));
        List<Integer> physical = IntStream.range(0, points.size())
                .filter(i -> space.isPhysical(points.get(i)))
                .boxed()
                .toList();
        int batch = Math.max(FEWEST_MEMBERS, Math.min(MOST_MEMBERS, BATCH / experiments.size()));
        for (int from = 0; from < physical.size(); from += batch) {
            List<Integer> members = physical.subList(from, Math.min(physical.size(), from + batch));
            List<Optional<List<Chances>>> predicted = predictor.predict(Population.of(
                            model,
                            members.stream().map(points::get).map(space::values).toList())
                    .differentiatedBy(names));
            for (int member = 0; member < members.size(); member++) {
                double[] point = points.get(members.get(member));
                results.set(
                        members.get(member),
                        predicted
                                .get(member)
                                .map(chances -> onAxes(chances, point))
                                .filter(Prediction::isFinite)
                                .map(each -> use.apply(point, each)));
            }
        }
        return results;
    }

    private Prediction onAxes(List<Chances> predicted, double[] point) {
        int stored = predicted.get(0).outcomes() - 1;
        double[] stretch = new double[predicted.get(0).directions()];
        Arrays.setAll(stretch, axis -> space.axis(axis).stretch(point[axis]));
        double[] chances = new double[predicted.size() * stored];
        double[] slopes = new double[chances.length * stretch.length];
        for (int i = 0; i < chances.length; i++) {
            Chances each = predicted.get(i / stored);
            chances[i] = each.of(i % stored);
            for (int axis = 0; axis < stretch.length; axis++) {
                slopes[i * stretch.length + axis] = each.slope(i % stored, axis) * stretch[axis];
            }
        }
        return new Prediction(stored + 1, chances, slopes);
    }
}
