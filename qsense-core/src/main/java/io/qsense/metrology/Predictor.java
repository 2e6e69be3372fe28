package io.qsense.metrology;

import io.qsense.dynamics.Backend;
import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.Solver;
import io.qsense.dynamics.internal.EachConverged;
import io.qsense.dynamics.internal.Formulation;
import io.qsense.dynamics.internal.Series;
import io.qsense.dynamics.internal.bath.Horizon;
import io.qsense.dynamics.internal.closed.Correlations;
import io.qsense.internal.support.Workers;
import io.qsense.model.Experiment;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Measurement;
import io.qsense.model.Model;
import io.qsense.model.Population;
import io.qsense.model.Sequence;
import io.qsense.model.UntrustedResultException;
import io.qsense.model.Vector3;
import io.qsense.model.internal.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The chances of the outcomes of a list of experiments, at any values of a model's parameters. Experiments that differ
 * only in basis share a state, those that differ only in length share a trace, and the closed form serves where it is
 * exact. It remembers how deep the last call had to go, so one thread at a time may use it.
 */
public final class Predictor {
    /** Members run in chunks of this many lanes, so that a hard one sets the step for few others. */
    private static final int LANES_IN_A_CHUNK = 64;

    private static final int MEMBERS_IN_A_CLOSED_CHUNK = 16;

    /** What experiments must share to be one series. */
    private record Family(Optional<Vector3> initial, Sequence shape) {}

    /** Where an experiment's state stands, and which readout takes it. */
    private record Place(int series, int sample, int readout) {}

    /** One run of the hierarchy. */
    private record Run(int series, int index) {}

    private final Solver solver;
    private final Model model;
    private final List<Series> series = new ArrayList<>();
    private final List<Measurement> readouts = new ArrayList<>();
    private final List<Place> places;
    private final List<Run> runs = new ArrayList<>();
    private final int[] levels;
    private @Nullable String failure;

    /** It refuses an experiment that the model cannot play. The dynamics must be the exact ones. */
    public Predictor(Solver solver, Model model, List<Experiment> experiments) {
        if (solver.dynamics() != Dynamics.EXACT) {
            throw new InvalidInputException("experiments are predicted with the exact dynamics; choose them");
        }
        this.solver = solver;
        this.model = model;
        Map<Family, List<Experiment>> families = experiments.stream()
                .collect(Collectors.groupingBy(Predictor::family, LinkedHashMap::new, Collectors.toList()));
        Map<Optional<Vector3>, Integer> bases = new HashMap<>();
        Map<Optional<Vector3>, Model> prepared = new HashMap<>();
        Map<Experiment, Place> known = new HashMap<>();
        families.forEach((family, alike) -> {
            double[] durations = alike.stream()
                    .mapToDouble(each -> each.sequence().duration())
                    .sorted()
                    .distinct()
                    .toArray();
            for (Experiment experiment : alike) {
                int readout = bases.computeIfAbsent(experiment.basis(), unused -> {
                    readouts.add(experiment.measurement(model));
                    return readouts.size() - 1;
                });
                known.put(
                        experiment,
                        new Place(
                                series.size(),
                                Arrays.binarySearch(
                                        durations, experiment.sequence().duration()),
                                readout));
            }
            Series added = new Series(
                    solver,
                    prepared.computeIfAbsent(
                            family.initial(), unused -> alike.get(0).prepared(model)),
                    family.shape(),
                    durations);
            IntStream.range(0, added.runs()).forEach(index -> runs.add(new Run(series.size(), index)));
            series.add(added);
        });
        places = experiments.stream()
                .map(each -> Objects.requireNonNull(known.get(each)))
                .toList();
        levels = new int[runs.size()];
    }

    /** Whether every experiment has a closed form, so that no hierarchy is solved. */
    public boolean isClosedForm() {
        return runs.isEmpty();
    }

