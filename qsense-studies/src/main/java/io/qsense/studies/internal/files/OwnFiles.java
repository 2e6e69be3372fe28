package io.qsense.studies.internal.files;

import com.fasterxml.jackson.databind.JsonNode;
import io.qsense.internal.support.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells the files that qsense wrote from a user's of the same name, by how they begin. */
public final class OwnFiles {
    /** What the page of a run that did not finish has in its title. */
    public static final String UNFINISHED = "Did not finish";

    private static final int HEAD = 1 << 14;
    private static final String FORMAT = "\\{\\s*\"format\":\\s*\\d+,\\s*";
    private static final Pattern RESULTS = Pattern.compile(FORMAT + "\"name\":\\s*\"[^\"]*\",\\s*\"status\"");
    private static final Pattern ESTIMATE = Pattern.compile(FORMAT + "\"study\"");
    private static final Pattern PAGE = Pattern.compile("(?s)<!DOCTYPE html>.*<div class=\"soft\">qsense report</div>");
    private static final Pattern PULSE = Pattern.compile("start,duration(,c\\d+)*\n");
    private static final Map<String, Pattern> BEGINNINGS = Map.of(
            OutputNames.RESULTS,
            RESULTS,
            OutputNames.superseded(OutputNames.RESULTS),
            RESULTS,
            OutputNames.ESTIMATE,
            ESTIMATE,
            OutputNames.superseded(OutputNames.ESTIMATE),
            ESTIMATE,
            OutputNames.HTML_REPORT,
            PAGE,
            OutputNames.superseded(OutputNames.HTML_REPORT),
            PAGE,
            OutputNames.RUN,
            Pattern.compile(FORMAT + "\"finished\""),
            OutputNames.PULSE,
            PULSE,
            OutputNames.HISTORY,
            Pattern.compile("iteration,J_before_refresh,J,delta_J,uphill\n"),
            OutputNames.RESIDUALS,
            Pattern.compile("table,row,duration[^,\n]*,measured,fit,error,residual\n"));

    private OwnFiles() {}

    /** Whether the file is there, and begins as qsense's of that name do. */
    public static boolean isOwn(Path file) {
        Pattern beginning = BEGINNINGS.get(String.valueOf(file.getFileName()));
        return beginning != null && beginning.matcher(text(file, HEAD)).lookingAt();
    }

    /** Whether it has the name of a file that qsense writes, and other content. */
    public static boolean isForeign(Path file) {
        return BEGINNINGS.containsKey(String.valueOf(file.getFileName())) && hasContent(file) && !isOwn(file);
    }

    /** Whether the file is qsense's and holds results, as the page of a run that did not finish does not. */
    public static boolean holdsResults(Path file) {
        return isOwn(file) && !text(file, HEAD).contains("<title>qsense: " + UNFINISHED + "</title>");
    }

    /** The folder's latest results, even if they are withdrawn; a missing node if it has none. */
    public static JsonNode results(Path folder) {
        return Stream.of(OutputNames.RESULTS, OutputNames.superseded(OutputNames.RESULTS))
                .map(folder::resolve)
                .filter(OwnFiles::isOwn)
                .findFirst()
                .map(OwnFiles::json)
                .orElseGet(Json.MAPPER::missingNode);
    }

    /** A missing node if the file is absent or damaged. */
    public static JsonNode json(Path file) {
        try {
            return Files.isRegularFile(file)
                    ? Json.MAPPER.readTree(Files.readAllBytes(file))
                    : Json.MAPPER.missingNode();
        } catch (IOException damaged) {
            return Json.MAPPER.missingNode();
        }
    }

    /** In the order of their names; none if there is no such folder. */
    public static List<Path> entries(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        } catch (IOException failure) {
            throw FileErrors.of(folder, "list", failure);
        }
    }

    /** Empty for all but a regular file. */
    public static String text(Path file) {
        return text(file, (int) Limits.DATA_BYTES);
    }

    static boolean isPulse(Path file) {
        return PULSE.matcher(text(file, HEAD)).lookingAt();
    }

    /** An empty file, a pipe and a device have nothing to lose. */
    static boolean hasContent(Path file) {
        try {
            return Files.isRegularFile(file) && Files.size(file) > 0;
        } catch (IOException failure) {
            throw FileErrors.of(file, "read", failure);
        }
    }

    private static String text(Path file, int mostBytes) {
        if (!Files.isRegularFile(file)) {
            return "";
        }
        try (InputStream stream = Files.newInputStream(file)) {
            return new String(stream.readNBytes(mostBytes), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw FileErrors.of(file, "read", failure);
        }
    }
}
