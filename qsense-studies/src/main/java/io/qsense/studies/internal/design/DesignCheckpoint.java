package io.qsense.studies.internal.design;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.qsense.design.Checkpoint;
import io.qsense.estimation.Observation;
import io.qsense.model.Experiment;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.FileErrors;
import io.qsense.studies.internal.files.Formats;
import io.qsense.studies.internal.files.Json;
import io.qsense.studies.internal.files.OutputNames;
import io.qsense.studies.internal.files.PulseFile;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.table.ExperimentTable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/** The state of a design's training on disk. */
final class DesignCheckpoint {
    private static final Set<String> WITHOUT_EFFECT = Set.of(
            "$schema",
            "name",
            "description",
            "checks",
            "figures",
            "training",
            "validation",
            "data",
            "fit",
            "design.truths",
            "design.draws",
            "design.precision");

    private final Path path;
    private final String problemHash;

    DesignCheckpoint(Path folder, Study study, Optional<ExperimentTable> data) {
        path = folder.resolve(OutputNames.DESIGN_CHECKPOINT);
        String rows = data.stream()
                .flatMap(table -> table.rows().stream())
                .map(row -> describe(row.experiment(), row.observation()))
                .collect(Collectors.joining("\n"));
        problemHash = hash(study.root().canonical(WITHOUT_EFFECT) + study.parameterNames() + rows);
    }

    Path path() {
        return path;
    }

    void write(Checkpoint state) {
        ObjectNode root = Formats.DESIGN_CHECKPOINT.document().put("problemHash", problemHash);
        root.put("stateHash", hash(Json.compact(state))).putPOJO("state", state);
        AtomicFiles.write(path, Json.compact(root));
    }

    /** Empty without a file. */
    Optional<Checkpoint> read() {
        if (!Files.exists(path)) {
            return Optional.empty();
        }
        try {
            JsonNode root = Json.MAPPER.readTree(Files.readAllBytes(path));
            if (!root.path("state").isObject()) {
                throw refusal("it is cut off or damaged");
            }
            Formats.DESIGN_CHECKPOINT.of(path, root);
            if (!problemHash.equals(root.path("problemHash").asText())) {
                throw refusal(
                        "the study or the data have changed since it was written, in more than truths, draws, precision, checks and labels");
            }
            Checkpoint state = Json.MAPPER
                    .readerFor(Checkpoint.class)
                    .with(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
                    .readValue(root.get("state"));
            if (!hash(Json.compact(state)).equals(root.path("stateHash").asText())) {
                throw refusal("it is damaged");
            }
            return Optional.of(state);
        } catch (JsonProcessingException damaged) {
            throw refusal("it is cut off or damaged");
        } catch (IOException failure) {
            throw FileErrors.of(path, "read", failure);
        }
    }

    private static String describe(Experiment experiment, Observation observation) {
        return experiment
                + experiment.sequence().shape().map(PulseFile::format).orElse("")
                + Arrays.toString(observation.counted())
                + observation.value()
                + observation.error()
                + observation.channel();
    }

    private static String hash(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
    }

    private InvalidInputException refusal(String reason) {
        return new InvalidInputException(path + ": cannot resume from this checkpoint: " + reason
                + ". Undo the change, or run without --resume to start again");
    }
}
