package io.qsense.design.internal;

import io.qsense.design.Design;
import io.qsense.model.Experiment;
import io.qsense.model.Sequence;
import io.qsense.model.Vector3;
import io.qsense.model.internal.Point;
import io.qsense.model.internal.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The standard sequences that a problem allows: free evolution, CPMG, and spin locks, which include Rabi experiments. */
final class Catalogue {
    /** The shortest experiment turns the probe by about this angle. */
    private static final double LEAST_PHASE = 0.1;

    private static final double WIDEST_SPAN = 1e5;

    // Lengths within each factor of two. All lengths of a constant drive come from one run, so they can lie closer.
    private static final int CPMG_LENGTHS = 3;
    private static final int STEADY_LENGTHS = 8;

    private static final int AMPLITUDES = 10;
    private static final double PULSE_COUNT_RATIO = 1.4;

    private final Problem problem;
    private final Design design;

    /** 0 for ideal pulses, and empty if the first control makes no π pulse. */
    private final Optional<Double> piAmplitude;

    Catalogue(Problem problem) {
        this.problem = problem;
        design = problem.design();
        Stream<Double> amplitudes = design.maxAmplitude().isPresent()
                ? Stream.of(problem.amplitude())
                : Stream.of(0.0, problem.amplitude());
        piAmplitude = amplitudes.filter(this::makesPiPulses).findFirst();
    }

    /** For each kind of sequence and each preparation, rungs of experiments that double in length. */
    List<List<List<Experiment>>> ladders() {
        List<List<List<Sequence>>> families = new ArrayList<>();
        families.add(rungs(Sequence::free, shortest(), STEADY_LENGTHS));
        for (double amplitude : lockAmplitudes()) {
            double from = Math.max(shortest(), LEAST_PHASE / Math.abs(amplitude * problem.rabiFrequency()));
            families.add(rungs(length -> Sequence.spinLock(length, amplitude), from, STEADY_LENGTHS));
        }
        for (int pulses : pulseCounts()) {
            families.add(
                    rungs(length -> cpmg(length, pulses), Math.max(shortest(), filledLength(pulses)), CPMG_LENGTHS));
        }
        return families.stream()
                .flatMap(family -> problem.preparations().stream().map(initial -> ladder(family, initial)))
                .filter(ladder -> !ladder.isEmpty())
                .toList();
    }

    /** The allowed ones among these sequences, each read in every basis. */
    List<List<Experiment>> ladder(List<List<Sequence>> rungs, Optional<Vector3> initial) {
        return rungs.stream()
                .map(rung -> rung.stream()
                        .filter(this::allows)
                        .distinct()
                        .flatMap(sequence ->
                                problem.bases().stream().map(basis -> new Experiment(sequence, initial, basis)))
                        .toList())
                .filter(rung -> !rung.isEmpty())
                .toList();
    }

    /** Sequences whose length or amplitude differs by about the share {@code step}, or that have a pulse more or less. */
    List<Sequence> neighbours(Sequence sequence, double step) {
        double length = sequence.duration();
        List<Sequence> near = new ArrayList<>();
        for (double factor : new double[] {1 / (1 + step), 1 + step}) {
            double stretched = Math.max(shortest(), Math.min(design.duration(), length * factor));
            switch (sequence.kind()) {
                case SPIN_LOCK -> {
                    double amplitude = Math.max(
                            -problem.amplitude(), Math.min(problem.amplitude(), sequence.amplitude() / factor));
                    near.add(Sequence.spinLock(stretched, sequence.amplitude()));
                    near.add(Sequence.spinLock(length, amplitude));
                    near.add(Sequence.spinLock(stretched, amplitude));
                }
                case CPMG -> {
                    int pulses = sequence.pulses() + (factor > 1 ? 1 : -1) * (int) Math.ceil(step * sequence.pulses());
                    near.add(cpmg(Math.max(stretched, filledLength(sequence.pulses())), sequence.pulses()));
                    near.add(cpmg(Math.max(length, filledLength(pulses)), pulses));
                }
                default -> near.add(Sequence.free(stretched));
            }
        }
        return near;
    }

    Sequence cpmg(double length, int pulses) {
        return Sequence.cpmg(length, Math.min(pulses, design.maxPulses()), piAmplitude.orElse(0.0));
    }

    /** The length at which so many π pulses leave no gap. */
    double filledLength(int pulses) {
        return piAmplitude
                .filter(amplitude -> amplitude > 0)
                .map(amplitude -> pulses * Waveform.piTime(problem.model(), amplitude))
                .orElse(0.0);
    }

    private boolean allows(Sequence sequence) {
        return design.allows(sequence.kind())
                && sequence.duration() <= design.duration()
                && switch (sequence.kind()) {
                    case CPMG -> piAmplitude.isPresent() && sequence.duration() >= filledLength(sequence.pulses());
                    case SPIN_LOCK -> sequence.amplitude() != 0;
                    default -> true;
                };
    }

    private double shortest() {
        double fastest = Math.max(problem.frequency(), problem.amplitude() * problem.rabiFrequency() / 4);
        return Math.max(design.duration() / WIDEST_SPAN, LEAST_PHASE / fastest);
    }

    private List<List<Sequence>> rungs(DoubleFunction<Sequence> ofLength, double from, int lengths) {
        List<List<Sequence>> rungs = new ArrayList<>();
        for (double top = design.duration(); top >= from; top /= 2) {
            double longest = top;
            rungs.add(
                    0,
                    IntStream.range(0, lengths)
                            .mapToDouble(k ->
                                    Math.max(from, longest * StrictMath.pow(2, (k + 1.0 - lengths) / lengths)))
                            .mapToObj(ofLength)
                            .toList());
        }
        return rungs;
    }

    /** From the bound down to half a turn in the longest experiment. Only a quantum bath tells the two signs apart. */
    private double[] lockAmplitudes() {
        double largest = problem.amplitude();
        if (largest == 0) {
            return new double[0];
        }
        double span = Math.min(0.25, Math.PI / (largest * problem.rabiFrequency() * design.duration()));
        Point center = new Point(problem.model(), problem.model().center());
        boolean quantum = problem.model().noise().stream()
                .flatMap(noise -> center.exponents(noise, design.duration()).stream())
                .anyMatch(exponent -> exponent.antisymmetric().norm() > 0);
        return IntStream.range(0, AMPLITUDES)
                .mapToDouble(k -> largest * StrictMath.pow(span, k / (AMPLITUDES - 1.0)))
                .flatMap(amplitude -> quantum ? DoubleStream.of(amplitude, -amplitude) : DoubleStream.of(amplitude))
                .toArray();
    }

    private int[] pulseCounts() {
        return IntStream.concat(
                        IntStream.iterate(
                                1,
                                count -> count < design.maxPulses(),
                                count -> Math.max(count + 1, (int) Math.round(count * PULSE_COUNT_RATIO))),
                        IntStream.of(design.maxPulses()))
                .toArray();
    }

    private boolean makesPiPulses(double amplitude) {
        return problem.amplitude() != 0
                && Waveform.canPlay(Sequence.cpmg(Double.MAX_VALUE / 2, 1, amplitude), problem.model());
    }
}
