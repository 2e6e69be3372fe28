package io.qsense.model.internal;

import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Model;
import io.qsense.model.Operator;
import io.qsense.model.Pulse;
import io.qsense.model.Sequence;
import io.qsense.model.Vector3;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.MathArrays;

/**
 * A sequence as a probe's controls play it.
 *
 * @param flips whether an ideal π rotation stands between every two segments
 */
public record Waveform(Pulse pulse, boolean flips) {
    /** Lets a table give a duration with six digits that its π pulses just fill. */
    private static final double ROUNDING = 1e-5;

    public static Waveform of(Pulse pulse) {
        return new Waveform(pulse, false);
    }

    public static Waveform of(Sequence sequence, Model model) {
        int controls = model.controls().size();
        if (sequence.kind() == Sequence.Kind.CPMG || sequence.kind() == Sequence.Kind.SPIN_LOCK) {
            requireControl(model);
        }
        return switch (sequence.kind()) {
            case FREE -> of(Pulse.free(sequence.duration(), controls));
            case SHAPED -> of(sequence.shape().orElseThrow());
            case SPIN_LOCK ->
                of(onFirstControl(controls, new double[] {sequence.duration()}, segment -> sequence.amplitude()));
            case CPMG -> sequence.amplitude() == 0 ? idealCpmg(sequence, controls) : squareCpmg(sequence, model);
        };
    }

    /** Whether the model's controls can make this sequence. An instant pulse on a larger probe may be no π rotation. */
    public static boolean canPlay(Sequence sequence, Model model) {
        try {
            if (of(sequence, model).flips()) {
                piRotation(model);
            }
            return true;
        } catch (InvalidInputException unplayable) {
            return false;
        }
    }

    /** The same drive, with each run of equal segments as one. A pulse sampled for a generator is mostly such runs. */
    public Waveform joined() {
        if (flips) {
            return this;
        }
        int controls = pulse.controls();
        double[] amplitudes = pulse.amplitudes();
        int[] starts = IntStream.rangeClosed(0, pulse.segments())
                .filter(edge -> edge % pulse.segments() == 0 || changesAt(amplitudes, edge * controls, controls))
                .toArray();
        double[] lengths = new double[starts.length - 1];
        double[] held = new double[lengths.length * controls];
        for (int run = 0; run < lengths.length; run++) {
            lengths[run] = IntStream.range(starts[run], starts[run + 1])
                    .mapToDouble(pulse::duration)
                    .sum();
            System.arraycopy(amplitudes, starts[run] * controls, held, run * controls, controls);
        }
        return of(new Pulse(lengths, held));
    }

    /** How long a nominal π rotation by the first control takes at this amplitude. */
    public static double piTime(Model model, double amplitude) {
        return Math.PI / (Math.abs(amplitude) * rabiFrequency(nominalControl(model)));
    }

    /** The axis about which a qubit's first control turns it. */
    public static Vector3 piAxis(Model model) {
        Operator control = nominalControl(model);
        return GellMann.pauli(control).real().times(2 / rabiFrequency(control));
    }

    /** The unitary of an ideal π rotation by the first control. */
    public static Operator piRotation(Model model) {
        Eigensystem control = Eigensystem.of(nominalControl(model));
        double time = piTime(model, 1);
        Operator rotation = control.map(energy -> StrictMath.cos(energy * time))
                .plus(control.map(energy -> StrictMath.sin(energy * time)).times(Complex.MINUS_I));
        if (model.levels() > 2 && rotation.get(0, 0).norm() > 1e-6) {
            throw new InvalidInputException(
                    "an instant pulse on this probe's first control is no π rotation, since it leaks to other levels; give the pulses an amplitude");
        }
        return rotation;
    }

    private static boolean changesAt(double[] amplitudes, int at, int controls) {
        return !Arrays.equals(amplitudes, at - controls, at, amplitudes, at, at + controls);
    }

    private static Operator nominalControl(Model model) {
        requireControl(model);
        return model.nominalControl();
    }

    private static void requireControl(Model model) {
        if (model.controls().isEmpty()) {
            throw new InvalidInputException(
                    "this sequence drives the first control, and the probe has none; add one, such as {\"x\": 0.5}");
        }
    }

    /** For a larger probe, that of the transition out of level 0. */
    private static double rabiFrequency(Operator control) {
        double frequency = 2
                * (control.levels() == 2
                        ? GellMann.pauli(control).real().norm()
                        : MathArrays.safeNorm(IntStream.range(1, control.levels())
                                .mapToDouble(level -> control.get(level, 0).norm())
                                .toArray()));
        if (frequency == 0) {
            throw new InvalidInputException(
                    "the first control does not drive the probe, so it makes no π pulse; put one first that does");
        }
        return frequency;
    }

    private static Waveform idealCpmg(Sequence sequence, int controls) {
        int pulses = sequence.pulses();
        double spacing = sequence.duration() / pulses;
        double[] lengths = IntStream.rangeClosed(0, pulses)
                .mapToDouble(i -> i % pulses == 0 ? spacing / 2 : spacing)
                .toArray();
        return new Waveform(onFirstControl(controls, lengths, segment -> 0), true);
    }

    private static Waveform squareCpmg(Sequence sequence, Model model) {
        int pulses = sequence.pulses();
        double flip = piTime(model, sequence.amplitude());
        if (pulses * flip > sequence.duration() * (1 + ROUNDING)) {
            throw new InvalidInputException(Text.format(
                    "%s π pulses at this amplitude take %s, and the duration is %s; lengthen it, or raise the amplitude",
                    pulses, pulses * flip, sequence.duration()));
        }
        double gap = Math.max(0, sequence.duration() / pulses - flip);
        double[] lengths = IntStream.rangeClosed(0, 2 * pulses)
                .mapToDouble(i -> i % 2 == 1 ? flip : i % (2 * pulses) == 0 ? gap / 2 : gap)
                .toArray();
        return of(onFirstControl(
                model.controls().size(), lengths, segment -> segment % 2 == 1 ? sequence.amplitude() : 0));
    }

    private static Pulse onFirstControl(int controls, double[] lengths, IntToDoubleFunction amplitude) {
        return new Pulse(
                lengths,
                IntStream.range(0, lengths.length * controls)
                        .mapToDouble(i -> i % controls == 0 ? amplitude.applyAsDouble(i / controls) : 0)
                        .toArray());
    }
}
