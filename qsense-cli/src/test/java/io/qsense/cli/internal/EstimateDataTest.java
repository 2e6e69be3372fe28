package io.qsense.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.qsense.studies.internal.files.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EstimateDataTest {
    private static final Path FITS = Run.CASES.resolveSibling("fits");
    private static final String RANGE = "{\"from\": \"0.5 us\", \"to\": \"50 us\", \"scale\": \"log\"}";

    @TempDir
    Path folder;

    private Path file(String name, String text) {
        AtomicFiles.write(folder.resolve(name), text);
        return folder.resolve(name);
    }

    /** Dephasing by a T2 alone, or by a static spread of frequencies alone. */
    private Path study(String name, String keys) {
        boolean exponential = name.equals("exponential");
        return file(name + ".json", """
                {"format": 2, "name": "%s", "parameters": {%s}, "duration": "10 us", "readout": {"axis": "x"},
                 "probe": {"drift": {"z": 0}, "controls": [{"x": 0.5}], "initial": [1, 0, 0]%s}, "noise": [%s]%s}
                """.formatted(
                name,
                exponential
                        ? "\"t2\": " + RANGE
                        : "\"sigma\": {\"from\": \"1 kHz\", \"to\": \"1 MHz\", \"scale\": \"log\"}",
                exponential ? ", \"t2\": \"t2\"" : "",
                exponential ? "" : "{\"type\": \"quasi-static\", \"coupling\": {\"z\": 0.5}, \"sigma\": \"sigma\"}",
                keys));
    }

    /** Rows of a time in ns and offset + scale × exp(−t / 4 µs). */
    private Path decay(String name, String header, double offset, double scale, String more) {
        return file(
                name,
                IntStream.rangeClosed(1, 10)
                        .mapToObj(time -> 1000 * time + "," + (offset + scale * Math.exp(-time / 4.0)) + more + "\n")
                        .collect(Collectors.joining("", header, "")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"nv-sweeps", "driven"})
    void agreesWithTheReferenceFit(String name) throws IOException {
        Path given = FITS.resolve(name);
        JsonNode expected = Run.json(given.resolve("expected.json"));

        JsonNode fit = Run.of("estimate", given.resolve("study.json"), "--data", given.resolve("data.csv"))
                .expect(0)
                .json();

        expected.get("parameters").properties().forEach(entry -> {
            JsonNode found = fit.get("parameters").get(entry.getKey());
            double error = entry.getValue().get("standardError").asDouble();
            assertThat(found.get("estimate").asDouble())
                    .isCloseTo(entry.getValue().get("estimate").asDouble(), within(0.02 * error));
            assertThat(found.get("standardError").asDouble()).isCloseTo(error, withinPercentage(1));
            assertThat(found.get("high").asDouble() - found.get("low").asDouble())
                    .isCloseTo(3.92 * error, withinPercentage(2));
        });
        for (String key : List.of("deviance", "freedom", "fitProbability")) {
            assertThat(fit.get(key).asDouble())
                    .as(key)
                    .isCloseTo(expected.get(key).asDouble(), withinPercentage(0.1));
        }
        assertThat(fit.get("flags")).isEmpty();
        assertThat(fit.get("covariance")).hasSize(expected.get("parameters").size());
    }

    @Test
    void ranksStudiesAndReportsEach() throws IOException {
        Path table = decay("ramsey.csv", "delay_ns,p0\n", 0.5, 0.5, "");
        Path out = folder.resolve("out");

        Run run = Run.of(
                        "estimate",
                        study("gaussian", ""),
                        study("exponential", ""),
                        "--data",
                        table,
                        "--sequence",
                        "ramsey",
                        "--shots",
                        5000,
                        "--out",
                        out)
                .expect(0);

        JsonNode ranking = run.json().get("ranking");
        assertThat(run.json().at("/parameters/t2/estimate").asDouble()).isCloseTo(4, within(1e-3));
        assertThat(ranking.valueStream().map(place -> place.get("study").asText()))
                .containsExactly("exponential", "gaussian");
        assertThat(ranking.at("/1/bicExcess").asDouble())
                .isCloseTo(ranking.at("/1/deviance").asDouble(), within(0.01));
        assertThat(ranking.at("/1/parameters/sigma/asWritten/estimate").asDouble())
                .isCloseTo(
                        ranking.at("/1/parameters/sigma/estimate").asDouble() / (2 * Math.PI), withinPercentage(1e-9));
        assertThat(run.err()).contains("exponential ranks first", "gaussian: poor-fit");
        assertThat(Run.json(out.resolve("estimate.json"))).isEqualTo(run.json());
        assertThat(out.resolve("index.html")).content().contains("Ranking", "exponential/figures/residuals-1.csv");
        assertThat(out.resolve("exponential/residuals.csv")).content().contains("1,4,4,0.6839397");
    }

    @Test
    void eachTableOfSignalsHasItsOwnScaleAndItsOwnFlags() throws IOException {
        Path bright = decay("bright.csv", "time (ns),counts,error\n", 900, 150, ",2");
        Path dark = decay("dark.txt", "", 0.3, -0.05, ",0.001");

        JsonNode fit = Run.of(
                        "estimate",
                        study("exponential", ""),
                        "--data",
                        bright,
                        dark,
                        "--sequence",
                        "ramsey",
                        "--sequence",
                        "dark.txt:echo",
                        "--columns",
                        "dark.txt:delay_ns,voltage,error")
                .expect(0)
                .json();

        assertThat(fit.at("/parameters/t2/estimate").asDouble()).isCloseTo(4, within(1e-3));
        assertThat(fit.at("/channels/0/scale").asDouble()).isCloseTo(300, withinPercentage(0.1));
        assertThat(fit.at("/channels/1/scale").asDouble()).isCloseTo(-0.1, withinPercentage(0.1));
        assertThat(fit.get("freedom").asDouble()).isEqualTo(15);
    }

    @Test
    void theLearnedSpectrumIsTheLorentzianOfTheEstimate() throws IOException {
        Path given = FITS.resolve("nv-sweeps");
        Path table = file(
                "echo.csv",
                Files.readAllLines(given.resolve("data.csv")).stream()
                        .filter(line -> !line.matches("cpmg,[\\d.]+,(4|16),.*"))
                        .collect(Collectors.joining("\n")));

        JsonNode fit = Run.of("estimate", given.resolve("study.json"), "--data", table, "--out", folder)
                .expect(0)
                .json();

        double sigma = fit.at("/parameters/sigma/estimate").asDouble();
        double tau = fit.at("/parameters/tau/estimate").asDouble();
        assertThat(Files.readAllLines(folder.resolve("figures/spectrum.csv")).stream()
                        .filter(line -> line.startsWith("S,"))
                        .map(line -> line.split(",")))
                .isNotEmpty()
                .allSatisfy(cells -> assertThat(Double.parseDouble(cells[2]))
                        .isCloseTo(
                                2 * sigma * sigma * tau / (1 + Math.pow(Double.parseDouble(cells[1]) * tau, 2)),
                                withinPercentage(1e-4)));
    }

    @ParameterizedTest
    @CsvSource({"3.9, 0", "4.1, 1"})
    void reproduceGatesAStudysOwnData(double least, int code) throws IOException {
        decay("ramsey.csv", "delay_ns,p0\n", 0.5, 0.5, "");
        Path study = study("exponential", """
                , "data": ["ramsey.csv"], "fit": {"set": {"sequence": "ramsey", "ramsey.csv:shots": 5000}},
                "checks": [{"kind": "requirement", "metric": "estimate.t2", "min": %s, "reason": "the test's"},
                           {"kind": "requirement", "metric": "fit.flags", "max": 0, "reason": "the test's"}]
                """.formatted(least));

        Run.of("reproduce", study, "--out", folder.resolve("out")).expect(code);

        assertThat(Run.json(folder.resolve("out/exponential/results.json"))
                        .at("/fit/parameters/t2/estimate")
                        .asDouble())
                .isCloseTo(4, within(1e-3));
        assertThat(Run.of("estimate", study).expect(code).json().get("rows").asInt())
                .isEqualTo(10);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --sequence=ramsy.csv:free     | not among the data
            --set=pulses                  | COLUMN=VALUE
            --set=pulsess=2               | did you mean "pulses"
            --counts=counts.csv           | use one form
            --curve-fit                   | go with --pulse
            """)
    void refusesFlagsThatCannotApply(String flag, String advice) {
        Path table = decay("ramsey.csv", "delay_ns,p0\n", 0.5, 0.5, "");

        assertThat(Run.of("estimate", study("exponential", ""), "--data", table, flag)
                        .expect(2)
                        .err())
                .contains(advice);
    }
}
