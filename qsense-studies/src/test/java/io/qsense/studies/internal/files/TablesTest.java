package io.qsense.studies.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qsense.model.InvalidInputException;
import io.qsense.model.Pulse;
import io.qsense.model.Vector3;
import io.qsense.studies.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TablesTest {
    private static final String CLEAN = "start,duration,c1\n0,0.5,1.25\n0.5,1.5,-0.003\n";
    private static final Pulse PULSE = new Pulse(new double[] {0.5, 1.5}, new double[] {1.25, -0.003});
    private static final PulseTarget TARGET = new PulseTarget(List.of(Vector3.X), 2, Optional.empty());

    @TempDir
    Path folder;

    private Path file(String text) {
        return Fixtures.write(folder.resolve("data.csv"), text);
    }

    static Stream<String> spellings() {
        return Stream.of(
                CLEAN,
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(",", "   "),
                CLEAN.replace(",", " , "),
                CLEAN.replace(',', ';').replace('.', ','),
                "sep=;\n" + CLEAN.replace(',', ';'),
                "Pulse for qubit 3, \"second try\n\n" + CLEAN,
                "start duration c1 are below\n" + CLEAN,
                "# " + CLEAN + "# the end\n",
                CLEAN.replace("\n", ",,\n\n,,,\n"),
                CLEAN.replace('-', '−').strip(),
                "C1,note,Duration,START\n1.25,\"a, b\",.5,0\n-3E-3,,1.5,+0.5\n",
                "\"start\",\"duration\",\"c1\"\n\"0\",\"0,5\",\"1,25\"\n\"0,5\",\"1,5\",\"-0,003\"\n");
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void everySpellingIsTheCleanPulse(String text) {
        assertThat(PulseFile.read(file(text), TARGET)).isEqualTo(PULSE);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void everyEncodingIsTheCleanPulse(String charset, boolean marked) throws IOException {
        Path file = Files.write(
                folder.resolve("pulse.csv"), ((marked ? "\uFEFF" : "") + "Zeit in µs\n" + CLEAN).getBytes(charset));

        assertThat(PulseFile.read(file, TARGET)).isEqualTo(PULSE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start,duration,c1/0,0.5,1/0.6,1.4,1    | data.csv:3: row 2: a gap
            start,duration,c1/0,0.5,1//0.4,1.6,1   | data.csv:4: row 2: an overlap
            start,duration,c1/0.1,1.9,1            | data.csv:2: row 1: a gap
            start,duration,c1/0,0.5,1/0.5,1.4,1    | row 2: the pulse ends at 1.9, but the study's duration is 2
            start,duration,c1/0,3,1/3,-1,1         | row 2: duration is -1
            start,duration,c1/0,2,NaN              | row 1: c1 is "NaN": that is not a number
            start,duration,c1/0,2,1e999            | out of range
            start,duration,c1/0,2,1d               | not a number
            start,duration,c1/0,2                  | row 1: the column c1 is empty
            start,duration,c1/0,2,1,5              | separate the columns with semicolons
            start;duration;c1/0;2,0;1.000          | mixes decimal points and commas
            start,duration,c1/0,2,"1               | a quote is not closed
            start,duration,c1,c2/0,2,1,1           | there is a column c2
            start,duration,c1,C1/0,2,1,1           | c1 stands twice
            start,duration,d1/0,2,1                | data.csv:1: the header lacks the column c1
            start,duration,c1                      | no row follows
            """)
    void aBadPulseNamesItsRowAndTheFix(String text, String message) {
        assertThatThrownBy(() -> PulseFile.read(file(text.replace('/', '\n')), TARGET))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anOversizedOrBinaryFileIsRefused() {
        assertThatThrownBy(() -> TextFile.read(file("x".repeat((1 << 20) + 1)), 1 << 20))
                .hasMessageContaining("larger than the limit of 1 MiB");
        assertThatThrownBy(() -> TextFile.read(file("PK\3\4\0\0"), 100)).hasMessageContaining("not a text file");
    }

    @Property(seed = "71", tries = 30)
    void aWrittenPulseReadsBackBitForBit(@ForAll long seed) throws IOException {
        Pulse pulse = new Pulse(
                new Random(seed).doubles(5, 0.05, 0.6).toArray(),
                new Random(~seed).doubles(10, -1, 1).toArray());
        Path file = Files.writeString(Files.createTempFile("pulse", ".csv"), PulseFile.format(pulse));
        try {
            assertThat(PulseFile.read(
                            file, new PulseTarget(List.of(Vector3.X, Vector3.Y), pulse.duration(), Optional.empty())))
                    .isEqualTo(pulse);
        } finally {
            Files.delete(file);
        }
    }

    @Property(seed = "72", tries = 50)
    void resamplingKeepsDurationAreaAndBound(@ForAll long seed) {
        Pulse pulse = new Pulse(
                new Random(seed).doubles(5, 0.05, 0.6).toArray(),
                new Random(~seed).doubles(10, -1, 1).toArray());
        ToDoubleFunction<Pulse> area = any -> IntStream.range(0, any.segments())
                .mapToDouble(segment -> any.duration(segment) * any.amplitude(segment, 1))
                .sum();

        Pulse resampled = pulse.resampled(new Random(seed).nextDouble(0.01, 0.5));

        assertThat(resampled.duration()).isCloseTo(pulse.duration(), within(1e-12));
        assertThat(area.applyAsDouble(resampled)).isCloseTo(area.applyAsDouble(pulse), within(1e-12));
        assertThat(resampled.peakAmplitude()).isLessThanOrEqualTo(pulse.peakAmplitude());
    }
}
