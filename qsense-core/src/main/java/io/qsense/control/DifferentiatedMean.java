package io.qsense.control;

import io.qsense.dynamics.SensedState;
import io.qsense.model.Vector3;
import java.util.List;
import java.util.function.BiFunction;
import org.hipparchus.analysis.differentiation.Gradient;

/** The mean of a user's functional, with its co-state from automatic differentiation. */
record DifferentiatedMean(BiFunction<Gradient[], Gradient[], Gradient> functional) implements Objective {
    @Override
    public Score score(List<SensedState> states) {
        List<Gradient> results = states.stream()
                .map(state -> functional.apply(variables(state.bloch(), 0), variables(state.derivative(), 3)))
                .toList();
        return new Score(
                results.stream().mapToDouble(Gradient::getValue).average().orElseThrow(),
                results.stream()
                        .map(result ->
                                new SensedState(partials(result, 0), partials(result, 3)).times(1.0 / states.size()))
                        .toList());
    }

    private static Gradient[] variables(Vector3 vector, int first) {
        return new Gradient[] {
            Gradient.variable(6, first, vector.x()),
            Gradient.variable(6, first + 1, vector.y()),
            Gradient.variable(6, first + 2, vector.z())
        };
    }

    private static Vector3 partials(Gradient result, int first) {
        return new Vector3(
                result.getPartialDerivative(first),
                result.getPartialDerivative(first + 1),
                result.getPartialDerivative(first + 2));
    }
}
