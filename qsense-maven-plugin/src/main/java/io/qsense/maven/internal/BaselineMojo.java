package io.qsense.maven.internal;

import io.qsense.maven.internal.gate.Baselines;
import io.qsense.maven.internal.gate.JmhResults;
import io.qsense.maven.internal.gate.Origin;
import io.qsense.maven.internal.gate.Verdicts;
import io.qsense.maven.internal.history.HistoryPage;
import io.qsense.maven.internal.history.RunRecord;
import io.qsense.model.UntrustedResultException;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Execute;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Runs JMH, and records the result as the baseline for this hardware. Earlier baselines stay as its history. */
@Mojo(name = "baseline", requiresDependencyResolution = ResolutionScope.RUNTIME)
@Execute(lifecycle = "benchmarks", phase = LifecyclePhase.COMPILE)
public final class BaselineMojo extends StoredBaselineMojo {
    @Override
    List<String> benchmark() throws MojoFailureException {
        Path folder = baselineDirectory.toPath();
        List<Baselines> stored = Baselines.readAll(folder);
        JmhResults results = measure(rounds, List.of());
        if (results.timings().isEmpty() || !results.unmeasured().isEmpty()) {
            throw new UntrustedResultException("measured nothing, so no baseline was recorded; check the selection,"
                    + " and that given results hold a reference workload " + results.unmeasured());
        }
        Origin origin = results.origin();
        Path file = Baselines.of(origin.hardware(), stored)
                .record(
                        new Baselines.Baseline(
                                RunRecord.now(), project.getVersion(), origin.commit(), results.timings()),
                        folder);
        getLog().info("Recorded " + file);
        Verdicts.BENCHMARKS.writeUnjudged(output(), "a baseline was recorded", results);
        getLog().info("Report: " + HistoryPage.write(Verdicts.BENCHMARKS.page(output()), "Baselines", history()));
        return List.of();
    }
}
