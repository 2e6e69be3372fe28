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
import io.qsense.studies.internal.files.Outcome;
import io.qsense.studies.internal.files.PulseFile;
import io.qsense.studies.internal.files.PulseTarget;
import io.qsense.studies.internal.files.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A study file, read and validated.
 *
 * @param trainingHash covers what decides the course of training, but not how long it runs
 * @param statedGround the z outcome toward which T1 relaxes, if the study says so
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
        Optional<Outcome> statedGround,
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
        return PulseFile.read(path, pulseTarget());
    }

    public PulseTarget pulseTarget() {
        return new PulseTarget(probe().controls(), duration, units.timeUnit());
    }

    /** Whether any result depends on which outcome is the ground state. */
    public boolean relaxes() {
        return probe().background().relaxationRate() > 0;
    }

    public String groundInWords() {
        return statedGround.orElse(Outcome.MINUS) == Outcome.PLUS
                ? "The ground state is the outcome plus (z = +1)."
                : "The ground state is the outcome minus (z = -1)"
                        + (statedGround.isPresent()
                                ? "."
                                : ", by default. If yours is z = +1, as in most labs, add \"ground\": \"plus\" to the probe.");
    }

    /** What every command tells its user, where the ground state matters. */
    public Optional<String> groundNote() {
        return relaxes() ? Optional.of(groundInWords()) : Optional.empty();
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
