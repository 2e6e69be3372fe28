package io.qsense.maven.internal.compare;

import io.qsense.internal.support.Limits;
import io.qsense.maven.internal.history.StudyNumbers;
import io.qsense.maven.internal.process.ChildMaven;
import io.qsense.maven.internal.process.Commit;
import io.qsense.maven.internal.process.Git;
import io.qsense.model.InvalidInputException;
import io.qsense.model.UntrustedResultException;
import io.qsense.studies.internal.files.AtomicFiles;
import io.qsense.studies.internal.files.FileErrors;
import io.qsense.studies.internal.files.OutputNames;
import io.qsense.studies.internal.files.TextFile;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.model.ModelBase;
import org.apache.maven.model.io.xpp3.MavenXpp3Reader;
import org.codehaus.plexus.util.FileUtils;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;

/** The working tree and a copy of the base commit. One Maven run has one pair, whose builds its modules share. */
public final class Checkouts {
    /** One of the two. */
    public enum Side {
        BASE,
        HEAD;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The results of a side's studies, by their output folder in the working tree. */
    public record Studies(ChildMaven.Build build, Map<Path, List<StudyNumbers>> byFolder) {}

    private static final String CLASS_PATH_GOAL =
            "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath";
    private static final String CLASS_PATH_FILE = "target/qsense-classpath.txt";
    private static final Pattern REPORT = Pattern.compile("\\[INFO] Report: (.*)[/\\\\]" + OutputNames.HTML_REPORT);

    private final Git git;
    private final Commit base;
    private final Commit head;
    private final Path root;
    private final Path work;
    private final Path copy;
    private final ChildMaven maven;
    private final Consumer<String> log;
    private final Map<Side, ChildMaven.Build> builds = new EnumMap<>(Side.class);
    private final Map<Side, Studies> studies = new EnumMap<>(Side.class);

    /** {@code project} is the folder of the POM that Maven was started on. */
    public Checkouts(Path project, String revision, ChildMaven maven, Consumer<String> log) {
        this.maven = maven;
        this.log = log;
        git = Git.around(project);
        base = git.resolve(revision);
        head = Git.workingTree(project);
        root = aggregatorOf(project.toAbsolutePath().normalize(), git.root());
        work = root.resolve("target/qsense-base");
        copy = work.resolve(base.id());
        export();
        if (!Files.exists(path(Side.BASE, root).resolve("pom.xml"))) {
            throw new InvalidInputException(base.shortName() + " has no "
                    + git.root().relativize(root.resolve("pom.xml")) + "; choose a later base");
        }
    }

    public Commit commit(Side side) {
        return side == Side.BASE ? base : head;
    }

    /** Where a path of the working tree lies on one side. One outside the repository is the same on both. */
    public Path path(Side side, Path inWorkingTree) {
        return side == Side.HEAD ? inWorkingTree : moved(inWorkingTree, git.root(), copy);
    }

    /** Maven's own, or its twin in the copy, so that each side's benchmarks read their own files. */
    public Path workingDirectory(Side side) {
        Path here = Path.of("").toAbsolutePath();
        return Files.isDirectory(path(side, here)) ? path(side, here) : path(side, root);
    }

    /** Builds a side, and installs nothing. Returns a module's dependencies; none if that side lacks the module. */
    public synchronized List<String> dependencies(Side side, Path module, List<String> arguments) {
        Path file = path(side, module).resolve(CLASS_PATH_FILE);
        ChildMaven.Build build = builds.computeIfAbsent(side, any -> {
            log.accept("Building " + describe(side));
            List<String> listing = List.of(
                    CLASS_PATH_GOAL,
                    "-DincludeScope=runtime",
                    "-Dmdep.outputFile=" + CLASS_PATH_FILE,
                    "-Dmdep.regenerateFile",
                    "-Dqsense.skip");
            return run(side, Stream.concat(arguments.stream(), listing.stream()).toList(), "build");
        });
        if (!build.succeeded()) {
            throw new UntrustedResultException(describe(side) + " does not build:\n" + build.complaint());
        }
        return Files.exists(file)
                ? Stream.of(TextFile.readLeniently(file, Limits.STUDY_BYTES)
                                .text()
                                .strip()
                                .split(File.pathSeparator))
                        .filter(entry -> !entry.isEmpty())
                        .toList()
                : List.of();
    }

    /** Runs a side's studies by its own POM, and so with its own version of qsense. */
    public synchronized Studies studies(Side side, List<String> arguments) {
        return studies.computeIfAbsent(side, any -> {
            log.accept("Running the studies of " + describe(side));
            ChildMaven.Build build = run(
                    side,
                    Stream.concat(Stream.of("--fail-at-end"), arguments.stream())
                            .toList(),
                    "studies");
            Map<Path, List<StudyNumbers>> byFolder = new HashMap<>();
            build.lines().stream()
                    .map(REPORT::matcher)
                    .filter(Matcher::matches)
                    .map(report -> real(Path.of(report.group(1))))
                    .forEach(folder -> byFolder.put(
                            side == Side.HEAD ? folder : moved(folder, real(copy), real(git.root())),
                            StudyNumbers.read(folder)));
            return new Studies(build, byFolder);
        });
    }

    /** Maven's launcher resolves links, so its paths may be spelt otherwise than ours. */
    static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException absent) {
            return path.toAbsolutePath().normalize();
        }
    }

    private String describe(Side side) {
        return side == Side.BASE ? "the base, " + base.shortName() + "," : "the working tree";
    }

    private ChildMaven.Build run(Side side, List<String> arguments, String job) {
        return maven.run(path(side, root), arguments, work.resolve(side.key() + "-" + job + ".log"));
    }

    /** A whole copy of this commit is kept, with what was built and computed in it. */
    private void export() {
        Path whole = work.resolve(base.id() + ".whole");
        if (!Files.exists(whole) || !Files.isDirectory(copy)) {
            try {
                FileUtils.deleteDirectory(work.toFile());
            } catch (IOException failure) {
                throw FileErrors.of(work, "replace", failure);
            }
            // Git leaves the copy out, whatever the project ignores.
            AtomicFiles.write(work.resolve(".gitignore"), "*\n");
            git.export(base.id(), copy);
            AtomicFiles.write(whole, "");
        }
    }

    private static Path moved(Path path, Path from, Path to) {
        Path absolute = path.toAbsolutePath().normalize();
        return absolute.startsWith(from) ? to.resolve(from.relativize(absolute)) : absolute;
    }

    /** A module that is built alone would take its siblings from the local repository, the same on both sides. */
    private static Path aggregatorOf(Path project, Path repository) {
        Path root = project;
        for (Path above = project.getParent();
                above != null && above.startsWith(repository);
                above = above.getParent()) {
            if (modulesOf(above).contains(root)) {
                root = above;
            }
        }
        return root;
    }

    private static List<Path> modulesOf(Path folder) {
        try (InputStream pom = Files.newInputStream(folder.resolve("pom.xml"))) {
            org.apache.maven.model.Model model = new MavenXpp3Reader().read(pom, false);
            return Stream.<ModelBase>concat(Stream.of(model), model.getProfiles().stream())
                    .flatMap(part -> part.getModules().stream())
                    .map(module -> folder.resolve(module.replaceFirst("[/\\\\][^/\\\\]*\\.xml$", ""))
                            .normalize())
                    .toList();
        } catch (IOException | XmlPullParserException noPom) {
            return List.of();
        }
    }
}
