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
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.codehaus.plexus.util.FileUtils;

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
    public record Studies(ChildMaven.Build build, Map<Path, List<StudyNumbers>> byFolder) {
        public boolean ran(Path folder) {
            return !byFolder.getOrDefault(folder, List.of()).isEmpty();
        }
    }

    private static final String CLASS_PATH_GOAL =
            "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath";
    private static final String CLASS_PATH_FILE = "target/qsense-classpath.txt";

    private final Git git;
    private final Commit base;
    private final Commit head;
    private final Path root;
    private final Path pom;
    private final List<Path> modules;
    private final Path work;
    private final Path copy;
    private final ChildMaven maven;
    private final Consumer<String> log;
    private final Map<Side, ChildMaven.Build> builds = new EnumMap<>(Side.class);
    private final Map<Side, Studies> studies = new EnumMap<>(Side.class);

    /** {@code started} is the POM that Maven was started on, and {@code modules} are the folders of that build. */
    public Checkouts(Path started, List<Path> modules, String revision, ChildMaven maven, Consumer<String> log) {
        Path project = started.resolveSibling("");
        this.modules = modules;
        this.maven = maven;
        this.log = log;
        git = Git.around(project);
        base = git.resolve(revision);
        head = Git.workingTree(project);
        pom = Poms.aggregatorOf(started, git.root());
        root = pom.resolveSibling("");
        work = root.resolve("target/qsense-base");
        copy = work.resolve(base.id());
        export();
        if (!Files.exists(path(Side.BASE, pom))) {
            throw new InvalidInputException(
                    base.shortName() + " has no " + git.root().relativize(pom) + "; choose a later base");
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

    /** Builds a side, and installs nothing. Returns a module's dependencies, unless the base's build lacks that module. */
    public synchronized Optional<List<String>> dependencies(Side side, Path module, List<String> arguments) {
        ChildMaven.Build build = builds.computeIfAbsent(side, any -> {
            log.accept("Building " + describe(side));
            modules.forEach(each -> AtomicFiles.remove(path(side, each).resolve(CLASS_PATH_FILE)));
            List<String> listing = List.of(
                    CLASS_PATH_GOAL, "-DincludeScope=runtime", "-Dmdep.outputFile=" + CLASS_PATH_FILE, "-Dqsense.skip");
            return run(side, Stream.concat(arguments.stream(), listing.stream()).toList(), "build");
        });
        if (!build.succeeded()) {
            throw new UntrustedResultException(describe(side) + " does not build:\n" + build.complaint());
        }
        Path file = path(side, module).resolve(CLASS_PATH_FILE);
        if (side == Side.HEAD && !Files.exists(file)) {
            throw new InvalidInputException(
                    pom + " did not build " + module + "; activate the profile that lists that module");
        }
        Optional<List<String>> entries = Optional.of(file)
                .filter(Files::exists)
                .map(found -> Stream.of(TextFile.readLeniently(found, Limits.STUDY_BYTES)
                                .text()
                                .strip()
                                .split(File.pathSeparator))
                        .filter(entry -> !entry.isEmpty())
                        .toList());
        entries.ifPresent(found -> Poms.requireBuiltHere(found, git.tracked("pom.xml"), pom));
        return entries;
    }

    /** Runs a side's studies by its own POM, and so with its own version of qsense. They write to some of these folders. */
    public synchronized Studies studies(Side side, List<String> arguments, List<Path> folders) {
        return studies.computeIfAbsent(side, any -> {
            log.accept("Running the studies of " + describe(side));
            // Every release writes this file, so one that stays as it was marks a folder that this build did not run.
            Function<Path, Path> junit = folder -> path(side, folder).resolve(OutputNames.JUNIT_REPORT);
            Map<Path, Long> before = folders.stream()
                    .distinct()
                    .collect(Collectors.toMap(
                            folder -> folder,
                            folder -> junit.apply(folder).toFile().lastModified()));
            ChildMaven.Build build = run(
                    side,
                    Stream.concat(Stream.of("--fail-at-end"), arguments.stream())
                            .toList(),
                    "studies");
            Map<Path, List<StudyNumbers>> byFolder = new HashMap<>();
            before.forEach((folder, written) -> byFolder.put(
                    folder,
                    junit.apply(folder).toFile().lastModified() == written
                            ? List.of()
                            : StudyNumbers.read(path(side, folder))));
            return new Studies(build, byFolder);
        });
    }

    private String describe(Side side) {
        return side == Side.BASE ? "the base, " + base.shortName() + "," : "the working tree";
    }

    private ChildMaven.Build run(Side side, List<String> arguments, String job) {
        UnaryOperator<String> relocate =
                value -> value.replace(git.root() + File.separator, path(side, git.root()) + File.separator);
        return maven.run(path(side, pom), arguments, relocate, work.resolve(side.key() + "-" + job + ".log"));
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
}
