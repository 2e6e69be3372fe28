package io.qsense.control;

import io.qsense.control.internal.Plan;
import io.qsense.control.internal.Search;
import io.qsense.dynamics.Solver;
import io.qsense.model.Ensemble;

/** Trains a pulse. The same arguments give the same pulse, on any backend and with any number of threads. */
public final class Trainer {
    private Trainer() {}

    /**
     * Returns the best pulse of {@code duration} that it finds for the ensemble.
     *
     * @throws InvalidInputException if the settings contradict each other or the dynamics
     * @throws UntrustedResultException if the dynamics do not converge or leave the Bloch ball
     */
    public static TrainingResult train(Solver solver, Ensemble ensemble, double duration, Training training) {
        Plan plan = Plan.of(solver, ensemble, duration, training);
        return new TrainingResult(Search.fromGuesses(plan).run((round, done, left) -> {}));
    }
}
