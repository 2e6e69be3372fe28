package io.qsense.studies.internal.files;

import io.qsense.internal.support.Hints;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.PulseFacts.Times;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The segments of a pulse table, from whichever columns of times it has, or from a sample rate. */
final class PulseTimes {
    static final Meaning START = Meaning.of("start", "starts|starttime|tstart|begin|from");
    static final Meaning DURATION = Meaning.of("duration", "durations|length|width|dt|δt");
    static final Meaning END = Meaning.of("end", "ends|endtime|tend|stop|to");
    static final Meaning TIME = Meaning.of("time", "t|times|tlist|tgrid");

    private static final Meaning SAMPLE_RATE =
            Meaning.of("samplerate", "samplingrate|samplingfrequency|sampleclock|srate|fs");

    /** The mismatch, in parts of the duration, that rounding to six digits can explain. */
    private static final double ROUNDING = 2e-6;

    /** Past this share of a mean segment, a mismatch is an error even if the times have few digits. */
    private static final double COARSEST = 0.05;

    /** @param paired whether a segment's value is the mean of two rows */
    @SuppressWarnings("ArrayRecordComponent")
    record Segments(double[] durations, boolean paired) {}

    private final Table table;
    private final PulseTarget target;
    private final PulseFacts facts;
    private final double total;
    private final List<Column> columns;
    private final Optional<Unit> unit;
    private double lastPlace = Double.NaN;

    PulseTimes(Table table, PulseTarget target, PulseFacts facts) {
        this.table = table;
        this.target = target;
        this.facts = facts;
        this.total = target.duration();
        Optional<Column> first = table.find(START).or(() -> table.find(TIME));
        Optional<Column> second = table.find(DURATION).or(() -> table.find(END));
        this.columns = Stream.concat(first.stream(), second.stream()).toList();
        this.unit = facts.timeUnit()
                .or(() -> columns.stream()
                        .flatMap(column -> table.unit(column, true).stream())
                        .findFirst())
                .or(() -> table.find(PulseDrive.FULL_RATE)
                        .flatMap(rate -> target.timeUnit())
                        .flatMap(any -> Unit.named("s")));
    }

    boolean isSampled() {
        return columns.isEmpty();
    }

    /** The file's unit of time, where that is not the study's. */
    Optional<Unit> foreignUnit() {
        return unit.filter(each -> !Optional.of(each).equals(target.timeUnit()));
    }

    /** Where the last segment ends, in a file that gives the segments' durations or ends. */
    Optional<Double> ownLength() {
        return columns.stream()
                .filter(column -> DURATION.fits(column) || END.fits(column))
                .findFirst()
                .map(this::endBy);
    }

    private double endBy(Column last) {
        double[] times = scaled(last);
        if (END.fits(last)) {
            return times[times.length - 1];
        }
        return columns.size() == 1
                ? Arrays.stream(times).sum()
                : scaled(columns.get(0))[times.length - 1] + times[times.length - 1];
    }

    Segments segments() {
        if (isSampled()) {
            return new Segments(samples(), false);
        }
        if (facts.samplePeriod().isPresent()) {
            throw table.error(
                    "it has times of its own, in %s; leave out --sample-rate",
                    columns.get(0).label());
        }
        Column last = columns.get(columns.size() - 1);
        if (columns.size() == 1 && !DURATION.fits(last)) {
            return fromTimes(last);
        }
        double[] starts = columns.size() == 1 ? new double[0] : values(columns.get(0), "each segment's start");
        double[] durations = values(last, END.fits(last) ? "each segment's end" : "each segment's duration");
        for (int row = 0; row < durations.length; row++) {
            durations[row] -= END.fits(last) ? starts[row] : 0;
            if (durations[row] < 0) {
                throw table.rows().get(row).error("duration is %s; it must not be negative", durations[row]);
            }
        }
        return new Segments(columns.size() == 1 ? stretched(durations) : joined(starts, durations), false);
    }

    private double[] joined(double[] starts, double[] durations) {
        double end = 0;
        double worst = 0;
        double slack = slack();
        for (int row = 0; row < starts.length; row++) {
            if (Math.abs(starts[row] - end) > slack) {
                requireStudysUnit(starts[starts.length - 1] + durations[starts.length - 1]);
                throw table.rows()
                        .get(row)
                        .error(
                                "%s: it starts at %s, but %s at %s; make each row start where the one before ends",
                                starts[row] > end ? "a gap" : "an overlap",
                                Text.number(starts[row], 9),
                                row == 0 ? "the pulse begins" : "the row before ends",
                                Text.number(end, 9));
            }
            worst = Math.max(worst, Math.abs(starts[row] - end));
            end = starts[row] + durations[row];
        }
        if (Math.abs(end - total) > slack) {
            throw wrongEnd(end);
        }
        // Gaps that each pass for rounding may still add up.
        double sum = Arrays.stream(durations).sum();
        if (Math.max(worst, Math.abs(end - total)) <= ROUNDING * total
                && Math.abs(sum - total) <= 5 * ROUNDING * total) {
            return durations;
        }
        if (Math.abs(sum - total) > Math.max(5 * ROUNDING * total, starts.length * lastPlace())) {
            throw wrongEnd(sum);
        }
        table.note("the times are rounded, so each segment is taken to last until the next one starts");
        return between(starts);
    }

