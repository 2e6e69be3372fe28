package io.qsense.studies.internal.files;

import io.qsense.internal.support.Text;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Decides what the numbers in a column of amplitudes are in: a unit, or shares of a generator's full scale. */
final class PulseScale {
    private static final Pattern CHANNEL = Pattern.compile("(y|ch|channel)\\d+");
    private static final Pattern RELATIVE = Pattern.compile("(?i)m?V|volts?|a\\.?u\\.?|arb.*|FS|norm.*|%|percent|pct");

    /** As in "amplitudes in MHz" or "units: us, MHz", but not "qubit at 5.1 GHz". */
    private static final Pattern UNIT_IN_PROSE = Pattern.compile("(?<![\\d.] ?|[\\w/])([kMGT]?Hz|rad/\\S?s)\\b");

    private static final Pattern ABOUT_AMPLITUDES =
            Pattern.compile("(?i).{0,20}|.*(amp|unit|rabi|c\\d|drive|control|omega|pulse|value).*");

    /** The factor into the study's units, and the words for it. */
    record Scale(double factor, String words) {}

    private final Table table;
    private final PulseTarget target;
    private final PulseFacts facts;
    private final PulseTimes times;

    PulseScale(Table table, PulseTarget target, PulseFacts facts, PulseTimes times) {
        this.table = table;
        this.target = target;
        this.facts = facts;
        this.times = times;
    }

    /** {@code beside} are all the columns of amplitudes. */
    Scale of(Column column, List<Column> beside) {
        boolean relative = RELATIVE.matcher(column.unit()).matches();
        Optional<Unit> own = relative ? Optional.empty() : table.unit(column, false);
        if (own.isPresent()) {
            if (facts.fullScale().isPresent()
                    || facts.amplitudeUnit()
                            .filter(stated -> !stated.isSameAs(own.get()))
                            .isPresent()) {
                throw table.error(
                        "%s is in %s already; leave out --amplitude-unit and --full-scale",
                        column.label(), own.get().name());
            }
            return in(own.get());
        }
        if (facts.fullScale().isPresent()) {
            return ofFullScale(column, facts.fullScale().get());
        }
        if (facts.amplitudeUnit().isPresent() && !relative) {
            return in(facts.amplitudeUnit().get());
        }
        if (relative || times.isSampled() || CHANNEL.matcher(column.name()).matches()) {
            throw table.error(
                    "%s seems to hold a generator's samples; give the amplitude that a value of 1 stands for with --full-scale, such as --full-scale \"3 rad/us\"%s",
                    column.label(), relative ? "" : ", or their unit with --amplitude-unit");
        }
        doubt(beside).ifPresent(reason -> {
            throw table.error(
                    "%s has no unit, and %s; give its unit with --amplitude-unit, or in the header, as in \"c1 (MHz)\"",
                    column.label(), reason);
        });
        return new Scale(
                1, target.timeUnit().map(time -> ", in rad/" + time.name()).orElse(""));
    }

    private Scale ofFullScale(Column column, double fullScale) {
        if (column.unit().isEmpty()
                && table.rows().stream()
                        .flatMapToDouble(row -> Arrays.stream(row.complex(column)))
                        .anyMatch(value -> Math.abs(value) > 1 + 1e-6)) {
            table.warn(
                    "%s goes past 1, and --full-scale is the amplitude of a value of 1; check that it holds shares",
                    column.label());
        }
        double factor = column.isPercent() ? fullScale / 100 : fullScale;
        return new Scale(
                factor,
                ", where 1 stands for " + Text.number(factor)
                        + target.timeUnit().map(time -> " rad/" + time.name()).orElse(""));
    }

    /** Why amplitudes without a unit might not be in the study's. */
    private Optional<String> doubt(List<Column> beside) {
        return times.foreignUnit()
                .map(unit -> "the times are in " + unit.name() + ", which is not the study's unit")
                .or(() -> beside.stream()
                        .filter(other -> isForeign(other.unit()))
                        .findFirst()
                        .map(other -> other.label() + " has one"))
                .or(() -> table.unused().stream()
                        .filter(other -> isForeign(table.rows().get(0).cell(other)))
                        .findFirst()
                        .map(other -> other.label() + " holds one"))
                .or(() -> table.prose()
                        .filter(line -> ABOUT_AMPLITUDES.matcher(line).matches())
                        .flatMap(line -> UNIT_IN_PROSE.matcher(line).results())
                        .map(MatchResult::group)
                        .filter(this::isForeign)
                        .findFirst()
                        .map(unit -> "a comment speaks of " + unit));
    }

    private boolean isForeign(String unit) {
        return target.timeUnit()
                .flatMap(time -> Unit.written(unit).filter(each -> each.convert(BigDecimal.ONE, time) != 1))
                .isPresent();
    }

    private Scale in(Unit unit) {
        return new Scale(
                table.factor(Optional.of(unit), target.timeUnit()),
                ", in " + unit.name() + (unit.turn() == 1 ? "" : " (times 2π)"));
    }
}
