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

    /** The ids of the executions that run this goal in a phase of the build. */
    Stream<String> executionsOf(String goal) {
        return executions()
                .filter(execution -> execution.getGoals().contains(goal))
                .map(PluginExecution::getId);
    }

    /** Those of them that a typed goal would not stand for, since they have a configuration of their own. */
    Stream<String> configuredExecutionsOf(String goal) {
        Object common = plugin().map(Plugin::getConfiguration).orElse(null);
        return executionsOf(goal)
                .filter(id -> execution(id)
                        .map(PluginExecution::getConfiguration)
                        .filter(own -> !own.equals(common))
                        .isPresent());
    }

    /** Where the execution of this id writes, or a typed goal if there is none. */
    Path outputDirectory(String id) {
        return execution(id)
                .flatMap(execution -> value(execution.getConfiguration(), "outputDirectory"))
                .map(this::resolve)
                .orElseGet(this::outputDirectory);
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

    /** Whether it has code of its own, and declares JMH or uses it through another dependency. */
    boolean hasBenchmarks() {
        return !module.getPackaging().equals("pom")
                && (module.getDependencies().stream()
                                .anyMatch(
                                        dependency -> dependency.getArtifactId().equals(Jmh.ARTIFACT))
                        || Jmh.isUsedIn(Path.of(module.getBuild().getSourceDirectory())));
    }

    boolean hasStudies() {
        return (executionsOf("reproduce").findAny().isPresent()
                        && module.getModules().isEmpty())
                || Files.exists(studyDirectory());
    }

    /** The folders that the goals write to, in any execution. */
    Stream<Path> outputDirectories() {
        return Stream.concat(
                        Stream.of(outputDirectory()),
                        executions().map(PluginExecution::getId).map(this::outputDirectory))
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

    private Optional<PluginExecution> execution(String id) {
        return executions().filter(execution -> execution.getId().equals(id)).findFirst();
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
