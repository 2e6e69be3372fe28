package io.qsense.dynamics;

import io.qsense.dynamics.internal.ConvergedRun;
import java.util.List;

/** The members' states at the sampled times, with the evidence that they converged. */
public final class Solution {
    private final ConvergedRun run;

    Solution(ConvergedRun run) {
        this.run = run;
    }

    /** The state of each member at the end of the pulse. */
    public List<SensedState> finalStates() {
        return probeStates().stream().map(ProbeState::sensed).toList();
    }

    /** The same for any probe, with all its derivatives. */
    public List<ProbeState> probeStates() {
        return run.paths().finalStates();
    }

    /** From 0 to the pulse's duration, or the durations of a sequence. */
    public double[] times() {
        return run.paths().times();
    }

    /** The state of a member at {@code times()[sample]}. */
    public SensedState state(int member, int sample) {
        return probeState(member, sample).sensed();
    }

    /** The same for any probe, with all its derivatives. */
    public ProbeState probeState(int member, int sample) {
        return run.paths().state(member, sample);
    }

    /** How far the states moved in the last refinement of step and depth. The true error is usually much smaller. */
    public double errorEstimate() {
        return run.error();
    }

    /** The depth of the hierarchy; 0 for the leading order and the closed form. */
    public int depth() {
        return run.depth();
    }

    /** The backend, and the device if any, that did the work. */
    public String ranOn() {
        return run.ranOn();
    }
}
