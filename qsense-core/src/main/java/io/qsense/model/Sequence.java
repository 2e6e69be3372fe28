package io.qsense.model;

import io.qsense.internal.support.Limits;
import io.qsense.internal.support.Text;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the controls do in one experiment. Standard sequences use the first control. */
public final class Sequence {
    /** The kinds. */
    public enum Kind {
        FREE,
        CPMG,
        SPIN_LOCK,
        SHAPED
    }

    private final Kind kind;
    private final double duration;
    private final int pulses;
    private final double amplitude;
    private final @Nullable Pulse shape;

    private Sequence(Kind kind, double duration, int pulses, double amplitude, @Nullable Pulse shape) {
        Require.notNegative("the duration", duration);
        Require.finite("the amplitude", amplitude);
        this.kind = kind;
        this.duration = duration;
        this.pulses = pulses;
        this.amplitude = amplitude;
        this.shape = shape;
    }

    /** No drive: a Ramsey or a T1 experiment. */
    public static Sequence free(double duration) {
        return new Sequence(Kind.FREE, duration, 0, 0, null);
    }

    /** Ideal, instant π rotations centred at (k − ½) × duration / pulses. One is a Hahn echo. */
    public static Sequence cpmg(double duration, int pulses) {
        return cpmg(duration, pulses, 0);
    }

    /** Square pulses of this amplitude, each as long as a nominal π rotation takes; 0 stands for ideal ones. */
    public static Sequence cpmg(double duration, int pulses, double amplitude) {
        Require.that(pulses >= 0 && pulses <= Limits.PI_PULSES, "pulses is %s; give 0 to %s", pulses, Limits.PI_PULSES);
        return pulses == 0 ? free(duration) : new Sequence(Kind.CPMG, duration, pulses, amplitude, null);
    }

    /** A constant drive. From z, it is a Rabi experiment. */
    public static Sequence spinLock(double duration, double amplitude) {
        return new Sequence(Kind.SPIN_LOCK, duration, 0, amplitude, null);
    }

    public static Sequence of(Pulse pulse) {
        return new Sequence(Kind.SHAPED, pulse.duration(), 0, 0, pulse);
    }

    /** The same sequence over another duration. A shaped pulse is stretched, and keeps its amplitudes. */
    public Sequence lasting(double other) {
        if (shape == null || other == duration) {
            return new Sequence(kind, other, pulses, amplitude, shape);
        }
        Pulse pulse = shape;
        return of(new Pulse(
                IntStream.range(0, pulse.segments())
                        .mapToDouble(segment -> pulse.duration(segment) * (other / duration))
                        .toArray(),
                pulse.amplitudes()));
    }

    public Kind kind() {
        return kind;
    }

    public double duration() {
        return duration;
    }

    /** The π pulses of a CPMG sequence; otherwise 0. */
    public int pulses() {
        return pulses;
    }

    /** That of a spin lock or of square π pulses; otherwise 0. */
    public double amplitude() {
        return amplitude;
    }

    /** The pulse of a shaped sequence. */
    public Optional<Pulse> shape() {
        return Optional.ofNullable(shape);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Sequence that
                && kind == that.kind
                && Double.compare(duration, that.duration) == 0
                && pulses == that.pulses
                && Double.compare(amplitude, that.amplitude) == 0
                && Objects.equals(shape, that.shape);
    }

    @Override
    public int hashCode() {
        return Objects.hash(kind.name(), duration, pulses, amplitude, shape);
    }

    @Override
    public String toString() {
        return Text.format("Sequence[%s, duration %s, %s pulses, amplitude %s]", kind, duration, pulses, amplitude);
    }
}
