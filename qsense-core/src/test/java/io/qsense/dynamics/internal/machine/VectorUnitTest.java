package io.qsense.dynamics.internal.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VectorUnitTest {
    private static final Map<String, String> SERVER =
            Map.of("MaxVectorSize", "16", "TieredCompilation", "true", "TieredStopAtLevel", "4", "UseCompiler", "true");

    @Test
    void twoDoublesAndC2AreEnough() {
        assertThat(VectorUnit.obstacle(flag -> SERVER.getOrDefault(flag, ""))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "TieredStopAtLevel, 3, C2",
        "UseCompiler, false, C2",
        "CompilationMode, quick-only, C2",
        "MaxVectorSize, '', C2",
        "MaxVectorSize, 8, no vector unit"
    })
    void oneFlagCanRuleVectorsOut(String changed, String value, String reason) {
        assertThat(VectorUnit.obstacle(flag -> flag.equals(changed) ? value : SERVER.getOrDefault(flag, "")))
                .hasValueSatisfying(said -> assertThat(said).contains(reason));
    }
}
