package io.qsense.control.internal;

import io.qsense.model.Model;
import io.qsense.model.Operator;
import io.qsense.model.Population;
import io.qsense.model.Pulse;
import io.qsense.model.Vector3;
import io.qsense.model.internal.GellMann;
import io.qsense.model.internal.Point;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Starts for {@link SlowNoise}: CPMG near its best number of pulses, and a short Ramsey sequence. Each ends with a π/2 pulse,
 * which stores the coherence along the noise's own axis.
 */
final class Decoupling {
    /** Of every so many starts, the last is Ramsey's. */
    static final int KINDS = 4;

    /** The drive must be this many times faster than the noise and the drift. */
    private static final double LEAST_RABI = 2;

    private static final double PULSES_STEP = 1.4;

    /** Cosines with the noise's axis, from which on a control or a state counts as along it, or as across it. */
    private static final double ALONG = 0.7;

    private static final double ACROSS = 0.1;

    private final SlowNoise noise;
    private final PulseTrains trains;
    private final int quarter;
    private final int refocusing;
    private final boolean opens;

    private Decoupling(SlowNoise noise, PulseTrains trains, int quarter, int refocusing, boolean opens) {
        this.noise = noise;
        this.trains = trains;
        this.quarter = quarter;
        this.refocusing = refocusing;
        this.opens = opens;
    }

    /** Empty unless the noise is slow and strong, and some control can turn the qubit across it fast enough. */
    static Optional<Decoupling> of(Population members, double duration, double amplitude, ProblemRates rates) {
        Model model = members.model();
        double[] values = Members.middle(members);
        Point middle = new Point(model, values);
        return SlowNoise.of(model, values, duration).flatMap(noise -> {
            double needed = LEAST_RABI * Math.max(noise.sigma(), ProblemRates.splitting(middle.of(model.drift())));
            Operator initial = middle.of(model.initial());
            IntFunction<Operator> control = index -> middle.of(model.controls().get(index));
            List<Integer> usable = IntStream.range(0, model.controls().size())
                    .filter(index -> amplitude * rates.rabi().get(index) >= needed
                            && alignment(control.apply(index), noise.coupling()) < ACROSS)
                    .boxed()
                    .sorted(Comparator.comparingDouble(index -> -alignment(control.apply(index), initial)))
                    .toList();
            return usable.stream()
                    .findFirst()
                    .map(nearest -> new Decoupling(
                            noise,
                            new PulseTrains(amplitude, rates.rabi()),
                            usable.get(usable.size() - 1),
                            nearest,
                            alignment(initial, noise.coupling()) > ALONG));
        });
    }

    double sigma() {
        return noise.sigma();
    }

    Pulse start(int index, double duration) {
        // 0, −1, 1, −2, 2, …, without the Ramsey starts.
        int rank = index - index / KINDS;
        double scale = StrictMath.pow(PULSES_STEP, rank % 2 == 0 ? rank / 2 : -(rank + 1) / 2);
        double room = duration - trains.flip(quarter) / 2;
        int opening = opens ? quarter : PulseTrains.NONE;
        int most = (int) ((room - trains.flip(opening) / 2) / trains.flip(refocusing));
        int count = index % KINDS == KINDS - 1
                ? 0
                : (int) Math.min(most, Math.max(1 + rank, Math.round(scale * noise.pulsesFor(duration))));
        double length =
                Math.min(room, (count == 0 ? 1 + index / KINDS : Math.sqrt(PULSES_STEP)) * noise.bestLength(count));
        Pulse train = PulseTrains.joined(trains.cpmg(opening, refocusing, count, length), trains.turn(quarter, -0.5));
        return PulseTrains.joined(train, trains.idle(Math.max(0, duration - train.duration())));
    }

    /** The |cosine| between the axes of two qubit operators; 0 if either has none. */
    private static double alignment(Operator one, Operator other) {
        Vector3 a = GellMann.pauli(one).real();
        Vector3 b = GellMann.pauli(other).real();
        return a.norm() * b.norm() == 0 ? 0 : Math.abs(a.unit().dot(b.unit()));
    }
}
