package io.qsense.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qsense.model.internal.Waveform;
import java.util.List;
import org.junit.jupiter.api.Test;

class NominalControlTest {
    private static final Model MODEL = Model.of(
            List.of(Parameter.flat("gain", 0.7, 0.9), Parameter.flat("skew", 0, 1.5)),
            OperatorSum.pauli(0, 0, 0),
            List.of(OperatorSum.pauli(0.5, 0, 0)
                    .plus(OperatorSum.pauli(0, 0.5, 0).times(Quantity.named("skew")))
                    .times(Quantity.named("gain"))),
            OperatorSum.of(Operator.state(2, Vector3.Z)),
            List.of(),
            Measurement.of(Readout.ideal(Vector3.Z)));

    @Test
    void aGainIsOneAndAnyOtherParameterIsAtItsCentre() {
        assertThat(Waveform.piTime(MODEL, 1)).isCloseTo(Math.PI / 1.25, within(1e-12));
        assertThat(Waveform.piAxis(MODEL).y()).isCloseTo(0.6, within(1e-12));
    }

    @Test
    void aStatedControlOutlastsOtherChanges() {
        Model changed = MODEL.withNominalControl(Operator.pauli(Vector3.X))
                .withParameters(MODEL.parameters())
                .withInitial(MODEL.initial())
                .withMeasurement(MODEL.measurement());

        assertThat(Waveform.piTime(changed, 1)).isCloseTo(Math.PI / 2, within(1e-12));
        assertThatThrownBy(() -> MODEL.withNominalControl(Operator.identity(3))).hasMessageContaining("2 levels");
    }
}
