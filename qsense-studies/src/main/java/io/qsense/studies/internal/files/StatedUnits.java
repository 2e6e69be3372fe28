package io.qsense.studies.internal.files;

import io.qsense.internal.support.Hints;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Gives each column the unit that a comment or a column of units states for it, or refuses the table.
 *
 * @param subjects the columns that are read as each quantity
 * @param flagTime the unit of times that the user gave
 * @param headings those that the user gave, whose units win
 */
public record StatedUnits(
        Table table,
        Map<Quantity, List<Meaning>> subjects,
        Optional<Unit> studyTime,
        Optional<Unit> flagTime,
        List<String> headings) {
    private static final Pattern UNIT_HEADING = Pattern.compile("^units?(of)?|units?$");

    /** Columns of these names have a unit, though no reader may want them. */
    private static final Pattern OTHER_QUANTITY = Pattern.compile(".*(freq|detuning|time|length|width).*");

    /** A word that no number stands beside: "T1 = 20 us" and "T1 (us): 20" give a value, and no column's unit. */
    private static final Pattern WORD = Pattern.compile(
            "(?<![\\p{L}\\d'’\\uFFFD]|\\d\\s{1,3}|rad/)(?:rad/|1/)?[\\p{L}%°\\uFFFD]++(?!\\d|[)\\]]?\\s*[:=,;\\t]\\s*[-+]?\\d)");

    private static final String FILLER = "(?:[\\W_]|units?|values?|are|is|given|all|in|of|measured)*";
    private static final Pattern ALL_UNITS =
            Pattern.compile("(?i)\\W*(?:units?\\W+(?:\\S+\\s*[,;]\\s*)*|(?:all |values |are )*in )\\W*");

    /** Takes the units that are plainly said of a column. */
    public StatedUnits apply() {
        table.columns().stream().filter(this::holdsUnits).forEach(this::fromColumn);
        table.prose().forEach(line -> Stream.of(Quantity.values()).forEach(each -> fromComment(line, each)));
        return this;
    }

    /** Refuses a unit that is said of no column, but would change one that still has none. */
    public void requireNoDoubt() {
        for (Quantity quantity : Quantity.values()) {
            List<Column> bare = columns(quantity).stream()
                    .filter(column -> column.unit().isEmpty())
                    .toList();
            table.prose()
                    .filter(line -> !bare.isEmpty())
                    .forEach(line -> units(line, quantity).stream()
                            .filter(word -> isDoubtful(quantity, word.group(), line.substring(0, word.start())))
                            .findFirst()
                            .ifPresent(word -> {
                                throw table.error(
                                        "%s has no unit, and the comment %s speaks of %s; put its unit in its heading",
                                        bare.get(0).label(), Hints.quoted(line.strip()), word.group());
                            }));
        }
    }

    /** A lone s may be anything. */
    private boolean holdsUnits(Column column) {
        return UNIT_HEADING.matcher(column.name()).find()
                || table.rows().stream()
                        .map(row -> row.cell(column))
                        .allMatch(
                                cell -> cell.length() > 1 && Unit.written(cell).isPresent());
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

    /** The column that it names; or else the one before it, or any other, as its unit suits. */
    private Optional<Column> subject(Column units, String unit) {
        String name = UNIT_HEADING.matcher(units.name()).replaceAll("");
        Optional<Column> named = table.columns().stream()
                .filter(column -> !column.equals(units)
                        && !name.isEmpty()
                        && column.name().equals(name))
                .findFirst();
        List<Column> suited = Stream.of(Quantity.values())
                .filter(quantity -> quantity.takes(unit) || name.matches(quantity.words))
                .flatMap(quantity -> columns(quantity).stream())
                .toList();
        Optional<Column> before = table.columns().stream()
                .filter(column -> column.index() == units.index() - 1)
                .filter(column -> suited.isEmpty()
                        ? (Column.isScale(unit) || columns(Quantity.TIME).contains(column))
                        : (suited.contains(column)
                                || (name.isEmpty()
                                        && OTHER_QUANTITY.matcher(column.name()).matches())))
                .findFirst();
        return named.or(() -> before).or(() -> suited.stream().findFirst());
    }

    private List<Column> columns(Quantity quantity) {
        return subjects.getOrDefault(quantity, List.of()).stream()
                .flatMap(meaning -> table.columns().stream().filter(meaning::fits))
                .distinct()
                .toList();
    }

    private static List<MatchResult> units(String line, Quantity quantity) {
        return WORD.matcher(line)
                .results()
                .filter(word -> quantity.takes(word.group()))
                .toList();
    }

    private void fromComment(String line, Quantity quantity) {
        String source = "the comment " + Hints.quoted(line.strip());
        List<MatchResult> units = units(line, quantity);
        for (MatchResult word : units) {
            String before = line.substring(0, word.start());
            boolean ofAll = ALL_UNITS.matcher(before).matches() && quantity != Quantity.ERROR;
            // A sentence that goes on, or that is about another column, is left to the test for doubt.
            boolean goesOn = line.substring(word.end()).matches("(?i)\\s+(?!and\\b)\\p{L}.*");
            boolean ofOneColumn = table.columns().stream().anyMatch(column -> before.matches(byName(column)));
            columns(quantity).stream()
                    .filter(column -> ofOneColumn
                            ? before.matches(byName(column))
                            : ofAll || (!goesOn && before.matches(naming(column, quantity))))
                    .forEach(column -> give(column, word.group(), source));
        }
        for (Column column : columns(quantity)) {
            // "delay (ns): 50 to 600" describes the column, though a number follows.
            Matcher described = Pattern.compile(
                            "(?i)\\W*" + Pattern.quote(column.heading()) + "\\s*[(\\[]([^)\\]]+)[)\\]]\\s*[:=].*")
                    .matcher(line);
            if (described.matches() && quantity.takes(described.group(1))) {
                give(column, described.group(1), source);
            }
        }
        // "time unit: 4 ns" names no unit that is known, and must not pass for the study's.
        if (units.isEmpty() && line.contains("nit") && (quantity == Quantity.TIME || quantity == Quantity.AMPLITUDE)) {
            Matcher stated = Pattern.compile(
                            "(?i)\\W*(?:" + quantity.words + ")[ _]?units?\\s*[:=]\\s*(?:1 ?(?=\\p{L}))?(.+?)[\\s,;]*")
                    .matcher(line);
            columns(quantity).stream()
                    .filter(column -> column.unit().isEmpty() && studyTime.isPresent() && stated.matches())
                    .forEach(column -> give(column, stated.group(1), source));
        }
    }

    private static String byName(Column column) {
        return "(?i)\\W*(?:the )?" + Pattern.quote(column.name()) + "s? (?:is |are )?in ";
    }

    /** What stands before the unit in "…, the delays are in ns". */
    private static String naming(Column column, Quantity quantity) {
        return "(?i)(?:.*(?:[,;:.]|and))?\\W*(?:all |the )*(?:" + quantity.words + "|" + Pattern.quote(column.name())
                + "|" + Pattern.quote(column.heading()) + ")(?:[ _]time)?s?" + FILLER;
    }

    /** Some units are also plain words. */
    private boolean isDoubtful(Quantity quantity, String unit, String before) {
        if (quantity == Quantity.ANGLE) {
            return unit.matches("(?i)deg.*|°");
        }
        boolean word =
                unit.matches("(?i:s|us|ps|sec|second)|\\p{Lu}[sS]") && !before.matches("(?i).*(\\bin |\\[|units?\\W+)");
        return !word
                && !(quantity == Quantity.TIME && flagTime.isPresent())
                && studyTime
                        .flatMap(time -> Unit.written(unit).filter(each -> each.convert(BigDecimal.ONE, time) != 1))
                        .isPresent();
    }

    private void give(Column column, String unit, String source) {
        boolean time = Quantity.TIME.takes(unit);
        String own =
                (column.unit().isEmpty() && time) ? flagTime.map(Unit::name).orElse("") : column.unit();
        boolean told = column.index() < headings.size()
                && !Column.of(0, headings.get(column.index())).unit().isEmpty();
        if (own.isEmpty() && time && studyTime.isEmpty()) {
            table.warn(
                    "%s puts %s in %s, but the study has no units; its times must be in %s too",
                    source, column.label(), unit, unit);
        } else if (own.isEmpty()) {
            table.giveUnit(column, unit);
            table.note("%s is in %s, by %s", column.label(), unit, source);
        } else if (!told && !isSame(own, unit)) {
            throw table.error("%s is in %s, but %s says %s; correct one of them", column.label(), own, source, unit);
        }
    }

    private static boolean isSame(String one, String other) {
        return Unit.written(one)
                .flatMap(unit -> Unit.written(other).map(unit::isSameAs))
                .orElseGet(() -> one.equals(other)
                        || Stream.of("(?i)%|percent|pct", "(?i)deg.*|°", "(?i)rad.*")
                                .anyMatch(spellings -> one.matches(spellings) && other.matches(spellings)));
    }
}
