package io.qsense.studies.internal.report;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import io.qsense.dynamics.Backend;
import io.qsense.dynamics.internal.DeviceProvider;
import io.qsense.dynamics.internal.Engines;
import io.qsense.internal.support.Host;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.Digest;
import io.qsense.studies.internal.files.Formats;
import io.qsense.studies.internal.files.Json;
import io.qsense.studies.internal.files.OutputFolder;
import io.qsense.studies.internal.files.OutputNames;
import io.qsense.studies.internal.files.OwnFiles;
import io.qsense.studies.internal.plot.FigureFiles;
import io.qsense.studies.internal.run.StudyResult;
import io.qsense.studies.internal.run.StudyRun;
import io.qsense.studies.internal.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Spares a study its run if nothing that decides its result has changed since the last. The caller holds its lock. */
public final class Reuse {
    /**
     * What a run leaves in a study's folder for the next.
     *
     * @param inputs the digest of all that decides the result
     * @param outputs the digest of each file that the run wrote
     * @param drawn false if Java could draw no pictures
     */
    @JsonPropertyOrder({"format", "inputs", "outputs", "drawn", "verdict"})
    record Receipt(int format, String inputs, Map<String, String> outputs, boolean drawn, Judged verdict) {}

    private final Instant began;
    private final Optional<String> code = CodeDigest.ofThisJvm();
    private final String machine;

    /** For a command that read no file before {@code began}. */
    public Reuse(Backend backend, Instant began) {
        this.began = began;
        machine = String.join(
                "\n",
                Host.jvm(),
                Runtime.version().toString(),
                Host.cpu(),
                backend.kind().key(),
                Engines.cpuName(backend),
                backend.device().orElse(""),
                DeviceProvider.isRunning() ? Backend.devices().toString() : "");
    }

    /** The digest of the study's inputs. Empty if one is a pipe, or was written since the command began. */
    public Optional<String> inputs(Study study) {
        List<Optional<String>> parts = new ArrayList<>(List.of(code, Optional.of(machine), Optional.of(study.hash())));
        try {
            StudyRun.namedFiles(study).forEach(file -> parts.add(Digest.of(file).filter(digest -> !isRecent(file))));
        } catch (InvalidInputException changedSinceItWasValidated) {
            return Optional.empty();
        }
        return parts.stream().allMatch(Optional::isPresent)
                ? Optional.of(Digest.of(parts.stream().flatMap(Optional::stream).collect(Collectors.joining("\n"))
                        + "\n" + study.file().text()))
                : Optional.empty();
    }

    /** The last run's verdict, if it still holds and its files are whole. */
    public Optional<Judged> find(Study study, OutputFolder folder) {
        return read(folder.path().resolve(OutputNames.RECEIPT))
                .filter(receipt -> folder.isOwn() && inputs(study).equals(Optional.of(receipt.inputs())))
                .filter(receipt -> receipt.drawn() || !FigureFiles.canDraw())
                .filter(receipt -> receipt.outputs().entrySet().stream()
                        .allMatch(output ->
                                Digest.of(withdrawn(folder, output.getKey())).equals(Optional.of(output.getValue()))))
                .map(receipt -> receipt.verdict().reused());
    }

    /** Puts back the results of a study that {@link #find} vouches for. */
    public static void restore(OutputFolder folder) {
        AtomicFiles.rename(withdrawn(folder, OutputNames.RESULTS), OutputNames.RESULTS);
    }

    /** Before a run, whose files the receipt will not describe. */
    public static void forget(OutputFolder folder) {
        AtomicFiles.remove(folder.path().resolve(OutputNames.RECEIPT));
    }

    /** Leaves a receipt for a fresh and trustworthy run, unless the code was built again while it ran. */
    public void record(String inputs, Judged verdict, OutputFolder folder) {
        if (verdict.origin() != Judged.Origin.FRESH
                || verdict.status() == StudyResult.Status.UNTRUSTED
                || !code.equals(CodeDigest.ofThisJvm())) {
            return;
        }
        Map<String, String> outputs = new TreeMap<>();
        Stream.of(List.of(OutputNames.RESULTS), folder.tables(), StudyFiles.figureFiles(folder.path()))
                .flatMap(List::stream)
                .forEach(name -> Digest.of(folder.path().resolve(name)).ifPresent(digest -> outputs.put(name, digest)));
        AtomicFiles.write(
                folder.path().resolve(OutputNames.RECEIPT),
                Json.compact(new Receipt(Formats.RECEIPT.latest(), inputs, outputs, FigureFiles.canDraw(), verdict)));
    }

    /** A receipt only saves time, so one that is damaged or of another format counts as none. */
    static Optional<Receipt> read(Path file) {
        JsonNode root = OwnFiles.json(file);
        if (root.path("format").asInt() != Formats.RECEIPT.latest()) {
            return Optional.empty();
        }
        try {
            return Optional.of(Json.MAPPER
                    .readerFor(Receipt.class)
                    .with(
                            DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
                            DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
                    .readValue(root));
        } catch (IOException damaged) {
            return Optional.empty();
        }
    }

    /** Where an output lies once the earlier verdicts are withdrawn. */
    private static Path withdrawn(OutputFolder folder, String name) {
        return folder.path().resolve(name.equals(OutputNames.RESULTS) ? OutputNames.superseded(name) : name);
    }

    /** A date in the future comes of another machine's clock, and says nothing. */
    private boolean isRecent(Path file) {
        try {
            Instant written = Files.getLastModifiedTime(file).toInstant();
            return written.isAfter(began) && !written.isAfter(Instant.now());
        } catch (IOException gone) {
            return true;
        }
    }
}
