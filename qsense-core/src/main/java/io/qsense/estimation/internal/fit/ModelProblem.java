package io.qsense.estimation.internal.fit;

import io.qsense.dynamics.Solver;
import io.qsense.dynamics.internal.Cost;
import io.qsense.dynamics.internal.closed.PureDephasing;
import io.qsense.estimation.Observation;
import io.qsense.estimation.Progress;
import io.qsense.estimation.Sweep;
import io.qsense.estimation.internal.likelihood.Likelihood;
import io.qsense.estimation.internal.likelihood.LogPosterior;
import io.qsense.estimation.internal.likelihood.Response;
import io.qsense.estimation.internal.search.GlobalSearch;
import io.qsense.estimation.internal.space.ParameterSpace;
import io.qsense.internal.support.Limits;
import io.qsense.internal.support.Text;
import io.qsense.model.Experiment;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Model;
import io.qsense.model.Sequence;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/** A model and its experiments, ready for any number of data sets. Thread-safe. */
public final class ModelProblem {
    private static final int PROBES_OF_COST = 32;

    /**
     * The rows that have a closed form, or would with ideal π pulses. Where parts of the ranges need a very large hierarchy,
     * these are searched first, and show the parts that are worth solving.
     */
    private record Lead(ModelProblem problem, List<Integer> rows) {}

    private final Model model;
    private final ParameterSpace space;

    /** Without repeats, in an order whose every beginning is a fair sample of all sweeps. */
    private final List<Experiment> distinct;

    /** The place of each row's experiment in {@link #distinct}. */
    private final int[] numbers;

    private final List<List<Integer>> sweeps;
    private final GlobalSearch search;
    private final Optional<Lead> lead;

    public ModelProblem(Solver solver, Model model, List<Experiment> experiments) {
        if (experiments.isEmpty() || experiments.size() > Limits.EXPERIMENTS) {
            throw new InvalidInputException(
                    Text.format("there are %s experiments; give 1 to %s", experiments.size(), Limits.EXPERIMENTS));
        }
        this.model = model;
        space = ParameterSpace.of(model.parameters(), model::isPhysical);
        if (space.size() == 0) {
            throw new InvalidInputException("the model has no unknown to fit; give a parameter a range");
        }
        distinct = interleaved(experiments.stream().distinct().toList());
        Map<Experiment, Integer> places = new HashMap<>();
        distinct.forEach(experiment -> places.put(experiment, places.size()));
        numbers = experiments.stream()
                .mapToInt(experiment -> Objects.requireNonNull(places.get(experiment)))
                .toArray();
        sweeps = Sweep.of(distinct).stream()
                .filter(sweep -> sweep.setting() != Sweep.Setting.NONE)
                .map(Sweep::members)
                .toList();
        Response response = response(solver);
        search = new GlobalSearch(space, response);
        lead = response.expense() == Response.Expense.FORMULA ? Optional.empty() : lead(solver, experiments);
    }

    public Model model() {
        return model;
    }

    /** A thorough one searches harder, and has profile intervals in place of multiples of the errors. */
    public Inference infer(Solver solver, List<Observation> observations, boolean thorough, Progress progress) {
        LogPosterior posterior = posterior(solver, observations);
        posterior.likelihood().requireFittable();
        double searching = thorough ? 0.7 : 1;
        return Inference.of(
                posterior,
                search(solver, posterior, thorough, progress.between(0, searching)),
                sweeps,
                thorough,
                progress.between(searching, 1));
    }

    public Response response(Solver solver) {
        return new ModelResponse(solver, model, space, distinct);
    }

    /** Its noise levels may be provisional. */
    public LogPosterior posterior(Solver solver, List<Observation> observations) {
        if (observations.size() != numbers.length) {
            throw new InvalidInputException(Text.format(
                    "there are %s observations of %s experiments; give one for each",
                    observations.size(), numbers.length));
        }
        return LogPosterior.of(
                space,
                response(solver),
                IntStream.range(0, numbers.length)
                        .mapToObj(row -> new Likelihood.Row(numbers[row], observations.get(row)))
                        .toList());
    }

    private GlobalSearch.Result search(Solver solver, LogPosterior posterior, boolean thorough, Progress progress) {
        Optional<GlobalSearch.Result> ahead = lead.map(first -> {
            List<Observation> seen = first.rows.stream()
                    .map(row -> posterior.likelihood().rows().get(row).observation())
                    .toList();
            return first.problem.search(
                    solver, first.problem.posterior(solver, seen), thorough, progress.between(0, 0));
        });
        return search.run(posterior, thorough, ahead, progress);
    }

    private Optional<Lead> lead(Solver solver, List<Experiment> experiments) {
        Map<Integer, Boolean> byPulses = new HashMap<>();
        List<Integer> rows = IntStream.range(0, experiments.size())
                .filter(row -> {
                    Sequence sequence = experiments.get(row).sequence();
                    return (sequence.kind() == Sequence.Kind.FREE || sequence.kind() == Sequence.Kind.CPMG)
                            && byPulses.computeIfAbsent(
                                    Math.min(1, sequence.pulses()),
                                    pulses -> PureDephasing.of(model, Sequence.cpmg(1, pulses))
                                            .isPresent());
                })
                .boxed()
                .toList();
        double driven = experiments.stream()
                .map(Experiment::sequence)
                .filter(sequence ->
                        sequence.amplitude() != 0 || sequence.shape().isPresent())
                .mapToDouble(Sequence::duration)
                .max()
                .orElse(0);
        if (rows.size() < 2 * space.size()
                || driven == 0
                || space.sample(PROBES_OF_COST).stream()
                        .filter(space::isPhysical)
                        .noneMatch(point -> new Cost(model, space.values(point), driven).isDeep())) {
            return Optional.empty();
        }
        List<Experiment> ideal = rows.stream()
                .map(experiments::get)
                .map(each -> new Experiment(
                        Sequence.cpmg(
                                each.sequence().duration(), each.sequence().pulses()),
                        each.initial(),
                        each.basis()))
                .toList();
        return Optional.of(new Lead(new ModelProblem(solver, model, ideal), rows));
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
