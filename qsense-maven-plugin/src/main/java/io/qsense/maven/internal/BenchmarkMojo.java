package io.qsense.maven.internal;

import io.qsense.maven.internal.gate.Baselines;
import io.qsense.maven.internal.gate.Gate;
import io.qsense.maven.internal.gate.Hardware;
import io.qsense.maven.internal.gate.JmhResults;
import io.qsense.maven.internal.gate.Ruling;
import io.qsense.maven.internal.gate.Strictness;
import io.qsense.maven.internal.gate.Verdicts;
import io.qsense.maven.internal.history.HistoryPage;
import io.qsense.maven.internal.history.RunRecord;
import io.qsense.studies.internal.report.Summary;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Execute;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/** Runs JMH, and fails the build if a benchmark is slower than this hardware's baseline or measured nothing. */
@Mojo(name = "benchmark", requiresDependencyResolution = ResolutionScope.RUNTIME)
@Execute(lifecycle = "benchmarks", phase = LifecyclePhase.COMPILE)
public final class BenchmarkMojo extends StoredBaselineMojo {
    /** The slowdown that counts as a regression. */
    @Parameter(property = "qsense.ratio", defaultValue = "1.15")
    private double ratio;

    /** The accepted chance of calling noise a regression. */
    @Parameter(property = "qsense.significance", defaultValue = "0.01")
    private double significance;

    /**
     * If true, it also fails where a benchmark is too noisy to judge, or has no baseline. If it is not set, a run in CI
     * fails where it judged nothing, or a benchmark is likely slower.
     */
    @Parameter(property = "qsense.strict")
    private @Nullable Boolean strict;

    /** Only checks that each benchmark runs, and judges no time. */
    @Parameter(property = "qsense.smoke", defaultValue = "false")
    private boolean smoke;

    @Override
    List<String> benchmark() throws MojoFailureException {
        Gate gate = new Gate(ratio, significance);
        if (smoke) {
            return checkThatEachRuns(gate);
        }
        List<Baselines> stored = Baselines.readAll(baselineDirectory.toPath());
        JmhResults results = measure(rounds, List.of());
        Baselines baselines = baselinesFor(results.origin().hardware(), stored);
        Ruling ruling = new Ruling(gate.judge(results, baselines.latest()), Strictness.of(strict, System.getenv()));
        String hardware = results.origin().hardware().describe();
        getLog().info("On " + hardware + ":");
        log(ruling);
        keep(RunRecord.ofBenchmarks(project.getArtifactId(), results));
        Path page = HistoryPage.write(Verdicts.BENCHMARKS.page(output()), "Benchmarks", ruling, history());
        Verdicts.BENCHMARKS.write(
                output(),
                ruling.headline(),
                Summary.escape(results.origin().commit().shortName() + " on " + hardware) + "\n\n" + ruling.table(),
                ruling.cases());
        Consumer<String> log = ruling.judgedAny() ? getLog()::info : getLog()::warn;
        log.accept("Benchmarks: " + ruling.headline());
        getLog().info("Report: " + page);
        return ruling.failures();
    }

    /** Results that name no machine may be this one's, as earlier releases took them to be. */
    private Baselines baselinesFor(Hardware hardware, List<Baselines> stored) {
        Baselines own = Baselines.of(hardware, stored);
        return own.baselines().isEmpty() && hardware.cpu().isEmpty()
                ? Baselines.of(
                        Hardware.here(hardware.machine(), hardware.jvm(), hardware.backend(), hardware.device()),
                        stored)
                : own;
    }

    private List<String> checkThatEachRuns(Gate gate) throws MojoFailureException {
        JmhResults results = measure(1, List.of("-wi", "0", "-i", "1", "-r", "10ms"));
        List<String> failures = new Ruling(gate.judge(results, Map.of()), Strictness.LENIENT).failures();
        if (!failures.isEmpty()) {
            throw failure("The performance gate failed", failures);
        }
        Verdicts.BENCHMARKS.writeUnjudged(output(), "each one runs", results);
        getLog().info("All " + results.timings().size() + " benchmarks run.");
        return List.of();
    }
}
