package io.qsense.estimation.internal.fit;

import io.qsense.dynamics.Solver;
import io.qsense.internal.support.Text;
import io.qsense.metrology.Predictor;
import io.qsense.model.Experiment;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Model;
import io.qsense.model.Noise;
import io.qsense.model.Sequence;
import io.qsense.model.Vector3;
import io.qsense.model.internal.Point;
import io.qsense.model.internal.noise.Exponent;
import io.qsense.model.internal.noise.NoiseType;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;

/** Looks among the standard experiments for one that would settle what the data leave open. */
final class Remedies {
    private static final int DURATIONS = 12;
    private static final List<Integer> PULSES = List.of(0, 1, 4, 16, 128, 1024);

    /** Half turns of a constant drive within the longest experiment. */
    private static final List<Integer> TURNS = List.of(4, 32);

    /** A later, more elaborate experiment must score this much higher than an earlier one. */
    private static final double CLEARLY_BETTER = 1.5;

    /** A remedy must at least halve the error, */
    private static final double LEAST_VARIANCE_RATIO = 4;

    /** or tell two solutions apart by five standard errors. */
    private static final double LEAST_SEPARATION = 25;

    /** Where the hierarchy must be solved, advice is not worth more π pulses, exponents or radians than these. */
    private static final int MOST_PULSES = 4;

    private static final int MOST_EXPONENTS = 3;
    private static final double MOST_PHASE = 200;

    /** Strong noise costs depth as well as steps. */
    private static final double COST_OF_STRENGTH = 10;

    private final Solver solver;
    private final Coordinates coordinates;
    private final double longest;
    private final double shots;
    private final double[] point;
    private final double longestToSolve;

    /** It supposes that the truth is {@code point}, and that the new experiment gets these shots and lasts at most {@code longest}. */
    Remedies(Solver solver, Coordinates coordinates, double[] point, double longest, double shots) {
        this.solver = Campaign.coarse(solver, coordinates.model());
        this.coordinates = coordinates;
        this.point = point;
        this.longest = longest;
        this.shots = shots;
        this.longestToSolve =
                Math.min(longest, MOST_PHASE / pace(coordinates.model(), coordinates.values(point), longest));
    }

    /** {@code precision} is the inverse of the posterior's covariance. */
    Optional<Experiment> toFix(int axis, double[][] precision) {
        double before = Matrices.invertRegular(precision)[axis][axis];
        return best(
                family -> predict(family, point, true).map(prediction -> experiment -> {
                    Expansion after = new Expansion(point);
                    Arrays.setAll(after.information, a -> precision[a].clone());
                    for (int outcome = 0; outcome < prediction.outcomes(); outcome++) {
                        int which = outcome;
                        double[] slopes = new double[precision.length];
                        Arrays.setAll(slopes, a -> prediction.slope(experiment, which, a));
                        after.add(slopes, 0, shots / Math.max(1e-3, prediction.chance(experiment, outcome)));
                    }
                    return before / Matrices.invertRegular(after.information)[axis][axis];
                }),
                LEAST_VARIANCE_RATIO);
    }

    Optional<Experiment> toTellFrom(double[] rival) {
        return best(
                family -> predict(family, point, true)
                        .flatMap(own -> predict(family, rival, false)
                                .map(other -> experiment -> 4
                                        * shots
                                        * IntStream.range(0, own.outcomes())
                                                .mapToDouble(outcome -> FastMath.pow(
                                                        Math.sqrt(own.chance(experiment, outcome))
                                                                - Math.sqrt(other.chance(experiment, outcome)),
                                                        2))
                                                .sum())),
                LEAST_SEPARATION);
    }

