package io.qsense.studies.internal.study;

import io.qsense.internal.support.Limits;
import io.qsense.model.Background;
import io.qsense.model.Measurement;
import io.qsense.model.Model;
import io.qsense.model.Noise;
import io.qsense.model.OperatorSum;
import io.qsense.model.Parameter;
import io.qsense.model.Quantity;
import io.qsense.model.Readout;
import io.qsense.model.internal.Point;
import io.qsense.model.internal.noise.NoiseKey;
import io.qsense.model.internal.noise.NoiseType;
import io.qsense.studies.internal.files.JsonValue;
import io.qsense.studies.internal.files.Outcome;
import io.qsense.studies.internal.study.Units.Dimension;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The {@code parameters}, {@code probe}, {@code noise} and {@code readout} of format 2, as one model. */
final class ModelReader {
    private final JsonValue root;
    private final JsonValue probe;
    private final List<JsonValue> noiseTerms;
    private final Scalars scalars;
    private final OperatorReader operators;

    ModelReader(JsonValue root, Units units) {
        this.root = root;
        this.probe = root.get("probe").object(Keys.of("probe"));
        this.noiseTerms = root.find("noise").map(JsonValue::array).orElse(List.of());
        this.scalars = new Scalars(root, units);
        this.operators = new OperatorReader(scalars, levels());
    }

    Physics read() {
        OperatorSum drift = operators.hermitian(probe.get("drift"), Dimension.FREQUENCY, "the drift");
        List<OperatorSum> controls = controls();
        OperatorSum initial = new InitialReader(scalars, operators).read(probe.get("initial"));
        List<Noise> noise = noiseTerms.stream().map(this::noise).toList();
        List<Noise> relaxation = relaxation();
        ReadoutReader readout = new ReadoutReader(root, scalars, operators);
        Measurement measurement = readout.measurement();
        List<Parameter> parameters = scalars.parameters();

        // The parts join one by one, so that a complaint about one of them can name its place.
        Measurement ideal = measurement.withMisreadings(List.of());
        Function<List<Noise>, Model> under = terms -> Model.of(parameters, drift, controls, initial, terms, ideal);
        Model bare = probe.get("initial").validated(() -> under.apply(List.of()));
        for (int term = 0; term < noise.size(); term++) {
            List<Noise> alone = List.of(noise.get(term));
            noiseTerms.get(term).validated(() -> under.apply(alone));
        }
        Point center = new Point(bare, bare.center());
        if (relaxation.stream().anyMatch(term -> center.of(term.value("rate")).getValue() < 0)) {
            throw probe.get("t2")
                    .error("t2 is above 2 × t1 in the middle of their ranges, and no qubit's is; lower t2");
        }
        Optional<Readout> nominal =
                readout.nominal(measurement, chance -> center.of(chance).getValue());
        Model model = root.validated(() -> under.apply(
                        Stream.concat(noise.stream(), relaxation.stream()).toList())
                .withMeasurement(measurement));
        PulseTiming timing = PulseTiming.read(root, operators, model);
        return new Physics(
                probe.get("controls").validated(() -> timing.applied(model, probe, scalars)),
                scalars.writtenUnits(),
                nominal,
                ProbeReader.ground(probe),
                probe.find("t1").isPresent(),
                timing);
    }

    /** The size of the ket or of the first matrix; without either, a qubit. */
    private int levels() {
        Stream<JsonValue> written = Stream.concat(
                Stream.of(probe.get("drift"), probe.get("controls"), probe.get("initial")),
                noiseTerms.stream().flatMap(term -> term.find("coupling").stream()));
        Optional<JsonValue> list = written.flatMap(each -> OperatorReader.firstMatrix(each).stream())
                .findFirst()
                .or(() -> probe.get("initial").find("ket"));
        int levels = list.map(each -> each.array().size()).orElse(2);
        if (levels < 2 || levels > Limits.LEVELS) {
            throw list.orElseThrow().error("this has %s levels; a probe has 2 to %s", levels, Limits.LEVELS);
        }
        return levels;
    }

    private List<OperatorSum> controls() {
        JsonValue list = probe.get("controls");
        if (list.array().size() > Limits.CONTROLS) {
            throw list.error(
                    "there are %s controls; the limit is %s", list.array().size(), Limits.CONTROLS);
        }
        return list.array().stream()
                .map(control -> operators.hermitian(control, Dimension.NUMBER, "a control"))
                .toList();
    }

    private Noise noise(JsonValue term) {
        term.members();
        NoiseType type = term.get("type").oneOf(List.of(NoiseType.values()), NoiseType::key);
        term.object(Keys.of(type));
        JsonValue written = term.get("coupling");
        OperatorSum coupling = operators.read(written, Dimension.NUMBER);
        Map<String, Quantity> values = new HashMap<>();
        for (NoiseKey key : type.keys()) {
            Optional<JsonValue> value =
                    key.optional() ? term.findNotNull(key.name()) : Optional.of(term.get(key.name()));
            value.ifPresent(given -> values.put(
                    key.name(),
                    scalars.read(given, Dimension.valueOf(key.dimension().name()), key.sign())));
        }
        return term.validated(() -> Noise.of(type.key(), coupling, values));
    }

    private List<Noise> relaxation() {
        Optional<Quantity> t1 = probe.find("t1").map(this::lifetime);
        Optional<Quantity> t2 = probe.find("t2").map(this::lifetime);
        Optional<Outcome> ground = ProbeReader.ground(probe);
        if (t1.isPresent() && ground.isEmpty()) {
            throw probe.get("t1")
                    .error(
                            "t1 needs the outcome toward which the qubit relaxes; add \"ground\": \"plus\" for z = +1, as in most labs, or \"minus\"");
        }
        if (t1.isPresent()
                && t2.isPresent()
                && t1.get().constant().isPresent()
                && t2.get().constant().isPresent()) {
            double first = t1.get().constant().getAsDouble();
            double second = t2.get().constant().getAsDouble();
            // At T2 = 2 T1, rounding could leave a negative rate.
            if (probe.get("t2")
                            .validated(() -> Background.ofTimes(first, second))
                            .dephasingRate()
                    == 0) {
                t2 = Optional.empty();
            }
        }
        Optional<Quantity> dephasing = t2;
        return probe.validated(() -> Noise.relaxation(t1, dephasing, ground.orElse(Outcome.MINUS) == Outcome.PLUS));
    }

    private Quantity lifetime(JsonValue value) {
        if (operators.levels() > 2) {
            throw value.error(
                    "t1 and t2 are a qubit's; for %s levels, add noise of the type lindblad", operators.levels());
        }
        return scalars.read(value, Dimension.TIME, NoiseKey.Sign.POSITIVE);
    }
}
