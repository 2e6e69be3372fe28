package io.qsense.studies.internal.table;

import io.qsense.internal.support.Hints;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Pulse;
import io.qsense.model.Sequence;
import io.qsense.model.internal.Waveform;
import io.qsense.studies.internal.files.Column;
import io.qsense.studies.internal.files.PulseFacts;
import io.qsense.studies.internal.files.PulseFile;
import io.qsense.studies.internal.files.PulseTarget;
import io.qsense.studies.internal.files.Remarks;
import io.qsense.studies.internal.files.Table;
import io.qsense.studies.internal.files.Unit;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.Units;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The sequence of each row: its name or pulse file, its length, its π pulses and its amplitude. */
final class SequenceColumns {
    /** A row this many times longer than the study's duration, in a column without a unit, is in another unit. */
    private static final double OTHER_UNIT = 100;

    private static final double ROUNDING = 1e-3;
    private static final Pattern WITH_UNIT = Pattern.compile("[+-]?[\\d.].*[sz]");

    private final Table table;
    private final Study study;
    private final TableFacts facts;
    private final Remarks remarks;
    private final Optional<Column> sequence;
    private final Optional<Column> length;
    private final Optional<Column> pulses;
    private final Optional<Column> amplitude;
    private final double timeFactor;
    private final double amplitudeFactor;
    private final Map<String, Optional<SequenceName>> names = new HashMap<>();
    private final Map<List<Object>, Sequence> shapes = new HashMap<>();
    private final Set<Sequence.Kind> played = EnumSet.noneOf(Sequence.Kind.class);
    private double longest;
    private boolean unitsInCells = true;

    SequenceColumns(Table table, Study study, TableFacts facts, Remarks remarks) {
        this.table = table;
        this.study = study;
        this.facts = facts;
        this.remarks = remarks;
        sequence = table.find(Headings.SEQUENCE).map(column -> table.use(column, "the sequence"));
        pulses = table.find(Headings.PULSES).map(column -> table.use(column, "the number of π pulses"));
        amplitude = table.find(Headings.AMPLITUDE).map(column -> table.use(column, "the amplitude"));
        length = table.find(Headings.DURATION)
                .map(column -> table.use(column, "the whole length"))
                .or(() -> table.find(Headings.SPACING)
                        .map(column -> table.use(column, "the time from the centre of one π pulse to the next")))
                .or(() -> table.find(Headings.HALF_SPACING)
                        .map(column -> table.use(column, "the time from the start to the centre of the first π pulse")))
                .or(() -> table.find(Headings.TIME).map(column -> table.use(column, "the whole length")));
        if (sequence.isEmpty() && pulses.isEmpty()) {
            throw table.error(
                    "it does not say which sequence was run; add a column sequence, or a flag such as --sequence ramsey");
        }
        Optional<Unit> time = study.units().timeUnit();
        timeFactor =
                table.factor(length.flatMap(column -> table.unit(column, true)).or(facts::timeUnit), time);
        amplitudeFactor = table.factor(amplitude.flatMap(column -> table.unit(column, false)), time);
    }

    /** Nothing for a pulse file. */
    Optional<SequenceName> name(Table.Row row) {
        return sequence.isEmpty() ? Optional.of(SequenceName.CPMG) : names.computeIfAbsent(cell(row), SequenceName::of);
    }

    Sequence of(Table.Row row) {
        Sequence found = name(row).map(name -> standard(row, name)).orElseGet(() -> shaped(row));
        longest = Math.max(longest, found.duration());
        if (played.add(found.kind()) || (found.pulses() > 0 && found.amplitude() != 0)) {
            row.located(() -> Waveform.of(found, study.model()));
        }
        return found;
    }

    Optional<Path> pulseFile(Table.Row row) {
        try {
            return name(row).isPresent()
                    ? Optional.empty()
                    : Optional.of(table.path().resolveSibling(cell(row).replaceFirst("^\\./", "")));
        } catch (InvalidPathException invalid) {
            throw unknown(row);
        }
    }

    /** Once all rows are read, questions lengths that may be in another unit, or of a part of the sequence. */
    void judgeLengths() {
        Units units = study.units();
        boolean bare = units.timeUnit().isPresent()
                && facts.timeUnit().isEmpty()
                && length.filter(column -> column.unit().isEmpty()).isPresent()
                && !unitsInCells;
        String comparison = Text.format(
                "its longest row lasts %s, and the study's duration is %s",
                units.show(longest, Units.Dimension.TIME), units.show(study.duration(), Units.Dimension.TIME));
        String giveUnit = "give the durations' unit, as in \"duration (ns)\" or with --time-unit";
        if (bare && longest > OTHER_UNIT * study.duration()) {
            throw table.error("%s; %s", comparison, giveUnit);
        } else if (bare && longest > 0 && longest < study.duration() / OTHER_UNIT) {
            table.warn("%s; if that is wrong, %s", comparison, giveUnit);
        } else if (longest > study.duration() * (1 + ROUNDING)) {
            table.warn("%s; check the units, or raise the study's duration", comparison);
        }
        if (played.contains(Sequence.Kind.CPMG)
                && length.filter(column -> column.name().matches("tau|τ")).isPresent()) {
            table.warn(
                    "%s is read as the whole length of each echo. If it is the time between the centres of π pulses, name it spacing; if it is the time before the first, name it half-spacing",
                    length.orElseThrow().label());
        }
    }

