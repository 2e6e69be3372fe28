package io.qsense.design.internal;

import io.qsense.control.internal.lbfgs.Lbfgs;
import io.qsense.internal.support.Rendezvous;
import io.qsense.model.UntrustedResultException;
import java.util.List;

/**
 * One run of L-BFGS on some shapes, at one resolution and one sample of the prior.
 *
 * @param shapes none if they could not be solved
 * @param precision the reciprocal of the criterion on that sample
 * @param work the arithmetic that it took
 */
record Stint(List<Shape> shapes, double precision, double work) {
    /** What finding the resolution costs, in evaluations. */
    private static final int SETTING_UP = 2;

    /** Where a stint ends, whichever comes first. */
    record Limit(int iterations, double work) {}

    /** @param shares those of the shapes, and then those of the fixed experiments */
    static Stint run(
            Draws draws, List<Shape> shapes, List<Candidate> fixed, double[] shares, double reserved, Limit limit) {
        List<double[]> information = fixed.stream().map(Candidate::information).toList();
        try (ShapedPrecision function = new ShapedPrecision(draws, shapes, information, reserved)) {
            // Rivals on a device begin together, so that their machines get seats in one plan.
            Rendezvous.awaitSiblings();
            Lbfgs ascent = new Lbfgs(function, Lbfgs.State.at(function.position(shares)));
            for (int i = 0; i < limit.iterations() && function.evaluations() * function.cost() < limit.work(); i++) {
                if (ascent.iterate().isPresent()) {
                    break;
                }
            }
            double work = (function.evaluations() + SETTING_UP) * function.cost();
            return Double.isNaN(ascent.value())
                    ? new Stint(List.of(), 0, work)
                    : new Stint(function.shapes(ascent.state().position()), ascent.value(), work);
        } catch (UntrustedResultException unsolved) {
            // Giving up is dear too, since the solver tries every depth first.
            return new Stint(List.of(), 0, limit.work());
        }
    }
}
