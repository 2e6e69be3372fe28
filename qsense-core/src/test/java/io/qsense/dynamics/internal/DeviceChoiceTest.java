package io.qsense.dynamics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qsense.dynamics.Device;
import io.qsense.dynamics.internal.machine.CpuEngine;
import io.qsense.dynamics.internal.machine.Engine;
import io.qsense.model.UntrustedResultException;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeviceChoiceTest {
    private static final Device CPU = new Device("0:0", "Some CPU", "CPU", true, 1);
    private static final Device SINGLE = new Device("0:1", "Small GPU", "GPU", false, 1);
    private static final Device GPU = new Device("1:0", "Large GPU", "GPU", true, 1);
    private static final List<Device> ALL = List.of(CPU, SINGLE, GPU);

    @Test
    void prefersAGpuWithDoublePrecision() {
        assertThat(DeviceChoice.of(ALL, Optional.empty())).isEqualTo(GPU);
        assertThat(DeviceChoice.of(ALL, Optional.of("0:0"))).isEqualTo(CPU);
        assertThat(DeviceChoice.of(ALL, Optional.of("some"))).isEqualTo(CPU);
    }

    @ParameterizedTest
    @CsvSource({
        "Intel(R) UHD Graphics 770, NVIDIA GeForce RTX 4090",
        "SPIRV LevelZero - Intel(R) Iris(R) Xe Graphics, NVIDIA GeForce GTX 980M",
        "Intel(R) Arc(TM) Graphics, Intel(R) Arc(TM) A770 Graphics",
        "AMD Radeon(TM) 780M, AMD Radeon RX 6800M"
    })
    void anIntegratedGpuComesAfterADiscreteOneAndBeforeACpu(String small, String large) {
        Device integrated = new Device("0:1", small, "GPU", true, 32);
        Device discrete = new Device("1:0", large, "GPU", true, 8);

        assertThat(DeviceChoice.of(List.of(CPU, integrated, discrete), Optional.empty()))
                .isEqualTo(discrete);
        assertThat(DeviceChoice.of(List.of(CPU, integrated), Optional.empty())).isEqualTo(integrated);
    }

    @Test
    void refusesAMissingDeviceAndOneWithoutFp64() {
        assertThatThrownBy(() -> DeviceChoice.of(ALL, Optional.of("2:0")))
                .isInstanceOf(UntrustedResultException.class)
                .hasMessageContainingAll("no device \"2:0\"", "Large GPU");
        assertThatThrownBy(() -> DeviceChoice.of(ALL, Optional.of("small")))
                .isInstanceOf(UntrustedResultException.class)
                .hasMessageContainingAll("fp64", "Small GPU");
    }

    @Test
    void autoTakesADeviceOnlyWhereItsWarmTrialsAreFaster() {
        Engine cpu = new CpuEngine(true, 1);
        Engine device = new CpuEngine(false, 1);
        Function<Double, Engine> choice = warm -> {
            Iterator<Double> deviceTimes = List.of(1000.0, warm, warm).iterator();
            return Engines.faster(cpu, device, engine -> engine.equals(cpu) ? 10 : deviceTimes.next());
        };

        assertThat(choice.apply(9.0)).isSameAs(device);
        assertThat(choice.apply(11.0)).isSameAs(cpu);
    }
}
