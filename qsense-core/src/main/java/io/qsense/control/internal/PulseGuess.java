package io.qsense.control.internal;

import io.qsense.control.Guess;
import io.qsense.model.Pulse;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A pulse of the training's own duration, which training is to improve. The defaults keep it as it is where they can. */
public record PulseGuess(Pulse pulse) implements Guess {
    /** Files round their times. */
    private static final double EVEN = 1e-3;

    @Override
    public double amplitude(int control, double time, double duration) {
        return Guess.of(pulse).amplitude(control, time, duration);
    }

    /** The first count from {@code least} that holds an even pulse exactly, unless it has more than {@code most}. */
    int segments(int least, int most) {
        int own = pulse.segments();
        boolean even = IntStream.range(0, own)
                .allMatch(segment -> Math.abs(pulse.duration(segment) * own / pulse.duration() - 1) <= EVEN);
        return even && own <= most ? own * ((least + own - 1) / own) : least;
    }

    /** The mean over each segment, which keeps the angle of a rotation that is shorter than one. */
    double[] averaged(int segments) {
        return pulse.resampled(pulse.duration() / segments).amplitudes();
    }

    /** The root mean square of the difference, as a share of this pulse's own. */
    double distanceTo(Pulse other) {
        Guess own = Guess.of(pulse);
        Guess changed = Guess.of(other);
        double duration = pulse.duration();
        double[] edges = DoubleStream.concat(Arrays.stream(pulse.edges()), Arrays.stream(other.edges()))
                .sorted()
                .toArray();
        double difference = 0;
        double size = 0;
        for (int i = 1; i < edges.length; i++) {
            double middle = (edges[i - 1] + edges[i]) / 2;
            for (int control = 0; control < pulse.controls(); control++) {
                double amplitude = own.amplitude(control, middle, duration);
                double change = changed.amplitude(control, middle, duration) - amplitude;
                difference += change * change * (edges[i] - edges[i - 1]);
                size += amplitude * amplitude * (edges[i] - edges[i - 1]);
            }
        }
        return size == 0 ? 0 : Math.sqrt(difference / size);
    }
}
