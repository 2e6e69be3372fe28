package io.qsense.studies.internal.study;

import io.qsense.control.Training;
import io.qsense.control.internal.Plan;
import io.qsense.control.internal.PulseGuess;
import io.qsense.dynamics.Backend;
import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solver;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Model;
import io.qsense.model.Parameter;
import io.qsense.model.Population;
import io.qsense.model.Pulse;
import io.qsense.model.Readout;
import io.qsense.studies.internal.checks.Check;
import io.qsense.studies.internal.checks.Section;
import io.qsense.studies.internal.files.JsonValue;
import io.qsense.studies.internal.files.Outcome;
import io.qsense.studies.internal.files.PulseFile;
import io.qsense.studies.internal.files.PulseTarget;
import io.qsense.studies.internal.files.TextFile;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A study file, read and validated.
 *
 * @param trainingHash covers what decides the course of training, but not how long it runs
 * @param setup refuses, with the reason, where the study has not exactly one wanted parameter
 * @param published the pulse file that the study checks, or starts training from
 * @param figureLabels what a publication calls each figure, by the name of its file
 */
public record Study(
        TextFile file,
        JsonValue root,
        String name,
        String description,
        String hash,
        String trainingHash,
        Units units,
        Physics physics,
        double duration,
        Dynamics dynamics,
        double differenceStep,
        Supplier<TrainingSetup> setup,
        Optional<PublishedPulse> published,
        Map<String, String> figureLabels,
        List<Check> checks) {
    public int format() {
        return (int) root.get("format").number();
    }

    public Model model() {
        return physics.model();
    }

    /** The unknowns, in the order of every array of values. */
    public List<String> parameterNames() {
        return model().parameters().stream().map(Parameter::name).toList();
    }

    public WrittenUnit unitOf(String parameter) {
        return Objects.requireNonNull(physics.writtenUnits().get(parameter));
    }

    /** Reads lists of NAME=VALUE. A parameter that none names stays at its prior's centre. */
    public double[] valuesAt(List<String> assignments) {
        return Assignments.parse(this, assignments);
    }

    /** A block that the fit or the design reads for itself. */
    public Optional<JsonValue> block(String key) {
        return root.find(key);
    }

    /** The tables of experiments; none if the study has no data. */
    public List<Path> data() {
        return block("data").stream()
                .flatMap(Study::oneOrSeveral)
                .map(value -> {
                    try {
                        return file.path().resolveSibling(value.text());
                    } catch (InvalidPathException invalid) {
                        throw value.error("this is no path; name a table, relative to the study");
                    }
                })
                .toList();
    }

    private static Stream<JsonValue> oneOrSeveral(JsonValue tables) {
        if (tables.isArray() && tables.array().isEmpty()) {
            throw tables.error("this list is empty; name a table, relative to the study");
        }
        return tables.isArray() ? tables.array().stream() : Stream.of(tables);
    }

    /** The pulse files that the study names. Its results depend on them. */
    public List<Path> pulseFiles() {
        return published.stream().map(PublishedPulse::file).toList();
    }

    /** The pulse that is checked as it is, in place of a trained one. */
    public Optional<PublishedPulse> checkedPulse() {
        return published.filter(pulse -> !pulse.isGuess());
    }

    /** Whether a run of the whole study trains a pulse. One that asks for nothing else does. */
    public boolean trains() {
        return asksForTraining()
                || !(checkedPulse().isPresent() || has(Section.FIT) || has(Section.DESIGN) || has(Section.SEQUENCES));
    }

    /** Whether the study says how to train a pulse, or gates the result. */
    public boolean asksForTraining() {
        if (checkedPulse().isPresent()) {
            return false;
        }
        return format() == 1
                || block("training").or(() -> block("validation")).isPresent()
                || checks.stream().anyMatch(check -> check.metric().section().needsPulse());
    }

    public Estimand estimand() {
        return setup.get().estimand();
    }

    /** The readout of a qubit, at the priors' centres. */
    public Readout readout() {
        return physics.qubitReadout()
                .orElseThrow(
                        () -> root.find("readout")
                                .orElse(root.get("probe"))
                                .error(
                                        "this needs a qubit that is read along an axis; for other probes use `evaluate --json`, `estimate --data` or `simulate --plan`"));
    }

    public String objectiveName() {
        return setup.get().objectiveName();
    }

    public Training training() {
        Training declared = setup.get().training();
        return published
                .filter(PublishedPulse::isGuess)
                .map(guess -> declared.withGuess(new PulseGuess(guess.pulse())))
                .orElse(declared);
    }

    public Validation validation() {
        return setup.get().validation();
    }

    public Optional<Outcome> statedGround() {
        return physics.statedGround();
    }

    public Solver solver(Backend backend) {
        return solver(dynamics, backend);
    }

    public Solver solver(Dynamics chosen, Backend backend) {
        return Solver.of(chosen).withBackend(backend).withForwardDifference(differenceStep);
    }

    /** Resolves the defaults of training, or says why the study cannot be trained. */
    public Plan plan(Backend backend) {
        if (checkedPulse().isPresent()) {
            throw root.get("pulse")
                    .error(
                            "this pulse is checked as it is, so there is nothing to train; use `qsense reproduce`. To train from it, move it to \"training\": {\"guess\": {\"file\": …}}");
        }
        Population members = estimand().population();
        try {
            return Plan.of(solver(backend), members, duration, training());
        } catch (InvalidInputException contradiction) {
            throw new InvalidInputException(file.path() + ": " + contradiction.getMessage(), contradiction);
        }
    }

    public Pulse readPulse(Path path) {
        return PulseFile.read(path, pulseTarget());
    }

    public PulseTarget pulseTarget() {
        return physics.pulseTarget(duration, units);
    }

    /** Whether any result depends on which outcome is the ground state. */
    public boolean relaxes() {
        return physics.relaxes();
    }

    public String groundInWords() {
        return statedGround().orElse(Outcome.MINUS) == Outcome.PLUS
                ? "The ground state is the outcome plus (z = +1)."
                : "The ground state is the outcome minus (z = -1)"
                        + (statedGround().isPresent()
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
            case MIDPOINT -> validation().midpoint();
            case ROBUSTNESS -> !validation().box().isEmpty();
            case AUDIT -> dynamics == Dynamics.LEADING_ORDER;
            case LEAKAGE -> model().levels() > 2;
            case SEQUENCES -> gates(section);
            case FIT -> block("data").isPresent();
            case COVERAGE ->
                has(Section.FIT)
                        && block("fit").flatMap(fit -> fit.find("coverage")).isPresent();
            case DESIGN -> block("design").isPresent();
            default -> true;
        };
    }

    /** The same study with the checks of one section alone. */
    public Study checkingOnly(Section section) {
        List<Check> kept = checks.stream()
                .filter(check -> check.metric().section() == section)
                .toList();
        return new Study(
                file,
                root,
                name,
                description,
                hash,
                trainingHash,
                units,
                physics,
                duration,
                dynamics,
                differenceStep,
                setup,
                published,
                figureLabels,
                kept);
    }

    public boolean gates(Section section) {
        return checks.stream().anyMatch(check -> check.metric().section() == section);
    }
}
