package io.qsense.studies.internal.run;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import io.qsense.control.internal.Plan;
import io.qsense.control.internal.Start;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.FileErrors;
import io.qsense.studies.internal.files.Json;
import io.qsense.studies.internal.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The state of a training on disk. */
final class CheckpointFile {
    @JsonPropertyOrder({"format", "trainingHash", "starts"})
    private record Content(int format, String trainingHash, List<Start> starts) {}

    private final Path path;
    private final String trainingHash;

    CheckpointFile(Path path, Study study) {
        this.path = path;
        this.trainingHash = study.trainingHash();
    }

    Path path() {
        return path;
    }

    void write(List<Start> starts) {
        AtomicFiles.write(path, Json.compact(new Content(Json.FORMAT, trainingHash, starts)));
    }

    List<Start> read(Plan plan) {
        Content content = parse();
        if (!trainingHash.equals(content.trainingHash())) {
            throw refusal("the study has changed since it was written, in more than its iterations, checks and labels");
        }
        List<Start> starts = content.starts();
        if (starts.size() != plan.starts()) {
            throw refusal(Text.format("it has %s starts, and the study now needs %s", starts.size(), plan.starts()));
        }
        if (!starts.stream().allMatch(start -> start.fits(plan))) {
            throw refusal("it is damaged");
        }
        if (starts.stream().anyMatch(start -> start.rounds > plan.iterations())) {
            throw refusal("it is already past the study's " + plan.iterations() + " iterations");
        }
        return starts;
    }

    private Content parse() {
        try {
            JsonNode tree = Json.MAPPER.readTree(Files.readAllBytes(path));
            if (tree.path("format").asInt(Json.FORMAT) != Json.FORMAT) {
                throw refusal("it has format " + tree.path("format") + ", which this qsense cannot read");
            }
            if (!tree.path("starts").isArray() || !isComplete(tree.path("starts"))) {
                throw refusal("it is cut off or damaged");
            }
            return Json.MAPPER
                    .readerFor(Content.class)
                    .with(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
                    .readValue(tree);
        } catch (JsonProcessingException damaged) {
            throw refusal("it is cut off or damaged");
        } catch (IOException failure) {
            throw FileErrors.of(path, "read", failure);
        }
    }

    /** Every field of a start is there, and only those that may be null are. */
    private static boolean isComplete(JsonNode starts) {
        JsonNode blank = Json.MAPPER.valueToTree(new Start());
        return starts.valueStream()
                .allMatch(start -> blank.propertyStream()
                        .allMatch(field -> start.has(field.getKey())
                                && (field.getValue().isNull()
                                        || (!start.get(field.getKey()).isNull()
                                                && start.get(field.getKey())
                                                        .valueStream()
                                                        .noneMatch(JsonNode::isNull)))));
    }

    private InvalidInputException refusal(String reason) {
        return new InvalidInputException(path + ": cannot resume from this checkpoint: " + reason
                + ". Undo the change, or run without --resume to start again");
    }
}
