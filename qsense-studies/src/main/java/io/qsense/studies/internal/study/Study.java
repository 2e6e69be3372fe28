package io.qsense.studies.internal.study;

import io.qsense.control.Training;
import io.qsense.control.internal.Plan;
import io.qsense.dynamics.Backend;
import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solver;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Probe;
import io.qsense.model.Pulse;
import io.qsense.model.Readout;
import io.qsense.studies.internal.checks.Check;
import io.qsense.studies.internal.checks.Section;
import io.qsense.studies.internal.files.PulseFile;
import io.qsense.studies.internal.files.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A study file, read and validated.
 *
 * @param trainingHash covers what decides the course of training, but not how long it runs
 * @param figureLabels what a publication calls each figure
 */
public record Study(
        TextFile file,
        String name,
        String description,
        String hash,
        String trainingHash,
        Units units,
        Sensing sensing,
        double duration,
        Dynamics dynamics,
        double differenceStep,
        Readout readout,
        String objectiveName,
        Training training,
        Validation validation,
        Map<FigureId, String> figureLabels,
        List<Check> checks) {
    public Probe probe() {
        return sensing.ensemble().probe();
    }

    public Solver solver(Backend backend) {
        return solver(dynamics, backend);
    }

    public Solver solver(Dynamics chosen, Backend backend) {
        return Solver.of(chosen).withBackend(backend).withForwardDifference(differenceStep);
    }

    /** Resolves the defaults of training, or says why the study cannot be trained. */
    public Plan plan(Backend backend) {
        try {
            return Plan.of(solver(backend), sensing.ensemble(), duration, training);
        } catch (InvalidInputException contradiction) {
            throw new InvalidInputException(file.path() + ": " + contradiction.getMessage(), contradiction);
        }
    }

    public Pulse readPulse(Path path) {
        return PulseFile.read(path, probe().controls().size(), duration);
    }

    /** Whether this study asks for, or allows, an analysis. */
    public boolean has(Section section) {
        return switch (section) {
            case MIDPOINT -> validation.midpoint();
            case ROBUSTNESS -> !validation.box().isEmpty();
            case AUDIT -> dynamics == Dynamics.LEADING_ORDER;
            default -> true;
        };
    }

    public boolean gates(Section section) {
        return checks.stream().anyMatch(check -> check.metric().section() == section);
    }
}
