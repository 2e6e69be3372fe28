package io.qsense.dynamics.internal;

import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.internal.bath.Scales;
import io.qsense.internal.support.Text;
import io.qsense.model.Parameter;
import io.qsense.model.Population;
import io.qsense.model.UntrustedResultException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One population at a resolution and at the finer one that checks it.
 *
 * @param errors how far each member's two runs differ
 */
@SuppressWarnings("ArrayRecordComponent")
record Comparison(
        Formulation formulation, int level, Paths fine, Paths coarse, double[] errors, int depth, String ranOn) {
    static Comparison of(Formulation formulation, int level, Paths fine, Paths coarse, int depth, String ranOn) {
        double[] scales = Scales.of(formulation.population());
        double[] errors = IntStream.range(0, formulation.population().size())
                .mapToDouble(member -> fine.distance(coarse, member, scales))
                .toArray();
        return new Comparison(formulation, level, fine, coarse, errors, depth, ranOn);
    }

    int worst() {
        return IntStream.range(0, errors.length)
                .reduce((a, b) -> errors[b] > errors[a] ? b : a)
                .orElseThrow();
    }

    double error() {
        return errors[worst()];
    }

    boolean converged() {
        return error() <= formulation.tolerance();
    }

    ConvergedRun result() {
        return new ConvergedRun(fine, coarse, level, error(), depth, ranOn);
    }

    /** Such as "memoryRate = 0.4". */
    String describe(int member) {
        Population population = formulation.population();
        List<Parameter> parameters = population.model().parameters();
        IntStream named = population.differentiated().length > 0
                ? Arrays.stream(population.differentiated())
                : IntStream.range(0, parameters.size());
        return parameters.isEmpty()
                ? "the model's values"
                : named.mapToObj(index -> Text.format(
                                "%s = %s",
                                parameters.get(index).name(), population.member(member)[index]))
                        .collect(Collectors.joining(", "));
    }

    /** What follows an exit from the ball may never converge, so for the leading order the exit itself is the evidence. */
    void requirePhysical() {
        boolean exact = formulation.solver().dynamics() == Dynamics.EXACT;
        double error = error();
        for (int member = 0; member < errors.length; member++) {
            // A loose tolerance may itself carry a pure state past the sphere.
            boolean outside = error <= formulation.tolerance()
                    ? !fine.isPhysical(member)
                            && !(fine.longestBlochVector(member) <= 1 + (exact ? formulation.tolerance() : error))
                    : !exact && fine.exitsLike(coarse, member);
            if (outside) {
                throw new UntrustedResultException(
                        Text.format(
                                "the state leaves the Bloch ball at %s: by t = %s, |r| = %s. %s",
                                describe(member),
                                Text.number(fine.exitTime(member), 3),
                                Text.number(fine.exitLength(member), 7),
                                exact
                                        ? "Tighten the tolerance"
                                        : "The leading order does not keep ρ positive under this pulse; use the exact dynamics"));
            }
        }
    }
}
