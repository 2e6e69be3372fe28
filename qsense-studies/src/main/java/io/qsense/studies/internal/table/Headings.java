package io.qsense.studies.internal.table;

import io.qsense.internal.support.Hints;
import io.qsense.internal.support.Limits;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.Column;
import io.qsense.studies.internal.files.Meaning;
import io.qsense.studies.internal.files.Quantity;
import io.qsense.studies.internal.files.StatedUnits;
import io.qsense.studies.internal.files.Table;
import io.qsense.studies.internal.study.Study;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What labs call the columns of a table, and how a file is opened as one. */
final class Headings {
    static final Meaning SEQUENCE =
            Meaning.of("sequence", "seq|(sequence|experiment)(name|type)?|protocol|kind|type|pulse(file)?");
    static final Meaning DURATION = Meaning.of(
            "duration",
            "(total|free)?(delay|wait|waiting|idle|evolution|precession|lock|drive)(time)?s?|totaltime|(pulse)?length|pulse(duration|width)");

    /** Taken for the length only where no other column gives it, since it may be the time of day or part of an echo. */
    static final Meaning TIME = Meaning.of("time", "times|t|tau|τ");

    static final Meaning SPACING = Meaning.of("spacing", "(inter)?pulsespacing");
    static final Meaning HALF_SPACING = Meaning.of("halfspacing", "halftime");
    static final Meaning PULSES =
            Meaning.of("pulses", "(n|num|numberof)?(pi|π)?pulses|(n|num)(pi|π)|pulse(count|number)");
    static final Meaning AMPLITUDE =
            Meaning.of("amplitude", "amp|drive(amplitude|strength)|rabi(frequency|rate)|omega|ω");
    static final Meaning INITIAL = Meaning.of("initial", "init|initialstate|prep|preparation|prepared");
    static final Meaning BASIS =
            Meaning.of("basis", "bases|axis|(meas|measurement|readout)(basis|axis)|pauli|observable");
    static final Meaning PHASE = Meaning.of("phase", "(readout|final|analysis)phase");

    static final Meaning SHOTS = Meaning.of("shots", "(n|num|total)shots|ntotal|total");
    static final Meaning OUTCOME =
            Meaning.of("outcome", "outcomes|results?|state|bits?|bitstring|memory|measurements?|readout");
    static final Meaning COUNT = Meaning.of("count", "counts|n|occurrences");
    static final Meaning PROBABILITY = Meaning.of("probability", "p|prob|share|fraction");
    static final Meaning EXPECTATION = Meaning.of("expectation", "expectationvalue|expval");
    static final Meaning SIGNAL = Meaning.of(
            "signal",
            "sig|fluorescence|pl|photoluminescence|photons|photoncounts?|counts|intensity|voltage|current|contrast");
    static final Meaning REFERENCE = Meaning.of("reference", "ref|(reference|ref)(signal|counts)");
    static final Meaning ERROR = Meaning.of(
            "error",
            "(p[01]?|prob|probability|signal|y|std|standard)?(err|error|errors)|sem|se|(p[01]?)?(std|sigma)|σ|uncertainty|dp");
    static final Meaning CHANNEL = Meaning.of("channel", "calibration");

    /** A file may give these once, in a line such as {@code sequence: ramsey} above its header. */
    static final List<Meaning> SETTINGS = List.of(SEQUENCE, PULSES, AMPLITUDE, INITIAL, BASIS);

    /** In the order in which they are taken. */
    static final List<Meaning> LENGTHS = List.of(DURATION, SPACING, HALF_SPACING, TIME);

    static final List<Meaning> SHARES = Stream.concat(
                    Stream.of(PROBABILITY, EXPECTATION),
                    Stream.of(OutcomeLabel.values()).map(OutcomeLabel::share))
            .toList();

    private static final List<Meaning> COUNTS = Stream.concat(
                    Stream.of(BASIS, SHOTS, OUTCOME, COUNT),
                    Stream.of(OutcomeLabel.values()).flatMap(label -> Stream.of(label.count(), label.share())))
            .toList();

    static final List<Meaning> ALL = Stream.of(
                    SETTINGS,
                    LENGTHS,
                    List.of(PHASE, PROBABILITY, EXPECTATION, SIGNAL, REFERENCE, ERROR, CHANNEL),
                    COUNTS)
            .flatMap(List::stream)
            .distinct()
            .toList();

    private Headings() {}

    /** Reads a table of experiments, and applies what the user says of it. */
    static Table open(Path path, Study study, TableFacts facts) {
        Table table = read(path, facts);
        table.rename(facts.columns(), "--columns");
        if (!table.hasHeader()) {
            throw table.error(
                    "it has no header; name its columns with --columns, such as \"duration (ns),probability\"");
        }
        table.ignore(facts.ignored());
        takeUnits(table, study, facts);
        facts.supplied().forEach((heading, value) -> supply(table, heading, value));
        SETTINGS.forEach(meaning -> supplyFromComment(table, meaning));
        return table;
    }

