package io.qsense.estimation.internal.fit;

import io.qsense.dynamics.Solver;
import io.qsense.dynamics.internal.Cost;
import io.qsense.dynamics.internal.closed.PureDephasing;
import io.qsense.estimation.internal.diagnostics.Diagnosis;
import io.qsense.estimation.internal.likelihood.Bhattacharyya;
import io.qsense.estimation.internal.likelihood.Matrices;
import io.qsense.estimation.internal.likelihood.Prediction;
import io.qsense.estimation.internal.likelihood.Quadratic;
import io.qsense.estimation.internal.space.ParameterSpace;
import io.qsense.internal.support.Text;
import io.qsense.model.Experiment;
import io.qsense.model.Model;
import io.qsense.model.Sequence;
import io.qsense.model.Vector3;
import io.qsense.model.internal.Waveform;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;

/** Looks among the standard experiments for one that would settle what the data leave open. */
public final class Remedies implements Diagnosis.Advisor {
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

    /** Where the hierarchy must be solved, advice is not worth more π pulses or radians than these. */
    private static final int MOST_PULSES = 4;

    private static final double MOST_PHASE = 200;

    private final Solver solver;
    private final Model model;
    private final ParameterSpace space;
    private final double longest;
    private final double shots;

    /** The new experiment gets as many shots as the data are worth, and lasts at most {@code longest}. */
    public Remedies(Solver solver, Model model, Inference fit, double longest) {
        this.solver = solver.roughFor(model);
        this.model = model;
        this.space = fit.space();
        this.longest = longest;
        this.shots = fit.posterior().likelihood().equivalentShots(fit.prediction());
    }

    @Override
    public Optional<Experiment> toFix(int axis, double[] truth, double[][] precision) {
        double before = Matrices.invertRegular(precision)[axis][axis];
        int[] axes = MathArrays.natural(truth.length);
        return best(
                truth,
                family -> predict(family, truth, true).map(prediction -> experiment -> {
                    Quadratic after = new Quadratic(truth, 0, new double[truth.length], Matrices.scaled(precision, 1));
                    IntStream.range(0, prediction.outcomes())
                            .forEach(outcome -> after.add(
                                    axes,
                                    IntStream.of(axes)
                                            .mapToDouble(a -> prediction.slope(experiment, outcome, a))
                                            .toArray(),
                                    0,
                                    shots / Math.max(1e-3, prediction.chance(experiment, outcome))));
                    return before / Matrices.invertRegular(after.information())[axis][axis];
                }),
                LEAST_VARIANCE_RATIO);
    }

    @Override
    public Optional<Experiment> toTellApart(double[] truth, double[] rival) {
        return best(
                truth,
                family -> predict(family, truth, true)
                        .flatMap(own -> predict(family, rival, false)
                                .map(other -> experiment -> 8
                                        * shots
                                        * Bhattacharyya.distance(own.chances(experiment), other.chances(experiment)))),
                LEAST_SEPARATION);
    }

    /** Constant drives cost the most to solve, and are tried only if nothing else helps. */
    private Optional<Experiment> best(
            double[] truth, Function<List<Experiment>, Optional<IntToDoubleFunction>> scores, double least) {
        double longestToSolve = Math.min(longest, MOST_PHASE / new Cost(model, space.values(truth), longest).pace());
        Stream<DoubleFunction<Sequence>> pulsed = PULSES.stream().map(pulses -> time -> Sequence.cpmg(time, pulses));
        Stream<DoubleFunction<Sequence>> driven = TURNS.stream()
                .filter(any -> longestToSolve > 0)
                .map(turns -> time -> Sequence.spinLock(time, rounded(Math.PI * turns / longestToSolve)));
        return best(pulsed.map(kind -> family(kind, longestToSolve)), scores, least)
                .or(() -> best(driven.map(kind -> family(kind, longestToSolve)), scores, least));
    }

    private Optional<Experiment> best(
            Stream<List<Experiment>> families,
            Function<List<Experiment>, Optional<IntToDoubleFunction>> scores,
            double least) {
        Optional<Experiment> best = Optional.empty();
        double toBeat = least;
        for (List<Experiment> family : families.filter(each -> !each.isEmpty()).toList()) {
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

    /** Empty if the model cannot play this kind of sequence, or if it would cost too much. */
    private List<Experiment> family(DoubleFunction<Sequence> kind, double longestToSolve) {
        Sequence sample = kind.apply(longest);
        if (!Waveform.canPlay(sample, model)) {
            return List.of();
        }
        boolean closedForm = PureDephasing.of(model, sample).isPresent();
        return closedForm || sample.pulses() <= MOST_PULSES
                ? upTo(kind, closedForm ? longest : longestToSolve)
                : List.of();
    }

    private static List<Experiment> upTo(DoubleFunction<Sequence> kind, double longest) {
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
        return new ModelResponse(solver, model, space, family)
                .predict(List.of(at), slopes)
                .get(0);
    }
}