    /**
     * For each member, the chances of each experiment; nothing for a member that did not converge. Derivatives are those
     * that the population asks for.
     */
    public List<Optional<List<Chances>>> predict(Population population) {
        int lanes = Formulation.hasContinuum(model) ? LANES_IN_A_CHUNK / 4 : LANES_IN_A_CHUNK;
        int size = isClosedForm()
                ? MEMBERS_IN_A_CLOSED_CHUNK
                : Math.max(1, lanes / Math.max(1, population.differentiated().length));
        Chunk[] chunks = new Chunk[(population.size() + size - 1) / size];
        Workers.forEach(
                chunks.length,
                threads(),
                index -> chunks[index] = new Chunk(population.subset(
                        IntStream.range(index * size, Math.min(population.size(), (index + 1) * size))
                                .toArray())));
        Arrays.setAll(
                levels,
                run -> Stream.of(chunks)
                        .mapToInt(chunk -> chunk.nextLevels[run])
                        .min()
                        .orElseThrow());
        failure = Stream.of(chunks)
                .flatMap(chunk -> chunk.failure.stream())
                .findFirst()
                .orElse(null);
        return Stream.of(chunks).flatMap(chunk -> chunk.chances.stream()).toList();
    }

    /** Why a member of the last call did not converge, if one did not. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    private int threads() {
        return solver.backend().kind() == Backend.Kind.TORNADO
                ? 1
                : solver.backend().threads();
    }

    private static Family family(Experiment experiment) {
        Sequence sequence = experiment.sequence();
        return new Family(
                experiment.initial(), sequence.kind() == Sequence.Kind.SHAPED ? sequence : sequence.lasting(1));
    }

    /** Some members, solved together. It keeps only their chances. */
    private final class Chunk {
        private final int[] nextLevels = levels.clone();
        private final List<Optional<List<Chances>>> chances = new ArrayList<>();
        private Optional<String> failure = Optional.empty();

        Chunk(Population members) {
            List<EachConverged> solved;
            try {
                solved = solve(members);
            } catch (UntrustedResultException unfitted) {
                failure = Optional.of(String.valueOf(unfitted.getMessage()));
                chances.addAll(Collections.nCopies(members.size(), Optional.empty()));
                return;
            }
            failure = solved.stream()
                    .flatMap(each -> each.failure().stream())
                    .findFirst()
                    .map(Throwable::getMessage);
            Arrays.setAll(nextLevels, run -> solved.get(run).nextLevel());
            List<List<Detector>> detectors = readouts.stream()
                    .map(readout -> Detector.of(readout, members))
                    .toList();
            for (int index = 0; index < members.size(); index++) {
                int member = index;
                chances.add(states(members, member, solved)
                        .map(states -> places.stream()
                                .map(place -> detectors
                                        .get(place.readout())
                                        .get(member)
                                        .read(states.get(place.series()).get(place.sample())))
                                .toList()));
            }
        }

        private List<EachConverged> solve(Population members) {
            EachConverged[] solved = new EachConverged[runs.size()];
            series.stream()
                    .flatMap(each -> each.horizon(members).stream())
                    .reduce(Horizon::and)
                    .ifPresent(horizon -> {
                        Formulation formulation = Formulation.of(solver, members, horizon);
                        Workers.forEach(
                                solved.length,
                                threads(),
                                run -> solved[run] = series.get(runs.get(run).series())
                                        .run(runs.get(run).index(), formulation, levels[run]));
                    });
            return List.of(solved);
        }

        /** By series, and then by length. */
        private Optional<List<List<ProbeState>>> states(Population members, int member, List<EachConverged> solved) {
            if (solved.stream().anyMatch(run -> run.states(member).isEmpty())) {
                return Optional.empty();
            }
            List<List<ProbeState>> states = Stream.<List<ProbeState>>generate(ArrayList::new)
                    .limit(series.size())
                    .toList();
            for (int run = 0; run < runs.size(); run++) {
                states.get(runs.get(run).series())
                        .addAll(solved.get(run).states(member).orElseThrow());
            }
            series.stream()
                    .filter(Series::isClosedForm)
                    .mapToDouble(Series::longest)
                    .max()
                    .ifPresent(longest -> {
                        Correlations correlations = new Correlations(Point.of(members, member), model, longest);
                        IntStream.range(0, series.size())
                                .filter(index -> series.get(index).isClosedForm())
                                .forEach(index -> states.get(index)
                                        .addAll(series.get(index).inClosedForm(correlations)));
                    });
            return Optional.of(states);
        }
    }
}
