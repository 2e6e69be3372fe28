package io.qsense.maven.internal;

import io.qsense.cli.internal.ExitCode;
import io.qsense.cli.internal.Main;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** What the goals share: skipping, finding their module, and running the command line. */
abstract class QsenseMojo extends AbstractMojo {
    /** Skips the goal. */
    @Parameter(property = "qsense.skip", defaultValue = "false")
    private boolean skip;

    /** Flags for the forked JVM, with spaces between them, such as -Xmx2g. */
    @Parameter(property = "qsense.jvmArguments")
    private @Nullable String jvmArguments;

    @Parameter(defaultValue = "${plugin}", readonly = true, required = true)
    private PluginDescriptor plugin;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    private MavenSession session;

    @Parameter(defaultValue = "${project}", readonly = true)
    MavenProject project;

    abstract void run() throws MojoExecutionException, MojoFailureException;

    @Override
    public final void execute() throws MojoExecutionException, MojoFailureException {
        if (skip) {
            getLog().info("Skipped, as qsense.skip asks.");
        } else {
            run();
        }
    }

    /**
     * A goal typed at the root visits every module. One that lacks the goal's folder steps aside, but only for another
     * that has or configures such a folder, so that nothing passes by running nothing.
     */
    final boolean belongsToAnotherModule(File folder) {
        Path relative = project.getBasedir().toPath().relativize(folder.toPath());
        boolean others = session.getProjects().stream()
                .filter(module -> !module.getId().equals(project.getId()))
                .anyMatch(
                        module -> Files.isDirectory(module.getBasedir().toPath().resolve(relative))
                                || ModuleFolders.configures(module, plugin.getPluginLookupKey(), folderParameter()));
        boolean own =
                folder.exists() || ModuleFolders.configures(project, plugin.getPluginLookupKey(), folderParameter());
        if (!own && others) {
            getLog().info("Nothing to do: this module has no " + relative + ".");
        }
        return !own && others;
    }

    /** The parameter that moves the goal's folder. */
    String folderParameter() {
        return "studyDirectory";
    }

    final List<String> jvmArguments() {
        return words(jvmArguments);
    }

    static List<String> words(@Nullable String text) {
        return text == null || text.isBlank() ? List.of() : List.of(text.strip().split("\\s+"));
    }

    static MojoFailureException failure(String heading, List<String> problems) {
        return new MojoFailureException(heading + ":\n  " + String.join("\n  ", problems) + "\n");
    }

    /** Runs {@code qsense} and returns its ordinary lines, or fails the build with every miss and error. */
    final List<String> qsense(List<String> arguments) throws MojoExecutionException, MojoFailureException {
        List<String> lines = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        List<String> classPath = plugin.getArtifacts().stream()
                .map(artifact -> artifact.getFile().getPath())
                .toList();
        int code = Fork.run(jvmArguments(), classPath, Main.class.getName(), arguments, line -> {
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
            throw new MojoExecutionException("the forked JVM ended with exit code " + code + "; see its output above");
        }
        String heading = code == ExitCode.CHECK_FAILED
                ? "Checks failed"
                : code == ExitCode.BAD_INPUT ? "Bad input" : "No trustworthy result";
        throw failure(heading, problems);
    }
}
