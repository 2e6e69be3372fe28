package io.qsense.studies.internal.table;

import io.qsense.model.Experiment;
import io.qsense.studies.internal.files.CellNumbers;
import io.qsense.studies.internal.files.Column;
import io.qsense.studies.internal.files.Meaning;
import io.qsense.studies.internal.files.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells a column that splits a table into several sweeps from one that only logs something beside each row. */
final class Sweeps {
    /** A column with more values than this is a reading. */
    private static final int MOST_VALUES = 5000;

    /** A logged quantity wanders by less than this share of its size. */
    private static final double WANDER = 0.25;

    /** Readings lie on two plateaus if the gap between those is this many times as wide as either. */
    private static final double PLATEAU = 5;

    private static final Meaning ENVIRONMENT = Meaning.of("temperature", "temp|(b|magnetic)?field|flux|bias");
    private static final Pattern PHYSICAL_UNIT = Pattern.compile("[muµμnk]?(K|T|G|V|A|W)|dBm?|(?i:gauss|tesla|kelvin)");

    private final List<Table.Row> rows;
    private final Function<Table.Row, Experiment> experiment;

    Sweeps(List<Table.Row> rows, Function<Table.Row, Experiment> experiment) {
        this.rows = rows;
        this.experiment = experiment;
    }

    /** Whether two values of the column hold much the same experiments. */
    boolean areRepeatedUnder(Column column) {
        return areCrossed(groups(values(column)));
    }

    boolean areSplitBy(Column column) {
        if (!Table.varies(column, rows)) {
            return false;
        }
        double[] numbers = rows.stream()
                .map(row -> row.cell(column))
                .filter(CellNumbers::isReal)
                .mapToDouble(cell -> Double.parseDouble(CellNumbers.canonical(cell)))
                .toArray();
        DoubleSummaryStatistics range = Arrays.stream(numbers).summaryStatistics();
        boolean wide = range.getMax() - range.getMin() > WANDER * Math.max(range.getMax(), -range.getMin());
        if (wide && ENVIRONMENT.fits(column)) {
            return true;
        }
        List<Set<Experiment>> groups = groups(values(column));
        if (wide
                && PHYSICAL_UNIT.matcher(column.unit()).matches()
                && groups.size() > 1
                && groups.stream().allMatch(group -> group.size() > 2)) {
            return true;
        }
        return areCrossed(groups)
                || (!groups.isEmpty() && areInBlocks(values(column)))
                || (numbers.length == rows.size() && areCrossed(plateaus(numbers)));
    }

    private IntFunction<Object> values(Column column) {
        Map<String, String> spellings = new HashMap<>();
        return row -> spellings.computeIfAbsent(rows.get(row).cell(column), CellNumbers::canonical);
    }

    /** The experiments under each value, the largest group first. */
    private List<Set<Experiment>> groups(IntFunction<Object> value) {
        Map<Object, Set<Experiment>> groups = new LinkedHashMap<>();
        for (int row = 0; row < rows.size(); row++) {
            groups.computeIfAbsent(value.apply(row), any -> new HashSet<>()).add(experiment.apply(rows.get(row)));
            if (groups.size() > MOST_VALUES) {
                return List.of();
            }
        }
        return groups.values().stream()
                .sorted(Comparator.comparingInt(group -> -group.size()))
                .toList();
    }

    /** Values that are mostly those of one row each agree only by chance. */
    private static boolean areCrossed(List<Set<Experiment>> groups) {
        int all = groups.stream().mapToInt(Set::size).sum();
        return 2 * groups.size() <= all
                && groups.stream().skip(1).anyMatch(group -> {
                    long shared = group.stream().filter(groups.get(0)::contains).count();
                    return shared >= 2 && 2 * shared > group.size();
                });
    }

    /** A setting that was measured rather than typed scatters around each of its values. */
    private List<Set<Experiment>> plateaus(double[] numbers) {
        double[] sorted = Arrays.stream(numbers).sorted().toArray();
        double widestGap = IntStream.range(1, sorted.length)
                .mapToDouble(i -> sorted[i] - sorted[i - 1])
                .max()
                .orElse(0);
        double[] starts = IntStream.range(0, sorted.length)
                .filter(i -> i == 0 || sorted[i] - sorted[i - 1] > widestGap / PLATEAU)
                .mapToDouble(i -> sorted[i])
                .toArray();
        int[] plateau = Arrays.stream(numbers)
                .mapToInt(number -> Arrays.binarySearch(starts, number))
                .map(found -> found < 0 ? -found - 2 : found)
                .toArray();
        boolean flat = IntStream.range(0, numbers.length)
                .allMatch(row -> numbers[row] - starts[plateau[row]] <= widestGap / PLATEAU);
        return flat ? groups(row -> plateau[row]) : List.of();
    }

    /** Whether a sweep starts anew under another value, on other durations. */
    private boolean areInBlocks(IntFunction<Object> value) {
        Map<List<Object>, List<Integer>> families = new HashMap<>();
        for (int row = 0; row < rows.size(); row++) {
            Experiment each = experiment.apply(rows.get(row));
            families.computeIfAbsent(
                            List.of(
                                    each.sequence().kind(),
                                    each.sequence().pulses(),
                                    each.sequence().amplitude(),
                                    each.initial(),
                                    each.basis()),
                            any -> new ArrayList<>())
                    .add(row);
        }
        return families.values().stream().anyMatch(family -> overlap(blocks(family, value)));
    }

    /** The durations under each value; none if a value comes back after another. */
    private List<DoubleSummaryStatistics> blocks(List<Integer> family, IntFunction<Object> value) {
        Map<Object, Set<Double>> blocks = new HashMap<>();
        Object last = value.apply(family.get(0));
        for (int row : family) {
            Object now = value.apply(row);
            if (!now.equals(last) && blocks.containsKey(now)) {
                return List.of();
            }
            blocks.computeIfAbsent(now, any -> new HashSet<>())
                    .add(experiment.apply(rows.get(row)).sequence().duration());
            last = now;
        }
        return blocks.values().stream()
                .filter(durations -> durations.size() > 2)
                .map(durations ->
                        durations.stream().mapToDouble(Double::doubleValue).summaryStatistics())
                .sorted(Comparator.comparingDouble(DoubleSummaryStatistics::getMin))
                .toList();
    }

    private static boolean overlap(List<DoubleSummaryStatistics> blocks) {
        return IntStream.range(1, blocks.size())
                .anyMatch(i -> blocks.get(i).getMin() < blocks.get(i - 1).getMax());
    }
}
