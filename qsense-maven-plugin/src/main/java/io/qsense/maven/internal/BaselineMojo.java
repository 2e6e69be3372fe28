package io.qsense.maven.internal;

import io.qsense.maven.internal.gate.BenchmarkPage;
import io.qsense.maven.internal.gate.Hardware;
import io.qsense.maven.internal.gate.History;
import io.qsense.maven.internal.gate.JmhResults;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Execute;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Runs JMH, and records the result as the baseline for this hardware. Earlier baselines stay as its history. */
@Mojo(name = "baseline", requiresDependencyResolution = ResolutionScope.RUNTIME)
@Execute(phase = LifecyclePhase.COMPILE)
public final class BaselineMojo extends JmhMojo {
    @Override
    void benchmark() throws MojoExecutionException, MojoFailureException {
        Path folder = baselineDirectory.toPath();
        List<History> histories = History.readAll(folder);
        JmhResults results = measure();
        Hardware hardware = hardware(results);
        History history = History.of(hardware, histories);
        if (results.timings().isEmpty() || !results.unmeasured().isEmpty()) {
            throw new MojoFailureException(
                    "measured nothing, so no baseline was recorded; check that the selection includes the reference benchmark "
                            + results.unmeasured());
        }
        getLog().info("Recorded "
                + history.record(
                        new History.Baseline(
                                LocalDate.now(ZoneOffset.UTC).toString(), project.getVersion(), results.timings()),
                        folder));
        getLog().info("Report: "
                + BenchmarkPage.write(outputDirectory.toPath(), hardware, List.of(), History.readAll(folder)));
    }
}
