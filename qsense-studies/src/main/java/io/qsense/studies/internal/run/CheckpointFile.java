package io.qsense.studies.internal.run;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import io.qsense.control.internal.Plan;
import io.qsense.control.internal.SavedStart;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.FileErrors;
import io.qsense.studies.internal.files.Formats;
import io.qsense.studies.internal.files.Json;
import io.qsense.studies.internal.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The state of a training on disk. */
final class CheckpointFile {
    /** What is stored. */
    @JsonPropertyOrder({"format", "trainingHash", "starts"})
    private record Checkpoint(int format, String trainingHash, List<SavedStart> starts) {}

    /** Marks the hash of a midpoint training whose limits are wider than its own defaults. */
    private static final String WIDENED = "-widened";

    private static final Set<String> MAY_BE_NULL = Set.of("stopReason", "failure");

    private final Path path;
    private final String trainingHash;

    CheckpointFile(Path path, Study study, boolean widened) {
        this.path = path;
        this.trainingHash = study.trainingHash() + (widened ? WIDENED : "");
    }

    Path path() {
        return path;
    }

    void write(List<SavedStart> starts) {
        AtomicFiles.write(path, Json.compact(new Checkpoint(Formats.CHECKPOINT.latest(), trainingHash, starts)));
    }

    /** Empty without a file, and for that of a midpoint which an earlier release trained within narrower limits. */
    Optional<List<SavedStart>> read(Plan plan) {
        return Files.exists(path)
                ? Optional.of(parse())
                        .filter(checkpoint -> !trainingHash.equals(checkpoint.trainingHash() + WIDENED))
                        .map(checkpoint -> startsFor(plan, checkpoint))
                : Optional.empty();
    }

    boolean hasTheShapeOf(Plan plan) {
        List<SavedStart> starts = Files.exists(path) ? parse().starts() : List.of();
        return starts.size() == plan.starts()
                && starts.stream().allMatch(start -> start.fits(plan) && start.rounds() <= plan.iterations());
    }

    private List<SavedStart> startsFor(Plan plan, Checkpoint checkpoint) {
        if (!trainingHash.equals(checkpoint.trainingHash())) {
            throw refusal("the study has changed since it was written, in more than its iterations, checks and labels");
        }
        List<SavedStart> starts = checkpoint.starts();
        if (starts.size() != plan.starts()) {
            throw refusal(Text.format("it has %s starts, and the study now needs %s", starts.size(), plan.starts()));
        }
        if (!starts.stream().allMatch(start -> start.fits(plan))) {
            throw refusal("it is damaged");
        }
        if (starts.stream().anyMatch(start -> start.rounds() > plan.iterations())) {
            throw refusal("it is already past the study's " + plan.iterations() + " iterations");
        }
        return starts;
    }

    private Checkpoint parse() {
        try {
            JsonNode tree = Json.MAPPER.readTree(Files.readAllBytes(path));
            if (tree.has("format")) {
                Formats.CHECKPOINT.of(path, tree);
            }
            if (!tree.path("starts").isArray() || hasNull(tree.path("starts"))) {
                throw refusal("it is cut off or damaged");
            }
            return Json.MAPPER
                    .readerFor(Checkpoint.class)
                    .with(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
                    .readValue(tree);
        } catch (JsonProcessingException damaged) {
            throw refusal("it is cut off or damaged");
        } catch (IOException failure) {
            throw FileErrors.of(path, "read", failure);
        }
    }

    /** Jackson would read a null as 0. */
    private static boolean hasNull(JsonNode node) {
        return node.isObject()
                ? node.propertyStream()
                        .anyMatch(field -> !MAY_BE_NULL.contains(field.getKey()) && hasNull(field.getValue()))
                : node.isNull() || node.valueStream().anyMatch(CheckpointFile::hasNull);
    }

    private InvalidInputException refusal(String reason) {
        return new InvalidInputException(path + ": cannot resume from this checkpoint: " + reason
                + ". Undo the change, or run without --resume to start again");
    }
}
