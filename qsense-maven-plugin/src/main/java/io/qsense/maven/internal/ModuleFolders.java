package io.qsense.maven.internal;

import org.apache.maven.model.Plugin;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Reads a module's configuration of this plugin. */
final class ModuleFolders {
    private ModuleFolders() {}

    /** Whether a module that builds something of its own, or has no modules, sets this parameter. */
    static boolean configures(MavenProject module, String pluginKey, String parameter) {
        Plugin plugin = module.getPlugin(pluginKey);
        return plugin != null
                && module.getModules().isEmpty()
                && plugin.getConfiguration() instanceof Xpp3Dom configuration
                && configuration.getChild(parameter) != null;
    }
}