    /** Constant drives cost the most to solve, and are tried only if nothing else helps. */
    private Optional<Experiment> best(Function<List<Experiment>, Optional<IntToDoubleFunction>> scores, double least) {
        Stream<DoubleFunction<Sequence>> pulsed = PULSES.stream().map(pulses -> time -> Sequence.cpmg(time, pulses));
        Stream<DoubleFunction<Sequence>> driven = TURNS.stream()
                .filter(any -> longestToSolve > 0)
                .map(turns -> time -> Sequence.spinLock(time, rounded(Math.PI * turns / longestToSolve)));
        return best(pulsed, scores, least).or(() -> best(driven, scores, least));
    }

    private Optional<Experiment> best(
            Stream<DoubleFunction<Sequence>> kinds,
            Function<List<Experiment>, Optional<IntToDoubleFunction>> scores,
            double least) {
        Optional<Experiment> best = Optional.empty();
        double toBeat = least;
        for (List<Experiment> family :
                kinds.map(this::family).filter(each -> !each.isEmpty()).toList()) {
            double[] score = scores.apply(family)
                    .map(each ->
                            IntStream.range(0, family.size()).mapToDouble(each).toArray())
                    .orElse(new double[0]);
            int top = 0;
            for (int i = 1; i < score.length; i++) {
                top = score[i] > 1.01 * score[top] ? i : top;
            }
            if (score.length > 0 && score[top] > toBeat) {
                best = Optional.of(family.get(top));
                toBeat = CLEARLY_BETTER * score[top];
            }
        }
        return best;
    }

    /** How fast the hierarchy would turn; infinite if it would be large. */
    private static double pace(Model model, double[] values, double duration) {
        Point at = new Point(model, values);
        double pace = at.of(model.drift()).norm();
        int exponents = 0;
        for (Noise noise : model.noise()) {
            if (NoiseType.of(noise).statistics() == NoiseType.Statistics.MARKOVIAN) {
                pace += at.of(noise.value("rate")).getValue();
                continue;
            }
            for (Exponent each : at.exponents(noise, duration)) {
                exponents++;
                pace += each.rate().norm()
                        + COST_OF_STRENGTH
                                * Math.sqrt(each.symmetric().norm())
                                * at.of(noise.coupling()).norm();
            }
        }
        return exponents > MOST_EXPONENTS ? Double.POSITIVE_INFINITY : pace;
    }

    /** Empty if the model cannot play this kind of sequence, or if it would cost too much. */
    private List<Experiment> family(DoubleFunction<Sequence> kind) {
        Sequence sample = kind.apply(longest);
        try {
            boolean closedForm =
                    new Predictor(solver, coordinates.model(), List.of(Experiment.of(sample))).isClosedForm();
            return closedForm || sample.pulses() <= MOST_PULSES
                    ? family(kind, closedForm ? longest : longestToSolve)
                    : List.of();
        } catch (InvalidInputException cannotBePlayed) {
            return List.of();
        }
    }

    private static List<Experiment> family(DoubleFunction<Sequence> kind, double longest) {
        Vector3 down = Vector3.ZERO.minus(Vector3.Z);
        return IntStream.rangeClosed(-1, DURATIONS)
                .mapToObj(i ->
                        kind.apply(i < 0 ? 0 : Math.min(longest, rounded(FastMath.scalb(longest, i - DURATIONS)))))
                .filter(sequence -> sequence.duration() > 0 || sequence.kind() == Sequence.Kind.FREE)
                .flatMap(sequence -> Stream.of(
                        Experiment.of(sequence, Vector3.X, Vector3.X),
                        Experiment.of(sequence, Vector3.X, Vector3.Y),
                        Experiment.of(sequence, Vector3.Z, Vector3.Z),
                        Experiment.of(sequence, down, Vector3.Z)))
                .toList();
    }

    private static double rounded(double value) {
        return Double.parseDouble(Text.number(value, 2));
    }

    private Optional<Prediction> predict(List<Experiment> family, double[] at, boolean slopes) {
        return new Response(solver, coordinates, family)
                .predict(List.of(at), slopes)
                .get(0);
    }
}
