package io.qsense.dynamics.internal;

import io.qsense.dynamics.internal.machine.Machine;
import io.qsense.model.Pulse;
import java.util.Arrays;

/** The steps of one pass: the pulse's segments, cut at the sample times into pieces of equal steps. */
final class Schedule {
    /** A sample this near a segment's edge, in parts of the duration, is taken at the edge. */
    private static final double SNAP = 1e-12;

    final Pulse pulse;
    final int intervals;
    private final int[] segment;
    private final int[] steps;
    private final int[] order;
    private final int[] samplesTaken;
    private final double[] step;
    private int pieces;
    private double totalSteps;
    private double evaluations;
    private double stiffness;

    /** With one interval, piece and segment are the same. */
    Schedule(Pulse pulse, Integrator integrator, int intervals) {
        this.pulse = pulse;
        this.intervals = intervals;
        int most = pulse.segments() + intervals;
        segment = new int[most];
        steps = new int[most];
        order = new int[most];
        samplesTaken = new int[most];
        step = new double[most];
        double[] drive = newDrive();
        double[] edges = intervals == 1 ? new double[pulse.segments() + 1] : pulse.edges();
        double snap = SNAP * pulse.duration();
        int taken = 1;
        for (int s = 0; s < pulse.segments(); s++) {
            fillDrive(s, drive);
            double done = 0;
            while (taken < intervals && time(taken) < edges[s + 1] - snap) {
                double reached = time(taken) - edges[s];
                double length = reached - done > snap ? reached - done : 0;
                add(integrator, s, length, drive, ++taken);
                done += length;
            }
            add(integrator, s, pulse.duration(s) - done, drive, taken);
        }
        samplesTaken[pieces - 1] = intervals + 1;
        integrator.requireAffordable(totalSteps, evaluations);
    }

    private double time(int sample) {
        return pulse.duration() * sample / intervals;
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

    /** How many samples, counting the one at t = 0, are due once the piece is done. */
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
