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
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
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

    /** The arguments with which Maven runs each side's studies. By default qsense:reproduce, and its configured executions. */
    @Parameter(property = "qsense.studyArguments")
    private @Nullable String studyArguments;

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

    private boolean comparesStudies(ModuleSettings module) {
        return !skipStudies && module.hasStudies();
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
        Optional<StudyChanges> studies =
                comparesStudies(settings(project)) ? compareStudies(checkouts) : Optional.empty();
        studies.ifPresent(changes -> {
            headlines.add((changes.failures().isEmpty() ? "" : "studies failed, ") + changes.headline());
            markdown.append("\n\n").append(changes.markdown());
            failures.addAll(changes.failures());
            cases.addAll(changes.cases());
        });
        if (comparesBenchmarks(settings(project))) {
            Ruling ruling = compareBenchmarks(checkouts, gate);
            headlines.add("benchmarks " + ruling.headline());
            markdown.append("\n\n").append(ruling.table());
            failures.addAll(ruling.failures());
            cases.addAll(ruling.cases());
        }
        String headline = headlines.isEmpty() ? "its studies are another module's" : String.join("; ", headlines);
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
        Path start = session.getRequest().getPom().toPath().toAbsolutePath().normalize();
        List<Path> modules = session.getProjects().stream()
                .map(module -> module.getBasedir().toPath())
                .toList();
        return sharedByModules(
                "checkouts of " + revision,
                Checkouts.class,
                () -> new Checkouts(start, modules, revision, maven, getLog()::info));
    }

    /** Nothing for studies that several modules share, and that ran in another of them. */
    private Optional<StudyChanges> compareStudies(Checkouts checkouts) {
        List<ModuleSettings> modules =
                session.getProjects().stream().map(this::settings).toList();
        List<String> arguments = studyArguments == null ? studyGoals(modules) : words(studyArguments);
        List<Path> folders =
                modules.stream().flatMap(ModuleSettings::outputDirectories).toList();
        Checkouts.Studies before = checkouts.studies(Checkouts.Side.BASE, arguments, folders);
        Checkouts.Studies after = checkouts.studies(Checkouts.Side.HEAD, arguments, folders);
        List<Path> own = settings(project).outputDirectories().toList();
        if (after.build().succeeded()
                && own.stream().noneMatch(after::ran)
                && otherModules()
                        .anyMatch(other ->
                                other.studyDirectory().equals(settings(project).studyDirectory())
                                        && other.outputDirectories().anyMatch(after::ran))) {
            return Optional.empty();
        }
        StudyChanges changes = new StudyChanges(before, after, own, Strictness.of(strict, System.getenv()));
        changes.notes().forEach(getLog()::warn);
        changes.moved().forEach(change -> getLog().info("moved: " + change.describe()));
        return Optional.of(changes);
    }

    private static List<String> studyGoals(List<ModuleSettings> modules) {
        List<String> goals = modules.stream()
                .flatMap(module -> module.configuredExecutionsOf("reproduce"))
                .distinct()
                .map(id -> "qsense:reproduce@" + id)
                .toList();
        boolean plain = goals.isEmpty() || modules.stream().anyMatch(module -> Files.exists(module.studyDirectory()));
        return Stream.concat(plain ? Stream.of("qsense:reproduce") : Stream.of(), goals.stream())
                .toList();
    }

    private Ruling compareBenchmarks(Checkouts checkouts, Gate gate) throws MojoFailureException {
        Map<Checkouts.Side, Jmh> sides = new EnumMap<>(Checkouts.Side.class);
        for (Checkouts.Side side : List.of(Checkouts.Side.HEAD, Checkouts.Side.BASE)) {
            Path classes = checkouts.path(side, Path.of(project.getBuild().getOutputDirectory()));
            List<String> classPath = new ArrayList<>(List.of(classes.toString()));
            Optional<List<String>> dependencies =
                    checkouts.dependencies(side, project.getBasedir().toPath(), words(buildArguments));
            dependencies.ifPresent(classPath::addAll);
            Jmh jmh = jmh(classPath, checkouts.workingDirectory(side), checkouts.commit(side));
            if (side == Checkouts.Side.HEAD) {
                jmh.requireBenchmarks(classes);
            }
            if (dependencies.isPresent() && jmh.hasBenchmarks()) {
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
