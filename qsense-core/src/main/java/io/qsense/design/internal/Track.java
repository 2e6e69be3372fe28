package io.qsense.design.internal;

import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.internal.Convergence;
import io.qsense.dynamics.internal.Formulation;
import io.qsense.dynamics.internal.Propagator;
import io.qsense.dynamics.internal.Resolution;
import io.qsense.dynamics.internal.bath.Horizon;
import io.qsense.metrology.Detector;
import io.qsense.model.Experiment;
import io.qsense.model.Population;
import io.qsense.model.Pulse;
import io.qsense.model.UntrustedResultException;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.util.MathArrays;

/**
 * One shape while it is trained: the propagator that its pulse needs, and the map from its stretch of an optimiser's
 * position to that pulse. The stretch holds the shape's variables, and then one for the logarithm of its length.
 */
final class Track implements AutoCloseable {
    /** How far ln(duration) may move in one training. A wider box would make that variable far stiffer than the rest. */
    private static final double LENGTH_REACH = 0.2;

    private static final double DIFFERENCE_STEP = 1e-5;

    /** A truncated hierarchy can leave the physical states, and an optimiser would follow it there. */
    private static final double PURITY_SLACK = 1.01;

    final List<Detector> detectors;
    private final Problem problem;
    private final Shape start;
    private final double shortest;
    private final double longest;
    private final Propagator propagator;
    private final double cost;

    /** @throws UntrustedResultException if the start cannot be solved */
    Track(Draws draws, Shape start) {
        this.start = start;
        problem = draws.problem;
        shortest = Math.max(Shape.shortest(problem), start.duration() * StrictMath.exp(-LENGTH_REACH));
        longest = Math.min(problem.design().duration(), start.duration() * StrictMath.exp(LENGTH_REACH));
        Experiment experiment = start.experiment(problem);
        Population prepared = draws.population.withModel(experiment.prepared(problem.model()));
        if (Double.isInfinite(Workload.of(problem, draws.population, experiment))) {
            throw new UntrustedResultException("this start is too dear to solve");
        }
        Pulse pulse = start.pulse(problem);
        Formulation formulation =
                Formulation.of(draws.solver(), prepared, Horizon.of(prepared, longest, problem.amplitude()));
        Resolution resolution = Resolution.of(
                new Convergence(draws.solver(), pulse, 1).run(formulation, 0).level());
        detectors = Detector.of(experiment.measurement(problem.model()), prepared);
        propagator = formulation.open(resolution);
        cost = formulation.cost(resolution, pulse);
    }

    /** The arithmetic of one pass. */
    double cost() {
        return cost;
    }

    int size() {
        return start.variables().length + 1;
    }

    double[] startingStretch() {
        double[] stretch = Arrays.copyOf(start.variables(), size());
        stretch[size() - 1] = halfSpan() == 0 ? 0 : StrictMath.log(start.duration() / shortest) / halfSpan() - 1;
        return stretch;
    }

    Shape shape(double[] position, int offset) {
        double duration = shortest * StrictMath.exp((position[offset + size() - 1] + 1) * halfSpan());
        return new Shape(
                start.preparation(),
                start.basis(),
                Math.min(longest, duration),
                Arrays.copyOfRange(position, offset, offset + size() - 1));
    }

    /**
     * The gradient by the stretch, of a function that depends on the shape through its final states.
     *
     * @param costates gives the function's gradient by each member's final state
     */
    double[] gradient(Shape shape, UnaryOperator<List<ProbeState>> costates) {
        Propagator.Gradient gradient = propagator.gradientWithDuration(shape.pulse(problem), states -> {
            states.forEach(this::requirePhysical);
            return costates.apply(states);
        });
        double[] byStretch = Arrays.copyOf(shape.shaping(problem).pullBack(gradient.byAmplitude()), size());
        byStretch[size() - 1] = halfSpan() * (gradient.byLogDuration() + throughEdges(shape, gradient.byAmplitude()));
        return byStretch;
    }

    /** ∂ ln(duration) / ∂(the stretch's last variable). */
    double halfSpan() {
        return Math.max(0, StrictMath.log(longest / shortest) / 2);
    }

    @Override
    public void close() {
        propagator.close();
    }

    /** The ramp and the filter keep their own lengths, so stretching a pulse also changes its amplitudes. */
    private double throughEdges(Shape shape, double[] byAmplitude) {
        if (!problem.limitsEdges()) {
            return 0;
        }
        double[] longer = shape.lasting(shape.duration() * (1 + DIFFERENCE_STEP))
                .pulse(problem)
                .amplitudes();
        double[] shorter = shape.lasting(shape.duration() * (1 - DIFFERENCE_STEP))
                .pulse(problem)
                .amplitudes();
        return MathArrays.linearCombination(byAmplitude, MathArrays.ebeSubtract(longer, shorter))
                / (2 * DIFFERENCE_STEP);
    }

    private void requirePhysical(ProbeState state) {
        int levels = problem.model().levels();
        double length = MathArrays.safeNorm(state.bloch());
        if (!(length * length <= PURITY_SLACK * 2 * (levels - 1) / levels)) {
            throw new UntrustedResultException("a trial pulse needs a deeper hierarchy than its start did");
        }
    }
}
