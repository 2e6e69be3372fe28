package io.qsense.control;

/**
 * One row of the convergence table. J is minus the objective; row 0 is the guess.
 *
 * @param beforeRefresh J of the new pulse while Ō still follows the old one; equal to {@code cost} in the exact dynamics
 * @param cost J of the new pulse
 * @param change ΔJ of supplement Eq. 22: {@code beforeRefresh} minus the J before, plus Krotov's running cost
 */
public record Iteration(int number, double beforeRefresh, double cost, double change) {
    /** Whether this step broke the method's promise that ΔJ ≤ 0. */
    public boolean uphill() {
        return !(change <= 0);
    }
}