    static Table read(Path path, TableFacts facts) {
        return Table.read(path, ALL, own -> {
            Stream<Column> columns = facts.columns().isEmpty()
                    ? own.stream()
                    : facts.columns().stream().map(heading -> Column.of(0, heading));
            // Single shots are added up first.
            return columns.anyMatch(OUTCOME::fits) ? Limits.SEGMENTS : Limits.EXPERIMENTS;
        });
    }

    /** The same for the counts of one experiment. Its flags serve this file alone, so it must not contradict them. */
    static Table openCounts(Path path, Study study, TableFacts facts) {
        Table table = Table.read(path, COUNTS);
        table.rename(facts.columns(), "--count-columns");
        if (!table.hasHeader() && table.columns().size() == 1) {
            table.rename(List.of(OUTCOME.key()), "--count-columns");
        }
        table.ignore(facts.ignored());
        takeUnits(table, study, facts);
        facts.supplied().forEach((heading, value) -> {
            table.find(meaningOf(heading)).ifPresent(own -> {
                throw table.error("it has the column %s already; leave out --%s", own.label(), heading);
            });
            table.supply(heading, value);
        });
        // Above plus and minus, a number of shots may be that of all rows or of each, and is not needed.
        if (new OutcomeNames(table, study, facts.zero()).countColumns().size() < 2) {
            supplyFromComment(table, SHOTS);
        }
        supplyFromComment(table, BASIS);
        return table;
    }

    private static void takeUnits(Table table, Study study, TableFacts facts) {
        // Only the first length is read, and a second may be the time of day.
        List<Meaning> length = LENGTHS.stream()
                .filter(meaning -> table.columns().stream().anyMatch(meaning::fits))
                .limit(1)
                .toList();
        Map<Quantity, List<Meaning>> subjects = Map.of(
                Quantity.TIME, length,
                Quantity.AMPLITUDE, List.of(AMPLITUDE),
                Quantity.ANGLE, List.of(PHASE),
                Quantity.SHARE, SHARES,
                Quantity.ERROR, List.of(ERROR));
        new StatedUnits(table, subjects, study.units().timeUnit(), facts.timeUnit(), facts.columns())
                .apply()
                .requireNoDoubt();
        table.columns().forEach(column -> requirePlainNumber(table, column));
    }

    private static void requirePlainNumber(Table table, Column column) {
        boolean counted = SHOTS.fits(column) || PULSES.fits(column);
        boolean share = SHARES.stream().anyMatch(meaning -> meaning.fits(column))
                || (ERROR.fits(column)
                        && (table.find(SIGNAL).isEmpty() || column.unit().matches(".*(CI|σ|sigma)")));
        if (Column.isScale(column.unit()) && (counted || (share && !column.isPercent()))) {
            throw table.error(
                    "%s is in %s, which qsense cannot convert; give plain numbers%s",
                    column.label(),
                    Hints.quoted(column.unit()),
                    counted
                            ? ""
                            : " or %, with one standard error; or name the values signal if their scale is unknown");
        }
    }

    /** A missing column may come from a line such as {@code shots: 1000} above the header. */
    static void supplyFromComment(Table table, Meaning meaning) {
        if (table.find(meaning).isEmpty()) {
            table.setting(meaning).ifPresent(line -> table.supply(line.getKey().heading(), line.getValue()));
        }
    }

    static void requireFew(Path path, int rows) {
        if (rows > Limits.EXPERIMENTS) {
            throw new InvalidInputException(Text.format(
                    "%s: that makes %s rows, and the limit is %s; add up the repeats of each experiment",
                    path, rows, Limits.EXPERIMENTS));
        }
    }

    static Meaning meaningOf(String heading) {
        Column column = Column.of(0, heading);
        return ALL.stream()
                .filter(each -> each.fits(column))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(Hints.quoted(heading)
                        + " is no column of a table of experiments; "
                        + Hints.nearest(heading, ALL.stream().map(Meaning::key).toList())));
    }

    /** A table's own column wins, so that one flag can serve several tables. */
    private static void supply(Table table, String heading, String value) {
        table.find(meaningOf(heading))
                .ifPresentOrElse(
                        own -> table.warn(
                                "it has the column %s, which is used in place of %s", own.label(), Hints.quoted(value)),
                        () -> table.supply(heading, value));
    }

    static boolean isLength(Column column) {
        return LENGTHS.stream().anyMatch(meaning -> meaning.fits(column));
    }

    /** Whether the column holds a result, which may vary as it likes. */
    static boolean isMeasured(Column column) {
        return Stream.concat(SHARES.stream(), Stream.of(SHOTS, ERROR, REFERENCE))
                        .anyMatch(meaning -> meaning.fits(column))
                || column.name().matches("signal|counts|photons|photoncounts?|fluorescence");
    }
}
