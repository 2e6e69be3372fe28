package io.qsense.maven.internal.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qsense.maven.internal.gate.Hardware;
import io.qsense.maven.internal.gate.Timings;
import io.qsense.maven.internal.process.Commit;
import io.qsense.studies.internal.files.AtomicFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HistoryTest {
    private static final Hardware DESK = new Hardware("<desk>", "A", 2, "VM 17", "simd", "");
    private static final Hardware DEVICE = new Hardware("", "B", 8, "VM 25", "tornado", "PoCL");
    private static final String SHIPPED = "io.qsense.rotations-1024x1000.reference";

    @TempDir
    Path folder;

    private static RunRecord record(int commit, Hardware hardware, double millis, double reference, double metric) {
        return new RunRecord(
                1,
                "lab",
                "2027-01-01T00:00:00Z",
                new Commit("c" + commit, 1000, commit, false, "subject"),
                hardware,
                new TreeMap<>(Map.of("Sort.sort", new Timings("", List.of(millis * 1e6), reference, SHIPPED))),
                new TreeMap<>(),
                List.of(new RunRecord.Gated("free", "qfi.mean", metric, List.of(1.0), metric > 1)));
    }

    private static List<Track.Step> steps(List<RunRecord> records, int series) {
        return new Timeline(records).series().get(series).tracks().get(0).steps();
    }

    /** Seeded histories of 60 commits, with 5 % of noise. */
    @Test
    void aStepOfThirtyPerCentIsFoundAtItsCommitAndNoiseIsNoStep() {
        Random random = new Random(1);
        int exact = 0;
        int falseAlarms = 0;
        for (int trial = 0; trial < 200; trial++) {
            int at = 3 + random.nextInt(54);
            double[] noise = random.doubles(60)
                    .map(any -> Math.exp(0.05 * random.nextGaussian()))
                    .toArray();
            IntFunction<List<Integer>> found = percent -> steps(
                            IntStream.range(0, 60)
                                    .mapToObj(i -> record(i, DESK, noise[i] * (i < at ? 100 : percent), 1, 2))
                                    .toList(),
                            0)
                    .stream()
                    .map(Track.Step::place)
                    .toList();
            exact += found.apply(130).equals(List.of(at)) ? 1 : 0;
            falseAlarms += found.apply(100).isEmpty() ? 0 : 1;
        }

        assertThat(exact).isGreaterThanOrEqualTo(180);
        assertThat(falseAlarms).isLessThanOrEqualTo(10);
    }

    @Test
    void aSlowDayIsNoStepAndAnyChangeOfAMetricIsOne() {
        List<RunRecord> records =
                List.of(record(3, DESK, 10, 1, 1.500001), record(1, DESK, 10, 1, 1.5), record(2, DESK, 20, 2, 1.5));

        assertThat(steps(records, 0)).isEmpty();
        assertThat(steps(records, 1)).containsExactly(new Track.Step(2, 1.5, 1.500001));
    }

    @Test
    void machinesAreComparedOnlyAtACommitThatTheyShare() {
        List<RunRecord> records =
                List.of(record(1, DESK, 10, 1, 2), record(1, DEVICE, 25, 1, 2.002), record(2, DESK, 10, 1, 0.5));

        assertThat(HistoryPage.write(folder.resolve("page.html"), "History", records))
                .content(StandardCharsets.UTF_8)
                .contains("&lt;desk&gt;", "The largest relative difference is 0.001.", "2.5 times", "-75 %");
    }

    @Test
    void anotherThreadCountIsAnotherSeries() {
        List<RunRecord> records = List.of(record(1, DESK, 10, 1, 2), record(2, DESK, 30, 1, 2));
        records.get(0)
                .benchmarks()
                .put("Sort.sort", new Timings("lab.Sort.sort (avgt, -t 1)", List.of(1e7), 1, SHIPPED));
        records.get(1)
                .benchmarks()
                .put("Sort.sort", new Timings("lab.Sort.sort (avgt, -t 4)", List.of(3e7), 1, SHIPPED));

        assertThat(new Timeline(records).series())
                .extracting(Timeline.Series::name)
                .contains("lab.Sort.sort (avgt, -t 1)", "lab.Sort.sort (avgt, -t 4)");
        assertThat(steps(records, 0)).isEmpty();
    }

    @Test
    void mergingTwiceAddsNothingAndADamagedRecordIsNamed() {
        RunRecord record = record(1, DESK, 10, 1, 2);

        assertThat(List.of(
                        Records.add(folder, record),
                        Records.add(folder, Records.read(folder).get(0))))
                .containsExactly(true, false);
        assertThat(Records.read(folder)).containsExactly(record);

        AtomicFiles.write(folder.resolve("cut.record.json"), "{\"format\": 1, \"project\": \"lab\"}");
        assertThatThrownBy(() -> Records.read(folder)).hasMessageContainingAll("cut.record.json", "damaged");
    }

    @Test
    void aMovedMetricShowsDigitsEnoughToDiffer() {
        assertThat(new MetricChange("s", "m", 1.5, 1.5000000003, true).shown())
                .containsExactly("1.5", "1.5000000003", "+2e-8 %");
        assertThat(new MetricChange("s", "m", Double.NaN, 2, true).describe()).isEqualTo("s: m: not measured -> 2");
    }
}
