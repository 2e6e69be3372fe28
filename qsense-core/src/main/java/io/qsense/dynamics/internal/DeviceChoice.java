package io.qsense.dynamics.internal;

import io.qsense.dynamics.Device;
import io.qsense.internal.support.Hints;
import io.qsense.model.UntrustedResultException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Picks the device that a user means, or says why it will not do. */
public final class DeviceChoice {
    /** TornadoVM does not say which GPUs are part of a processor, so their makers' names must. */
    private static final Pattern INTEGRATED = Pattern.compile(
            "(?i)HD Graphics|Iris|(Intel|Arc|Radeon)(\\((R|TM)\\))? Graphics|Radeon.* \\d{3}M\\b|Arc.* 1\\d0[VT]|Apple M\\d");

    private DeviceChoice() {}

    /** Of those with double precision: the first discrete GPU or accelerator, else an integrated GPU, else a CPU. */
    public static Device of(List<Device> devices, Optional<String> idOrName) {
        List<Device> matching = devices.stream()
                .filter(device ->
                        idOrName.map(wanted -> matches(device, wanted)).orElse(true))
                .toList();
        if (matching.isEmpty()) {
            throw new UntrustedResultException("there is no device"
                    + idOrName.map(wanted -> " " + Hints.quoted(wanted)).orElse("") + "; TornadoVM offers "
                    + names(devices));
        }
        return matching.stream()
                .filter(Device::doublePrecision)
                .min(Comparator.comparingInt(DeviceChoice::rank))
                .orElseThrow(() -> new UntrustedResultException("no double precision (fp64) on " + names(matching)
                        + "; choose another device, or the simd backend"));
    }

    private static int rank(Device device) {
        return device.type().equals("CPU")
                ? 2
                : INTEGRATED.matcher(device.name()).find() ? 1 : 0;
    }

    private static boolean matches(Device device, String wanted) {
        return wanted.matches("\\d+:\\d+")
                ? device.id().equals(wanted)
                : device.name().toLowerCase(Locale.ROOT).contains(wanted.toLowerCase(Locale.ROOT));
    }

    private static String names(List<Device> devices) {
        return devices.isEmpty()
                ? "none"
                : devices.stream()
                        .map(device -> device.id() + " (" + device.name() + ")")
                        .collect(Collectors.joining(", "));
    }
}
