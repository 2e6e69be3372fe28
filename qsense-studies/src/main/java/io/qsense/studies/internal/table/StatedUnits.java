package io.qsense.studies.internal.table;

import io.qsense.internal.support.Hints;
import io.qsense.studies.internal.files.Column;
import io.qsense.studies.internal.files.Meaning;
import io.qsense.studies.internal.files.Table;
import io.qsense.studies.internal.files.Unit;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gives each column the unit that a comment or a column of units states for it, or refuses the table. */
final class StatedUnits {
    private static final String NO_TIME = "fs|min(ute)?s?|hours?|dt|samples|ticks|(clock ?)?cycles";
    private static final Pattern SCALE = Pattern.compile(
            "[pnuµμmkM]?(V|A|W|cps|counts/s)|[kM]|kcounts|thousands?|millions?|‰|ppm|per ?mille|[x×*]? ?(10+|1e-?\\d+|10\\^-?\\d+)|.*\\bCI|[2-9] ?(σ|sigma)");
    private static final Pattern UNIT_HEADING = Pattern.compile("units?(of)?|units?$");

    /** A word that no number stands beside: "T1 = 20 us" and "T1 (us): 20" give a value, and no column's unit. */
    private static final Pattern WORD = Pattern.compile(
            "(?<![\\p{L}\\d'’\\uFFFD]|\\d\\s{1,3}|rad/)(?:rad/|1/)?[\\p{L}%°\\uFFFD]++(?!\\d|[)\\]]?\\s*[:=,;\\t]\\s*[-+]?\\d)");

    private static final String FILLER = "(?:[\\W_]|units?|values?|are|is|given|all|in|of|measured)*";
    private static final Pattern ALL_UNITS =
            Pattern.compile("(?i)\\W*(?:units?\\W+(?:\\S+\\s*[,;]\\s*)*|(?:all |values |are )*in )\\W*");

    /** The columns that take one kind of unit, and what a comment calls them. */
    private record Kind(List<Meaning> columns, String words, Predicate<String> takes) {}

    private static final Kind TIME = new Kind(
            Headings.LENGTHS,
            "time|duration|delay|wait|length|tau|spacing",
            unit -> unit.matches(NO_TIME)
                    || Unit.written(unit).filter(Unit::isTime).isPresent());
    private static final Kind FREQUENCY = new Kind(
            List.of(Headings.AMPLITUDE),
            "amplitude|drive|rabi frequenc(?:y|ie)",
            unit -> Unit.written(unit).filter(each -> !each.isTime()).isPresent());
    private static final Kind ANGLE = new Kind(
            List.of(Headings.PHASE), "phase|angle", unit -> unit.matches("(?i)m?rad(ians?)?|deg(rees?)?|°|turns?"));
    private static final Kind SHARE =
            new Kind(Headings.SHARES, "probabilit(?:y|ie)|population|share|expectation", StatedUnits::isPercent);
    private static final List<Kind> KINDS = List.of(
            TIME, FREQUENCY, ANGLE, SHARE, new Kind(List.of(Headings.ERROR), "error|uncertaint(?:y|ie)", StatedUnits::isPercent));

    private final Table table;
    private final Optional<Unit> studyTime;
    private final TableFacts facts;

    private StatedUnits(Table table, Optional<Unit> studyTime, TableFacts facts) {
        this.table = table;
        this.studyTime = studyTime;
        this.facts = facts;
    }

    static void apply(Table table, Optional<Unit> studyTime, TableFacts facts) {
        StatedUnits units = new StatedUnits(table, studyTime, facts);
        table.columns().stream().filter(units::holdsUnits).forEach(units::fromColumn);
        table.prose().forEach(line -> KINDS.forEach(kind -> units.fromComment(line, kind)));
        table.columns().forEach(units::requirePlainNumber);
    }

    /** Whether what stands in a heading's brackets would change a number, unlike "raw" or "x/y/z". */
    static boolean isScale(String unit) {
        return SCALE.matcher(unit).matches() || (Column.isUnit(unit) && !unit.matches("(?i)a\\.?u\\.?|arb.*"));
    }

    private static boolean isPercent(String unit) {
        return unit.matches("(?i)%|percent|pct");
    }

    private void requirePlainNumber(Column column) {
        boolean counted = Headings.SHOTS.fits(column) || Headings.PULSES.fits(column);
        boolean share = Headings.SHARES.stream().anyMatch(meaning -> meaning.fits(column))
                || (Headings.ERROR.fits(column)
                        && (table.find(Headings.SIGNAL).isEmpty()
                                || column.unit().matches(".*(CI|σ|sigma)")));
        if (isScale(column.unit()) && (counted || (share && !column.isPercent()))) {
            throw table.error(
                    "%s is in %s, which qsense cannot convert; give plain numbers%s",
                    column.label(),
                    Hints.quoted(column.unit()),
                    counted
                            ? ""
                            : " or %, with one standard error; or name the values signal if their scale is unknown");
        }
    }

    private boolean holdsUnits(Column column) {
        String first = table.rows().get(0).cell(column);
        return UNIT_HEADING.matcher(column.name()).find()
                || (first.length() > 1
                        && Headings.ALL.stream().noneMatch(meaning -> meaning.fits(column))
                        && table.rows().stream()
                                .allMatch(row -> Unit.written(row.cell(column)).isPresent()));
    }

