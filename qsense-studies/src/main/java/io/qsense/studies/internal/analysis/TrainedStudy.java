package io.qsense.studies.internal.analysis;

import io.qsense.control.internal.Search;
import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solver;
import io.qsense.model.Pulse;
import io.qsense.studies.internal.study.Estimand;
import io.qsense.studies.internal.study.Study;

/** A trained pulse with its study, as the analyses share it. */
public record TrainedStudy(Study study, Solver solver, Search.Outcome outcome) {
    Pulse pulse() {
        return outcome.pulse();
    }

    Pulse noDrive() {
        return Pulse.free(study.duration(), pulse().controls());
    }

    Estimand estimand() {
        return study.estimand();
    }

    Axes axes() {
        return new Axes(study);
    }

    Solver exactSolver() {
        return Solver.of(Dynamics.EXACT).withBackend(solver.backend());
    }
}
