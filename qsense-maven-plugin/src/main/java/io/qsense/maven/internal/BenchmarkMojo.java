package io.qsense.maven.internal;

import io.qsense.maven.internal.gate.BenchmarkPage;
import io.qsense.maven.internal.gate.Gate;
import io.qsense.maven.internal.gate.Hardware;
import io.qsense.maven.internal.gate.History;
import io.qsense.maven.internal.gate.JmhResults;
import io.qsense.maven.internal.gate.Judgement;
import io.qsense.maven.internal.gate.Timings;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Execute;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Runs JMH, and fails the build if a benchmark is slower than this hardware's baseline or measured nothing. */
@Mojo(name = "benchmark", requiresDependencyResolution = ResolutionScope.RUNTIME)
@Execute(phase = LifecyclePhase.COMPILE)
public final class BenchmarkMojo extends JmhMojo {
    /** The slowdown that counts as a regression. */
    @Parameter(property = "qsense.ratio", defaultValue = "1.15")
    private double ratio;

    /** The accepted chance of calling noise a regression. */
    @Parameter(property = "qsense.significance", defaultValue = "0.01")
    private double significance;

    /** Also fails where a benchmark is too noisy to judge, or has no baseline. */
    @Parameter(property = "qsense.strict", defaultValue = "false")
    private boolean strict;

    /** Only checks that each benchmark runs, and judges no time. */
    @Parameter(property = "qsense.smoke", defaultValue = "false")
    private boolean smoke;

    @Override
    void benchmark() throws MojoExecutionException, MojoFailureException {
        Gate gate = new Gate(ratio, significance);
        if (smoke) {
            JmhResults results = measure(1, List.of("-wi", "0", "-i", "1", "-r", "10ms"));
            failOn(gate.judge(results, Map.of()), false);
            getLog().info("All " + results.timings().size() + " benchmarks run.");
            return;
        }
        List<History> histories = History.readAll(baselineDirectory.toPath());
        JmhResults results = measure();
        Hardware hardware = hardware(results);
        Map<String, Timings> baseline = History.of(hardware, histories).latest();
        List<Judgement> judgements = gate.judge(results, baseline);
        getLog().info("On " + hardware.describe() + ":");
        for (Judgement judgement : judgements) {
            Consumer<String> log = judgement.outcome().fails(true) ? getLog()::warn : getLog()::info;
            log.accept(judgement.describe());
        }
        Gate.notRun(results, baseline).forEach(name -> getLog().warn("in the baseline, but not run: " + name));
        getLog().info("Report: " + BenchmarkPage.write(outputDirectory.toPath(), hardware, judgements, histories));
        failOn(judgements, strict);
    }

    private static void failOn(List<Judgement> judgements, boolean strictly) throws MojoFailureException {
        List<String> failures = judgements.stream()
                .filter(judgement -> judgement.outcome().fails(strictly))
                .map(Judgement::describe)
                .toList();
        if (!failures.isEmpty()) {
            throw failure("The performance gate failed", failures);
        }
    }
}
