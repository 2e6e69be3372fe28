package io.qsense.testing;

import io.qsense.dynamics.ProbeState;
import io.qsense.model.Measurement;
import io.qsense.model.Model;
import io.qsense.model.Noise;
import io.qsense.model.Operator;
import io.qsense.model.OperatorSum;
import io.qsense.model.Parameter;
import io.qsense.model.Population;
import io.qsense.model.Quantity;
import io.qsense.model.Vector3;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/** Short ways to state general models. */
public final class Models {
    public static final OperatorSum HALF_X = OperatorSum.pauli(0.5, 0, 0);
    public static final OperatorSum HALF_Z = OperatorSum.pauli(0, 0, 0.5);
    public static final OperatorSum NOTHING = OperatorSum.pauli(0, 0, 0);

    private Models() {}

    /** Keys and values in turn. A value is a number, a parameter's name, or a quantity. */
    public static Noise noise(String type, OperatorSum coupling, Object... keysAndValues) {
        Map<String, Quantity> values = new HashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            Object value = keysAndValues[i + 1];
            values.put(
                    (String) keysAndValues[i],
                    value instanceof Quantity quantity
                            ? quantity
                            : value instanceof Number number
                                    ? Quantity.of(number.doubleValue())
                                    : Quantity.named((String) value));
        }
        return Noise.of(type, coupling, values);
    }

    /** A qubit with the control σx/2 and an ideal readout along z. */
    public static Model qubit(List<Parameter> parameters, OperatorSum drift, Vector3 initial, Noise... noise) {
        return Model.of(
                parameters,
                drift,
                List.of(HALF_X),
                OperatorSum.of(Operator.state(2, initial)),
                List.of(noise),
                Measurement.along(2, Vector3.Z));
    }

    /** A parameter whose prior is centred on this value. */
    public static Parameter near(String name, double value) {
        return Parameter.flat(name, value - Math.abs(value) / 2, value + Math.abs(value) / 2);
    }

    public static Population atCenter(Model model) {
        return Population.of(model, List.of(model.center()));
    }

    /** The largest difference in the Bloch vector or in any derivative. */
    public static double distance(ProbeState one, ProbeState other) {
        return IntStream.range(0, one.directions())
                .mapToDouble(direction ->
                        MathArrays.distance(one.blochDerivative(direction), other.blochDerivative(direction)))
                .reduce(MathArrays.distance(one.bloch(), other.bloch()), Math::max);
    }
}
