package io.qsense.maven.internal;

import io.qsense.maven.internal.gate.Baselines;
import io.qsense.maven.internal.gate.Hardware;
import io.qsense.maven.internal.gate.Jmh;
import io.qsense.maven.internal.gate.JmhResults;
import io.qsense.maven.internal.gate.ReferenceWorkload;
import io.qsense.maven.internal.gate.Verdicts;
import io.qsense.maven.internal.history.Records;
import io.qsense.maven.internal.history.RunRecord;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.OwnFiles;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;

/** A goal that times this build alone, for a baseline that is stored in the project. */
abstract class StoredBaselineMojo extends JmhMojo {
    /** The folder of baselines, with a file for each kind of hardware. */
    @Parameter(property = "qsense.baselineDirectory", defaultValue = "${project.basedir}/baselines")
    File baselineDirectory;

    /** JMH's JSON files to use in place of a new run. They count for the machine that they name. */
    @Parameter(property = "qsense.jmhResults")
    private List<File> jmhResults = List.of();

    /** Returns the reasons to fail the build. */
    abstract List<String> benchmark() throws MojoFailureException;

    @Override
    final String folderParameter() {
        return "baselineDirectory";
    }

    @Override
    final void run() throws MojoFailureException {
        if (isThisModulesWork()) {
            underVerdict(Verdicts.BENCHMARKS, "The performance gate failed", this::benchmark);
        }
    }

    /** One folder of baselines may serve every module, so its presence alone does not mark a module with benchmarks. */
    private boolean isThisModulesWork() {
        if (!jmhResults.isEmpty()) {
            return !belongsToAnotherModule(baselineDirectory)
                    && isFirstToAsk(baselineDirectory, List.of(getClass().getName(), backend, jmhResults.toString()));
        }
        if (settings(project).hasBenchmarks()) {
            return true;
        }
        boolean inherits = !project.getPackaging().equals("pom")
                && project.getArtifacts().stream()
                        .anyMatch(artifact -> artifact.getArtifactId().equals(Jmh.ARTIFACT));
        if (!inherits && otherModules().anyMatch(ModuleSettings::hasBenchmarks)) {
            getLog().info("Nothing to do: this module has no benchmarks.");
            return false;
        }
        return !belongsToAnotherModule(baselineDirectory);
    }

    final JmhResults measure(int count, List<String> overrides) throws MojoFailureException {
        if (!jmhResults.isEmpty()) {
            return readGiven();
        }
        Jmh jmh;
        try {
            jmh = jmh(project.getRuntimeClasspathElements(), Path.of("").toAbsolutePath(), workingTree());
        } catch (DependencyResolutionRequiredException unresolved) {
            throw new MojoFailureException(unresolved.getMessage(), unresolved);
        }
        jmh.requireBenchmarks(Path.of(project.getBuild().getOutputDirectory()));
        OwnFiles.entries(output()).stream()
                .filter(file -> file.getFileName().toString().matches("jmh-\\d+\\.(json|log)"))
                .forEach(AtomicFiles::remove);
        List<Path> files = new ArrayList<>();
        for (int round = 1; round <= count; round++) {
            getLog().info("JMH, round " + round + " of " + count);
            Path file = output().resolve("jmh-" + round + ".json");
            jmh.writeRound(jmh.measure(overrides, file, getLog()::info), ReferenceWorkload.time(plainFork()), file);
            files.add(file);
            // What cannot be judged shows in the first round.
            JmhResults.read(files, backend, machine());
        }
        return JmhResults.read(files, backend, machine());
    }

    /** The baselines and the records so far, for the page. */
    final List<RunRecord> history() {
        return Stream.concat(
                        Baselines.readAll(baselineDirectory.toPath()).stream()
                                .flatMap(recorded -> RunRecord.ofBaselines(project.getArtifactId(), recorded)),
                        Records.read(output().resolve(Records.FOLDER)).stream())
                .toList();
    }

    private JmhResults readGiven() {
        JmhResults results =
                JmhResults.read(jmhResults.stream().map(File::toPath).toList(), backend, machine());
        Hardware hardware = results.origin().hardware();
        if (hardware.cpu().isEmpty() && hardware.machine().isEmpty()) {
            getLog().warn("These results do not say which machine measured them; name it with -Dqsense.machine=LABEL.");
        }
        return results;
    }
}
