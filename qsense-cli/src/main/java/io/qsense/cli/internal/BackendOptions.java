package io.qsense.cli.internal;

import io.qsense.dynamics.Backend;
import io.qsense.dynamics.internal.Engines;
import io.qsense.internal.support.Host;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where to compute. */
final class BackendOptions {
    @Option(names = "--backend", paramLabel = "NAME", description = "simd (the default), scalar, tornado, or auto.")
    private Backend.@Nullable Kind kind;

    @Option(
            names = "--device",
            paramLabel = "DEVICE",
            description = "An id or part of a name from `qsense devices`. Implies --backend tornado.")
    private @Nullable String device;

    @Option(names = "--threads", paramLabel = "N", description = "The most CPU threads. Default: all cores.")
    private int threads = Host.cores();

    Backend.Kind kind() {
        return Objects.requireNonNullElse(kind, device == null ? Backend.Kind.SIMD : Backend.Kind.TORNADO);
    }

    Backend backend() {
        Backend chosen = Backend.of(kind());
        Backend backend = Subcommand.flag("--threads", () -> chosen.withThreads(threads));
        String wanted = device;
        Backend placed = wanted == null ? backend : Subcommand.flag("--device", () -> backend.withDevice(wanted));
        Engines.requireAvailable(placed);
        return placed;
    }
}
