package io.qsense.studies.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qsense.model.InvalidInputException;
import io.qsense.model.Pulse;
import io.qsense.model.Vector3;
import io.qsense.studies.testing.Fixtures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In these tables ~ ends a line. The study lasts 2 us, and has a control σ/2 along each of the axes named. */
class PulseShapesTest {
    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    private Pulse read(String axes, String text, PulseFacts facts) {
        List<Vector3> controls = Stream.of(axes.split(" "))
                .map(axis ->
                        axis.equals("2x") ? Vector3.X : CountsFile.axis(axis).times(0.5))
                .toList();
        return PulseFile.read(
                Fixtures.write(folder.resolve("pulse.txt"), text.replace('~', '\n')),
                new PulseTarget(controls, 2, Unit.named("us")),
                facts,
                new Remarks(notes::add, warnings::add));
    }

    private static double[] numbers(String text) {
        return Stream.of(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            x   | start duration c1 (MHz)~0 2 0.5                         | 2       | 3.14159265359
            x   | start_ns,duration_ns,c1_rad_per_us~0,2000,3             | 2       | 3
            x   | t / µs;Ω/2π [kHz]~0;500~1;0                             | 1 1     | 3.14159265359 0
            x   | start,duration,c1~ns,ns,mhz~0,2000,0.5                  | 2       | 3.14159265359
            x   | `# start duration c1~# [s] [s] [rad/s]~0 2e-6 3e6`      | 2       | 3
            x   | `# t amp~0 1~0.5 2~1 3~1.5 4`                           | .5 .5 .5 .5 | 1 2 3 4
            x   | `# time unit: ns~start,duration,c1 (rad/us)~0,2000,3`   | 2       | 3
            x   | start,duration,c1,unit~0,2,0.5,MHz                      | 2       | 3.14159265359
            x y | `# phase in degrees~duration,amplitude,phase~2,2,90`    | 2       | 0 2
            x   | 0 1~1 2                                                 | 1 1     | 1 2
            x   | 0,0.5,1~0.5,1.5,2                                       | .5 1.5  | 1 2
            x   | `#   tlist    pulse amplitude~0 0~0.5 2~2 6`            | .5 1.5  | 1 4
            x   | time,c1~0.5,1~1.5,2                                     | 1 1     | 1 2
            x   | start,c1~0,1~0.5,2~2,2                                  | .5 1.5 0 | 1 2 2
            x   | start,end,c1~0,0.5,1~0.5,2,2                            | .5 1.5  | 1 2
            x   | duration,amplitude~0.5,1~1.5,2                          | .5 1.5  | 1 2
            x   | `# start,duration,c1~0 0.5 1~0.5 1.5 2`                 | .5 1.5  | 1 2
            x   | start,duration,c1~0.000,0.667,1~0.667,0.667,2~1.333,0.667,3 | .66666666667 .66666666667 .66666666667 | 1 2 3
            x   | SampleRate=1e6~c1 (rad/us)~1~2~0~0                      | 1 1     | 1 2
            x y | start,duration,I,Q~0,2,1,-2                             | 2       | 1 -2
            y x | start,duration,I,Q~0,2,1,-2                             | 2       | -2 1
            x -y | start,duration,I,Q~0,2,1,-2                            | 2       | 1 2
            x   | start,duration,I,Q~0,2,1,0                              | 2       | 1
            x y | start,duration,c1~0,1,(1-2e-1j)~1,1,3j                  | 1 1     | 1 -0.2 0 3
            x y | (0+0j) (1+2j)~(1+0j) (3+-4j)                            | 1 1     | 1 2 3 -4
            x y | duration,amplitude,phase (deg)~1,2,90~1,3,180           | 1 1     | 0 2 -3 0
            x   | amplitude_x,amplitude_y,detuning,duration,maximum_rabi_rate~-0.5,0,0,2e-6,4e6 | 2 | -2
            2x  | amplitude_x,amplitude_y,detuning,duration,maximum_rabi_rate~-0.5,0,0,2e-6,4e6 | 2 | -1
            x   | azimuthal_angles,detuning,duration,maximum_rabi_rate,rabi_rates~3.141592653589793,0,2e-6,4e6,0.5 | 2 | -2
            z y x | {"maximum_rabi_rate": 4e6, "detuning": [1e6], "duration": [2e-6], "rabi_rates": [1], "azimuthal_angles": [1.5707963267949]} | 2 | 1 4 0
            """)
    void eachShapeGivesItsPulse(String axes, String text, String durations, String amplitudes) {
        Pulse pulse = read(axes, text, PulseFacts.NONE);

        assertThat(IntStream.range(0, pulse.segments())
                        .mapToDouble(pulse::duration)
                        .toArray())
                .containsExactly(numbers(durations), within(1e-9));
        assertThat(pulse.amplitudes()).containsExactly(numbers(amplitudes), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            x   | start,duration,c1,Q~0,2,1,1                  | the column "Q" would change the drive
            x   | start,duration,c1,phase~0,2,1,1              | --ignore-columns "phase"
            x   | start,duration,c1,gain~0,2,1,0.5             | "gain" would change the drive
            x   | start,duration,I,Q~0,2,1,1                   | has 0 controls along that axis
            x   | start,duration,c1~0,2,1+1j                   | the imaginary part of "c1" drives the qubit along y
            x   | amplitude_x,amplitude_y,detuning,duration,maximum_rabi_rate~1,0,5,2e-6,4e6 | along z
            x   | start,duration,c1~0,2e-6,3e6                 | seem to be in s. If so, add --time-unit s
            x   | t,amp~0,1~1000,2                             | --time-unit ns
            x   | t,amp~0,1~1e-6,2                             | --time-unit s
            x   | start (ns),duration (ns),c1~0,2000,1         | --amplitude-unit
            x   | `# amplitudes in MHz~start,duration,c1~0,2,1` | a comment speaks of MHz
            x y | start duration c1 c2 (MHz)~0 2 1 1           | "c1" has no unit
            x   | start,duration,c1 (mHz)~0,2,1                | not a unit of frequency
            x   | start,duration,omega/2pi~0,2,1               | over 2π
            x   | start,duration,c1 (V)~0,2,1                  | --full-scale
            x y | SampleRate=1e6~Y1,Y2~1,0~0,1                 | --full-scale
            x   | 0.5~1                                        | --sample-rate (1000000 S/s would fill
            x   | SampleRate=1e6~c1 (MHz)~1~2~3                | row 3: this sample comes after the study's duration
            x   | SampleRate=2e6~c1 (MHz)~1~2~3                | samples of 0.5 end at 1.5
            x   | t,amp~0,1~0.4,2~0.8,3~1.2,4                  | --times starts
            x   | t,amp~0,1~1.5,2~1,3                          | the time falls
            x   | t,amp~1,1~2,2                                | count the times from 0
            x y | 0,1,5~1,1,6                                  | --pulse-columns
            x   | i,t,amp~0,0,5~1,1,6                          | may each be the drive
            x   | foo,bar~0,1~1,2                              | no column of times
            x y | duration,amplitude,phase~2,1,90              | in radians or in degrees
            x   | start,duration,c1~0.0000,1.0000,1~1.0010,0.9990,2 | a gap
            """)
    void whatCanBeReadInTwoWaysNamesTheMissingFact(String axes, String text, String message) {
        assertThatThrownBy(() -> read(axes, text, PulseFacts.NONE))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("pulse.txt", message);
    }

    @Test
    void itSaysWhatItTookAndWhatItIgnored() {
        read("x", "time (ns),Rabi (MHz),temperature~0,1,20~2000,3,21", PulseFacts.NONE);

        assertThat(notes)
                .singleElement()
                .asString()
                .contains(
                        "\"time (ns)\" is the time at both ends of each segment, in ns",
                        "the mean",
                        "\"Rabi (MHz)\" is control 1, in MHz");
        assertThat(warnings).singleElement().asString().endsWith("ignored \"temperature\".");
    }

    @ParameterizedTest
    @CsvSource({"%.4f,96", "%.4f,240", "%.3f,7", "%.4g,96", "%.5e,333"})
    void roundedTimesOfAnEvenGridGiveThatGrid(String format, int segments) {
        String rows = IntStream.range(0, segments)
                .mapToObj(row ->
                        String.format(Locale.ROOT, format + "," + format + ",1~", 2.0 * row / segments, 2.0 / segments))
                .collect(Collectors.joining());

        Pulse pulse = read("x", "start,duration,c1~" + rows, PulseFacts.NONE);

        assertThat(IntStream.range(0, segments).mapToDouble(pulse::duration))
                .allSatisfy(duration -> assertThat(duration).isCloseTo(2.0 / segments, within(1e-8)));
    }
}
