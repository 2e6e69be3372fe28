package io.qsense.design;

import io.qsense.internal.support.Limits;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Sequence;
import io.qsense.model.Vector3;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a plan may use, and how hard to search for it. docs/design.md gives the defaults. */
public final class Design {
    private static final int MOST_EXPERIMENTS = 1000;
    private static final int MOST_DRAWS = 10_000;

    private final double duration;
    private final Budget budget;

    // Written only on a fresh copy, before it is returned.
    private List<Vector3> preparations = List.of();
    private List<Vector3> bases = List.of();
    private Set<Sequence.Kind> sequences = Set.of(Sequence.Kind.values());
    private @Nullable Double maxAmplitude;
    private @Nullable Double bandwidth;
    private @Nullable Integer maxExperiments;
    private double ramp;
    private int maxPulses = 64;
    private double effort = 1;
    private double precision = 0.01;
    private int draws = 256;
    private @Nullable Integer truths;
    private long seed = 1;

    private Design(double duration, Budget budget) {
        this.duration = duration;
        this.budget = budget;
    }

    /** A design whose longest experiment lasts {@code duration}. */
    public static Design of(double duration, Budget budget) {
        return new Design(positive("duration", duration), budget);
    }

    /** The Bloch vectors that can be prepared. With none, every experiment starts in the model's initial state. */
    public Design withPreparations(List<Vector3> value) {
        return changed(copy -> copy.preparations = value.stream().distinct().toList());
    }

    /** The axes that can be read. With none, every experiment uses the model's readout as it is. */
    public Design withBases(List<Vector3> value) {
        return changed(copy ->
                copy.bases = value.stream().map(Vector3::unit).distinct().toList());
    }

    /** The kinds of sequence that a plan may hold. Without {@code SHAPED}, no pulse is trained. */
    public Design withSequences(Set<Sequence.Kind> value) {
        if (value.stream().allMatch(kind -> kind == Sequence.Kind.SHAPED)) {
            throw new InvalidInputException(
                    "sequences needs a standard kind for the search to start from; add free, cpmg or spin-lock");
        }
        return changed(copy -> copy.sequences = Set.copyOf(value));
    }

    /** The same design without shaped pulses. */
    public Design standardOnly() {
        return withSequences(
                sequences.stream().filter(kind -> kind != Sequence.Kind.SHAPED).collect(Collectors.toSet()));
    }

    /** Bounds |c| of each control. With it, π pulses are square; without it, they are ideal. */
    public Design withMaxAmplitude(double value) {
        return changed(copy -> copy.maxAmplitude = positive("maxAmplitude", value));
    }

    /** Passes shaped pulses through a Gaussian filter with its half-power point at this angular frequency. */
    public Design withBandwidth(double value) {
        return changed(copy -> copy.bandwidth = positive("bandwidth", value));
    }

    /** Makes shaped pulses start and end at zero, with Blackman edges of this length. */
    public Design withRamp(double value) {
        if (value > duration / 2) {
            throw new InvalidInputException("ramp is longer than half the duration; shorten it");
        }
        return changed(copy -> copy.ramp = value == 0 ? 0 : positive("ramp", value));
    }

    public Design withMaxExperiments(int value) {
        return changed(copy -> copy.maxExperiments = count("maxExperiments", value, 1, MOST_EXPERIMENTS));
    }

    /** The most π pulses in a CPMG sequence. */
    public Design withMaxPulses(int value) {
        return changed(copy -> copy.maxPulses = count("maxPulses", value, 1, Limits.PI_PULSES));
    }

    /** The arithmetic to spend on shaped pulses, as a multiple of the default. */
    public Design withEffort(double value) {
        return changed(copy -> copy.effort = positive("effort", value));
    }

    /** The standard error for which {@link Forecast#shotsNeeded} is given, on the scale of the risk. */
    public Design withPrecision(double value) {
        return changed(copy -> copy.precision = positive("precision", value));
    }

    /** How many fresh draws from the prior a {@link Forecast} averages over. */
    public Design withDraws(int value) {
        return changed(copy -> copy.draws = count("draws", value, 16, MOST_DRAWS));
    }

    /** On how many simulated truths the plan is played: by default 200, or fewer if it is dear to solve. 0 skips that. */
    public Design withTruths(int value) {
        return changed(copy -> copy.truths = count("truths", value, 0, MOST_DRAWS));
    }

    public Design withSeed(long value) {
        return changed(copy -> copy.seed = value);
    }

    public double duration() {
        return duration;
    }

    public Budget budget() {
        return budget;
    }

    public List<Vector3> preparations() {
        return preparations;
    }

    public List<Vector3> bases() {
        return bases;
    }

    public boolean allows(Sequence.Kind kind) {
        return sequences.contains(kind);
    }

    public Optional<Double> maxAmplitude() {
        return Optional.ofNullable(maxAmplitude);
    }

    public Optional<Double> bandwidth() {
        return Optional.ofNullable(bandwidth);
    }

    /** 0 for none. */
    public double ramp() {
        return ramp;
    }

    public Optional<Integer> maxExperiments() {
        return Optional.ofNullable(maxExperiments);
    }

    public int maxPulses() {
        return maxPulses;
    }

    public double effort() {
        return effort;
    }

    public double precision() {
        return precision;
    }

    public int draws() {
        return draws;
    }

    public Optional<Integer> truths() {
        return Optional.ofNullable(truths);
    }

    public long seed() {
        return seed;
    }

    private Design changed(Consumer<Design> change) {
        Design copy = new Design(duration, budget);
        copy.preparations = preparations;
        copy.bases = bases;
        copy.sequences = sequences;
        copy.maxAmplitude = maxAmplitude;
        copy.bandwidth = bandwidth;
        copy.maxExperiments = maxExperiments;
        copy.ramp = ramp;
        copy.maxPulses = maxPulses;
        copy.effort = effort;
        copy.precision = precision;
        copy.draws = draws;
        copy.truths = truths;
        copy.seed = seed;
        change.accept(copy);
        return copy;
    }

    private static int count(String name, int value, int least, int most) {
        if (value < least || value > most) {
            throw new InvalidInputException(Text.format("%s is %s; give %s to %s", name, value, least, most));
        }
        return value;
    }

    private static double positive(String name, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new InvalidInputException(Text.format("%s is %s; give a finite number above 0", name, value));
        }
        return value;
    }
}
