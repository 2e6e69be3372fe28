package io.qsense.model.internal.noise;

import static io.qsense.model.internal.noise.NoiseKey.Dimension.FREQUENCY;
import static io.qsense.model.internal.noise.NoiseKey.Dimension.FREQUENCY_TO_THREE_HALVES;
import static io.qsense.model.internal.noise.NoiseKey.Dimension.NUMBER;
import static io.qsense.model.internal.noise.NoiseKey.Dimension.SPECTRAL_DENSITY;
import static io.qsense.model.internal.noise.NoiseKey.Dimension.TEMPERATURE;
import static io.qsense.model.internal.noise.NoiseKey.Dimension.TIME;
import static io.qsense.model.internal.noise.NoiseKey.Sign.ANY;
import static io.qsense.model.internal.noise.NoiseKey.Sign.NOT_NEGATIVE;
import static io.qsense.model.internal.noise.NoiseKey.optional;
import static io.qsense.model.internal.noise.NoiseKey.positive;
import static io.qsense.model.internal.noise.NoiseKey.size;

import io.qsense.internal.support.Hints;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Noise;
import io.qsense.model.Quantity;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The table of noise types. The solver, the study reader and its schema all work from it. */
@SuppressWarnings("ImmutableEnumChecker")
public enum NoiseType {
    LORENTZIAN(
            new Lorentzian(),
            Statistics.DAMPED_MODES,
            size("strength", FREQUENCY),
            positive("memoryRate", FREQUENCY),
            optional("center", FREQUENCY, ANY),
            optional("occupation", NUMBER, NOT_NEGATIVE)),
    ORNSTEIN_UHLENBECK(
            new OrnsteinUhlenbeck(),
            Statistics.GAUSSIAN,
            size("sigma", FREQUENCY),
            positive("correlationTime", TIME),
            optional("center", FREQUENCY, ANY)),
    QUASI_STATIC(new QuasiStatic(), Statistics.GAUSSIAN, size("sigma", FREQUENCY)),
    TELEGRAPH(new Telegraph(), Statistics.TWO_STATE, size("amplitude", FREQUENCY), size("switchingRate", FREQUENCY)),
    POWER_LAW(
            new PowerLaw(),
            Statistics.CONTINUUM,
            size("level", SPECTRAL_DENSITY),
            positive("reference", FREQUENCY),
            positive("exponent", NUMBER),
            positive("low", FREQUENCY),
            positive("high", FREQUENCY)),
    DRUDE(
            new Drude(),
            Statistics.CONTINUUM,
            size("reorganization", FREQUENCY),
            positive("cutoff", FREQUENCY),
            size("temperature", TEMPERATURE)),
    UNDERDAMPED(
            new Underdamped(),
            Statistics.CONTINUUM,
            size("strength", FREQUENCY_TO_THREE_HALVES),
            positive("width", FREQUENCY),
            positive("center", FREQUENCY),
            size("temperature", TEMPERATURE)),
    OHMIC(
            new Ohmic(),
            Statistics.CONTINUUM,
            size("strength", NUMBER),
            positive("exponent", NUMBER),
            positive("cutoff", FREQUENCY),
            size("temperature", TEMPERATURE)),
    LINDBLAD(new Lindblad(), Statistics.MARKOVIAN, size("rate", FREQUENCY));

    /** What a type's exponents stand for, which decides how they are solved. */
    public enum Statistics {
        /** A few exponents of Gaussian noise, each of which becomes a mode of the hierarchy. */
        GAUSSIAN,
        /** The same, coupled as L B† + L† B through any L. */
        DAMPED_MODES,
        /** Gaussian, with the many exponents of a quadrature. The hierarchy gets a few that are fitted to them. */
        CONTINUUM,
        /** Each exponent is a process with two values. */
        TWO_STATE,
        /** A jump operator. The one exponent's symmetric part is its rate. */
        MARKOVIAN
    }

    private static final Map<String, NoiseType> BY_KEY =
            Stream.of(values()).collect(Collectors.toMap(NoiseType::key, type -> type));

    private final String key = name().toLowerCase(Locale.ROOT).replace('_', '-');
    private final Correlation correlation;
    private final Statistics statistics;
    private final List<NoiseKey> keys;

    NoiseType(Correlation correlation, Statistics statistics, NoiseKey... keys) {
        this.correlation = correlation;
        this.statistics = statistics;
        this.keys = List.of(keys);
    }

    public static NoiseType of(Noise noise) {
        return named(noise.type());
    }

    public static NoiseType named(String key) {
        NoiseType type = BY_KEY.get(key);
        if (type == null) {
            throw new InvalidInputException(Hints.quoted(key) + " is no type of noise; "
                    + Hints.nearest(key, Stream.of(values()).map(NoiseType::key).toList()));
        }
        return type;
    }

    /** The name in files and in the library. */
    public String key() {
        return key;
    }

    public List<NoiseKey> keys() {
        return keys;
    }

    public Correlation correlation() {
        return correlation;
    }

    public Statistics statistics() {
        return statistics;
    }

    /** Otherwise the coupling must be Hermitian. */
    public boolean takesAnyCoupling() {
        return statistics == Statistics.DAMPED_MODES || statistics == Statistics.MARKOVIAN;
    }

    /** A value for every key, in the table's order. */
    public Map<String, Quantity> completed(Map<String, Quantity> given) {
        Map<String, Quantity> values = new LinkedHashMap<>();
        keys.forEach(each -> values.put(each.name(), given.getOrDefault(each.name(), Quantity.ZERO)));
        for (String name : given.keySet()) {
            if (!values.containsKey(name)) {
                throw new InvalidInputException(
                        key + " noise has no " + Hints.quoted(name) + "; " + Hints.nearest(name, values.keySet()));
            }
        }
        for (NoiseKey each : keys) {
            if (!each.optional() && !given.containsKey(each.name())) {
                throw new InvalidInputException(key + " noise needs " + each.name() + "; add it");
            }
        }
        return values;
    }

    public void requireValid(ToDoubleFunction<String> values) {
        for (NoiseKey each : keys) {
            double value = values.applyAsDouble(each.name());
            if (!each.admits(value)) {
                throw new InvalidInputException(Text.format(
                        "%s is %s in the %s noise; it must be %s%s",
                        each.name(),
                        value,
                        key,
                        each.sign() == NoiseKey.Sign.POSITIVE ? "above 0" : each.sign() == ANY ? "finite" : "0 or more",
                        this == LINDBLAD ? ", and t2 at most 2 × t1" : ""));
            }
        }
        correlation.requireValid(values);
    }
}
