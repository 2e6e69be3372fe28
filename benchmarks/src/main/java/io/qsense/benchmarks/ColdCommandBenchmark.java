package io.qsense.benchmarks;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** {@code qsense evaluate} of one value as a new process, through the launcher of the built archive. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class ColdCommandBenchmark {
    /** These classes, or their jar, lie in benchmarks/target. */
    private static final Path CHECKOUT = Path.of(URI.create(ColdCommandBenchmark.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toString()))
            .resolve("../../..")
            .normalize();

    private static final String LAUNCHER = CHECKOUT + "/qsense-cli/target/qsense-bin/qsense/bin/qsense";
    private static final String CASE = CHECKOUT + "/qsense-core/src/test/resources/cases/trained-memory/";

    @Setup
    public void requireLauncher() {
        if (!Files.exists(Path.of(LAUNCHER))) {
            throw new IllegalStateException(LAUNCHER + " is not built; run mvn install -DskipTests first");
        }
    }

    @Benchmark
    public void evaluate() throws IOException, InterruptedException {
        int code = new ProcessBuilder(
                        LAUNCHER, "evaluate", CASE + "study.json", "--pulse", CASE + "pulse.csv", "--at", "0.8")
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
        if (code != 0) {
            throw new IllegalStateException(LAUNCHER + " ended with exit code " + code);
        }
    }
}
