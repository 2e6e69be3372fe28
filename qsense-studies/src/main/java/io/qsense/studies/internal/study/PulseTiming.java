package io.qsense.studies.internal.study;

import io.qsense.internal.support.Text;
import io.qsense.model.Model;
import io.qsense.model.Parameter;
import io.qsense.model.Sequence;
import io.qsense.studies.internal.files.JsonValue;
import io.qsense.studies.internal.study.Units.Dimension;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The values for which π pulses are timed: each parameter's {@code nominal}, or its default. */
public final class PulseTiming {
    static final PulseTiming NONE = new PulseTiming(Map.of(), List.of());

    /** A default that differs from what earlier versions took. */
    private record Change(String name, double now, double before, boolean isGain) {
        String warning() {
            return Text.format(
                    "π pulses are timed for %s = %s, where earlier versions took %s. Say which holds: add \"nominal\": %s to parameters.%s, or the value that your pulses were calibrated for.",
                    name, now, before, now, name);
        }
    }

    private final Map<String, Double> values;
    private final List<Change> changes;

    private PulseTiming(Map<String, Double> values, List<Change> changes) {
        this.values = values;
        this.changes = changes;
    }

    static PulseTiming read(JsonValue root, OperatorReader operators, Model model) {
        List<JsonValue> controls = root.get("probe").get("controls").array();
        Map<String, Double> values = new HashMap<>();
        List<Change> changes = new ArrayList<>();
        root.find("parameters").map(JsonValue::members).orElse(Map.of()).forEach((name, entry) -> {
            Optional<JsonValue> stated = entry.find("nominal");
            if (stated.isPresent()) {
                if (controls.stream().flatMap(operators::scalarsIn).noneMatch(each -> names(each, name))) {
                    throw stated.get()
                            .error(
                                    "nominal is the value for which π pulses are timed, and no control has %s; remove it",
                                    name);
                }
                values.put(name, stated.get().number());
            } else if (controls.stream().limit(1).flatMap(operators::scalarsIn).anyMatch(each -> names(each, name))) {
                Optional<Parameter> unknown = model.parameters().stream()
                        .filter(each -> each.name().equals(name))
                        .findFirst();
                double center = unknown.map(Parameter::center)
                        .orElseGet(() -> entry.get("value").number());
                boolean isGain = multiplies(name, controls.get(0));
                boolean spansOne = unknown.filter(each -> each.prior() != Parameter.Prior.GAUSSIAN
                                && each.range().contains(1))
                        .isPresent();
                Change change = new Change(name, isGain ? 1 : center, spansOne ? 1 : center, isGain);
                values.put(name, change.now());
                if (Math.abs(change.now() - change.before()) > 1e-12) {
                    changes.add(change);
                }
            }
        });
        return new PulseTiming(values, changes);
    }

    /** For work that may play any π pulse. */
    public List<String> warnings() {
        return changes.stream().map(Change::warning).toList();
    }

    /** Those that bear on these sequences. An ideal pulse has no length, so a gain leaves it as it is. */
    public List<String> warnings(Stream<Sequence> sequences) {
        List<Sequence> pulsed =
                sequences.filter(each -> each.kind() == Sequence.Kind.CPMG).toList();
        return changes.stream()
                .filter(change -> pulsed.stream().anyMatch(each -> each.amplitude() != 0 || !change.isGain()))
                .map(Change::warning)
                .toList();
    }

    /** The control is read once more, since the model has its constants folded in. */
    Model applied(Model model, JsonValue probe, Scalars scalars) {
        return values.isEmpty()
                ? model
                : model.withNominalControl(new OperatorReader(scalars, model.levels(), values)
                        .read(probe.get("controls").array().get(0), Dimension.NUMBER)
                        .constant()
                        .orElseThrow());
    }

    /** Whether it is the {@code times} of every summand. */
    private static boolean multiplies(String name, JsonValue control) {
        return control.isArray()
                ? control.array().stream().allMatch(part -> multiplies(name, part))
                : control.find("times").filter(times -> names(times, name)).isPresent();
    }

    private static boolean names(JsonValue scalar, String name) {
        return scalar.isText() && scalar.text().equals(name);
    }
}
