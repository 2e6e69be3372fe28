package io.qsense.maven.internal;

import io.qsense.maven.internal.compare.Checkouts;
import io.qsense.maven.internal.compare.StudyChanges;
import io.qsense.maven.internal.compare.Turns;
import io.qsense.maven.internal.gate.Gate;
import io.qsense.maven.internal.gate.Jmh;
import io.qsense.maven.internal.gate.ReferenceWorkload;
import io.qsense.maven.internal.gate.Ruling;
import io.qsense.maven.internal.gate.Strictness;
import io.qsense.maven.internal.gate.Verdicts;
import io.qsense.maven.internal.history.RunRecord;
import io.qsense.maven.internal.process.ChildMaven;
import io.qsense.maven.internal.process.Fork;
import io.qsense.model.InvalidInputException;
import io.qsense.studies.internal.files.OutputNames;
import io.qsense.studies.internal.report.JunitXml;
import io.qsense.studies.internal.report.Summary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Execute;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * Builds another commit beside the working tree, and runs both in turns on this machine. It fails the build on a slower
 * benchmark or a failed check, and lists every metric that moved.
 */
@Mojo(name = "compare")
@Execute(lifecycle = "comparison", phase = LifecyclePhase.VALIDATE)
public final class CompareMojo extends JmhMojo {
    /** The commit to compare with, as Git names it, such as origin/main. */
    @Parameter(property = "qsense.base")
    private @Nullable String base;

    /** The slowdown that counts as a regression. */
    @Parameter(property = "qsense.ratio", defaultValue = "1.15")
    private double ratio;

    /** The accepted chance of calling noise a regression. */
    @Parameter(property = "qsense.significance", defaultValue = "0.01")
    private double significance;

    /** As for qsense:benchmark. */
    @Parameter(property = "qsense.strict")
    private @Nullable Boolean strict;

    /** Compares the benchmarks alone. */
    @Parameter(property = "qsense.skipStudies", defaultValue = "false")
    private boolean skipStudies;

    /** Compares the studies alone. */
    @Parameter(property = "qsense.skipBenchmarks", defaultValue = "false")
    private boolean skipBenchmarks;

    /** The arguments with which Maven builds each side's benchmarks. */
    @Parameter(property = "qsense.buildArguments", defaultValue = "package -DskipTests")
    private String buildArguments;

    /** The arguments with which Maven runs each side's studies. */
    @Parameter(property = "qsense.studyArguments", defaultValue = "qsense:reproduce")
    private String studyArguments;

    @Override
    void run() throws MojoFailureException {
        if (hasWork(settings(project))) {
            underVerdict(Verdicts.COMPARISON, "The comparison failed", this::compare);
        } else if (otherModules().anyMatch(this::hasWork)) {
            getLog().info("Nothing to do: this module has nothing to compare.");
        } else {
            throw new MojoFailureException(
                    "There is nothing to compare: no module has studies in src/studies or depends on " + Jmh.ARTIFACT
                            + ", or they are skipped. Run `mvn qsense:init`, or set studyDirectory.");
        }
    }

    private boolean hasWork(ModuleSettings module) {
        return comparesStudies(module) || comparesBenchmarks(module);
    }

    /** Studies that several modules share are compared in the first of them, where they run. */
    private boolean comparesStudies(ModuleSettings module) {
        return !skipStudies
                && module.hasStudies()
                && session.getProjects().stream()
                        .map(this::settings)
                        .takeWhile(earlier ->
                                !earlier.module().getId().equals(module.module().getId()))
                        .noneMatch(earlier -> earlier.studyDirectory().equals(module.studyDirectory()));
    }

    private boolean comparesBenchmarks(ModuleSettings module) {
        return !skipBenchmarks && module.hasBenchmarks();
    }

    private List<String> compare() throws MojoFailureException {
        Gate gate = new Gate(ratio, significance);
        Checkouts checkouts = checkouts();
        List<String> headlines = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        List<JunitXml.Case> cases = new ArrayList<>();
        StringBuilder markdown = new StringBuilder(
                Summary.escape(checkouts.commit(Checkouts.Side.HEAD).shortName() + " against "
                        + checkouts.commit(Checkouts.Side.BASE).shortName()));
        if (comparesStudies(settings(project))) {
            StudyChanges changes = compareStudies(checkouts);
            headlines.add((changes.failures().isEmpty() ? "" : "checks failed, ") + changes.headline());
            markdown.append("\n\n").append(changes.markdown());
            failures.addAll(changes.failures());
            cases.addAll(changes.cases());
        }
        if (comparesBenchmarks(settings(project))) {
            Ruling ruling = compareBenchmarks(checkouts, gate);
            headlines.add("benchmarks " + ruling.headline());
            markdown.append("\n\n").append(ruling.table());
            failures.addAll(ruling.failures());
            cases.addAll(ruling.cases());
        }
        String headline = String.join("; ", headlines);
        Verdicts.COMPARISON.write(output(), headline, markdown.toString(), cases);
        getLog().info("Comparison: " + headline);
        getLog().info("Summary: " + output().resolve(OutputNames.SUMMARY));
        return failures;
    }

    private Checkouts checkouts() throws MojoFailureException {
        String revision = base;
        if (revision == null || revision.isBlank()) {
            throw new InvalidInputException("name the commit to compare with, such as -Dqsense.base=origin/main");
        }
        ChildMaven maven = new ChildMaven(plainFork(), session.getRequest());
        Path start = session.getRequest().getPom().toPath().toAbsolutePath().resolveSibling("");
        return sharedByModules(
                "checkouts of " + revision,
                Checkouts.class,
                () -> new Checkouts(start, revision, maven, getLog()::info));
    }

    private StudyChanges compareStudies(Checkouts checkouts) {
        List<String> arguments = words(studyArguments);
        StudyChanges changes = new StudyChanges(
                checkouts.studies(Checkouts.Side.BASE, arguments),
                checkouts.studies(Checkouts.Side.HEAD, arguments),
                settings(project).outputDirectories().toList());
        changes.notes().forEach(getLog()::warn);
        changes.moved().forEach(change -> getLog().info("moved: " + change.describe()));
        return changes;
    }

    private Ruling compareBenchmarks(Checkouts checkouts, Gate gate) throws MojoFailureException {
        Map<Checkouts.Side, Jmh> sides = new EnumMap<>(Checkouts.Side.class);
        for (Checkouts.Side side : List.of(Checkouts.Side.HEAD, Checkouts.Side.BASE)) {
            Path classes = checkouts.path(side, Path.of(project.getBuild().getOutputDirectory()));
            List<String> classPath = new ArrayList<>(List.of(classes.toString()));
            classPath.addAll(checkouts.dependencies(side, project.getBasedir().toPath(), words(buildArguments)));
            Jmh jmh = jmh(classPath, checkouts.workingDirectory(side), checkouts.commit(side));
            if (side == Checkouts.Side.HEAD) {
                jmh.requireBenchmarks(classes);
            }
            if (jmh.hasBenchmarks()) {
                sides.put(side, jmh);
            }
        }
        Fork plain = plainFork();
        Turns turns = new Turns(sides, output().resolve("turns"), getLog()::info);
        Ruling ruling = new Ruling(
                turns.run(gate, rounds, () -> ReferenceWorkload.time(plain)), Strictness.of(strict, System.getenv()));
        turns.results().forEach(results -> keep(RunRecord.ofBenchmarks(project.getArtifactId(), results)));
        log(ruling);
        return ruling;
    }
}
