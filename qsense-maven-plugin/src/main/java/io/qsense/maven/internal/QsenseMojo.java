package io.qsense.maven.internal;

import io.qsense.cli.internal.ExitCode;
import io.qsense.cli.internal.Jvm;
import io.qsense.cli.internal.Main;
import io.qsense.maven.internal.process.Fork;
import io.qsense.model.InvalidInputException;
import io.qsense.model.UntrustedResultException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.apache.maven.toolchain.Toolchain;
import org.apache.maven.toolchain.ToolchainManager;
import org.eclipse.aether.SessionData;
import org.jspecify.annotations.Nullable;

/** What the goals share: skipping, finding their module, and running the command line. */
abstract class QsenseMojo extends AbstractMojo {
    /** Skips the goal. */
    @Parameter(property = "qsense.skip", defaultValue = "false")
    private boolean skip;

    /** Flags for the forked JVM, with spaces between them, such as -Xmx2g. */
    @Parameter(property = "qsense.jvmArguments")
    private @Nullable String jvmArguments;

    /** What a JDK of toolchains.xml must provide to run the fork, such as its version. By default, the build's toolchain. */
    @Parameter
    private Map<String, String> jdkToolchain = Map.of();

    @Inject
    private ToolchainManager toolchains;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
    private MojoExecution execution;

    @Parameter(defaultValue = "${plugin}", readonly = true, required = true)
    private PluginDescriptor plugin;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    MavenSession session;

    @Parameter(defaultValue = "${project}", readonly = true)
    MavenProject project;

    abstract void run() throws MojoFailureException;

    @Override
    public final void execute() throws MojoFailureException {
        if (skip) {
            getLog().info("Skipped, as qsense.skip asks.");
            return;
        }
        try {
            run();
        } catch (InvalidInputException | UntrustedResultException refused) {
            throw new MojoFailureException(refused.getMessage(), refused);
        }
    }

    /**
     * A goal typed at the root visits every module. One that lacks the goal's folder steps aside, but only for another
     * that has or configures such a folder, so that nothing passes by running nothing.
     */
    final boolean belongsToAnotherModule(File folder) {
        Path base = project.getBasedir().toPath();
        // On Windows no relative path leads to another drive.
        Path relative = Objects.equals(base.getRoot(), folder.toPath().getRoot())
                ? base.relativize(folder.toPath())
                : folder.toPath();
        boolean others = otherModules()
                .anyMatch(other ->
                        Files.isDirectory(other.module().getBasedir().toPath().resolve(relative))
                                || other.configures(folderParameter()));
        boolean own = folder.exists() || settings(project).configures(folderParameter());
        if (!own && others) {
            getLog().info("Nothing to do: this module has no " + relative + ".");
        }
        return !own && others;
    }

    /** The parameter that moves the goal's folder. */
    String folderParameter() {
        return "studyDirectory";
    }

    /** A folder given by an absolute path is the same in every module. Its work is done by the first that asks. */
    final boolean isFirstToAsk(File folder, List<String> settings) {
        String work = List.of(
                        execution.getExecutionId(),
                        folder.toPath().toAbsolutePath().normalize(),
                        settings,
                        words(jvmArguments),
                        jdkToolchain)
                .toString();
        SessionData shared = session.getRepositorySession().getData();
        boolean first =
                shared.set(work, null, project.getId()) || project.getId().equals(shared.get(work));
        if (!first) {
            getLog().info("Nothing to do: " + shared.get(work) + " runs " + folder + " in this build.");
        }
        return first;
    }

    final ModuleSettings settings(MavenProject module) {
        return new ModuleSettings(module, plugin.getPluginLookupKey(), session.getUserProperties());
    }

    final Stream<ModuleSettings> otherModules() {
        return session.getProjects().stream()
                .filter(module -> !module.getId().equals(project.getId()))
                .map(this::settings);
    }

