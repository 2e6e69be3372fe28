package io.qsense.maven.internal;

import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;

/** Lists the devices that TornadoVM offers. */
@Mojo(name = "devices", aggregator = true, requiresProject = false, threadSafe = true)
public final class DevicesMojo extends QsenseMojo {
    @Override
    void run() throws MojoFailureException {
        qsense(List.of("devices"));
    }
}
