package io.qsense.estimation.internal.likelihood;

/**
 * How far each experiment's mean lies from a prediction.
 *
 * @param values in errors
 * @param perChance how many errors a change of 1 in the chance would move the prediction
 * @param outcomes those that the values are about
 */
@SuppressWarnings("ArrayRecordComponent")
public record Residuals(double[] values, double[] perChance, int[] outcomes) {
    /** Of several channels that saw one experiment, the most sensitive speaks for it. */
    void set(int experiment, int outcome, double value, double sensitivity) {
        if (Math.abs(sensitivity) >= Math.abs(perChance[experiment])) {
            values[experiment] = value;
            perChance[experiment] = sensitivity;
            outcomes[experiment] = outcome;
        }
    }

    /** A matched filter: how much of their sum of squares some multiple of the change to {@code other} explains. */
    public double explainedBy(Prediction own, Prediction other) {
        double overlap = 0;
        double norm = Double.MIN_NORMAL;
        for (int i = 0; i < values.length; i++) {
            double change = perChance[i] * (other.chance(i, outcomes[i]) - own.chance(i, outcomes[i]));
            overlap += change * values[i];
            norm += change * change;
        }
        return overlap * Math.max(0, overlap) / norm;
    }
}
