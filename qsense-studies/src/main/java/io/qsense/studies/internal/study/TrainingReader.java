package io.qsense.studies.internal.study;

import static io.qsense.studies.internal.study.Units.Dimension.FREQUENCY;
import static io.qsense.studies.internal.study.Units.Dimension.TIME;

import io.qsense.control.Guess;
import io.qsense.control.Objective;
import io.qsense.control.Training;
import io.qsense.internal.support.Limits;
import io.qsense.studies.internal.files.JsonValue;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/** The {@code training} block. */
final class TrainingReader {
    private static final List<String> OBJECTIVES =
            List.of("mean-qfi", "mean-variance", "worst-member", "readout-fisher");
    private static final List<String> SHAPES = List.of("flattop", "blackman", "constant", "sine", "zero");

    private final JsonValue block;
    private final Units units;
    private final double duration;
    private final int controls;
    private Training training = Training.defaults();

    TrainingReader(JsonValue root, Units units, double duration, int controls) {
        this.block = root.section("training", Keys.of("training"));
        this.units = units;
        this.duration = duration;
        this.controls = controls;
    }

    String objectiveName() {
        return block.find("objective")
                .map(value -> value.oneOf(OBJECTIVES, key -> key))
                .orElse(OBJECTIVES.get(0));
    }

    /** {@code readoutFisher} is the objective of that name, and {@code contrast} that of the same readout. */
    Training read(Objective readoutFisher, double contrast) {
        training = training.withObjective(
                switch (objectiveName()) {
                    case "readout-fisher" -> readoutFisher;
                    case "mean-variance" -> Objective.meanVariance().withContrast(contrast);
                    case "worst-member" -> Objective.worstMember().withContrast(contrast);
                    default -> Objective.meanQfi().withContrast(contrast);
                });
        set(
                "method",
                value -> training.withMethod(value.oneOf(List.of(Training.Method.values()), Training.Method::key)));
        set("segments", value -> training.withSegments(value.count(1, Limits.SEGMENTS)));
        set("iterations", value -> training.withIterations(value.count(0, Limits.ITERATIONS)));
        set("starts", value -> training.withStarts(value.count(1, Limits.STARTS)));
        set("seed", value -> training.withSeed(value.whole(0, Long.MAX_VALUE)));
        set("lambda", value -> training.withLambda(value.number()));
        set("maxAmplitude", value -> training.withMaxAmplitude(units.read(value, FREQUENCY)));
        set("bandwidth", value -> training.withBandwidth(units.read(value, FREQUENCY)));
        set("ramp", value -> training.withRamp(edge(value)));
        // A file is read with the study, since its content counts in the hashes.
        set("guess", value -> PublishedPulseReader.namesFile(value) ? training : training.withGuess(guess(value)));
        return training;
    }

    private void set(String key, Function<JsonValue, Training> setter) {
        block.find(key).ifPresent(value -> training = value.validated(() -> setter.apply(value)));
    }

    /** A list of shapes stands for their sum. */
    private Guess guess(JsonValue guess) {
        List<Guess> parts = (guess.isArray() ? guess.array() : List.of(guess))
                .stream().map(this::shape).toList();
        return (control, time, length) -> parts.stream()
                .mapToDouble(part -> part.amplitude(control, time, length))
                .sum();
    }

    private Guess shape(JsonValue guess) {
        if (guess.isText() || PublishedPulseReader.namesFile(guess)) {
            throw guess.error("give shapes, or else one file, as in \"guess\": {\"file\": \"published.csv\"}");
        }
        guess.object(Keys.of("shape"));
        String shape = guess.find("shape")
                .map(value -> value.oneOf(SHAPES, key -> key))
                .orElse(SHAPES.get(0));
        Guess unit = switch (shape) {
            case "flattop" ->
                Guess.flatTop(
                        1,
                        guess.object("shape", "amplitude", "rise")
                                .find("rise")
                                .map(this::edge)
                                .orElse(duration / 20));
            case "sine" -> sine(guess);
            default -> {
                guess.object("shape", "amplitude");
                yield shape.equals("blackman")
                        ? Guess.flatTop(1, duration / 2)
                        : Guess.constant(shape.equals("zero") ? 0 : 1);
            }
        };
        double[] amplitudes = shape.equals("zero") ? new double[controls] : amplitudes(guess.get("amplitude"));
        return (control, time, length) -> amplitudes[control] * unit.amplitude(control, time, length);
    }

    private Guess sine(JsonValue guess) {
        Guess wave = Guess.sine(
                1,
                units.read(guess.get("frequency"), FREQUENCY),
                guess.findNotNull("phase").map(JsonValue::number).orElse(0.0));
        Guess edges = Guess.flatTop(1, guess.find("rise").map(this::edge).orElse(0.0));
        return (control, time, length) ->
                wave.amplitude(control, time, length) * edges.amplitude(control, time, length);
    }

    private double[] amplitudes(JsonValue value) {
        List<JsonValue> each = value.isArray() ? value.array() : Collections.nCopies(controls, value);
        if (each.size() != controls) {
            throw value.error(
                    "found %s amplitudes for %s controls; give one for all, or one for each", each.size(), controls);
        }
        return each.stream()
                .mapToDouble(amplitude -> units.read(amplitude, FREQUENCY))
                .toArray();
    }

    private double edge(JsonValue value) {
        double length = units.read(value, TIME);
        if (length < 0 || length > duration / 2) {
            throw value.error("found %s; an edge lasts from 0 to half the duration, %s", length, duration / 2);
        }
        return length;
    }
}
