package io.qsense.studies.internal.study;

import io.qsense.model.Background;
import io.qsense.model.Coupling;
import io.qsense.model.Probe;
import io.qsense.model.Readout;
import io.qsense.model.Vector3;
import io.qsense.studies.internal.files.CountsFile;
import io.qsense.studies.internal.files.JsonValue;
import io.qsense.studies.internal.files.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The {@code probe} and {@code readout} blocks. */
final class ProbeReader {
    private static final SortedMap<String, Coupling> OPERATORS = new TreeMap<>(Map.of(
            "sigma_x",
            Coupling.SIGMA_X,
            "sigma_y",
            Coupling.SIGMA_Y,
            "sigma_z",
            Coupling.SIGMA_Z,
            "sigma_minus",
            Coupling.SIGMA_MINUS,
            "sigma_plus",
            Coupling.SIGMA_PLUS));

    private ProbeReader() {}

    static Probe probe(JsonValue probe, Units units) {
        probe.object(Keys.of("qubit"));
        JsonValue driftValue = probe.get("drift");
        if (driftValue.isText() && !units.name(Units.Dimension.TIME).isEmpty()) {
            throw driftValue.error("a study with units needs a drift with units, such as {\"z\": \"1 MHz\"}");
        }
        Vector3 drift = hermitian(driftValue, value -> units.read(value, Units.Dimension.FREQUENCY));
        List<Vector3> controls = probe.get("controls").array().stream()
                .map(control -> hermitian(control, JsonValue::number))
                .toList();
        Coupling coupling = operator(probe.get("coupling"), JsonValue::number);
        JsonValue initialValue = probe.get("initial");
        Vector3 initial = initialValue.validated(() -> bloch(vector(initialValue)));
        double t1 = probe.find("t1")
                .map(time -> units.positive(time, Units.Dimension.TIME))
                .orElse(Double.POSITIVE_INFINITY);
        double t2 = probe.find("t2")
                .map(time -> units.positive(time, Units.Dimension.TIME))
                .orElse(2 * t1);
        Background background = probe.find("t2").orElse(probe).validated(() -> Background.ofTimes(t1, t2));
        return probe.validated(() -> new Probe(drift, controls, coupling, initial, background));
    }

    static Optional<Outcome> ground(JsonValue probe) {
        return probe.find("ground").map(value -> value.oneOf(List.of(Outcome.values()), Outcome::key));
    }

    static Readout readout(JsonValue root) {
        JsonValue readout = root.section("readout", Keys.of("qubitReadout"));
        Vector3 axis = axis(readout);
        double plusError =
                readout.findNotNull("plusError").map(JsonValue::number).orElse(0.0);
        double minusError =
                readout.findNotNull("minusError").map(JsonValue::number).orElse(0.0);
        return readout.validated(() -> new Readout(axis, plusError, minusError));
    }

    static Vector3 axis(JsonValue readout) {
        return readout.find("axis")
                .map(value -> value.validated(() -> value.isText()
                        ? CountsFile.axis(value.text())
                        : vector(value).unit()))
                .orElse(Vector3.Z);
    }

    /** Refuses a vector that is too long, and trims one that is so by rounding alone. */
    static Vector3 bloch(Vector3 vector) {
        return new Probe(Vector3.ZERO, List.of(), Coupling.SIGMA_Z, vector).initial();
    }

    static Coupling named(JsonValue name) {
        return name.oneOf(OPERATORS.entrySet(), Map.Entry::getKey).getValue();
    }

    static List<JsonValue> components(JsonValue vector) {
        if (vector.array().size() != 3) {
            throw vector.error(
                    "found %s components; give three, [x, y, z]", vector.array().size());
        }
        return vector.array();
    }

    private static Vector3 hermitian(JsonValue value, ToDoubleFunction<JsonValue> number) {
        Coupling operator = operator(value, number);
        if (operator.imaginary().norm() != 0) {
            throw value.error(
                    "this is part of the Hamiltonian and must be Hermitian; use sigma_x, sigma_y, sigma_z or real coefficients");
        }
        return operator.real();
    }

    private static Coupling operator(JsonValue value, ToDoubleFunction<JsonValue> number) {
        if (value.isText()) {
            return named(value);
        }
        value.object(Keys.of("pauli"));
        List<double[]> parts = Stream.of("x", "y", "z")
                .map(axis -> value.findNotNull(axis)
                        .map(coefficient -> complex(coefficient, number))
                        .orElse(new double[2]))
                .toList();
        IntFunction<Vector3> part = i -> new Vector3(parts.get(0)[i], parts.get(1)[i], parts.get(2)[i]);
        return value.validated(() -> new Coupling(part.apply(0), part.apply(1)));
    }

    private static double[] complex(JsonValue value, ToDoubleFunction<JsonValue> number) {
        return Arrays.copyOf(
                OperatorReader.parts(value).stream().mapToDouble(number).toArray(), 2);
    }

    private static Vector3 vector(JsonValue value) {
        List<JsonValue> components = components(value);
        return new Vector3(
                components.get(0).number(),
                components.get(1).number(),
                components.get(2).number());
    }
}
