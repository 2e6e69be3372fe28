package io.qsense.maven.internal.process;

import io.qsense.studies.internal.files.AtomicFiles;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.maven.execution.MavenExecutionRequest;
import org.jspecify.annotations.Nullable;

/** A second Maven, with the settings, profiles and properties of the one that runs this goal. */
public record ChildMaven(Fork fork, MavenExecutionRequest request) {
    /** How a build ended, and the file that holds its output. */
    public record Build(boolean succeeded, List<String> lines, Path log) {
        private static final int QUOTED = 8;

        /** The first errors, and where to read the rest. */
        public String complaint() {
            return lines.stream()
                            .filter(line -> line.matches(".*\\[ERROR] *\\S.*"))
                            .limit(QUOTED)
                            .map(line -> line.replaceFirst(".*?\\[ERROR]", "").strip() + "\n")
                            .collect(Collectors.joining())
                    + "The whole output is in " + log;
        }
    }

    /** {@code relocate} rewrites a property for the checkout in which it runs. */
    public Build run(Path pom, List<String> arguments, UnaryOperator<String> relocate, Path log) {
        List<String> command = new ArrayList<>(List.of(executable(), "--batch-mode", "-Dstyle.color=never"));
        command.add("-Dmaven.repo.local=" + request.getLocalRepository().getBasedir());
        if (request.isOffline()) {
            command.add("--offline");
        }
        addFile(command, "--settings", request.getUserSettingsFile());
        addFile(command, "--global-settings", request.getGlobalSettingsFile());
        addFile(command, "--toolchains", request.getUserToolchainsFile());
        request.getActiveProfiles().forEach(profile -> command.add("-P" + profile));
        request.getInactiveProfiles().forEach(profile -> command.add("-P!" + profile));
        request.getUserProperties().forEach((name, value) -> {
            // Later Mavens add properties of their own, such as the root folder, which must not reach another checkout.
            if (!name.toString().matches("session\\..*|maven\\.(repo\\.local|.*[Cc]onf|project\\..*)")) {
                command.add("-D" + name + "=" + relocate.apply(value.toString()));
            }
        });
        command.addAll(List.of("--file", pom.toString()));
        command.addAll(arguments);
        List<String> lines = new ArrayList<>();
        int code = fork.in(pom.resolveSibling("")).runWatched(Launch.class.getName(), command, lines::add);
        AtomicFiles.write(log, String.join("\n", lines) + "\n");
        return new Build(code == 0, lines, log);
    }

    private String executable() {
        String name = File.separatorChar == '\\' ? "mvn.cmd" : "mvn";
        String home = request.getSystemProperties().getProperty("maven.home");
        return home != null && Files.exists(Path.of(home, "bin", name))
                ? Path.of(home, "bin", name).toString()
                : name;
    }

    private static void addFile(List<String> command, String flag, @Nullable File file) {
        if (file != null && file.isFile()) {
            command.addAll(List.of(flag, file.getAbsolutePath()));
        }
    }
}
