package io.qsense.dynamics.internal;

import io.qsense.dynamics.internal.equations.Equations;
import io.qsense.dynamics.internal.machine.Machine;
import io.qsense.model.Pulse;
import io.qsense.model.internal.Waveform;
import java.util.Arrays;

/** The steps of one pass: the pulse's segments, cut at the sample times into pieces of equal steps. */
final class Schedule {
    /** A sample this near a segment's edge, in parts of the duration, is taken at the edge. */
    private static final double SNAP = 1e-12;

    final Pulse pulse;
    private final boolean flips;
    private final double[] times;
    private final int[] segment;
    private final int[] steps;
    private final int[] order;
    private final int[] samplesTaken;
    private final double[] step;
    private int pieces;
    private double totalSteps;
    private double evaluations;
    private double stiffness;

    Schedule(Waveform waveform, double[] times, Integrator integrator) {
        pulse = waveform.pulse();
        flips = waveform.flips();
        this.times = times;
        int most = pulse.segments() + times.length;
        segment = new int[most];
        steps = new int[most];
        order = new int[most];
        samplesTaken = new int[most];
        step = new double[most];
        double[] drive = newDrive();
        double[] edges = times.length == 1 ? new double[pulse.segments() + 1] : pulse.edges();
        double snap = SNAP * pulse.duration();
        int taken = 0;
        for (int s = 0; s < pulse.segments(); s++) {
            fillDrive(s, drive);
            double done = 0;
            while (taken < times.length - 1 && times[taken] < edges[s + 1] - snap) {
                double reached = times[taken] - edges[s];
                double length = reached - done > snap ? reached - done : 0;
                add(integrator, s, length, drive, ++taken);
                done += length;
            }
            add(integrator, s, pulse.duration(s) - done, drive, taken);
        }
        samplesTaken[pieces - 1] = times.length;
    }

    /** With one sample, at the end, so that piece and segment are the same. */
    static Schedule of(Pulse pulse, Integrator integrator, Equations equations) {
        return new Schedule(Waveform.of(pulse), new double[] {pulse.duration()}, integrator).affordableFor(equations);
    }

    Schedule affordableFor(Equations equations) {
        Integrator.requireAffordable(equations, totalSteps, evaluations);
        return this;
    }

    private void add(Integrator integrator, int s, double duration, double[] drive, int taken) {
        double rate = integrator.stiffness(drive);
        double count = integrator.steps(duration, rate);
        stiffness = Math.max(stiffness, rate);
        segment[pieces] = s;
        steps[pieces] = (int) count;
        step[pieces] = count == 0 ? 0 : duration / count;
        order[pieces] = integrator.order(step[pieces], drive, pulse.duration());
        samplesTaken[pieces] = taken;
        totalSteps += count;
        evaluations += count * order[pieces];
        pieces++;
    }

    double[] newDrive() {
        return new double[2 * pulse.controls()];
    }

    /** Gives the state and the memory the same amplitudes. */
    void fillDrive(int s, double[] drive) {
        int controls = pulse.controls();
        for (int control = 0; control < controls; control++) {
            drive[control] = pulse.amplitude(s, control);
            drive[controls + control] = drive[control];
        }
    }

    /** Sets a machine's drive for a piece, with {@code drive} as scratch. */
    void drive(Machine machine, int piece, double[] drive) {
        fillDrive(segment[piece], drive);
        machine.drive(drive);
    }

    int pieces() {
        return pieces;
    }

    int steps(int piece) {
        return steps[piece];
    }

    double step(int piece) {
        return step[piece];
    }

    int order(int piece) {
        return order[piece];
    }

    int samples() {
        return times.length;
    }

    /** Whether an ideal π rotation follows the piece. */
    boolean flipsAfter(int piece) {
        return flips && piece + 1 < pieces && segment[piece + 1] != segment[piece];
    }

    /** Of the rate, in the whole pass. */
    double evaluations() {
        return evaluations;
    }

    /** How many samples are due once the piece is done. */
    int samplesTaken(int piece) {
        return samplesTaken[piece];
    }

    int totalSteps() {
        return (int) totalSteps;
    }

    /** The largest over the pulse. */
    double stiffness() {
        return stiffness;
    }

    int highestOrder() {
        return Arrays.stream(order).max().orElseThrow();
    }

    double longestStep() {
        return Arrays.stream(step).max().orElseThrow();
    }
}
