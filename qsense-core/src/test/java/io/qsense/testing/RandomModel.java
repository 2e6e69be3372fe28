package io.qsense.testing;

import static io.qsense.testing.Models.near;
import static io.qsense.testing.Models.noise;

import io.qsense.model.Measurement;
import io.qsense.model.Model;
import io.qsense.model.Noise;
import io.qsense.model.Operator;
import io.qsense.model.OperatorSum;
import io.qsense.model.Population;
import io.qsense.model.Pulse;
import io.qsense.model.Quantity;
import java.util.List;
import java.util.Random;
import org.hipparchus.complex.Complex;

/**
 * A probe of 2 to 4 levels with two noises of any type and an unknown drive gain, drawn from a seed. Its parameters are
 * the gain, the size of the first noise, a rate of the second and a readout error.
 */
public record RandomModel(Population population, Pulse pulse) {
    public static final List<String> EXACT_TYPES =
            List.of("lorentzian", "ornstein-uhlenbeck", "quasi-static", "telegraph", "lindblad");
    public static final List<String> CONTINUA = List.of("power-law", "drude", "underdamped", "ohmic");

    /** The same physics for any {@code unit}, by which every frequency is multiplied and every time divided. */
    public static RandomModel of(long seed, List<String> firstTypes, double unit) {
        Random random = new Random(seed);
        random.nextInt();
        int levels = 2 + random.nextInt(3);
        Quantity frequency = Quantity.of(unit);
        Operator mixture = matrix(random, levels);
        Operator state = mixture.times(mixture.dagger());
        Model model = Model.of(
                List.of(near("gain", 1), near("size", 0.3 * unit), near("rate", 1.2 * unit), near("error", 0.04)),
                hermitian(random, levels).times(frequency),
                List.of(hermitian(random, levels).times(Quantity.named("gain")), hermitian(random, levels)),
                OperatorSum.of(state.times(1 / state.trace().getReal())),
                List.of(
                        term(
                                firstTypes.get(random.nextInt(firstTypes.size())),
                                random,
                                levels,
                                Quantity.named("size"),
                                frequency,
                                unit),
                        term(
                                EXACT_TYPES.get(random.nextInt(EXACT_TYPES.size())),
                                random,
                                levels,
                                Quantity.of(0.2 * unit),
                                Quantity.named("rate"),
                                unit)),
                Measurement.ofLevels(levels).withErrors(Quantity.named("error"), Quantity.of(0.02)));
        return new RandomModel(
                Models.atCenter(model),
                new Pulse(
                        random.doubles(3, 0.2 / unit, 0.6 / unit).toArray(),
                        random.doubles(6, -2 * unit, 2 * unit).toArray()));
    }

    /** Any coupling of this size where the type allows one, and else a Hermitian one. */
    private static Noise term(String type, Random random, int levels, Quantity size, Quantity rate, double unit) {
        OperatorSum any = OperatorSum.of(matrix(random, levels));
        OperatorSum hermitian = hermitian(random, levels);
        return switch (type) {
            case "lorentzian" ->
                noise(type, any, "strength", size, "memoryRate", rate, "center", 0.7 * unit, "occupation", 0.3);
            case "ornstein-uhlenbeck" ->
                noise(
                        type,
                        hermitian,
                        "sigma",
                        size,
                        "correlationTime",
                        rate.inverse(),
                        "center",
                        random.nextInt(2) * unit);
            case "quasi-static" -> noise(type, hermitian, "sigma", size);
            case "telegraph" -> noise(type, hermitian, "amplitude", size, "switchingRate", rate);
            case "lindblad" -> noise(type, any, "rate", size);
            case "power-law" ->
                noise(
                        type,
                        hermitian,
                        "level",
                        size,
                        "reference",
                        0.2 * unit,
                        "exponent",
                        1.1,
                        "low",
                        0.05 * unit,
                        "high",
                        8 * unit);
            case "drude" ->
                noise(
                        type,
                        hermitian,
                        "reorganization",
                        size.times(Quantity.of(0.1)),
                        "cutoff",
                        rate,
                        "temperature",
                        unit);
            case "underdamped" ->
                noise(
                        type,
                        hermitian,
                        "strength",
                        size.times(Quantity.of(Math.sqrt(unit))),
                        "width",
                        rate,
                        "center",
                        1.5 * unit,
                        "temperature",
                        unit);
            default ->
                noise(
                        type,
                        hermitian,
                        "strength",
                        size.times(Quantity.of(0.5 / unit)),
                        "exponent",
                        1,
                        "cutoff",
                        rate,
                        "temperature",
                        0.5 * unit);
        };
    }

    private static OperatorSum hermitian(Random random, int levels) {
        Operator any = matrix(random, levels);
        return OperatorSum.of(any.plus(any.dagger()).times(0.6));
    }

    private static Operator matrix(Random random, int levels) {
        Operator any = Operator.of(levels, (row, column) -> new Complex(random.nextGaussian(), random.nextGaussian()));
        return any.times(1 / any.norm());
    }
}