    private String cell(Table.Row row) {
        return sequence.map(column -> row.parsed(column, Function.identity())).orElse("");
    }

    private Sequence standard(Table.Row row, SequenceName name) {
        int flips = flips(row, name);
        double drive = row.has(amplitude)
                ? quantity(row, amplitude.orElseThrow(), amplitudeFactor, Units.Dimension.FREQUENCY)
                : 0;
        if (name.kind == Sequence.Kind.SPIN_LOCK && !row.has(amplitude)) {
            throw row.error(
                    "%s needs the drive's amplitude; add a column amplitude, or a flag such as --set \"amplitude=5 MHz\"",
                    name.key());
        }
        double duration = duration(row, flips);
        return row.located(() -> name.kind == Sequence.Kind.SPIN_LOCK
                ? Sequence.spinLock(duration, drive)
                : Sequence.cpmg(duration, flips, drive));
    }

    private int flips(Table.Row row, SequenceName name) {
        Optional<Long> given = row.has(pulses) ? pulses.map(row::count) : Optional.empty();
        Optional<Long> implied = name.kind == Sequence.Kind.CPMG ? name.pulsesIn(cell(row)) : Optional.of(0L);
        if (given.orElse(0L) != 0 && implied.isPresent() && !given.equals(implied)) {
            throw row.error(
                    "%s has %s π pulses, and the row gives %s; call it cpmg, or correct the number",
                    Hints.quoted(cell(row)), implied.get(), given.orElseThrow());
        }
        return (int)
                Math.min(
                        Integer.MAX_VALUE,
                        implied.or(() -> given)
                                .orElseThrow(
                                        () -> row.error(
                                                "cpmg needs its number of π pulses; add a column pulses, or a flag such as --set pulses=8")));
    }

    private double duration(Table.Row row, int flips) {
        Column column = length.orElseThrow(
                () -> table.error(
                        "the header lacks the experiments' length; name that column duration, in the header or with --columns"));
        unitsInCells &= WITH_UNIT.matcher(row.cell(column)).matches();
        double value = quantity(row, column, timeFactor, Units.Dimension.TIME);
        return Headings.DURATION.fits(column) || Headings.TIME.fits(column) || flips == 0
                ? value
                : value * flips * (Headings.SPACING.fits(column) ? 1 : 2);
    }

    /** A cell may carry a unit of its own, as the value of a flag does. */
    private double quantity(Table.Row row, Column column, double factor, Units.Dimension dimension) {
        return WITH_UNIT.matcher(row.cell(column)).matches()
                ? row.parsed(column, cell -> study.units().parse(cell, dimension))
                : factor * row.real(column) + 0.0;
    }

    private Sequence shaped(Table.Row row) {
        Path file = pulseFile(row).filter(Files::isRegularFile).orElseThrow(() -> unknown(row));
        Optional<Double> stated = row.has(length) ? Optional.of(duration(row, 0)) : Optional.empty();
        return shapes.computeIfAbsent(
                List.of(file, stated), key -> row.located(() -> Sequence.of(pulse(file, stated))));
    }

    /** A file that has only samples or times takes its length from the row. */
    private Pulse pulse(Path file, Optional<Double> stated) {
        PulseTarget target = study.pulseTarget();
        Remarks quiet = new Remarks(note -> {}, remarks.warnings());
        Optional<Pulse> own = PulseFile.readOfOwnLength(file, target, quiet);
        if (own.isEmpty()) {
            double total = stated.orElseThrow(() -> new InvalidInputException(file
                    + " does not say how long it is; head its columns start,duration,c1, or give this row a duration"));
            return PulseFile.read(
                    file, new PulseTarget(target.controls(), total, target.timeUnit()), PulseFacts.NONE, remarks);
        }
        double lasts = own.get().duration();
        if (stated.isPresent() && stated.get() > 0 && Math.abs(stated.get() - lasts) > ROUNDING * lasts) {
            throw new InvalidInputException(Text.format(
                    "%s lasts %s, and the row says %s; leave the row's duration empty", file, lasts, stated.get()));
        }
        return own.get();
    }

    private InvalidInputException unknown(Table.Row row) {
        return row.error(
                "%s is neither a sequence nor a pulse file beside the table; %s",
                Hints.quoted(cell(row)),
                Hints.nearest(
                        cell(row),
                        Stream.of(SequenceName.values()).map(SequenceName::key).toList()));
    }
}
