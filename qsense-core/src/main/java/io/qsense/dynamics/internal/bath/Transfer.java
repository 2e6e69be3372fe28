package io.qsense.dynamics.internal.bath;

import java.util.function.UnaryOperator;

/**
 * One real mode feeding another: dx_to/dt gains rate × x_from. Both are places among an environment's modes.
 *
 * @param balancedRate the rate where both modes are scaled as in a balanced basis
 */
public record Transfer(int to, int from, Column rate, double balancedRate) {
    Transfer map(UnaryOperator<Column> change) {
        return new Transfer(to, from, change.apply(rate), balancedRate);
    }
}
