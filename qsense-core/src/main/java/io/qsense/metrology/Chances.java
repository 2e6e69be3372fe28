package io.qsense.metrology;

/** The chance of each outcome of one experiment, with its derivatives by the differentiated parameters. */
public final class Chances {
    /** A chance below this is rounding. */
    private static final double LEAST = 2.5e-13;

    private final double[] chances;
    private final double[][] slopes;

    /** Takes over the arrays; {@code slopes[outcome][direction]}. */
    Chances(double[] chances, double[][] slopes) {
        this.chances = chances;
        this.slopes = slopes;
    }

    public int outcomes() {
        return chances.length;
    }

    public int directions() {
        return slopes[0].length;
    }

    /** From 0 to 1. Of two outcomes, the first is {@code plus}. */
    public double of(int outcome) {
        return Math.max(0, Math.min(1, chances[outcome]));
    }

    public double slope(int outcome, int direction) {
        return slopes[outcome][direction];
    }

    /** The Fisher matrix of one shot, Σ ∂_a p ∂_b p / p. */
    public double[][] fisher() {
        double[][] fisher = new double[directions()][directions()];
        for (int outcome = 0; outcome < chances.length; outcome++) {
            for (int a = 0; a < fisher.length; a++) {
                for (int b = 0; b < fisher.length; b++) {
                    fisher[a][b] += slopes[outcome][a] * slopes[outcome][b] / floored(outcome);
                }
            }
        }
        return fisher;
    }

    double floored(int outcome) {
        return Math.max(LEAST, chances[outcome]);
    }
}
