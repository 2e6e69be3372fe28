package io.qsense.dynamics;

import io.qsense.dynamics.internal.DeviceProvider;
import io.qsense.model.InvalidInputException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where the arithmetic runs. The choice, like the thread count, changes the speed and not the result: the CPU's backends give the same bits, and a device agrees to 1e-10. */
public final class Backend {
    /** The choices. */
    public enum Kind {
        /** SIMD if this JVM has it, else scalar; and a device for a batch on which it measures faster. */
        AUTO,
        SCALAR,
        /** Needs {@code --add-modules jdk.incubator.vector}. */
        SIMD,
        /** Needs a JVM started with TornadoVM's argument file. */
        TORNADO;

        /** The name in flags and results. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Kind kind;
    private final @Nullable String device;
    private final int threads;

    private Backend(Kind kind, @Nullable String device, int threads) {
        this.kind = kind;
        this.device = device;
        this.threads = threads;
    }

    public static Backend of(Kind kind) {
        return new Backend(kind, null, Runtime.getRuntime().availableProcessors());
    }

    /**
     * Lists what TornadoVM offers.
     *
     * @throws UntrustedResultException if TornadoVM is not running in this JVM
     */
    public static List<Device> devices() {
        return DeviceProvider.require().devices();
    }

    /** Selects a device by its id or by a part of its name. */
    public Backend withDevice(String idOrName) {
        if (kind != Kind.TORNADO && kind != Kind.AUTO) {
            throw new InvalidInputException("the " + kind.key() + " backend uses no device; choose tornado or auto");
        }
        return new Backend(kind, idOrName, threads);
    }

    /** The most CPU threads to use; all cores by default. */
    public Backend withThreads(int count) {
        if (count < 1) {
            throw new InvalidInputException("threads is " + count + "; give 1 or more");
        }
        return new Backend(kind, device, count);
    }

    public Kind kind() {
        return kind;
    }

    public Optional<String> device() {
        return Optional.ofNullable(device);
    }

    public int threads() {
        return threads;
    }

    @Override
    public String toString() {
        return kind.key();
    }
}
