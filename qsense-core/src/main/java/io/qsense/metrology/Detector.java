package io.qsense.metrology;

import io.qsense.dynamics.ProbeState;
import io.qsense.model.Measurement;
import io.qsense.model.Operator;
import io.qsense.model.Population;
import io.qsense.model.internal.GellMann;
import io.qsense.model.internal.Point;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.util.MathArrays;

/** A readout at one member's values: the affine map from a state to the chances of the outcomes, and its transpose. */
public final class Detector {
    /** For each outcome, its chance as a form in the Bloch vector, with the constant last. */
    private final double[][] forms;

    private final List<Measurement.Misreading> misreadings;
    private final List<Gradient> misreadingChances;

    private Detector(double[][] forms, List<Measurement.Misreading> misreadings, List<Gradient> misreadingChances) {
        this.forms = forms;
        this.misreadings = misreadings;
        this.misreadingChances = misreadingChances;
    }

    /** One for each member. */
    public static List<Detector> of(Measurement measurement, Population population) {
        double[][] forms = measurement.outcomes().stream()
                .map(outcome -> form(outcome.effect()))
                .toArray(double[][]::new);
        return IntStream.range(0, population.size())
                .mapToObj(member -> Point.of(population, member))
                .map(point -> new Detector(
                        forms,
                        measurement.misreadings(),
                        measurement.misreadings().stream()
                                .map(each -> point.of(each.chance()))
                                .toList()))
                .toList();
    }

    public Chances read(ProbeState state) {
        double[] actual = apply(state.bloch(), 1);
        double[][] slopes = new double[forms.length][state.directions()];
        for (int direction = 0; direction < state.directions(); direction++) {
            double[] slope = misread(apply(state.blochDerivative(direction), 0));
            for (int i = 0; i < misreadings.size(); i++) {
                move(actual, slope, i, misreadingChances.get(i).getPartialDerivative(direction));
            }
            for (int outcome = 0; outcome < forms.length; outcome++) {
                slopes[outcome][direction] = slope[outcome];
            }
        }
        return new Chances(misread(actual), slopes);
    }

    /**
     * Turns a gradient by the chances and by their slopes into one by the state.
     *
     * @param bySlope indexed by direction and then by outcome
     */
    public ProbeState pullBack(double[] byChance, double[][] bySlope) {
        double[] byActual = misreadTransposed(byChance);
        double[][] byDerivative = new double[bySlope.length][];
        for (int direction = 0; direction < bySlope.length; direction++) {
            byDerivative[direction] = applyTransposed(misreadTransposed(bySlope[direction]));
            for (int i = 0; i < misreadings.size(); i++) {
                moveTransposed(
                        bySlope[direction],
                        byActual,
                        i,
                        misreadingChances.get(i).getPartialDerivative(direction));
            }
        }
        return ProbeState.of(applyTransposed(byActual), byDerivative);
    }

    /** The gradient by the state of Σ weights_ab F_ab, for the Fisher matrix F of its chances and symmetric weights. */
    public ProbeState fisherGradient(Chances chances, double[][] weights) {
        double[] byChance = new double[forms.length];
        double[][] bySlope = new double[weights.length][forms.length];
        for (int outcome = 0; outcome < forms.length; outcome++) {
            for (int a = 0; a < weights.length; a++) {
                for (int b = 0; b < weights.length; b++) {
                    double share = weights[a][b] * chances.slope(outcome, b) / chances.floored(outcome);
                    bySlope[a][outcome] += 2 * share;
                    byChance[outcome] -= share * chances.slope(outcome, a) / chances.floored(outcome);
                }
            }
        }
        return pullBack(byChance, bySlope);
    }

    private static double[] form(Operator effect) {
        double[] form = MathArrays.scale(0.5, GellMann.coordinates(effect));
        form[form.length - 1] = effect.trace().getReal() / effect.levels();
        return form;
    }

    private double[] apply(double[] bloch, double trace) {
        double[] chances = new double[forms.length];
        for (int outcome = 0; outcome < forms.length; outcome++) {
            chances[outcome] = trace * forms[outcome][bloch.length];
            for (int i = 0; i < bloch.length; i++) {
                chances[outcome] += forms[outcome][i] * bloch[i];
            }
        }
        return chances;
    }

    private double[] applyTransposed(double[] byChance) {
        double[] byBloch = new double[forms[0].length - 1];
        for (int outcome = 0; outcome < forms.length; outcome++) {
            for (int i = 0; i < byBloch.length; i++) {
                byBloch[i] += forms[outcome][i] * byChance[outcome];
            }
        }
        return byBloch;
    }

    private double[] misread(double[] actual) {
        double[] reported = actual.clone();
        for (int i = 0; i < misreadings.size(); i++) {
            move(actual, reported, i, misreadingChances.get(i).getValue());
        }
        return reported;
    }

    private double[] misreadTransposed(double[] byReported) {
        double[] byActual = byReported.clone();
        for (int i = 0; i < misreadings.size(); i++) {
            moveTransposed(byReported, byActual, i, misreadingChances.get(i).getValue());
        }
        return byActual;
    }

    private void move(double[] actual, double[] reported, int index, double share) {
        Measurement.Misreading misreading = misreadings.get(index);
        reported[misreading.actual()] -= share * actual[misreading.actual()];
        reported[misreading.reported()] += share * actual[misreading.actual()];
    }

    private void moveTransposed(double[] byReported, double[] byActual, int index, double share) {
        Measurement.Misreading misreading = misreadings.get(index);
        byActual[misreading.actual()] += share * (byReported[misreading.reported()] - byReported[misreading.actual()]);
    }
}
