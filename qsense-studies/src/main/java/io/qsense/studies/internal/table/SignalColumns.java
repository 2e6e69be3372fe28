package io.qsense.studies.internal.table;

import io.qsense.estimation.Observation;
import io.qsense.internal.support.Hints;
import io.qsense.studies.internal.files.Column;
import io.qsense.studies.internal.files.Meaning;
import io.qsense.studies.internal.files.Table;
import java.util.Map;
import java.util.Optional;

/** A signal of unknown scale, brought to the same footing in every row of its channel. */
final class SignalColumns {
    private static final Meaning PHOTONS = Meaning.of("counts", "photons|photoncounts?");
    private static final Meaning REPEATS =
            Meaning.of("repetitions", "(n|num)?(reps|repeats|repetitions|sweeps|averages)|navg");

    /** Shots that differ by more than this factor give rows a noise that one error cannot stand for. */
    private static final double UNEVEN = 2;

    private final Table table;
    private final Column signal;
    private final Optional<Column> error;
    private final Optional<Column> reference;
    private final Optional<Column> channel;
    private final Optional<Column> shots;
    private final boolean whole;
    private final Map<String, Long> firstShots;
    private boolean warned;

    /** {@code firstShots} holds the shots of each channel's first row, in this table or an earlier one. */
    SignalColumns(Table table, Column signal, Map<String, Long> firstShots) {
        this.table = table;
        this.signal = table.use(signal, "a signal of unknown scale and offset");
        this.firstShots = firstShots;
        error = table.find(Headings.ERROR);
        reference = table.find(Headings.REFERENCE)
                .map(column -> table.use(column, "the reference by which the signal is divided"));
        channel = table.find(Headings.CHANNEL).map(column -> table.use(column, "the name of the signal's calibration"));
        shots = table.find(Headings.SHOTS).or(() -> table.find(REPEATS));
        whole = table.rows().stream().filter(row -> row.has(signal)).allMatch(row -> row.real(signal) % 1 == 0);
        if (signal.unit().matches("(?i)dB.?")) {
            throw table.error(
                    "%s is in %s, which is not linear in the population; convert it", signal.label(), signal.unit());
        }
        error.filter(column -> Column.isScale(column.unit()) && !column.unit().equals(signal.unit()))
                .filter(column -> column.isPercent()
                        ? !signal.isPercent()
                        : !signal.unit().isEmpty())
                .ifPresent(column -> {
                    throw table.error(
                            "%s is not in the unit of %s; give both in the same one", column.label(), signal.label());
                });
    }

    Observation of(Table.Row row) {
        String name = channel.map(column -> row.parsed(column, Hints::printable))
                .orElseGet(() -> table.path().toString());
        double divisor = reference.map(row::real).orElseGet(() -> exposure(row, name));
        if (divisor == 0) {
            throw row.error(
                    "the %s 0, so the signal cannot be divided; remove the row",
                    reference.isPresent() ? "reference is" : "shots are");
        }
        double value = row.real(signal) / divisor;
        return OutcomeColumns.withError(
                table, row, error, row.located(() -> Observation.signal(name, value)), 1 / Math.abs(divisor));
    }

    /** Photons add up over the shots, so their count is scaled to the shots of the channel's first row. */
    private double exposure(Table.Row row, String name) {
        if (shots.isEmpty() || !whole || !signal.unit().matches("(?i)|counts?|cts|photons|raw|total|sum|a\\.?u\\.?")) {
            return 1;
        }
        Column column = shots.get();
        if (!row.has(column) && !firstShots.containsKey(name)) {
            return 1;
        }
        long own = row.count(column);
        long first = firstShots.computeIfAbsent(name, any -> own);
        if (own == first) {
            return 1;
        }
        if (!PHOTONS.fits(signal) && !signal.unit().matches("(?i)counts?|cts|photons|total|sum")) {
            throw row.error(
                    "%s varies, and %s may be a sum over the shots or a mean. Name a sum counts; for a mean, add %s %s",
                    column.label(), signal.label(), Table.IGNORE_FLAG, column.label());
        }
        table.use(column, "the shots that the signal sums, which is scaled to " + first + " of them");
        double ratio = (double) own / first;
        if (!row.has(error) && !warned && Math.max(ratio, 1 / ratio) > UNEVEN) {
            warned = true;
            table.warn("its rows differ much in their shots, yet share one error; add a column error");
        }
        return first == 0 ? 0 : ratio;
    }
}
