package io.qsense.control.internal;

import io.qsense.model.Pulse;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sequences of square rotations at the full amplitude. They are not corrected for the drift. */
final class PulseTrains {
    /** In place of the control of a π/2 pulse. */
    static final int NONE = -1;

    private final double amplitude;
    private final List<Double> rabi;

    PulseTrains(double amplitude, List<Double> rabi) {
        this.amplitude = amplitude;
        this.rabi = rabi;
    }

    /** How long a π rotation takes; infinite on a control that does nothing, and 0 on {@link #NONE}. */
    double flip(int control) {
        return control == NONE ? 0 : Math.PI / (amplitude * rabi.get(control));
    }

    /** The length at which {@link #cpmg} has no gaps. */
    double shortest(int opening, int control, int count) {
        return flip(opening) / 2 + (count == 0 ? 0 : count * flip(control));
    }

    /**
     * A π/2 pulse on the control {@code opening}, and then π pulses centred at (k + 1/2) / count of the rest: Meiboom and Gill,
     * Rev. Sci. Instrum. 29, 688 (1958). If both use one control, the π pulses alternate in sign, which cancels their errors.
     */
    Pulse cpmg(int opening, int control, int count, double length) {
        double idle = Math.max(0, length - shortest(opening, control, count));
        Pulse pulse = opening == NONE
                ? idle(count == 0 ? idle : idle / count / 2)
                : joined(turn(opening, 0.5), idle(count == 0 ? idle : idle / count / 2));
        for (int k = 0; k < count; k++) {
            double turns = opening == control && k % 2 == 1 ? -1 : 1;
            pulse = joined(pulse, turn(control, turns), idle(k == count - 1 ? idle / count / 2 : idle / count));
        }
        return pulse;
    }

    /** A rotation by this multiple of π. */
    Pulse turn(int control, double turns) {
        double[] amplitudes = new double[rabi.size()];
        amplitudes[control] = Math.signum(turns) * amplitude;
        return Pulse.uniform(Math.abs(turns) * flip(control), 1, amplitudes);
    }

    Pulse idle(double length) {
        return Pulse.free(length, rabi.size());
    }

    static Pulse joined(Pulse... parts) {
        return new Pulse(
                Stream.of(parts)
                        .flatMapToDouble(
                                part -> IntStream.range(0, part.segments()).mapToDouble(part::duration))
                        .toArray(),
                Stream.of(parts)
                        .flatMapToDouble(part -> Arrays.stream(part.amplitudes()))
                        .toArray());
    }
}
