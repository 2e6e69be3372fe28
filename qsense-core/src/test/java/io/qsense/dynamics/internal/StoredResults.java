package io.qsense.dynamics.internal;

import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.Solver;
import io.qsense.model.Ensemble;
import io.qsense.model.Pulse;
import io.qsense.testing.Fixtures;
import io.qsense.testing.RandomProblem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * States and gradients of fixed pulses at a fixed resolution. The stored table was written by the solver of commit
 * 685e0d2; {@link #main} writes it again, which is right only for a problem that is added.
 */
final class StoredResults {
    static final Path TABLE = Path.of("src/test/resources/stored/results.csv");

    private StoredResults() {}

    public static void main(String[] arguments) throws IOException {
        Files.write(
                TABLE,
                compute().entrySet().stream()
                        .map(row -> Arrays.stream(row.getValue())
                                .mapToObj(Double::toString)
                                .collect(Collectors.joining(",", row.getKey() + ",", "")))
                        .toList());
    }

    static Map<String, double[]> compute() {
        Map<String, double[]> rows = new LinkedHashMap<>();
        for (Dynamics dynamics : Dynamics.values()) {
            for (String name :
                    List.of("driven-center", "driven-decay", "driven-strength", "general-probe", "background")) {
                add(rows, name, dynamics, Fixtures.ensemble(name, 0.6, 0.9), Fixtures.pulse(name));
            }
            add(rows, "trained-memory", dynamics, Fixtures.dephasing(0.4, 0.8, 1.2), Fixtures.pulse("trained-memory"));
            for (int seed = 1; seed <= 6; seed++) {
                RandomProblem problem = RandomProblem.of(seed, 3);
                add(rows, "random-" + seed, dynamics, problem.ensemble(), problem.pulse());
            }
        }
        return rows;
    }

    private static void add(Map<String, double[]> rows, String name, Dynamics dynamics, Ensemble members, Pulse pulse) {
        String key = name + " " + dynamics.key();
        try (Propagator propagator = Fixtures.open(Solver.of(dynamics).withTolerance(1e-12), members, 3)) {
            List<ProbeState> states = propagator.refresh(pulse);
            List<ProbeState> costates = Fixtures.meanQfiGradient(states);
            rows.put(
                    key + " states",
                    states.stream()
                            .flatMap(state -> Stream.of(state.bloch(), state.blochDerivative(0)))
                            .flatMapToDouble(Arrays::stream)
                            .toArray());
            double[] slopes = new double[pulse.amplitudes().length];
            propagator.sweep(
                    costates,
                    (segment, slope, amplitudes) ->
                            System.arraycopy(slope, 0, slopes, segment * slope.length, slope.length));
            rows.put(key + " krotov-slopes", slopes);
            if (dynamics == Dynamics.EXACT) {
                rows.put(key + " gradient", propagator.gradient(pulse, unused -> costates));
            }
        }
    }
}
