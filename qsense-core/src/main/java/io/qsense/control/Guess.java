package io.qsense.control;

import io.qsense.control.internal.Windows;
import io.qsense.model.Pulse;
import java.util.Arrays;

/** The pulse that training starts from. It is sampled in the middle of each segment. */
@FunctionalInterface
public interface Guess {
    double amplitude(int control, double time, double duration);

    static Guess constant(double amplitude) {
        return (control, time, duration) -> amplitude;
    }

    /** Flat between two Blackman edges of length {@code rise}. It never exceeds its amplitude. */
    static Guess flatTop(double amplitude, double rise) {
        return (control, time, duration) -> amplitude * Windows.flatTop(time, duration, rise);
    }

    /** amplitude × sin(frequency × t + phase). */
    static Guess sine(double amplitude, double frequency, double phase) {
        return (control, time, duration) -> amplitude * StrictMath.sin(frequency * time + phase);
    }

    /** An earlier pulse, stretched to the duration. */
    static Guess of(Pulse pulse) {
        double[] edges = pulse.edges();
        return (control, time, duration) -> {
            int found = Arrays.binarySearch(edges, time / duration * pulse.duration());
            return pulse.amplitude(Math.min(found >= 0 ? found : -found - 2, pulse.segments() - 1), control);
        };
    }
}
