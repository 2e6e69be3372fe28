package io.qsense.studies.internal.fit;

import io.qsense.dynamics.Backend;
import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solver;
import io.qsense.dynamics.internal.Formulation;
import io.qsense.estimation.Fit;
import io.qsense.estimation.Fitter;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.table.ExperimentTable;
import java.util.function.Consumer;
import org.hipparchus.util.FastMath;

/** A study, the rows that it was fitted to, and the fit. */
public record FittedStudy(Study study, Solver solver, ExperimentTable table, Fit fit) {
    /** The solver's tolerance, in parts of the least error of a row. */
    private static final double TOLERANCE_IN_ERRORS = 1e-3;

    /** Refuses a study that cannot be fitted, whatever the data. */
    public static void requireFittable(Study study) {
        if (study.format() == 1) {
            throw study.root()
                    .get("format")
                    .error(
                            "a table of experiments is fitted with a study of format 2, which names its unknowns and their ranges; convert it, or use --pulse and --counts");
        }
        if (study.model().parameters().isEmpty()) {
            throw study.root().get("format").error("the study has no unknown to fit; give a parameter from and to");
        }
    }

    /** {@code progress} gets a line every few seconds, from another thread. */
    public static FittedStudy of(Study study, ExperimentTable table, Backend backend, Consumer<String> progress) {
        Solver solver = solver(study, table, backend);
        try (Heartbeat heartbeat = Heartbeat.start("fitting", progress)) {
            return new FittedStudy(
                    study,
                    solver,
                    table,
                    new Fitter(solver, study.model(), table.experiments())
                            .withLongestExperiment(study.duration())
                            .reportingTo(heartbeat)
                            .fit(table.observations()));
        } catch (InvalidInputException invalid) {
            throw new InvalidInputException(
                    Text.format(
                            "%s with %s: %s",
                            study.file().path(), table.rows().get(0).table(), String.valueOf(invalid.getMessage())),
                    invalid);
        }
    }

    /** No finer than the data can tell. */
    private static Solver solver(Study study, ExperimentTable table, Backend backend) {
        Solver exact = Solver.of(Dynamics.EXACT).withBackend(backend);
        double shots = table.observations().stream()
                .mapToDouble(row -> row.channel().isPresent() || row.error().isEmpty()
                        ? Math.max(row.shots(), 1e4)
                        : 0.25 / FastMath.pow(row.error().orElseThrow(), 2))
                .max()
                .orElseThrow();
        double tolerance = TOLERANCE_IN_ERRORS / Math.sqrt(Math.max(1e4, shots));
        return Formulation.hasContinuum(study.model())
                ? exact.withTolerance(Math.max(exact.tolerance(), tolerance / 20))
                : exact.withTolerance(Math.max(exact.tolerance(), tolerance));
    }
}
