package io.qsense.studies.internal.analysis;

import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.Solution;
import io.qsense.dynamics.Solver;
import io.qsense.dynamics.internal.Formulation;
import io.qsense.internal.support.Text;
import io.qsense.metrology.Evaluation;
import io.qsense.metrology.QuantumFisher;
import io.qsense.model.Model;
import io.qsense.model.Operator;
import io.qsense.model.Parameter;
import io.qsense.model.Population;
import io.qsense.model.Pulse;
import io.qsense.model.UntrustedResultException;
import io.qsense.model.internal.Eigensystem;
import java.util.List;
import java.util.stream.Stream;

/** The final state at one set of values, with its quantum Fisher matrix over all unknowns. */
public final class PointEvaluation {
    /** The QFI divides by populations, so one below this magnifies the solver's error past what is promised. */
    private static final double NEARLY_EMPTY = 1e-3;

    private static final double EMPTY = 1e-9;
    private static final double FINE_TOLERANCE = 1e-10;

    /** Fitted exponents can reach no more. */
    private static final double FINE_CONTINUUM_TOLERANCE = 2e-8;

    /** A smaller share of a derivative on the empty levels is the solver's error. */
    private static final double STRAY = 1e-3;

    private final Solution solution;
    private final double[][] qfi;

    private PointEvaluation(Solution solution, double[][] qfi) {
        this.solution = solution;
        this.qfi = qfi;
    }

    /** Refuses what the solver does, and a point where the QFI has no finite value. */
    public static PointEvaluation of(Solver solver, Model model, double[] values, Pulse pulse) {
        Population point = Population.of(model, List.of(values));
        Solution solution = solver.solve(point, pulse);
        if (!model.parameters().isEmpty()
                && Eigensystem.of(solution.probeStates().get(0).rho()).least() < NEARLY_EMPTY) {
            double fine = Formulation.hasContinuum(model) ? FINE_CONTINUUM_TOLERANCE : FINE_TOLERANCE;
            solution = solver.withTolerance(Math.min(fine, solver.tolerance())).solve(point, pulse);
        }
        ProbeState state = solution.probeStates().get(0);
        double[][] qfi = QuantumFisher.matrix(state);
        Eigensystem rho = Eigensystem.of(state.rho());
        for (int i = 0; i < qfi.length && rho.least() < EMPTY; i++) {
            Parameter parameter = model.parameters().get(i);
            if (model.levels() == 2) {
                // At a pure state the qubit's QFI is a limit, which takes neighbouring values to find.
                qfi[i][i] = Evaluation.of(solver, point.differentiatedBy(List.of(parameter.name())), pulse)
                        .qfi()[0];
            } else {
                requireFinite(rho, state.derivative(i), parameter);
            }
        }
        return new PointEvaluation(solution, qfi);
    }

    public Solution solution() {
        return solution;
    }

    public ProbeState state() {
        return solution.probeStates().get(0);
    }

    /** In the order of the model's parameters. */
    public double[][] qfi() {
        return Stream.of(qfi).map(double[]::clone).toArray(double[][]::new);
    }

    private static void requireFinite(Eigensystem rho, Operator derivative, Parameter parameter) {
        double filling = rho.weigh(derivative, (one, other) -> one + other < EMPTY ? 1 : 0)
                .norm();
        if (filling > STRAY * derivative.norm() && filling * parameter.uncertainty() > 100 * EMPTY) {
            throw new UntrustedResultException(Text.format(
                    "the QFI of %s has no finite value here: a level is empty, and fills in proportion to it. Evaluate a little away from that value",
                    parameter.name()));
        }
    }
}
