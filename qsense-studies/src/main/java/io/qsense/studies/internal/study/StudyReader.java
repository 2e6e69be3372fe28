package io.qsense.studies.internal.study;

import io.qsense.control.Objective;
import io.qsense.dynamics.Dynamics;
import io.qsense.internal.support.Hints;
import io.qsense.internal.support.Limits;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Model;
import io.qsense.model.Probe;
import io.qsense.model.Readout;
import io.qsense.studies.internal.files.Digest;
import io.qsense.studies.internal.files.Formats;
import io.qsense.studies.internal.files.JsonReader;
import io.qsense.studies.internal.files.JsonValue;
import io.qsense.studies.internal.files.OutputNames;
import io.qsense.studies.internal.files.PulseFile;
import io.qsense.studies.internal.files.TextFile;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a study file. docs/study-format.md describes every key. */
public final class StudyReader {
    private static final Pattern NAME =
            Pattern.compile("[\\p{L}\\p{N}]([\\p{L}\\p{M}\\p{N} ._+-]{0,78}[\\p{L}\\p{M}\\p{N}_+-])?");
    private static final Pattern WINDOWS_DEVICE = Pattern.compile("(?i)(CON|PRN|AUX|NUL|(COM|LPT)[0-9¹²³]) *(\\..*)?");
    private static final Set<String> WITHOUT_EFFECT_ON_TRAINING =
            Set.of("$schema", "description", "checks", "figures", "training.iterations", "data", "fit", "design");
    private static final double PAPERS_DIFFERENCE_STEP = 1e-4;

    private record Problem(Physics physics, Supplier<TrainingSetup> setup) {}

    private StudyReader() {}

    public static Study read(Path path) {
        TextFile file = TextFile.read(path, Limits.STUDY_BYTES);
        JsonValue root = JsonReader.read(file);
        // The version comes first, since a later one may have keys that this one lacks.
        root.find("format")
                .filter(format -> !Formats.STUDY.reads(format.number()))
                .ifPresent(format -> {
                    throw format.error(
                            "this qsense reads formats 1 to %s, not %s; correct it, or upgrade qsense",
                            Formats.STUDY.latest(), format.number());
                });
        root.members();
        boolean general = root.get("format").number() > 1;
        root.object(Keys.of(general ? "format2" : "format1"));
        String name = name(root.get("name"));
        Units units = Units.ofDuration(root.get("duration"));
        double duration = units.positive(root.get("duration"), Units.Dimension.TIME);
        Problem problem = general ? general(root, units, duration) : papers(root, units, duration);
        Model model = problem.physics().model();
        Optional<PublishedPulse> published =
                PublishedPulseReader.read(root, units, problem.physics().pulseTarget(duration, units));
        String pulse = published.map(each -> PulseFile.format(each.pulse())).orElse("");
        Study study = new Study(
                file,
                root,
                name,
                root.find("description").map(JsonValue::text).orElse(""),
                Digest.of(root.canonical(Set.of()) + pulse),
                // The order of the parameters decides the ensemble, and the canonical form drops it.
                Digest.of(root.canonical(WITHOUT_EFFECT_ON_TRAINING) + (general ? model.parameters() : "") + pulse),
                units,
                problem.physics(),
                duration,
                root.find("dynamics")
                        .map(value -> value.oneOf(List.of(Dynamics.values()), Dynamics::key))
                        .orElse(Dynamics.EXACT),
                differenceStep(root, units, duration),
                problem.setup(),
                published,
                figureLabels(root),
                CheckReader.checks(root, model));
        study.data();
        if (study.asksForTraining() || published.isPresent()) {
            study.estimand();
        }
        CheckReader.requireMeasured(root, study);
        return study;
    }

    private static Problem papers(JsonValue root, Units units, double duration) {
        Probe probe = ProbeReader.probe(root.get("probe"), units);
        Readout readout = ProbeReader.readout(root);
        Sensing sensing = SensingReader.sensing(root, probe, units);
        Validation validation = SensingReader.validation(root, sensing, units);
        TrainingReader training =
                new TrainingReader(root, units, duration, probe.controls().size());
        PaperModel paper = new PaperModel(sensing, readout, ProbeReader.ground(root.get("probe")));
        TrainingSetup setup = new TrainingSetup(
                paper.estimand(),
                training.objectiveName(),
                training.read(Objective.readoutFisher(readout, validation.range()), readout.contrast()),
                validation);
        return new Problem(paper.physics(units), () -> setup);
    }

    private static Problem general(JsonValue root, Units units, double duration) {
        Physics physics = new ModelReader(root, units).read();
        try {
            EstimandReader reader = new EstimandReader(root, physics, units);
            Estimand estimand = reader.estimand();
            Validation validation = reader.validation(estimand);
            TrainingReader training = new TrainingReader(
                    root, units, duration, physics.model().controls().size());
            TrainingSetup setup = new TrainingSetup(
                    estimand,
                    training.objectiveName(),
                    training.read(Objective.readoutFisher(validation.range()), physics.contrast()),
                    validation);
            return new Problem(physics, () -> setup);
        } catch (InvalidInputException untrainable) {
            // A fit or a design needs none of this, so the refusal waits for whoever does.
            return new Problem(physics, () -> {
                throw untrainable;
            });
        }
    }

    /** The name becomes a folder, so it must not be able to lead anywhere else. */
    private static String name(JsonValue value) {
        String name = value.text();
        if (!NAME.matcher(name).matches()) {
            throw value.error(
                    "%s cannot name an output folder; use up to 80 letters, digits, spaces and . _ + -, starting with a letter or a digit",
                    Hints.quoted(name));
        }
        if (isReserved(name)) {
            throw value.error(
                    "%s cannot name an output folder, since Windows or qsense reserves it; choose another name",
                    Hints.quoted(name));
        }
        return name;
    }

    static boolean isReserved(String name) {
        return WINDOWS_DEVICE.matcher(name).matches()
                || OutputNames.REPORTS.stream().anyMatch(name::equalsIgnoreCase);
    }

    private static double differenceStep(JsonValue root, Units units, double duration) {
        JsonValue derivative = root.section("derivative", Keys.of("derivative"));
        boolean exact = derivative
                .find("method")
                .map(method -> method.oneOf(List.of("exact", "forward-difference"), key -> key))
                .orElse("exact")
                .equals("exact");
        if (exact && derivative.find("step").isPresent()) {
            throw derivative
                    .get("step")
                    .error("an exact derivative has no step; remove it, or set \"method\": \"forward-difference\"");
        }
        return exact
                ? 0
                : derivative
                        .find("step")
                        .map(step -> units.positive(step, Units.Dimension.FREQUENCY))
                        .orElse(defaultDifferenceStep(units, duration));
    }

    /**
     * A forward difference errs by about step × duration, so the default scales with 1 / duration. A dimensionless study
     * on the paper's scale keeps the paper's step.
     */
    private static double defaultDifferenceStep(Units units, double duration) {
        boolean papersScale = units.timeUnit().isEmpty() && duration >= 0.01 && duration <= 20;
        return papersScale ? PAPERS_DIFFERENCE_STEP : PAPERS_DIFFERENCE_STEP / duration;
    }

    private static Map<String, String> figureLabels(JsonValue root) {
        JsonValue figures = root.section(
                "figures", Stream.of(FigureId.values()).map(FigureId::key).toList());
        Map<String, String> labels = new HashMap<>();
        Stream.of(FigureId.values())
                .forEach(id -> figures.find(id.key()).ifPresent(label -> labels.put(id.key(), label.text())));
        return labels;
    }
}
