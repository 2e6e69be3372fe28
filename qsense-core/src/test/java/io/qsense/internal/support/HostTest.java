package io.qsense.internal.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class HostTest {
    private static List<String> epyc(int family) {
        return List.of("cpu family\t: " + family, "model\t\t: 1", "model name\t: AMD EPYC", "", "model\t\t: 1");
    }

    @Test
    void generationsThatShareANameAreToldApart() {
        assertThat(Host.cpu(epyc(25))).isEqualTo("AMD EPYC (25-1)");
        assertThat(Host.cpu(epyc(26))).isEqualTo("AMD EPYC (26-1)");
    }

    @Test
    void anArmProcessorWithoutANameIsKnownByItsPart() {
        assertThat(Host.cpu(List.of("CPU implementer\t: 0x41", "CPU part\t: 0xd0c")))
                .endsWith(" (0x41-0xd0c)");
    }
}
