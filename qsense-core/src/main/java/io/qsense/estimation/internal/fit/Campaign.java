package io.qsense.estimation.internal.fit;

import io.qsense.dynamics.Solver;
import io.qsense.estimation.Observation;
import io.qsense.internal.support.Limits;
import io.qsense.internal.support.Text;
import io.qsense.model.Experiment;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Model;
import io.qsense.model.internal.noise.NoiseType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The experiments of a fit, and all that can be worked out before any data come. The search sees a sketch of them: a
 * sample of a long table, solved coarsely. Only its optima are then refined on the whole. Thread-safe.
 */
public final class Campaign {
    private static final int SKETCH_IN_CLOSED_FORM = 256;
    private static final int SKETCH = 128;
    private static final int LARGEST_SKETCH = 8192;

    /** A sketch grows until it holds this many shots. An average stands for a hundred. */
    private static final double SKETCHED_SHOTS = 10_000;

    private static final double COARSE = 1e-3;

    /** The hierarchy meets a fitted spectrum far less closely than its tolerance. */
    private static final double COARSE_FOR_CONTINUUM = 2e-5;

    private static final double TOLERANCE = 1e-5;
    private static final int MOST_FINALISTS = 12;

    /** The ends of a search, and the surveys that it drew on. */
    record Finalists(List<Descent> descents, List<Survey> surveys) {}

    private record Sketched(List<Expansion> optima, List<Survey> surveys) {}

    final Solver solver;
    final Coordinates coordinates;

    /** Without repeats, in an order whose every beginning is a fair sample of all sweeps. */
    final List<Experiment> distinct;

    /** The place of each row's experiment in {@link #distinct}. */
    final int[] numbers;

    private final boolean closedForm;
    private final Optional<Scout> scout;
    private final Map<Integer, Survey> surveys = new HashMap<>();

    public Campaign(Solver solver, Model model, List<Experiment> experiments) {
        if (experiments.isEmpty() || experiments.size() > Limits.EXPERIMENTS) {
            throw new InvalidInputException(
                    Text.format("there are %s experiments; give 1 to %s", experiments.size(), Limits.EXPERIMENTS));
        }
        this.solver = solver;
        this.coordinates = new Coordinates(model);
        if (coordinates.size() == 0) {
            throw new InvalidInputException("the model has no unknown to fit; give a parameter a range");
        }
        this.distinct = interleaved(experiments.stream().distinct().toList());
        Map<Experiment, Integer> places = new HashMap<>();
        distinct.forEach(experiment -> places.put(experiment, places.size()));
        this.numbers = experiments.stream()
                .mapToInt(experiment -> Objects.requireNonNull(places.get(experiment)))
                .toArray();
        this.closedForm = response(solver).isClosedForm();
        this.scout = closedForm ? Optional.empty() : Scout.ifNeeded(solver, coordinates, experiments);
    }

    public Coordinates coordinates() {
        return coordinates;
    }

    /** The same solver, for work that needs only a few digits. */
    public static Solver coarse(Solver solver, Model model) {
        boolean continuum = model.noise().stream()
                .anyMatch(noise -> NoiseType.of(noise).statistics() == NoiseType.Statistics.CONTINUUM);
        return solver.withTolerance(Math.max(solver.tolerance(), continuum ? COARSE_FOR_CONTINUUM : COARSE));
    }

    /** The misfit and the information at each of these values; nothing where they are unphysical or do not converge. */
    public List<Optional<Expansion>> expand(List<Observation> observations, List<double[]> values) {
        return response(solver).map(values.stream().map(coordinates::point).toList(), true, data(observations)::expand);
    }

    DataSet data(List<Observation> observations) {
        DataSet data = new DataSet(coordinates, numbers, observations, distinct.size());
        data.requireFittable();
        return data;
    }

    Response response(Solver chosen) {
        return new Response(chosen, coordinates, distinct);
    }

    /** Descents from the search's optima, run to their ends on all the data. */
    Finalists search(
            Solver chosen, List<Observation> observations, DataSet data, boolean thorough, Consumer<String> progress) {
        Sketched sketched = searchSketch(chosen, observations, thorough, progress);
        return new Finalists(
                refine(
                        chosen,
                        data,
                        sketched.optima.stream().map(Expansion::point).toList(),
                        progress),
                sketched.surveys);
    }

    private Sketched searchSketch(
            Solver chosen, List<Observation> observations, boolean thorough, Consumer<String> progress) {
        int size = sketchSize(observations);
        Response response = sketch(chosen, size);
        Optional<Sketched> scouted = scout.map(
                        each -> each.campaign().searchSketch(chosen, each.select(observations), thorough, progress))
                .filter(found -> !found.optima.isEmpty());
        Survey survey = scouted.map(found -> Survey.around(found.optima, coordinates, response, size, progress))
                .orElseGet(() -> survey(size, progress));
        List<Expansion> optima = new Search(
                        survey,
                        response,
                        new DataSet(coordinates, numbers, observations, size),
                        Search.Effort.of(closedForm, thorough && scouted.isEmpty()),
                        progress)
                .run();
        return new Sketched(
                optima.stream().limit(MOST_FINALISTS).toList(),
                Stream.concat(scouted.stream().flatMap(found -> found.surveys.stream()), Stream.of(survey))
                        .toList());
    }

    List<Descent> refine(Solver chosen, DataSet data, List<double[]> starts, Consumer<String> progress) {
        List<Descent> finalists = starts.stream()
                .map(start -> new Descent(data, start, Descent.ALL_FREE, TOLERANCE))
                .toList();
        Descent.abreast(
                response(chosen),
                finalists,
                active -> progress.accept(Text.format("refining %s solutions on all rows", active.size())));
        return finalists;
    }

    private synchronized Survey survey(int size, Consumer<String> progress) {
        return surveys.computeIfAbsent(size, any -> Survey.ofRanges(coordinates, sketch(solver, size), size, progress));
    }

    private Response sketch(Solver chosen, int size) {
        return new Response(coarse(chosen, coordinates.model()), coordinates, distinct.subList(0, size));
    }

    private int sketchSize(List<Observation> observations) {
        double[] shots = new double[distinct.size()];
        for (int row = 0; row < numbers.length; row++) {
            double own = observations.get(row).shots();
            shots[numbers[row]] += own > 0 ? own : 100;
        }
        int size = closedForm ? SKETCH_IN_CLOSED_FORM : SKETCH;
        while (size < LARGEST_SKETCH && Arrays.stream(shots).limit(size).sum() < SKETCHED_SHOTS) {
            size *= 4;
        }
        return Math.min(size, distinct.size());
    }

    /** A random sample has no aliases. Each sweep's share of it grows as the root of its length. */
    private static List<Experiment> interleaved(List<Experiment> experiments) {
        Random random = new Random(1);
        double[] turns = new double[experiments.size()];
        for (Sweep sweep : Sweep.of(experiments)) {
            List<Integer> members = new ArrayList<>(sweep.members());
            Collections.shuffle(members, random);
            for (int rank = 0; rank < members.size(); rank++) {
                turns[members.get(rank)] = rank / Math.sqrt(members.size());
            }
        }
        return IntStream.range(0, turns.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> turns[i]))
                .map(experiments::get)
                .toList();
    }
}
