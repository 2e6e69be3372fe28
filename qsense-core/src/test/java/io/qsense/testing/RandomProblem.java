package io.qsense.testing;

import io.qsense.dynamics.SensedState;
import io.qsense.model.Background;
import io.qsense.model.Bath;
import io.qsense.model.BathParameter;
import io.qsense.model.Coupling;
import io.qsense.model.Ensemble;
import io.qsense.model.Probe;
import io.qsense.model.Pulse;
import io.qsense.model.Vector3;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** A probe with detuning, two controls, a complex coupling, a complex start and background noise, drawn from a seed. */
public record RandomProblem(Ensemble ensemble, Pulse pulse) {
    public static RandomProblem of(long seed, int members) {
        Random random = new Random(seed);
        boolean classical = random.nextInt(3) == 0;
        Coupling coupling = new Coupling(vector(random, 0.5), classical ? Vector3.ZERO : vector(random, 0.3));
        Background background =
                random.nextBoolean() ? Background.NONE : new Background(random.nextDouble(0.1), random.nextDouble(0.1));
        Probe probe = new Probe(
                vector(random, 1),
                List.of(vector(random, 0.6), vector(random, 0.6)),
                coupling,
                vector(random, 1).unit().times(0.9),
                background);
        List<Bath> baths = Stream.generate(() -> new Bath(
                        random.nextDouble(0.6, 1.5),
                        random.nextDouble(0.2, 0.6),
                        classical ? 0 : random.nextDouble(-1, 1)))
                .limit(members)
                .toList();
        Pulse pulse = new Pulse(
                random.doubles(5, 0.05, 0.6).toArray(),
                random.doubles(10, -1, 1).toArray());
        return new RandomProblem(new Ensemble(probe, BathParameter.values()[random.nextInt(3)], baths), pulse);
    }

    public static Vector3 vector(Random random, double size) {
        return new Vector3(
                random.nextDouble(-size, size), random.nextDouble(-size, size), random.nextDouble(-size, size));
    }

    public static SensedState state(Random random) {
        return new SensedState(vector(random, 0.55), vector(random, 2));
    }
}
