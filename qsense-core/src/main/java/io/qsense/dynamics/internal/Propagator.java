package io.qsense.dynamics.internal;

import io.qsense.dynamics.SensedState;
import io.qsense.dynamics.Solver;
import io.qsense.dynamics.internal.equations.Equations;
import io.qsense.model.Ensemble;
import io.qsense.model.Pulse;
import java.util.List;
import java.util.function.UnaryOperator;

/** One ensemble at one resolution. It hides which dynamics and which backend run. Not thread-safe. */
public interface Propagator extends AutoCloseable {
    /** Takes one member's states. Several threads may call it, each for members of its own and in their order. */
    interface PathSink {
        /** {@code path} holds r and then d for each sample, and is reused after the call. */
        void accept(int member, double[] path);
    }

    /** Krotov's rule for one segment. */
    interface Update {
        /** Changes {@code amplitudes} in place, given δJ/δc(t) for each control at the segment's start. */
        void apply(int segment, double[] slope, double[] amplitudes);
    }

    /** A new pulse, and the final states under it while Ō still follows the old one. */
    record Sweep(Pulse pulse, List<SensedState> finalStates) {}

    /** Runs the pulse, and reports the states at {@code intervals + 1} evenly spaced times. */
    void sample(Pulse pulse, int intervals, PathSink sink);

    /**
     * ∂J/∂c for every amplitude, exact to rounding. Only the exact dynamics have it.
     *
     * @param costates gives ∂J/∂(final state) of each member from the final states
     */
    double[] gradient(Pulse pulse, UnaryOperator<List<SensedState>> costates);

    /** Makes {@code pulse} the one that the next sweep starts from, and returns the final states under it. */
    List<SensedState> refresh(Pulse pulse);

    /** One pass of Krotov's method, backward and then forward, from the pulse last refreshed. */
    Sweep sweep(List<SensedState> costates, Update update);

    /** Where the last pass ran. */
    String ranOn();

    @Override
    void close();

    /** Roughly what an exact pass costs, in members whose hierarchy is one chain. */
    static double relativeCost(Ensemble ensemble) {
        return ensemble.size() * (Equations.collapsesToChain(ensemble) ? 1.0 : 4.0);
    }

    static Propagator open(Solver solver, Ensemble ensemble, Resolution resolution) {
        double step = solver.differenceStep();
        return step == 0
                ? new BatchPropagator(solver, ensemble, resolution)
                : new ForwardDifference(ensemble, step, twins -> new BatchPropagator(solver, twins, resolution));
    }
}