    private void fromColumn(Column units) {
        List<String> written = table.rows().stream()
                .filter(row -> row.has(units))
                .map(row -> row.written(units))
                .distinct()
                .limit(Unit.ALL.size())
                .toList();
        Optional<Column> subject = written.isEmpty() ? Optional.empty() : subject(units, written.get(0));
        subject.ifPresent(column -> {
            table.use(units, "the unit of " + column.label());
            if (written.size() == 1 || !column.unit().isEmpty()) {
                written.forEach(unit -> give(column, unit, "the column " + units.label()));
            } else {
                table.giveUnits(column, units);
            }
        });
    }

    /** The column that it names; or the one before it or any other, as its unit suits. */
    private Optional<Column> subject(Column units, String unit) {
        String name = UNIT_HEADING.matcher(units.name()).replaceAll("");
        List<Column> others =
                table.columns().stream().filter(column -> !column.equals(units)).toList();
        Optional<Column> named = others.stream()
                .filter(column -> !name.isEmpty() && column.name().equals(name))
                .findFirst();
        Optional<Column> before = others.stream()
                .filter(column -> column.index() == units.index() - 1)
                .findFirst();
        List<Column> suited = KINDS.stream()
                .filter(kind -> kind.takes.test(unit) || name.matches(kind.words))
                .flatMap(kind -> columns(kind).stream())
                .toList();
        // Beside a column that qsense does not know, a bare "unit" is that column's.
        Optional<Column> neighbour = before.filter(column -> suited.isEmpty()
                || suited.contains(column)
                || (name.isEmpty()
                        && Conditions.isSetting(column)
                        && !Headings.SEQUENCE.fits(column)
                        && !Headings.PULSES.fits(column)));
        return named.or(() -> neighbour.filter(column -> !suited.isEmpty() || isScale(unit)))
                .or(() -> suited.stream().findFirst());
    }

    private List<Column> columns(Kind kind) {
        Stream<Column> columns = kind.columns.stream()
                .flatMap(meaning -> table.columns().stream().filter(meaning::fits));
        // Only the first length is read, and a second may be the time of day.
        return columns.distinct().limit(kind.equals(TIME) ? 1 : Long.MAX_VALUE).toList();
    }

    private void fromComment(String line, Kind kind) {
        for (MatchResult word : WORD.matcher(line)
                .results()
                .filter(each -> kind.takes.test(each.group()))
                .toList()) {
            String before = line.substring(0, word.start());
            String unit = word.group();
            for (Column column : columns(kind)) {
                String named = "(?i)(?:.*(?:[,;:.]|and))?\\W*(?:all |the )*(?:" + kind.words + "|"
                        + Pattern.quote(column.name()) + "|" + Pattern.quote(column.heading()) + ")(?:[ _]time)?s?"
                        + FILLER;
                if (before.matches(named) || (ALL_UNITS.matcher(before).matches() && !Headings.ERROR.fits(column))) {
                    give(column, unit, "the comment " + Hints.quoted(line.strip()));
                } else if (column.unit().isEmpty() && isDoubtful(kind, unit, before)) {
                    throw table.error(
                            "%s has no unit, and the comment %s speaks of %s; put its unit in its heading, in the file or with --columns",
                            column.label(), Hints.quoted(line.strip()), unit);
                }
            }
        }
    }

    /** A unit that is said of no column, and would change this one. Some units are also plain words. */
    private boolean isDoubtful(Kind kind, String unit, String before) {
        if (kind.equals(ANGLE)) {
            return unit.matches("(?i)deg.*|°");
        }
        boolean word =
                unit.matches("(?i:s|us|ps|sec|second)|\\p{Lu}[sS]") && !before.matches("(?i).*(\\bin |\\[|units?\\W+)");
        return !word
                && !(kind.equals(TIME) && facts.timeUnit().isPresent())
                && studyTime
                        .flatMap(time -> Unit.written(unit).filter(each -> each.convert(BigDecimal.ONE, time) != 1))
                        .isPresent();
    }

    private void give(Column column, String unit, String source) {
        boolean time = TIME.takes.test(unit);
        String own = column.unit().isEmpty() && time
                ? facts.timeUnit().map(Unit::name).orElse("")
                : column.unit();
        boolean told = column.index() < facts.columns().size()
                && !Column.of(0, facts.columns().get(column.index())).unit().isEmpty();
        if (own.isEmpty() && time && studyTime.isEmpty()) {
            table.warn(
                    "%s puts %s in %s, but the study has no units; its times must be in %s too",
                    source, column.label(), unit, unit);
        } else if (own.isEmpty()) {
            table.giveUnit(column, unit);
            table.note("%s is in %s, by %s", column.label(), unit, source);
        } else if (!told && !isSame(own, unit)) {
            throw table.error(
                    "%s is in %s, but %s says %s; correct one, or state the unit with --columns",
                    column.label(), own, source, unit);
        }
    }

    private static boolean isSame(String one, String other) {
        return Unit.written(one)
                .flatMap(unit -> Unit.written(other).map(unit::isSameAs))
                .orElseGet(() -> one.equals(other)
                        || Stream.of("%|percent|pct", "deg.*|°", "rad.*")
                                .anyMatch(spellings ->
                                        one.matches("(?i)" + spellings) && other.matches("(?i)" + spellings)));
    }
}
