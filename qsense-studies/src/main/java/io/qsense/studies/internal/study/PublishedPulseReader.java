package io.qsense.studies.internal.study;

import io.qsense.model.InvalidInputException;
import io.qsense.model.Pulse;
import io.qsense.studies.internal.files.JsonValue;
import io.qsense.studies.internal.files.PulseFacts;
import io.qsense.studies.internal.files.PulseFile;
import io.qsense.studies.internal.files.PulseTarget;
import io.qsense.studies.internal.files.Remarks;
import io.qsense.studies.internal.files.Table;
import io.qsense.studies.internal.files.Unit;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The {@code pulse} key, and a {@code training.guess} that names a file. */
final class PublishedPulseReader {
    /** The reader of pulse files advises flags, which a study gives as keys. */
    private static final Map<String, String> KEYS_BY_FLAG = Map.of(
            "--pulse-columns",
            "columns",
            Table.IGNORE_FLAG,
            "ignoreColumns",
            "--time-unit",
            "timeUnit",
            "--amplitude-unit",
            "amplitudeUnit",
            "--full-scale",
            "fullScale",
            "--sample-rate",
            "sampleRate",
            "--times",
            "times");

    private final JsonValue block;
    private final Units units;

    private PublishedPulseReader(JsonValue block, Units units) {
        this.block = block;
        this.units = units;
    }

    static Optional<PublishedPulse> read(JsonValue root, Units units, PulseTarget target) {
        Optional<JsonValue> checked = root.find("pulse");
        if (checked.isPresent()) {
            requireNoTraining(root);
        }
        return checked.or(() -> root.find("training")
                        .flatMap(training -> training.find("guess"))
                        .filter(PublishedPulseReader::namesFile))
                .map(block -> new PublishedPulseReader(block, units).read(target, checked.isEmpty()));
    }

    static boolean namesFile(JsonValue guess) {
        return guess.find("file").isPresent();
    }

    private static void requireNoTraining(JsonValue root) {
        root.find("training").ifPresent(training -> {
            throw training.error(
                    "the study's pulse is checked as it is, with no training; remove this block. To train from that pulse, move it to \"guess\": {\"file\": …} in this block");
        });
        Stream<JsonValue> labels = root.find("figures").stream()
                .flatMap(figures -> Stream.of(FigureId.values())
                        .filter(FigureId::describesTraining)
                        .flatMap(id -> figures.find(id.key()).stream()));
        Stream.concat(SensingReader.validationBlock(root).find("midpoint").filter(JsonValue::flag).stream(), labels)
                .findFirst()
                .ifPresent(key -> {
                    throw key.error("this needs a training, and the study's pulse is checked as it is; remove it");
                });
    }

    private PublishedPulse read(PulseTarget target, boolean isGuess) {
        JsonValue name =
                block.isText() ? block : block.object(Keys.of("pulseFile")).get("file");
        Path file = beside(name);
        PulseFacts facts = facts();
        List<String> notes = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        // Results hold no path of the machine that they were made on.
        Remarks remarks = new Remarks(
                note -> notes.add(withKeys(note.replace(file.toString(), name.text()))),
                warning -> warnings.add(withKeys(warning.replace(file.toString(), name.text()))));
        try {
            Pulse pulse = PulseFile.read(file, target, facts, remarks);
            return new PublishedPulse(file, name.text(), pulse, isGuess, List.copyOf(notes), List.copyOf(warnings));
        } catch (InvalidInputException unreadable) {
            String problem = String.valueOf(unreadable.getMessage());
            boolean needsObject = block.isText() && !withKeys(problem).equals(problem);
            throw block.error(
                    "%s%s",
                    withKeys(problem),
                    needsObject ? ". Such keys go beside the file, as in \"pulse\": {\"file\": …}" : "");
        }
    }

    private static Path beside(JsonValue name) {
        try {
            return name.place().file().resolveSibling(name.text());
        } catch (InvalidPathException invalid) {
            throw name.error("this is no path; name a pulse file, relative to the study");
        }
    }

    private PulseFacts facts() {
        if (block.find("fullScale").isPresent() && block.find("amplitudeUnit").isPresent()) {
            throw block.error("fullScale and amplitudeUnit both say what the amplitudes are in; give one");
        }
        return new PulseFacts(
                texts("columns"),
                texts("ignoreColumns"),
                block.find("timeUnit").map(value -> unit(value, true)),
                block.find("amplitudeUnit").map(value -> unit(value, false)),
                block.find("fullScale").map(value -> units.positive(value, Units.Dimension.FREQUENCY)),
                block.find("sampleRate").map(this::samplePeriod),
                block.find("times")
                        .map(value -> value.oneOf(List.of(PulseFacts.Times.values()), PulseFacts.Times::key)));
    }

    private List<String> texts(String key) {
        return block.find(key).map(JsonValue::array).orElse(List.of()).stream()
                .map(JsonValue::text)
                .toList();
    }

    private static Unit unit(JsonValue name, boolean isTime) {
        List<Unit> fitting =
                Unit.ALL.stream().filter(unit -> unit.isTime() == isTime).toList();
        return Unit.written(name.text()).filter(fitting::contains).orElseGet(() -> name.oneOf(fitting, Unit::name));
    }

    private double samplePeriod(JsonValue rate) {
        if (!rate.isText() && units.timeUnit().isPresent()) {
            throw rate.error("this needs a unit, since the study's duration has one; write it as in \"250 MS/s\"");
        }
        String text = rate.isText() ? rate.text() : Double.toString(rate.number());
        return rate.validated(() -> Unit.samplePeriod(text, units.timeUnit()));
    }

    private String withKeys(String message) {
        String reworded = message.replace("leave out the flag", "leave that out");
        for (Map.Entry<String, String> each : KEYS_BY_FLAG.entrySet()) {
            reworded = reworded.replace(each.getKey(), block.place().key() + "." + each.getValue());
        }
        return reworded;
    }
}
