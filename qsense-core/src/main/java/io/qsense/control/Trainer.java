package io.qsense.control;

import io.qsense.control.internal.Members;
import io.qsense.control.internal.Plan;
import io.qsense.control.internal.Search;
import io.qsense.dynamics.Solver;
import io.qsense.model.Ensemble;
import io.qsense.model.Model;
import io.qsense.model.Population;
import java.util.Map;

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
        return train(Plan.of(solver, ensemble, duration, training));
    }

    /** The same for a general model with one wanted parameter. Its range and its nuisances make the ensemble. */
    public static TrainingResult train(Solver solver, Model model, double duration, Training training) {
        return train(solver, Members.of(model, Map.of()), duration, training);
    }

    /** The same for members of your own choice, {@linkplain Population#differentiatedBy differentiated by} one parameter. */
    public static TrainingResult train(Solver solver, Population members, double duration, Training training) {
        return train(Plan.of(solver, members, duration, training));
    }

    private static TrainingResult train(Plan plan) {
        return new TrainingResult(Search.fromGuesses(plan).run((round, done, left) -> {}));
    }
}
