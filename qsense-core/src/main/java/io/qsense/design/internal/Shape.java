package io.qsense.design.internal;

import io.qsense.control.internal.Parametrization;
import io.qsense.design.Checkpoint;
import io.qsense.design.Design;
import io.qsense.model.Experiment;
import io.qsense.model.Pulse;
import io.qsense.model.Sequence;
import java.util.Arrays;

/**
 * A trainable experiment. Its variables lie in [−1, 1], segment by segment, and pass through the ramp and the filter.
 *
 * @param preparation an index into the design's preparations
 * @param basis an index into the design's bases
 */
@SuppressWarnings("ArrayRecordComponent")
public record Shape(int preparation, int basis, double duration, double[] variables) {
    static final int FEWEST_SEGMENTS = 12;
    static final int MOST_SEGMENTS = 512;
    private static final double SEGMENTS_IN_A_RAMP = 3;

    static Shape of(Checkpoint.Shape saved) {
        double[] variables =
                saved.variables().stream().mapToDouble(each -> each).toArray();
        return new Shape(saved.preparation(), saved.basis(), saved.duration(), variables);
    }

    Checkpoint.Shape saved() {
        return new Checkpoint.Shape(
                preparation, basis, duration, Arrays.stream(variables).boxed().toList());
    }

    /** How many segments keep the angle of each, at the full amplitude, below {@code angle}. */
    static int segments(Problem problem, double duration, double angle) {
        Design design = problem.design();
        double rate = Math.max(
                Math.max(
                        problem.amplitude() * problem.rabiFrequency(),
                        design.bandwidth().orElse(0.0)),
                design.ramp() > 0 ? SEGMENTS_IN_A_RAMP / design.ramp() : 0);
        return (int) Math.max(FEWEST_SEGMENTS, Math.min(MOST_SEGMENTS, Math.ceil(rate * duration / angle)));
    }

    /** Both ramps must fit. */
    static double shortest(Problem problem) {
        return Math.max(2 * problem.design().ramp(), 1e-6 * problem.design().duration());
    }

    Parametrization shaping(Problem problem) {
        return new Parametrization(
                problem.model().controls().size(),
                segments(problem),
                duration,
                problem.amplitude(),
                problem.design().ramp(),
                problem.design().bandwidth());
    }

    Pulse pulse(Problem problem) {
        return Pulse.uniform(duration, segments(problem), shaping(problem).amplitudes(variables));
    }

    Experiment experiment(Problem problem) {
        return new Experiment(
                Sequence.of(pulse(problem)),
                problem.preparations().get(preparation),
                problem.bases().get(basis));
    }

    Shape lasting(double other) {
        return new Shape(preparation, basis, other, variables);
    }

    /** Halves every segment if that is needed to come near this angle. Without ramp or filter, the pulse stays as it is. */
    Shape refined(Problem problem, double angle) {
        int controls = problem.model().controls().size();
        if (3 * segments(problem) > 2 * segments(problem, duration, angle)) {
            return this;
        }
        double[] halves = new double[2 * variables.length];
        Arrays.setAll(halves, i -> variables[i / (2 * controls) * controls + i % controls]);
        return new Shape(preparation, basis, duration, halves);
    }

    private int segments(Problem problem) {
        return variables.length / problem.model().controls().size();
    }
}
