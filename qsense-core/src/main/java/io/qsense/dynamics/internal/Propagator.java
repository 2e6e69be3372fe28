package io.qsense.dynamics.internal;

import io.qsense.dynamics.ProbeState;
import io.qsense.model.Pulse;
import io.qsense.model.internal.Waveform;
import java.util.List;
import java.util.function.UnaryOperator;

/** One population at one resolution. It hides which dynamics and which backend run. Not thread-safe. */
public interface Propagator extends AutoCloseable {
    /** Takes one lane's states. Several threads may call it, each for lanes of its own and in their order. */
    interface PathSink {
        /**
         * A lane is member × directions + direction. {@code path} holds the Bloch vector and then its derivative for
         * each sample, and is reused after the call.
         */
        void accept(int lane, double[] path);
    }

    /** Krotov's rule for one segment. */
    interface Update {
        /** Changes {@code amplitudes} in place, given δJ/δc(t) for each control at the segment's start. */
        void apply(int segment, double[] slope, double[] amplitudes);
    }

    /** A new pulse, and the final states under it while Ō still follows the old one. */
    record Sweep(Pulse pulse, List<ProbeState> finalStates) {}

    /** ∂J/∂c for every amplitude, and ∂J/∂ ln(duration) as all segments stretch alike. */
    @SuppressWarnings("ArrayRecordComponent")
    record Gradient(double[] byAmplitude, double byLogDuration) {}

    /** Plays the waveform, and reports the states at rising times, of which the last is its end. */
    void sample(Waveform waveform, double[] times, PathSink sink);

    /**
     * ∂J/∂c for every amplitude, exact to rounding. Only the exact dynamics have it.
     *
     * @param costates gives ∂J/∂(final state) of each member from the final states
     */
    double[] gradient(Pulse pulse, UnaryOperator<List<ProbeState>> costates);

    /** The same, with the gradient by the duration, which is as accurate as the steps are. */
    Gradient gradientWithDuration(Pulse pulse, UnaryOperator<List<ProbeState>> costates);

    /** Makes {@code pulse} the one that the next sweep starts from, and returns the final states under it. */
    List<ProbeState> refresh(Pulse pulse);

    /** One pass of Krotov's method, backward and then forward, from the pulse last refreshed. */
    Sweep sweep(List<ProbeState> costates, Update update);

    /** Where the last pass ran. */
    String ranOn();

    @Override
    void close();
}
