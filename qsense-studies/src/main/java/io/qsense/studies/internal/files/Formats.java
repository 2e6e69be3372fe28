package io.qsense.studies.internal.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import java.nio.file.Path;
import java.util.Locale;

/** Each kind of JSON that qsense stores, with its own format number. Every earlier format of a kind stays readable. */
public enum Formats {
    STUDY(2),
    RESULTS(1),
    EVALUATION(1),
    ESTIMATE(1),
    /** What {@code estimate --data} prints. */
    FIT(1),
    CHECKPOINT(1),
    DESIGN_CHECKPOINT(1),
    /** The status and the time of each study that {@code reproduce} ran. */
    RUN(1),
    /** Which command wrote a folder, and what its tables held. */
    LEDGER(1),
    /** What lets {@code reproduce} reuse a study's result. */
    RECEIPT(1),
    /** The history of benchmark timings on one kind of hardware. */
    BASELINE(3),
    /** What one run adds to the history. */
    RECORD(1),
    /** The machine and the commit that the plugin adds to a result file of JMH. */
    JMH_ORIGIN(1);

    private final int latest;

    Formats(int latest) {
        this.latest = latest;
    }

    /** The number that qsense writes. */
    public int latest() {
        return latest;
    }

    public boolean reads(double format) {
        return format == Math.rint(format) && 1 <= format && format <= latest;
    }

    /** An object that starts with its format number. */
    public ObjectNode document() {
        return Json.MAPPER.createObjectNode().put("format", latest);
    }

    /** The format number of a file that qsense wrote. Refuses one that it cannot read. */
    public int of(Path file, JsonNode document) {
        JsonNode format = document.path("format");
        if (format.isNumber() && reads(format.asDouble())) {
            return format.asInt();
        }
        String kind = name().toLowerCase(Locale.ROOT).replace('_', ' ');
        throw new InvalidInputException(
                format.isIntegralNumber() && format.asDouble() > latest
                        ? Text.format(
                                "%s: format: this qsense reads %s files up to format %s, not %s; upgrade qsense",
                                file, kind, latest, format.asText())
                        : Text.format("%s: format: this is no %s file of qsense; move it away", file, kind));
    }
}
