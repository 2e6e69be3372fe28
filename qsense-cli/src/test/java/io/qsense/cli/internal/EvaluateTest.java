package io.qsense.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code evaluate} on the general model. */
class EvaluateTest {
    private static final Path MODELS = Run.CASES.resolveSibling("models");

    private static final String WITH_UNITS = """
            {"format": 2, "name": "units",
             "parameters": {"sigma": {"from": "0.1 MHz", "to": "300 kHz"}, "tau": {"value": "1.5 us", "uncertainty": "100 ns"},
                            "gain": {"value": 1.1, "uncertainty": 0.1}},
             "probe": {"drift": {"z": 0.5, "times": "0.2 MHz"}, "controls": [{"x": 0.5, "times": "gain"}],
                       "initial": [1, 0, 0], "ground": "plus", "t1": "0.02 ms"},
             "noise": [{"type": "ornstein-uhlenbeck", "coupling": {"z": 0.5}, "sigma": "sigma", "correlationTime": "tau"}],
             "duration": "%s"}
            """;

    @TempDir
    Path folder;

    static Stream<String> models() throws IOException {
        try (Stream<Path> folders = Files.list(MODELS)) {
            return folders
                    .filter(Files::isDirectory)
                    .map(each -> each.getFileName().toString())
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void eachReferenceModelIsMet(String name) throws IOException {
        Path model = MODELS.resolve(name);
        JsonNode expected = Run.json(model.resolve("expected.json"));
        String at = expected.get("at")
                .propertyStream()
                .map(each -> each.getKey() + "=" + each.getValue())
                .collect(Collectors.joining(","));
        double tolerance = expected.get("tolerance").asDouble();

        JsonNode found = evaluate(model.resolve("study.json"), model.resolve("pulse.csv"), "--at", at);

        assertThat(numbers(found.get("rho"))).containsExactly(numbers(expected.get("rho")), within(tolerance));
        expected.get("derivatives")
                .properties()
                .forEach(
                        each -> assertNear(found.get("derivatives").get(each.getKey()), each.getValue(), 1, tolerance));
        assertNear(found.get("qfi"), expected.get("qfi"), 1, 10 * tolerance);
    }

    @ParameterizedTest
    @CsvSource({"2000 ns, 1e3", "2e-6 s, 1e-6"})
    void aChangeOfUnitsChangesNothing(String duration, double perMicrosecond) throws IOException {
        Path pulse = write("pulse.csv", "duration (us),c1 (MHz)\n1,0.4\n1,-0.2\n");

        JsonNode plain = evaluate(write("us.json", WITH_UNITS.formatted("2 us")), pulse, "--at", "sigma=0.25 MHz");
        JsonNode other = evaluate(write("other.json", WITH_UNITS.formatted(duration)), pulse, "--at", "sigma=250 kHz");

        assertNear(other.get("rho"), plain.get("rho"), 1, 1e-8);
        assertNear(other.at("/derivatives/sigma"), plain.at("/derivatives/sigma"), 1 / perMicrosecond, 1e-7);
        assertNear(other.at("/derivatives/tau"), plain.at("/derivatives/tau"), perMicrosecond, 1e-7);
        assertNear(other.at("/derivatives/gain"), plain.at("/derivatives/gain"), 1, 1e-7);
        assertNear(other.at("/qfi/0/1"), plain.at("/qfi/0/1"), 1, 1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "leading-order"})
    void bothFormsAgreeOnAStudyOfFormatOne(String dynamics) throws IOException {
        Path study = Run.CASES.resolve("free-dephasing/study.json");
        Path pulse = study.resolveSibling("pulse.csv");

        JsonNode json = evaluate(study, pulse, "--at", "0.7", "--dynamics", dynamics);
        Run csv = Run.of("evaluate", study, "--pulse", pulse, "--at", "memoryRate=0.7", "--dynamics", dynamics)
                .expect(0);

        assertThat(2 * json.at("/rho/0/1/0").asDouble()).isCloseTo(csv.column(1)[0], within(1e-7));
        assertThat(2 * json.at("/derivatives/memoryRate/1/0/1").asDouble()).isCloseTo(csv.column(5)[0], within(1e-7));
        assertThat(json.at("/qfi/0/0").asDouble()).isCloseTo(csv.column(7)[0], within(1e-7));
    }

    /** Without noise the state stays pure, and the QFI of a detuning is t² whatever the number of levels. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [[0, 0], [0, 1]]                  | [[0, 1], [0, 0]]                  | [0.7071, 0.7071]
            [[0, 0, 0], [0, 1, 0], [0, 0, 2]] | [[0, 0, 0], [0, 0, 0], [0, 1, 0]] | [0.7071, 0.7071, 0]
            """)
    void aPureStateHasItsQfiUnlessItIsAboutToMix(String drift, String jump, String ket) throws IOException {
        String study = """
                {"format": 2, "name": "pure", "parameters": {"detuning": {"from": 0, "to": 2}, "rate": %s},
                 "probe": {"drift": {"matrix": %s, "times": "detuning"}, "controls": [{"matrix": %2$s}], "initial": {"ket": %s}},
                 "noise": [{"type": "lindblad", "coupling": {"matrix": %s}, "rate": "rate"}], "duration": 3}
                """;
        Path pulse = write("pulse.csv", "start,duration,c1\n0,3,0\n");
        Path fixed = write("fixed.json", study.formatted("{\"value\": 0}", drift, ket, jump));
        Path open = write("open.json", study.formatted("{\"from\": 0, \"to\": 1}", drift, ket, jump));

        assertThat(evaluate(fixed, pulse).at("/qfi/0/0").asDouble()).isCloseTo(9, within(1e-6));
        assertThat(Run.of("evaluate", open, "--pulse", pulse, "--json", "--at", "rate=0")
                        .expect(3)
                        .err())
                .contains("no finite value");
        assertThat(Run.of("evaluate", open, "--pulse", pulse).expect(2).err()).contains("add --json");
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static JsonNode evaluate(Path study, Path pulse, String... flags) throws IOException {
        return Run.of(Stream.concat(Stream.of("evaluate", study, "--pulse", pulse, "--json"), Stream.of(flags))
                        .toArray())
                .expect(0)
                .json();
    }

    private static void assertNear(JsonNode found, JsonNode expected, double factor, double tolerance) {
        double[] wanted = numbers(expected);
        double[] scaled =
                Arrays.stream(numbers(found)).map(number -> factor * number).toArray();
        assertThat(scaled).isNotEmpty().hasSameSizeAs(wanted);
        for (int i = 0; i < wanted.length; i++) {
            assertThat(scaled[i]).isCloseTo(wanted[i], within(tolerance * (1 + 10 * Math.abs(wanted[i]))));
        }
    }

    private static double[] numbers(JsonNode node) {
        return node.isNumber()
                ? new double[] {node.asDouble()}
                : node.valueStream()
                        .flatMapToDouble(each -> Arrays.stream(numbers(each)))
                        .toArray();
    }
}
