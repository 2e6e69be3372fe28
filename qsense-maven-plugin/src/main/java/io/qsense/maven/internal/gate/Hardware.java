package io.qsense.maven.internal.gate;

import io.qsense.internal.support.Host;
import java.util.HexFormat;
import java.util.Locale;

/**
 * What a measurement belongs to.
 *
 * @param machine the user's label, which may be empty
 * @param cpu empty, with no cores, for results that do not say where they were measured
 * @param device empty on the CPU's backends
 */
public record Hardware(String machine, String cpu, int cores, String jvm, String backend, String device) {
    private static final int LONGEST_STEM = 120;

    public static Hardware here(String machine, String jvm, String backend, String device) {
        return new Hardware(machine, Host.cpu(), Host.cores(), jvm, backend, device);
    }

    /** A JVM is known by its feature release, so that a security update does not orphan its baseline. */
    public static String release(String jvmWithVersion) {
        return jvmWithVersion.replaceFirst("( \\d+)([.+-]\\S*)?$", "$1");
    }

    public String describe() {
        String processor = cpu.isEmpty() ? "an unknown CPU" : cpu + ", " + cores + " cores";
        return ((machine.isEmpty() ? "" : machine + ": ") + processor + ", " + jvm + ", " + backend + " " + device)
                .strip();
    }

    Hardware labelled(String label) {
        return new Hardware(label, cpu, cores, jvm, backend, device);
    }

    /** Labels may differ in what a file's name drops, so a labelled machine's ends in a hash. */
    String fileStem() {
        String stem = describe()
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-")
                .replaceAll("^-|-$", "");
        return machine.isEmpty()
                ? stem
                : stem.substring(0, Math.min(LONGEST_STEM, stem.length())) + "-"
                        + HexFormat.of().toHexDigits(describe().hashCode());
    }
}
