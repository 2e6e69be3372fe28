package io.qsense.maven.internal.gate;

import io.qsense.internal.support.Host;
import java.util.Locale;

/** What a baseline belongs to. The device is empty on the CPU's backends. */
public record Hardware(String cpu, int cores, String jvm, String backend, String device) {
    /** A JVM is known by its feature release, so that a security update does not orphan its baseline. */
    public static Hardware here(JmhResults results, String backend, String device) {
        String jvm = results.jvm()
                .orElse(System.getProperty("java.vm.name") + " "
                        + Runtime.version().feature());
        return new Hardware(Host.cpu(), Host.cores(), jvm, backend, device);
    }

    public String describe() {
        return (cpu + ", " + cores + " cores, " + jvm + ", " + backend + " " + device).strip();
    }

    String fileStem() {
        return describe().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
    }
}
