package io.qsense.studies.internal.study;

import io.qsense.model.Operator;
import io.qsense.model.OperatorSum;
import io.qsense.model.Quantity;
import io.qsense.model.Vector3;
import io.qsense.model.internal.noise.NoiseKey;
import io.qsense.studies.internal.files.JsonValue;
import io.qsense.studies.internal.study.Units.Dimension;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** The initial state of format 2: a Bloch vector, a ket or a density matrix. */
final class InitialReader {
    /** Lets a ket be typed with three digits. */
    private static final double ROUNDING = 2e-3;

    private final Scalars scalars;
    private final OperatorReader operators;

    InitialReader(Scalars scalars, OperatorReader operators) {
        this.scalars = scalars;
        this.operators = operators;
    }

    OperatorSum read(JsonValue initial) {
        if (initial.isArray()) {
            return bloch(initial);
        }
        if (initial.isText()) {
            throw initial.error("found text; give a Bloch vector such as [0, 0, 1], or {\"ket\": [1, 0]}");
        }
        initial.object(Keys.of("state"));
        if (initial.find("ket").isPresent() == initial.find("matrix").isPresent()) {
            throw initial.error("give either a ket or a matrix");
        }
        return initial.find("ket")
                .map(this::ket)
                .orElseGet(() -> operators.hermitian(initial, Dimension.NUMBER, "a density matrix"));
    }

    private OperatorSum bloch(JsonValue vector) {
        List<Quantity> components =
                ProbeReader.components(vector).stream().map(this::number).toList();
        double[] fixed = components.stream()
                .mapToDouble(each -> each.constant().orElse(0))
                .toArray();
        Vector3 constant = vector.validated(() -> ProbeReader.bloch(new Vector3(fixed[0], fixed[1], fixed[2])));
        int levels = operators.levels();
        OperatorSum state = OperatorSum.of(Operator.state(levels, constant));
        List<Vector3> axes = List.of(Vector3.X, Vector3.Y, Vector3.Z);
        for (int axis = 0; axis < axes.size(); axis++) {
            if (components.get(axis).constant().isEmpty()) {
                Operator along = Operator.state(levels, axes.get(axis)).minus(Operator.state(levels, Vector3.ZERO));
                state = state.plus(OperatorSum.of(along).times(components.get(axis)));
            }
        }
        return state;
    }

    /** With ψ = Σ f_k v_k, where f_k is 1 or a parameter, ρ = Σ f_k f_l v_k v_l† / ⟨ψ|ψ⟩. */
    private OperatorSum ket(JsonValue ket) {
        List<Map.Entry<Set<String>, Operator>> columns =
                List.copyOf(columns(ket).entrySet());
        List<OperatorSum> terms = new ArrayList<>();
        Quantity norm = Quantity.ZERO;
        for (int k = 0; k < columns.size(); k++) {
            for (int l = 0; l <= k; l++) {
                Operator outer = columns.get(k)
                        .getValue()
                        .times(columns.get(l).getValue().dagger());
                Operator hermitian = k == l ? outer : outer.plus(outer.dagger());
                Quantity weight = Stream.concat(columns.get(k).getKey().stream(), columns.get(l).getKey().stream())
                        .map(Quantity::named)
                        .reduce(Quantity.ONE, Quantity::times);
                terms.add(OperatorSum.of(hermitian).times(weight));
                norm = norm.plus(weight.times(
                        ket.validated(() -> Quantity.of(hermitian.trace().getReal()))));
            }
        }
        if (Math.abs(norm.constant().orElse(1) - 1) > ROUNDING) {
            throw ket.error(
                    "the populations add up to %s; divide each amplitude by the root of that",
                    norm.constant().orElseThrow());
        }
        return terms.stream().reduce(OperatorSum::plus).orElseThrow().times(norm.inverse());
    }

    /** Each v_k, as the first column of a matrix. */
    private Map<Set<String>, Operator> columns(JsonValue ket) {
        List<JsonValue> amplitudes = operators.sized(ket, "amplitudes");
        Map<Set<String>, Operator> columns = new LinkedHashMap<>();
        for (int level = 0; level < amplitudes.size(); level++) {
            List<JsonValue> parts = OperatorReader.parts(amplitudes.get(level));
            for (int part = 0; part < parts.size(); part++) {
                Quantity amplitude = number(parts.get(part));
                Complex size = (part == 0 ? Complex.ONE : Complex.I)
                        .multiply(amplitude.constant().orElse(1));
                columns.merge(
                        amplitude.names(),
                        Operator.transition(amplitudes.size(), level, 0).times(size),
                        Operator::plus);
            }
        }
        return columns;
    }

    private Quantity number(JsonValue value) {
        return scalars.read(value, Dimension.NUMBER, NoiseKey.Sign.ANY);
    }
}
