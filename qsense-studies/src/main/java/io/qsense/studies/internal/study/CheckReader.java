package io.qsense.studies.internal.study;

import io.qsense.model.Model;
import io.qsense.model.Parameter;
import io.qsense.studies.internal.checks.Check;
import io.qsense.studies.internal.checks.MetricKey;
import io.qsense.studies.internal.checks.Section;
import io.qsense.studies.internal.checks.Tolerance;
import io.qsense.studies.internal.files.JsonValue;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The {@code checks} list. */
final class CheckReader {
    private CheckReader() {}

    static List<Check> checks(JsonValue root, Model model) {
        List<MetricKey> metrics =
                MetricKey.all(model.parameters().stream().map(Parameter::name).toList());
        List<Check> checks =
                entries(root).stream().map(entry -> check(entry, metrics)).toList();
        for (int i = 0; i < checks.size(); i++) {
            MetricKey metric = checks.get(i).metric();
            if (checks.get(i).deviation().isPresent()
                    && checks.stream()
                            .noneMatch(
                                    other -> other.metric().equals(metric) && other.kind() == Check.Kind.REGRESSION)) {
                throw entries(root)
                        .get(i)
                        .error(
                                "a deviation would leave %s unguarded; add a check of kind \"regression\" on it",
                                metric.key());
            }
        }
        return checks;
    }

    /** Refuses, before any training, a check on a metric that this study will not measure. */
    static void requireMeasured(JsonValue root, Study study) {
        for (int i = 0; i < study.checks().size(); i++) {
            MetricKey metric = study.checks().get(i).metric();
            if (study.checkedPulse().isPresent() && metric.metric().describesTraining()) {
                throw entries(root)
                        .get(i)
                        .get("metric")
                        .error(
                                "%s describes a training, and the study's pulse is checked as it is; remove the check",
                                metric.key());
            }
            Section section = metric.section();
            if (!study.has(section)) {
                String needed = switch (section) {
                    case MIDPOINT -> "validation.midpoint to true";
                    case LEAKAGE -> "a probe of more than two levels";
                    case ROBUSTNESS -> "validation.box";
                    case FIT -> "data to the path of a table, in a study of format 2";
                    case COVERAGE -> "data, and fit.coverage to {}";
                    case DESIGN -> "design, in a study of format 2";
                    default -> "dynamics to \"leading-order\"";
                };
                throw entries(root)
                        .get(i)
                        .get("metric")
                        .error("this study has no %s; set %s, or remove the check", section.label(), needed);
            }
        }
    }

    private static List<JsonValue> entries(JsonValue root) {
        return root.find("checks").map(JsonValue::array).orElse(List.of());
    }

    private static Check check(JsonValue entry, List<MetricKey> metrics) {
        entry.object(Keys.of("check"));
        MetricKey metric = entry.get("metric").oneOf(metrics, MetricKey::key);
        Check.Kind kind = entry.find("kind")
                .map(value -> value.oneOf(List.of(Check.Kind.values()), Check.Kind::key))
                .orElse(Check.Kind.REQUIREMENT);
        Optional<JsonValue> expected = entry.find("expected");
        boolean awaitsValue = kind == Check.Kind.REGRESSION && expected.isEmpty();
        if (!awaitsValue && Tolerance.of(entry).isPresent() != expected.isPresent()) {
            throw entry.error("expected goes with absolute, relative or both; add the one that is missing");
        }
        Tolerance tolerance = Tolerance.of(entry).orElse(Tolerance.DEFAULT);
        Optional<Double> center = awaitsValue ? Optional.of(Double.NaN) : expected.map(JsonValue::number);
        double min = Math.max(
                number(entry, "min", Double.NEGATIVE_INFINITY),
                center.map(value -> value - tolerance.around(value)).orElse(Double.NEGATIVE_INFINITY));
        double max = Math.min(
                number(entry, "max", Double.POSITIVE_INFINITY),
                center.map(value -> value + tolerance.around(value)).orElse(Double.POSITIVE_INFINITY));
        if (Double.isInfinite(min) && Double.isInfinite(max)) {
            throw entry.error("this check has no bound and cannot fail; add min, max or expected");
        }
        if (min > max) {
            throw entry.error("the lower bound %s is above the upper bound %s; correct one", min, max);
        }
        Function<String, String> note = key -> kind == Check.Kind.PAPER
                ? entry.get(key).text()
                : entry.find(key).map(JsonValue::text).orElse("");
        Optional<Check.Deviation> deviation = entry.find("deviation").map(value -> {
            if (kind == Check.Kind.REGRESSION) {
                throw value.error("a regression value cannot deviate; refresh it instead");
            }
            return new Check.Deviation(
                    value.object(Keys.of("deviation")).get("measured").number(),
                    value.get("reason").text());
        });
        return new Check(
                metric,
                kind,
                min,
                max,
                entry.find("claim").map(JsonValue::text).orElse(""),
                note.apply("source"),
                note.apply("reason"),
                deviation,
                entry);
    }

    private static double number(JsonValue entry, String key, double otherwise) {
        return entry.find(key).map(JsonValue::number).orElse(otherwise);
    }
}
