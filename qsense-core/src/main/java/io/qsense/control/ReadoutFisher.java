package io.qsense.control;

import io.qsense.control.internal.Functional;
import io.qsense.control.internal.GeneralObjective;
import io.qsense.control.internal.Members;
import io.qsense.control.internal.Signal;
import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.SensedState;
import io.qsense.metrology.Chances;
import io.qsense.metrology.Detector;
import io.qsense.model.Bath;
import io.qsense.model.Ensemble;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Population;
import io.qsense.model.Range;
import io.qsense.model.Readout;
import io.qsense.model.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The mean of s|s|, where s = slope / sqrt(1 − signal²) is the signed root of the signal's Fisher information, counted
 * positive in the direction that most members take. A member whose signal runs the other way therefore costs what it would
 * gain. Guard members span the monotonic range, and add only a penalty where s falls below a share of its mean. What a
 * readout of more than two outcomes tells beyond its {@link Signal} is added.
 *
 * @param readout a qubit's, in place of the model's own
 */
record ReadoutFisher(Optional<Readout> readout, Range monotonicOver) implements GeneralObjective {
    private static final int GUARDS = 16;
    private static final double LEAST_SHARE = 0.03;
    private static final double PENALTY = 500;

    /** The signed root s of one member, with its gradient by the state. */
    private record Root(double value, ProbeState gradient) {}

    @Override
    public Ensemble watching(Ensemble ensemble) {
        Population watched = watching(Population.of(ensemble));
        return ensemble.withMembers(IntStream.range(0, watched.size())
                .mapToObj(watched::member)
                .map(bath -> new Bath(bath[0], bath[1], bath[2]))
                .toList());
    }

    @Override
    public Population watching(Population members) {
        Population guards = Members.along(members, Members.middle(members), monotonicOver.grid(GUARDS));
        return members.withMembers(Stream.of(members, guards)
                .flatMap(part -> IntStream.range(0, part.size()).mapToObj(part::member))
                .toList());
    }

    @Override
    public Score score(List<SensedState> states) {
        return of(readout.orElseThrow(() -> new InvalidInputException(
                        "this objective reads a model's own readout, and an ensemble has none; give it a Readout")))
                .scoreQubits(states);
    }

    @Override
    public Functional on(Population watched) {
        if (readout.isPresent()) {
            if (watched.model().levels() > 2) {
                throw new InvalidInputException(
                        "a Readout measures a qubit, and the probe has more levels; use Objective.readoutFisher(Range)");
            }
            return of(readout.get());
        }
        List<Detector> detectors = Detector.of(watched.model().measurement(), watched);
        boolean binary = watched.model().measurement().outcomes().size() == 2;
        return states -> {
            List<Root> roots = IntStream.range(0, states.size())
                    .mapToObj(i -> root(detectors.get(i), states.get(i)))
                    .toList();
            return binary ? ofRoots(roots) : withOtherOutcomes(roots, detectors, states);
        };
    }

    private static Functional of(Readout readout) {
        return states -> ofRoots(
                states.stream().map(state -> root(readout, state.sensed())).toList());
    }

    private static Functional.Score ofRoots(List<Root> signed) {
        double[] roots = signed.stream().mapToDouble(Root::value).toArray();
        int members = roots.length - GUARDS;
        double mean = Arrays.stream(roots, 0, members).average().orElseThrow();
        double direction = mean < 0 ? -1 : 1;
        double[] byRoot = new double[roots.length];
        double value = 0;
        double byMean = 0;
        for (int i = 0; i < roots.length; i++) {
            double shortfall = Math.max(0, direction * (LEAST_SHARE * mean - roots[i]));
            value -= PENALTY * shortfall * shortfall / roots.length;
            byRoot[i] = 2 * PENALTY * shortfall * direction / roots.length;
            byMean -= LEAST_SHARE * byRoot[i];
        }
        for (int i = 0; i < members; i++) {
            value += direction * roots[i] * Math.abs(roots[i]) / members;
            byRoot[i] += (2 * direction * Math.abs(roots[i]) + byMean) / members;
        }
        return new Functional.Score(
                value,
                IntStream.range(0, roots.length)
                        .mapToObj(i -> signed.get(i).gradient().times(byRoot[i]))
                        .toList());
    }

    /** Adds the mean of F − s², which is never negative. */
    private static Functional.Score withOtherOutcomes(
            List<Root> roots, List<Detector> detectors, List<ProbeState> states) {
        Functional.Score score = ofRoots(roots);
        int members = roots.size() - GUARDS;
        double value = score.value();
        List<ProbeState> gradient = new ArrayList<>(score.gradient());
        for (int i = 0; i < members; i++) {
            Chances chances = detectors.get(i).read(states.get(i));
            Root root = roots.get(i);
            value += (chances.fisher()[0][0] - root.value() * root.value()) / members;
            ProbeState rest = detectors
                    .get(i)
                    .fisherGradient(chances, new double[][] {{1}})
                    .plus(root.gradient().times(-2 * root.value()));
            gradient.set(i, gradient.get(i).plus(rest.times(1.0 / members)));
        }
        return new Functional.Score(value, gradient);
    }

    private static Root root(Readout readout, SensedState state) {
        double signal = readout.signal(state.bloch());
        double spread = Signal.spread(signal);
        double root = readout.slope(state.derivative()) / spread;
        Vector3 byDerivative = readout.axis().times(readout.contrast() / spread);
        return new Root(root, ProbeState.of(new SensedState(byDerivative.times(root * signal / spread), byDerivative)));
    }

    private static Root root(Detector detector, ProbeState state) {
        Chances chances = detector.read(state);
        Signal signal = Signal.of(chances);
        double spread = Signal.spread(signal.value());
        double root = signal.slope() / spread;
        double[] byChance = new double[chances.outcomes()];
        double[][] bySlope = new double[1][chances.outcomes()];
        bySlope[0][0] = 2 / spread;
        byChance[0] = 2 * root * signal.value() / (spread * spread);
        return new Root(root, detector.pullBack(byChance, bySlope));
    }
}
