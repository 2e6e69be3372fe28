package io.qsense.dynamics.internal.machine;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.function.Function;

/** Whether this JVM turns the Vector API into vector instructions. If not, it is far slower than plain loops. */
public final class VectorUnit {
    private static final int OPTIMISING_TIER = 4;
    private static final int FIRST_GRAAL_WITH_VECTORS = 25;

    private VectorUnit() {}

    private static final class ThisJvm {
        static final Optional<String> OBSTACLE = obstacle(VectorUnit::flag);
    }

    /** Why vector code would be slow here. */
    public static Optional<String> obstacle() {
        return ThisJvm.OBSTACLE;
    }

    /** {@code flags} gives the value of a HotSpot flag, or an empty string if the JVM lacks it. */
    static Optional<String> obstacle(Function<String, String> flags) {
        String vectorBytes = flags.apply("MaxVectorSize");
        boolean stopsEarly = flags.apply("TieredCompilation").equals("true")
                && Integer.parseInt(flags.apply("TieredStopAtLevel")) < OPTIMISING_TIER;
        boolean otherCompiler = flags.apply("UseJVMCICompiler").equals("true")
                && Runtime.version().feature() < FIRST_GRAAL_WITH_VECTORS;
        if (vectorBytes.isEmpty()
                || stopsEarly
                || otherCompiler
                || flags.apply("UseCompiler").equals("false")
                || flags.apply("NeverActAsServerClassMachine").equals("true")
                || flags.apply("CompilationMode").equals("quick-only")) {
            return Optional.of("this JVM runs without the C2 compiler");
        }
        return Integer.parseInt(vectorBytes) < 2 * Double.BYTES
                ? Optional.of("this JVM uses no vector unit")
                : Optional.empty();
    }

    private static String flag(String name) {
        try {
            HotSpotDiagnosticMXBean hotSpot = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return hotSpot == null ? "" : hotSpot.getVMOption(name).getValue();
        } catch (IllegalArgumentException | LinkageError absent) {
            return "";
        }
    }
}
