package io.qsense.maven.internal;

import io.qsense.cli.internal.ParentWatch;
import io.qsense.cli.internal.TornadoSdk;
import io.qsense.dynamics.Device;
import io.qsense.dynamics.internal.DeviceChoice;
import io.qsense.internal.support.Hints;
import io.qsense.maven.internal.gate.Hardware;
import io.qsense.maven.internal.gate.JmhResults;
import io.qsense.model.InvalidInputException;
import io.qsense.model.UntrustedResultException;
import io.qsense.studies.internal.files.AtomicFiles;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** A goal that runs a module's JMH benchmarks. */
abstract class JmhMojo extends QsenseMojo {
    private static final String JMH = "jmh-core";

    /** The folder of baselines, with a file for each kind of hardware. */
    @Parameter(property = "qsense.baselineDirectory", defaultValue = "${project.basedir}/baselines")
    File baselineDirectory;

    /** Where JMH's results and the HTML page go. */
    @Parameter(property = "qsense.outputDirectory", defaultValue = "${project.build.directory}/qsense")
    File outputDirectory;

    /** Arguments for JMH, with spaces between them. The selection must include the reference benchmark. */
    @Parameter(property = "qsense.jmhArguments")
    private @Nullable String jmhArguments;

    /** How often JMH runs the selection, with one fork each time. Rounds spread each benchmark over the run. */
    @Parameter(property = "qsense.rounds", defaultValue = "6")
    private int rounds;

    /** JMH's JSON files to use in place of a new run. */
    @Parameter(property = "qsense.jmhResults")
    private List<File> jmhResults = List.of();

    /** simd, scalar or tornado. It is passed to the benchmarks as their backend parameter. */
    @Parameter(property = "qsense.backend", defaultValue = "simd")
    private String backend;

    /** An id or part of a name from qsense:devices. */
    @Parameter(property = "qsense.device")
    private @Nullable String device;

    private String deviceName = "";

    abstract void benchmark() throws MojoExecutionException, MojoFailureException;

    @Override
    final String folderParameter() {
        return "baselineDirectory";
    }

    @Override
    final void run() throws MojoExecutionException, MojoFailureException {
        if (!List.of("simd", "scalar", "tornado").contains(backend)) {
            throw new MojoFailureException(
                    "qsense.backend is " + Hints.quoted(backend) + "; a baseline belongs to simd, scalar or tornado");
        }
        try {
            if (isThisModulesWork()) {
                deviceName = backend.equals("tornado") ? chooseDevice() : "";
                benchmark();
            }
        } catch (InvalidInputException | UntrustedResultException refused) {
            throw new MojoFailureException(refused.getMessage(), refused);
        }
    }

    /** One folder of baselines may serve every module, so its presence alone does not mark a module with benchmarks. */
    private boolean isThisModulesWork() {
        if (belongsToAnotherModule(baselineDirectory)) {
            return false;
        }
        if (!jmhResults.isEmpty()) {
            return isFirstToAsk(baselineDirectory, List.of(getClass().getName(), backend, jmhResults.toString()));
        }
        boolean hasJmh = project.getArtifacts().stream()
                .anyMatch(artifact -> artifact.getArtifactId().equals(JMH));
        boolean shared = session.getProjects().stream()
                .filter(module -> !module.getId().equals(project.getId()))
                .flatMap(module -> module.getDependencies().stream())
                .anyMatch(dependency -> dependency.getArtifactId().equals(JMH));
        if (shared && (!hasJmh || project.getPackaging().equals("pom"))) {
            getLog().info("Nothing to do: this module has no benchmarks.");
            return false;
        }
        return true;
    }

    /** With a toolchain, the JVM that counts is the one that JMH reports. */
    final Hardware hardware(JmhResults results) {
        return Hardware.here(results, backend, deviceName);
    }

    final JmhResults measure() throws MojoExecutionException, MojoFailureException {
        return measure(rounds, List.of());
    }

    final JmhResults measure(int count, List<String> overrides) throws MojoExecutionException, MojoFailureException {
        if (!jmhResults.isEmpty()) {
            return JmhResults.read(jmhResults.stream().map(File::toPath).toList(), backend);
        }
        List<Path> files = new ArrayList<>();
        for (int round = 1; round <= count; round++) {
            getLog().info("JMH, round " + round + " of " + count);
            Path file = outputDirectory.toPath().resolve("jmh-" + round + ".json");
            // An earlier run's results must not pass for this one's.
            AtomicFiles.write(file, "[]");
            runJmh(Stream.of(
                            words(jmhArguments),
                            List.of(
                                    "-f",
                                    "1",
                                    "-foe",
                                    "true",
                                    "-p",
                                    "backend=" + backend,
                                    "-rf",
                                    "json",
                                    "-rff",
                                    file.toString()),
                            overrides)
                    .flatMap(List::stream)
                    .toList());
            files.add(file);
            // What cannot be judged shows in the first round.
            JmhResults.read(files, backend);
        }
        return JmhResults.read(files, backend);
    }

    private void runJmh(List<String> arguments) throws MojoExecutionException, MojoFailureException {
        List<String> flags = new ArrayList<>();
        if (backend.equals("tornado")) {
            flags.add("@" + TornadoSdk.installed().argumentFile());
            Stream.ofNullable(device).forEach(wanted -> flags.add("-Dqsense.device=" + wanted));
        }
        List<String> output = new ArrayList<>();
        try {
            List<String> classPath = new ArrayList<>(project.getRuntimeClasspathElements());
            classPath.addAll(ownClassPath(artifact -> artifact.getArtifactId().equals("qsense-cli")));
            List<String> watched = Stream.concat(Stream.of("org.openjdk.jmh.Main"), arguments.stream())
                    .toList();
            int code = fork(flags, classPath).run(ParentWatch.class, watched, line -> {
                output.add(line);
                if (line.startsWith("# Run progress")) {
                    getLog().info(line);
                }
            });
            if (code != 0) {
                throw new MojoFailureException(
                        "measured nothing: JMH ended with exit code " + code + ":\n" + String.join("\n", output));
            }
            output.stream()
                    .dropWhile(line -> !line.startsWith("Benchmark "))
                    .takeWhile(line -> !line.isBlank())
                    .forEach(getLog()::info);
        } catch (DependencyResolutionRequiredException unresolved) {
            throw new MojoExecutionException(unresolved.getMessage(), unresolved);
        }
    }

    /** Only a JVM started for TornadoVM can list devices. */
    private String chooseDevice() throws MojoExecutionException, MojoFailureException {
        List<Device> devices = qsense(List.of("devices")).stream()
                .filter(line -> line.matches("\\d+:\\d+,.*"))
                .map(line -> line.split(",", 5))
                .map(cells -> new Device(cells[0], cells[4], cells[1], cells[2].equals("yes"), 0))
                .toList();
        return DeviceChoice.of(devices, Optional.ofNullable(device)).name();
    }
}
