package io.qsense.studies.internal.design;

import io.qsense.dynamics.Backend;
import io.qsense.dynamics.Dynamics;
import io.qsense.estimation.Observation;
import io.qsense.metrology.Chances;
import io.qsense.metrology.Predictor;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Population;
import io.qsense.model.UntrustedResultException;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.table.PlanFile;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;
import org.jspecify.annotations.Nullable;

/** The counts that a plan would give at known values. */
public final class SimulatedPlan {
    private SimulatedPlan() {}

    /** One observation for each row. */
    public static List<Observation> counts(
            Study study, List<PlanFile.Row> rows, double[] truth, Backend backend, long seed) {
        Predictor predictor = new Predictor(
                study.solver(Dynamics.EXACT, backend),
                study.model(),
                rows.stream().map(PlanFile.Row::experiment).toList());
        List<Chances> chances = predictor
                .predict(Population.of(study.model(), List.of(truth)).differentiatedBy(List.of()))
                .get(0)
                .orElseThrow(() -> new UntrustedResultException(
                        predictor.failure().orElse("the plan cannot be solved at these values")));
        RandomGenerator random = new Well19937c(seed);
        return IntStream.range(0, rows.size())
                .mapToObj(row ->
                        Observation.simulate(chances.get(row), rows.get(row).shots(), random))
                .toList();
    }

    /** Refuses to write the counts over the plan or one of its pulses. */
    public static void requireSparing(@Nullable Path out, Path plan, List<PlanFile.Row> rows) {
        if (out != null
                && Stream.concat(Stream.of(plan), rows.stream().flatMap(row -> row.pulseFile().stream()))
                        .anyMatch(input -> input.toAbsolutePath()
                                .normalize()
                                .equals(out.toAbsolutePath().normalize()))) {
            throw new InvalidInputException("--out: " + out + " is part of the plan; write the counts to another file");
        }
    }

    /** Every parameter's value, those left at their prior's centre too. */
    public static String inWords(Study study, double[] truth) {
        List<String> names = study.parameterNames();
        return IntStream.range(0, truth.length)
                .mapToObj(i -> names.get(i) + " = " + study.unitOf(names.get(i)).show(truth[i]))
                .collect(Collectors.joining(", "));
    }
}
