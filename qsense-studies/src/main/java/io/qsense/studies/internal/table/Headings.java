package io.qsense.studies.internal.table;

import io.qsense.internal.support.Hints;
import io.qsense.internal.support.Limits;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.Column;
import io.qsense.studies.internal.files.Conditions;
import io.qsense.studies.internal.files.CountsFile;
import io.qsense.studies.internal.files.Meaning;
import io.qsense.studies.internal.files.OutcomeLabel;
import io.qsense.studies.internal.files.Table;
import io.qsense.studies.internal.files.Tallies;
import io.qsense.studies.internal.files.Unit;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What labs call the columns of a table of experiments. */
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
    static final Meaning BASIS = CountsFile.BASIS;
    static final Meaning PHASE = Meaning.of("phase", "(readout|final|analysis)phase");

    static final Meaning SHOTS = Tallies.SHOTS;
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

    static final List<Meaning> ALL = Stream.of(
                    SETTINGS.stream(),
                    Stream.of(DURATION, TIME, SPACING, HALF_SPACING, PHASE, SHOTS, PROBABILITY, EXPECTATION),
                    Stream.of(SIGNAL, REFERENCE, ERROR, CHANNEL, Tallies.OUTCOME, Tallies.COUNT),
                    Stream.of(OutcomeLabel.values()).flatMap(label -> Stream.of(label.count(), label.share())))
            .flatMap(meanings -> meanings)
            .toList();

    private static final Set<String> NO_VALUE = Set.of("", "-", "nan", "na", "n/a", "none", "null");

    private Headings() {}

    /** Reads a table, and applies what the user says of it. */
    static Table open(Path path, TableFacts facts) {
        Table table = Table.read(path, ALL, (columns, lines) -> {
            // Single shots are added up first.
            if (facts.columns().isEmpty() && columns.stream().noneMatch(Tallies.OUTCOME::fits)) {
                requireFew(path, lines);
            }
        });
        table.rename(facts.columns(), "--columns");
        if (!table.hasHeader()) {
            throw table.error(
                    "it has no header; name its columns with --columns, such as \"duration (ns),probability\"");
        }
        table.ignore(facts.ignored());
        facts.supplied().forEach((heading, value) -> supply(table, heading, value));
        for (Meaning meaning : SETTINGS) {
            if (table.find(meaning).isEmpty()) {
                table.setting(meaning)
                        .ifPresent(line -> table.supply(line.getKey().heading(), line.getValue()));
            }
        }
        return table;
    }

    static void requireFew(Path path, int rows) {
        if (rows > Limits.EXPERIMENTS) {
            throw new InvalidInputException(Text.format(
                    "%s: that makes %s rows, and the limit is %s; add up the repeats of each experiment",
                    path, rows, Limits.EXPERIMENTS));
        }
    }

    /** A table's own column wins, so that one flag can serve several tables. */
    private static void supply(Table table, String heading, String value) {
        Column column = Column.of(0, heading);
        Meaning meaning = ALL.stream()
                .filter(each -> each.fits(column))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(Hints.quoted(heading)
                        + " is no column of a table of experiments; "
                        + Hints.nearest(heading, ALL.stream().map(Meaning::key).toList())));
        table.find(meaning)
                .ifPresentOrElse(
                        own -> table.warn(
                                "it has the column %s, which is used in place of %s", own.label(), Hints.quoted(value)),
                        () -> table.supply(heading, value));
    }

    /** Rows that differ in a setting that the model does not know must not pass for repeats. */
    static void requireNoHiddenSetting(Table table) {
        for (Column column : table.unused()) {
            if (Conditions.RUN.fits(column) || Conditions.BOOKKEEPING.fits(column)) {
                table.use(column, "a label");
            } else if (!isLength(column)
                    && Table.varies(column, table.rows())
                    && (Conditions.SETTING.fits(column)
                            || Unit.written(column.unit()).isPresent())) {
                throw table.error(
                        "the column %s varies, and a fit cannot take it into account. Fit the rows of one value at a time; or, if it has no bearing on the outcomes, add %s %s",
                        column.label(), Table.IGNORE_FLAG, column.label());
            }
        }
    }

    /** A second column of lengths says nothing new. */
    private static boolean isLength(Column column) {
        return Stream.of(DURATION, TIME, SPACING, HALF_SPACING).anyMatch(meaning -> meaning.fits(column));
    }

    static boolean isFilled(Table.Row row, Optional<Column> column) {
        return column.filter(each -> !NO_VALUE.contains(row.cell(each).toLowerCase(Locale.ROOT)))
                .isPresent();
    }
}