    private double[] stretched(double[] durations) {
        double sum = Arrays.stream(durations).sum();
        if (Math.abs(sum - total) <= 5 * ROUNDING * total) {
            return durations;
        }
        if (Math.abs(sum - total)
                > Math.min(durations.length * lastPlace(), total / Math.max(100, durations.length)) / 2) {
            throw wrongEnd(sum);
        }
        table.note("the durations are rounded, so they are scaled by %s to fill the study's", total / sum);
        return Arrays.stream(durations).map(duration -> duration * total / sum).toArray();
    }

    private Segments fromTimes(Column column) {
        double[] times = scaled(column);
        for (int row = 1; row < times.length; row++) {
            if (times[row] < times[row - 1]) {
                throw table.rows()
                        .get(row)
                        .error(
                                "the time falls from %s to %s; sort the rows, or name the columns with --pulse-columns",
                                times[row - 1], times[row]);
            }
        }
        Times kind = facts.times().orElseGet(() -> kindOf(column, times));
        table.use(
                column,
                inUnit(
                        column,
                        switch (kind) {
                            case STARTS -> "each segment's start";
                            case ENDS -> "each segment's end";
                            case MIDDLES -> "each segment's middle";
                            case POINTS -> "the time at both ends of each segment";
                        }));
        double last = times[times.length - 1];
        if (last > total + slack() || ((kind == Times.ENDS || kind == Times.POINTS) && last < total - slack())) {
            throw wrongEnd(last);
        }
        requireStudysUnit(last + longestStep(times));
        double[] starts = startsOf(kind, times);
        if (Math.abs(starts[0]) > slack()) {
            throw table.rows()
                    .get(0)
                    .error(
                            "the first segment starts at %s; count the times from 0, or say what they mark with --times",
                            starts[0]);
        }
        if (kind == Times.POINTS) {
            table.note(
                    "each segment gets the mean of the values at its two ends (--times starts holds the first instead)");
        }
        return new Segments(between(starts), kind == Times.POINTS);
    }

    private double[] startsOf(Times kind, double[] times) {
        double[] starts = Arrays.copyOf(times, kind == Times.POINTS ? Math.max(1, times.length - 1) : times.length);
        if (kind == Times.ENDS || kind == Times.MIDDLES) {
            double end = 0;
            for (int row = 0; row < times.length; row++) {
                starts[row] = end;
                end = kind == Times.ENDS ? times[row] : total * (row + 1) / times.length;
                if (kind == Times.MIDDLES && Math.abs((starts[row] + end) / 2 - times[row]) > slack()) {
                    throw table.rows()
                            .get(row)
                            .error("%s is not the middle of an even segment; give the segments' starts", times[row]);
                }
            }
        }
        return starts;
    }

    private Times kindOf(Column column, double[] times) {
        double last = times[times.length - 1];
        if (END.fits(column)) {
            return Times.ENDS;
        }
        if (times[0] > slack() && !START.fits(column) && Math.abs(times[0] + last - total) <= slack()) {
            return Times.MIDDLES;
        }
        if (!START.fits(column) && Math.abs(last - total) <= slack()) {
            return Times.POINTS;
        }
        if (times.length > 1 && total - last > longestStep(times) + 2 * slack()) {
            requireStudysUnit(last);
            requireStudysUnit(last + longestStep(times));
            throw table.error(
                    "the last time is %s, far from the study's duration of %s; if the file is whole and its last value holds until then, add --times starts",
                    last, total);
        }
        return Times.STARTS;
    }

    /** The durations from each start to the next. Starts that are an even grid but for rounding become that grid. */
    private double[] between(double[] starts) {
        int count = starts.length;
        double slack = Math.max(ROUNDING * total, Math.min(slack(), lastPlace() / 2 * (1 + 1e-9)));
        boolean even = IntStream.range(0, count).allMatch(row -> Math.abs(starts[row] - total * row / count) <= slack);
        return IntStream.range(0, count)
                .mapToDouble(row -> even
                        ? total / count
                        : Math.max(0, (row + 1 < count ? starts[row + 1] : total) - (row == 0 ? 0 : starts[row])))
                .toArray();
    }

