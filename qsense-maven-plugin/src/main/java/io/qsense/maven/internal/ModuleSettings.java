package io.qsense.maven.internal;

import io.qsense.maven.internal.gate.Jmh;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** What one module's POM and the command line say of this plugin. Maven tells a goal that only for the current module. */
record ModuleSettings(MavenProject module, String pluginKey, Properties userProperties) {
    /** Whether a module that builds something of its own, or has no modules, sets this parameter. */
    boolean configures(String parameter) {
        return module.getModules().isEmpty() && configured(parameter).isPresent();
    }

    /** Whether a phase of the build runs this goal. */
    boolean binds(String goal) {
        return executions().anyMatch(execution -> execution.getGoals().contains(goal));
    }

    private Path outputDirectory() {
        return folder("outputDirectory", Path.of(module.getBuild().getDirectory(), "qsense"));
    }

    Path studyDirectory() {
        return folder("studyDirectory", Path.of("src/studies"));
    }

    Path baselineDirectory() {
        return folder("baselineDirectory", Path.of("baselines"));
    }

    /** Whether it declares JMH, and has code of its own. */
    boolean hasBenchmarks() {
        return !module.getPackaging().equals("pom")
                && module.getDependencies().stream()
                        .anyMatch(dependency -> dependency.getArtifactId().equals(Jmh.ARTIFACT));
    }

    boolean hasStudies() {
        return (binds("reproduce") && module.getModules().isEmpty()) || Files.exists(studyDirectory());
    }

    /** The folders that the goals write to, in any execution. */
    Stream<Path> outputDirectories() {
        return Stream.concat(
                        Stream.of(outputDirectory()),
                        executions()
                                .flatMap(execution -> value(execution.getConfiguration(), "outputDirectory").stream())
                                .map(this::resolve))
                .distinct();
    }

    /** In Maven's own order: the configuration, then the command line, then the POM's properties. */
    private Path folder(String parameter, Path otherwise) {
        String property = "qsense." + parameter;
        return resolve(configured(parameter)
                .or(() -> Optional.ofNullable(userProperties.getProperty(
                        property, module.getProperties().getProperty(property))))
                .orElse(otherwise.toString()));
    }

    private Path resolve(String path) {
        return module.getBasedir().toPath().resolve(path).normalize();
    }

    private Optional<String> configured(String parameter) {
        return plugin().flatMap(plugin -> value(plugin.getConfiguration(), parameter));
    }

    private Stream<PluginExecution> executions() {
        return plugin().stream().flatMap(plugin -> plugin.getExecutions().stream());
    }

    private Optional<Plugin> plugin() {
        return Optional.ofNullable(module.getPlugin(pluginKey));
    }

    private static Optional<String> value(@Nullable Object configuration, String parameter) {
        return configuration instanceof Xpp3Dom dom
                ? Optional.ofNullable(dom.getChild(parameter)).map(Xpp3Dom::getValue)
                : Optional.empty();
    }
}
