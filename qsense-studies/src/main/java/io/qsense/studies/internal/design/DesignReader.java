package io.qsense.studies.internal.design;

import io.qsense.design.Budget;
import io.qsense.design.Design;
import io.qsense.design.Designer;
import io.qsense.dynamics.Backend;
import io.qsense.internal.support.Limits;
import io.qsense.model.Experiment;
import io.qsense.model.Sequence;
import io.qsense.model.Vector3;
import io.qsense.studies.internal.files.CountsFile;
import io.qsense.studies.internal.files.JsonValue;
import io.qsense.studies.internal.study.Keys;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.Units;
import io.qsense.studies.internal.study.Units.Dimension;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The {@code design} block of a study. */
final class DesignReader {
    private final Study study;
    private final JsonValue block;
    private Design design;

    private DesignReader(Study study) {
        this.study = study;
        block = study.block("design")
                .orElseThrow(() -> study.root()
                        .error(
                                study.format() == 1
                                        ? "a design needs a study of format 2, with a block such as \"design\": {\"shots\": 100000}"
                                        : "there is no design block; add one, such as \"design\": {\"shots\": 100000}"))
                .object(Keys.of("design"));
        design = block.validated(() -> Design.of(study.duration(), budget()));
    }

    static Design read(Study study) {
        return new DesignReader(study).read();
    }

    static String key(Sequence.Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private Design read() {
        Units units = study.units();
        set("maxAmplitude", value -> units.positive(value, Dimension.FREQUENCY), Design::withMaxAmplitude);
        set("bandwidth", value -> units.positive(value, Dimension.FREQUENCY), Design::withBandwidth);
        set("ramp", value -> units.read(value, Dimension.TIME), Design::withRamp);
        set("preparations", value -> vectors(value, true), Design::withPreparations);
        set("bases", value -> vectors(value, false), Design::withBases);
        set("sequences", DesignReader::kinds, Design::withSequences);
        set("maxExperiments", DesignReader::count, Design::withMaxExperiments);
        set("maxPulses", DesignReader::count, Design::withMaxPulses);
        set("effort", JsonValue::number, Design::withEffort);
        set("precision", JsonValue::number, Design::withPrecision);
        set("draws", DesignReader::count, Design::withDraws);
        set("truths", DesignReader::count, Design::withTruths);
        set("seed", value -> value.whole(0, Long.MAX_VALUE), Design::withSeed);
        return block.validated(() -> {
            Designer.of(study.solver(Backend.of(Backend.Kind.SCALAR)), study.model(), design);
            return design;
        });
    }

    private <T> void set(String key, Function<JsonValue, T> reader, BiFunction<Design, T, Design> with) {
        block.find(key).ifPresent(value -> {
            T read = reader.apply(value);
            design = value.validated(() -> with.apply(design, read));
        });
    }

    private Budget budget() {
        Optional<JsonValue> shots = block.find("shots");
        Optional<JsonValue> time = block.find("time");
        if (shots.isPresent() == time.isPresent()) {
            throw block.error("give one budget: shots, or else time with deadTime");
        }
        Optional<Double> deadTime =
                block.find("deadTime").map(value -> study.units().read(value, Dimension.TIME));
        if (shots.isPresent()) {
            long count = shots.get().whole(1, Limits.SHOTS);
            return block.validated(() -> Budget.shots(count, deadTime.orElse(0.0)));
        }
        double total = study.units().positive(time.orElseThrow(), Dimension.TIME);
        double dead = deadTime.orElseThrow(() -> block.error(
                "a budget of time needs deadTime: what a shot takes beside its sequence. Give 0 if it takes nothing"));
        return block.validated(() -> Budget.time(total, dead));
    }

    private static int count(JsonValue value) {
        return value.count(0, Integer.MAX_VALUE);
    }

    private static Set<Sequence.Kind> kinds(JsonValue list) {
        return list.array().stream()
                .map(each -> each.oneOf(List.of(Sequence.Kind.values()), DesignReader::key))
                .collect(Collectors.toSet());
    }

    private static List<Vector3> vectors(JsonValue list, boolean states) {
        if (list.array().isEmpty()) {
            throw list.error("this list is empty; name at least one, such as \"z\", or leave the key out");
        }
        return list.array().stream().map(each -> vector(each, states)).toList();
    }

    private static Vector3 vector(JsonValue value, boolean state) {
        if (value.isText()) {
            return value.validated(() -> CountsFile.axis(value.text()));
        }
        if (!value.isArray() || value.array().size() != 3) {
            throw value.error("give x, y, z, -x, -y, -z, or three components such as [0.6, 0, 0.8]");
        }
        List<Double> components = value.array().stream().map(JsonValue::number).toList();
        Vector3 vector = new Vector3(components.get(0), components.get(1), components.get(2));
        return value.validated(() -> state
                ? Experiment.of(Sequence.free(0), vector, Vector3.Z).initial().orElseThrow()
                : vector.unit());
    }
}