    /** A generator plays whole samples, so the last one and a padding of zeros may reach past the duration. */
    private double[] samples() {
        int rows = table.rows().size();
        double period = facts.samplePeriod()
                .or(this::statedPeriod)
                .orElseThrow(() -> table.error(
                        "it has no column of times, such as start, duration or time; add one, or give the rate of its %s samples with --sample-rate (%s would fill the study's duration)",
                        rows,
                        target.timeUnit()
                                .map(time -> Text.number(rows / total * StrictMath.pow(10, -time.exponent())) + " S/s")
                                .orElse(Text.number(rows / total))));
        double needed = Math.max(1, Math.ceil(total / period * (1 - ROUNDING)));
        if (needed > rows) {
            throw table.error(
                    "its %s samples of %s end at %s, but the study's duration is %s; check the sample rate, or change the duration",
                    rows, period, rows * period, total);
        }
        table.note(
                "each row is a sample of %s",
                (Text.number(period) + " " + target.timeUnit().map(Unit::name).orElse("")).strip());
        double[] durations = new double[(int) needed];
        Arrays.fill(durations, period);
        durations[durations.length - 1] = total - (needed - 1) * period;
        if (rows * period > total * (1 + ROUNDING)) {
            table.warn(
                    "the samples last until %s, but the qubit is taken to be measured at the study's duration, %s",
                    rows * period, total);
        }
        return durations;
    }

    private Optional<Double> statedPeriod() {
        return table.setting(SAMPLE_RATE).map(setting -> {
            String rate = (setting.getValue() + " " + setting.getKey().unit()).strip();
            try {
                // Generators count in samples per second.
                return Unit.samplePeriod(
                        CellNumbers.isNumber(rate) && target.timeUnit().isPresent() ? rate + " S/s" : rate,
                        target.timeUnit());
            } catch (InvalidInputException unreadable) {
                throw table.error(
                        "its sample rate is %s: %s; or give --sample-rate",
                        Hints.quoted(rate), String.valueOf(unreadable.getMessage()));
            }
        });
    }

    private double[] values(Column column, String purpose) {
        return scaled(table.use(column, inUnit(column, purpose)));
    }

    private double[] scaled(Column column) {
        double factor = factor(column);
        return Arrays.stream(table.reals(column)).map(time -> time * factor).toArray();
    }

    private double factor(Column column) {
        return table.factor(unitOf(column), target.timeUnit());
    }

    private Optional<Unit> unitOf(Column column) {
        Optional<Unit> own = table.unit(column, true);
        if (own.isPresent() && facts.timeUnit().isPresent() && !own.equals(facts.timeUnit())) {
            throw table.error(
                    "%s is in %s, but --time-unit says otherwise; leave out the flag",
                    column.label(), own.get().name());
        }
        return own.or(() -> unit);
    }

    private String inUnit(Column column, String purpose) {
        return purpose
                + unitOf(column)
                        .or(target::timeUnit)
                        .map(each -> ", in " + each.name())
                        .orElse("");
    }

    /** How far apart two times may be that were the same before they were written. Three roundings may add up. */
    private double slack() {
        return Math.max(
                ROUNDING * total,
                Math.min(1.5 * lastPlace(), COARSEST * total / table.rows().size()));
    }

    private double lastPlace() {
        if (Double.isNaN(lastPlace)) {
            lastPlace = columns.stream()
                    .mapToDouble(column -> factor(column)
                            * CellNumbers.lastPlace(
                                    table.rows().stream()
                                            .map(row -> row.cell(column))
                                            .toList(),
                                    3))
                    .max()
                    .orElse(0);
        }
        return lastPlace;
    }

    private InvalidInputException wrongEnd(double end) {
        requireStudysUnit(end);
        return table.rows()
                .get(table.rows().size() - 1)
                .error(
                        "the pulse ends at %s, but the study's duration is %s; change one of them",
                        Text.number(end, 9), Text.number(total, 9));
    }

    /** Names the unit in which the pulse would end on time, if there is one. */
    private void requireStudysUnit(double end) {
        if (unit.isPresent() || target.timeUnit().isEmpty()) {
            return;
        }
        Unit own = target.timeUnit().get();
        for (Unit other : Unit.ALL) {
            if (other.isTime()
                    && !other.equals(own)
                    && Math.abs(Math.log(end * other.convert(BigDecimal.ONE, own) / total)) < 1) {
                throw table.error(
                        "the pulse ends at %s, but the study's duration is %s %s, so its times seem to be in %s. If so, add --time-unit %s and --amplitude-unit, such as rad/%s or MHz; or put the units in the header, as in \"duration (%s)\"",
                        end, total, own.name(), other.name(), other.name(), other.name(), other.name());
            }
        }
    }

    private static double longestStep(double[] times) {
        return IntStream.range(1, times.length)
                .mapToDouble(row -> times[row] - times[row - 1])
                .max()
                .orElse(0);
    }
}
