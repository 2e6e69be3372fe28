package io.qsense.studies.internal.analysis;

import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solver;
import io.qsense.model.Pulse;
import io.qsense.studies.internal.study.Estimand;
import io.qsense.studies.internal.study.Study;

/** A pulse, trained or published, with its study, as the analyses share it. */
public record StudiedPulse(Study study, Solver solver, Pulse pulse) {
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
