package io.qsense.studies.internal.study;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.qsense.model.internal.noise.NoiseKey;
import io.qsense.model.internal.noise.NoiseType;
import io.qsense.studies.internal.checks.Metric;
import io.qsense.studies.internal.files.Json;
import java.util.stream.Stream;

/** The JSON Schema of both formats: the table of {@link Keys}, with the tables of noise, metrics and figures. */
public final class StudySchema {
    public static final String FILE = "study.schema.json";

    private StudySchema() {}

    public static String text() {
        try {
            JsonNode schema = Json.MAPPER.readTree(Keys.text());
            ObjectNode definitions = schema.withObjectProperty("$defs");
            noise(definitions.putObject("noise"));
            metrics(definitions.putObject("metric").putArray("anyOf"));
            ObjectNode labels = closed(definitions.putObject("figures").put("description", "A label for each figure."));
            Stream.of(FigureId.values())
                    .forEach(id -> labels.putObject(id.key()).put("type", "string"));
            return Json.pretty(schema);
        } catch (JsonProcessingException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static void noise(ObjectNode noise) {
        noise.put("type", "object").putArray("required").add("type");
        ArrayNode names = noise.putObject("properties").putObject("type").putArray("enum");
        ArrayNode cases = noise.putArray("allOf");
        for (NoiseType type : NoiseType.values()) {
            names.add(type.key());
            ObjectNode each = cases.addObject();
            each.putObject("if").putObject("properties").putObject("type").put("const", type.key());
            ObjectNode keys = closed(each.putObject("then"));
            ArrayNode required =
                    each.withObjectProperty("then").putArray("required").add("coupling");
            keys.putObject("type");
            keys.putObject("coupling").put("$ref", "#/$defs/operator");
            for (NoiseKey key : type.keys()) {
                keys.putObject(key.name()).put("$ref", "#/$defs/" + definition(key.dimension()));
                if (!key.optional()) {
                    required.add(key.name());
                }
            }
        }
    }

    private static String definition(NoiseKey.Dimension dimension) {
        return switch (dimension) {
            case NUMBER -> "numberOrName";
            case TIME -> "timeOrName";
            case FREQUENCY -> "scalar";
            case SPECTRAL_DENSITY -> "densityOrName";
            case TEMPERATURE -> "temperatureOrName";
            case FREQUENCY_TO_THREE_HALVES -> "threeHalvesOrName";
        };
    }

    private static void metrics(ArrayNode choices) {
        ArrayNode plain = choices.addObject().putArray("enum");
        for (Metric metric : Metric.values()) {
            if (metric.isPerParameter()) {
                choices.addObject()
                        .put("type", "string")
                        .put("pattern", "^" + metric.key().replace(".", "\\.").replace("*", ".+") + "$");
            } else {
                plain.add(metric.key());
            }
        }
    }

    /** Makes this an object with no keys but those put into the result. */
    private static ObjectNode closed(ObjectNode block) {
        return block.put("type", "object").put("additionalProperties", false).putObject("properties");
    }
}
