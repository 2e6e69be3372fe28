package io.qsense.cli.internal;

import io.qsense.dynamics.Backend;
import io.qsense.dynamics.internal.Engines;
import io.qsense.dynamics.internal.machine.VectorUnit;
import io.qsense.internal.support.Host;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where to compute. */
final class BackendOptions {
    @Option(
            names = "--backend",
            paramLabel = "NAME",
            description =
                    "simd, scalar, tornado, or auto. Default: simd, or scalar where Java cannot use a vector unit.")
    private Backend.@Nullable Kind kind;

    @Option(
            names = "--device",
            paramLabel = "DEVICE",
            description = "An id or part of a name from `qsense devices`. Implies --backend tornado.")
    private @Nullable String device;

    @Option(names = "--threads", paramLabel = "N", description = "The most CPU threads. Default: all cores.")
    private int threads = Host.cores();

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    Backend.Kind kind() {
        return Objects.requireNonNullElse(kind, device == null ? Backend.Kind.SIMD : Backend.Kind.TORNADO);
    }

    Backend backend() {
        Optional<String> slowVectors = kind() == Backend.Kind.SIMD ? VectorUnit.obstacle() : Optional.empty();
        if (kind != null) {
            slowVectors.ifPresent(reason -> command.commandLine()
                    .getErr()
                    .println(Main.WARNING + reason + ", so simd is far slower than scalar; leave out --backend."));
        }
        Backend chosen = Backend.of(kind == null && slowVectors.isPresent() ? Backend.Kind.SCALAR : kind());
        Backend backend = Subcommand.flag("--threads", () -> chosen.withThreads(threads));
        String wanted = device;
        Backend placed = wanted == null ? backend : Subcommand.flag("--device", () -> backend.withDevice(wanted));
        Engines.requireAvailable(placed);
        return placed;
    }
}