    /** The id of this execution if the goal was typed, and so visits every module under it. */
    final Optional<String> typedAs() {
        return Optional.of(execution.getExecutionId()).filter(id -> execution.getSource() == MojoExecution.Source.CLI);
    }

    /** Does this for every module, once in a build. Maven skips the modules after one that fails. */
    final void beforeAnyModule(String job, Consumer<ModuleSettings> action) {
        sharedByModules("before " + job, Boolean.class, () -> {
            session.getProjects().stream().map(this::settings).forEach(action);
            return true;
        });
    }

    /** Made by the first module that asks. In a parallel build the others wait for it. */
    final <T> T sharedByModules(String name, Class<T> type, Supplier<T> make) {
        SessionData shared = session.getRepositorySession().getData();
        // Modules may load the plugin twice, and the classes of one cannot serve the other.
        List<Object> key = List.of(QsenseMojo.class.getName(), type, name);
        synchronized (QsenseMojo.class) {
            if (shared.get(key) == null) {
                shared.set(key, make.get());
            }
            return type.cast(shared.get(key));
        }
    }

    /** A JVM for the plugin's own classes, with none of the user's flags. */
    final Fork plainFork() throws MojoFailureException {
        return new Fork(java(), List.of(), ownClassPath(artifact -> true));
    }

    /** A JVM with the user's flags, and then these. */
    final Fork fork(List<String> flags, List<String> classPath) throws MojoFailureException {
        return new Fork(
                java(),
                Stream.concat(words(jvmArguments).stream(), flags.stream()).toList(),
                classPath);
    }

    final List<String> ownClassPath(Predicate<Artifact> wanted) {
        return plugin.getArtifacts().stream()
                .filter(wanted)
                .map(artifact -> artifact.getFile().getPath())
                .toList();
    }

    private Path java() throws MojoFailureException {
        Toolchain toolchain = jdkToolchain.isEmpty()
                ? toolchains.getToolchainFromBuildContext("jdk", session)
                : toolchains.getToolchains(session, "jdk", jdkToolchain).stream()
                        .findFirst()
                        .orElseThrow(() -> new MojoFailureException(
                                "jdkToolchain: no JDK in toolchains.xml provides " + jdkToolchain + "; add one"));
        if (toolchain == null) {
            return Jvm.java();
        }
        String java = toolchain.findTool("java");
        if (java == null) {
            throw new MojoFailureException(toolchain + " has no java; correct its jdkHome in toolchains.xml");
        }
        getLog().info("Toolchain: " + toolchain);
        return Path.of(java);
    }

    static List<String> words(@Nullable String text) {
        return text == null || text.isBlank() ? List.of() : List.of(text.strip().split("\\s+"));
    }

    static MojoFailureException failure(String heading, List<String> problems) {
        return new MojoFailureException(heading + ":\n  " + String.join("\n  ", problems) + "\n");
    }

    /** Runs {@code qsense} and returns its ordinary lines, or fails the build with every miss and error. */
    final List<String> qsense(List<String> arguments) throws MojoFailureException {
        List<String> lines = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        int code = fork(List.of(), ownClassPath(artifact -> true)).run(Main.class, arguments, line -> {
            if (line.startsWith(Main.FAILED) || line.startsWith(Main.ERROR)) {
                problems.add(line.substring(line.indexOf(' ') + 1));
                getLog().error(line);
            } else if (line.startsWith(Main.WARNING)) {
                getLog().warn(line.substring(Main.WARNING.length()));
            } else {
                lines.add(line);
                getLog().info(line);
            }
        });
        if (code == ExitCode.DONE) {
            return lines;
        }
        if (problems.isEmpty()) {
            throw new MojoFailureException("the forked JVM ended with exit code " + code + "; see its output above");
        }
        String heading = code == ExitCode.CHECK_FAILED
                ? "Checks failed"
                : code == ExitCode.BAD_INPUT ? "Bad input" : "No trustworthy result";
        throw failure(heading, problems);
    }
}
