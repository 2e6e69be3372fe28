package io.qsense.design.internal;

import io.qsense.model.Experiment;
import io.qsense.model.Pulse;
import io.qsense.model.Sequence;
import io.qsense.model.internal.Waveform;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.util.MathArrays;

/** Where the training of a shape begins: at a standard sequence, or at a seeded guess. */
final class Starts {
    /** The angle of a segment at the full amplitude. */
    private static final double COARSE_ANGLE = 0.7;

    /** A standard sequence is symmetric, and so often a saddle. This much noise moves a start off it. */
    private static final double NUDGE = 0.05;

    private static final int KINDS = 4;

    private final Problem problem;
    private final RandomGenerator random;
    private final int controls;

    Starts(Problem problem, RandomGenerator random) {
        this.problem = problem;
        this.random = random;
        controls = problem.model().controls().size();
    }

    /** The nearest shape to a standard experiment. Ideal π pulses become square ones where they fit. */
    Shape from(Experiment experiment) {
        Sequence sequence = experiment.sequence();
        double duration = Math.max(Shape.shortest(problem), sequence.duration());
        if (sequence.kind() == Sequence.Kind.CPMG) {
            int fitting = (int) (duration / Waveform.piTime(problem.model(), problem.amplitude()));
            sequence = Sequence.cpmg(duration, Math.min(sequence.pulses(), Math.max(fitting, 0)), problem.amplitude());
        }
        Pulse played = Waveform.of(sequence, problem.model()).pulse();
        int segments = Shape.segments(problem, duration, COARSE_ANGLE);
        double[] variables =
                Arrays.copyOf(played.resampled(played.duration() / segments).amplitudes(), segments * controls);
        Arrays.setAll(variables, i -> clipped(variables[i] / problem.amplitude() + NUDGE * random.nextGaussian()));
        Experiment like = experiment;
        return new Shape(
                problem.preparations().indexOf(experiment.initial()),
                IntStream.range(0, problem.bases().size())
                        .filter(i -> new Experiment(
                                        like.sequence(),
                                        like.initial(),
                                        problem.bases().get(i))
                                .equals(like))
                        .findFirst()
                        .orElseThrow(),
                duration,
                variables);
    }

    /** The first entrants of a heat are guesses of each kind, since local optima abound. The others vary the incumbent. */
    Shape entrant(int number, Shape incumbent, double typicalDuration) {
        if (number < KINDS) {
            return guess(number, typicalDuration);
        }
        return number % 2 == 0 ? withNewEnd(incumbent) : spliced(incumbent);
    }

    /** A guess of about this length. */
    Shape guess(int number, double typicalDuration) {
        double duration = Math.max(
                Shape.shortest(problem),
                Math.min(
                        problem.design().duration(),
                        typicalDuration * StrictMath.pow(2, 2 * random.nextDouble() - 1.4)));
        int segments = Shape.segments(problem, duration, COARSE_ANGLE);
        double slowest = Math.min(0.3, 2 * Math.PI / (duration * problem.amplitude() * problem.rabiFrequency()));
        double size = StrictMath.pow(slowest, StrictMath.pow(random.nextDouble(), 2));
        int pieces = 1 + random.nextInt(6);
        double[] variables = new double[segments * controls];
        for (int control = 0; control < controls; control++) {
            DoubleUnaryOperator course = course(number % KINDS, pieces);
            for (int segment = 0; segment < segments; segment++) {
                double value = course.applyAsDouble((segment + 0.5) / segments) + NUDGE * random.nextGaussian();
                variables[segment * controls + control] = clipped(size * value);
            }
        }
        return new Shape(
                random.nextInt(problem.preparations().size()),
                random.nextInt(problem.bases().size()),
                duration,
                variables);
    }

    /** Another beginning from any preparation, or another ending in any basis. */
    private Shape withNewEnd(Shape shape) {
        double[] variables = shape.variables().clone();
        double[] end = steps(partOf(shape));
        boolean head = random.nextBoolean();
        System.arraycopy(end, 0, variables, head ? 0 : variables.length - end.length, end.length);
        return new Shape(
                head ? random.nextInt(problem.preparations().size()) : shape.preparation(),
                head ? shape.basis() : random.nextInt(problem.bases().size()),
                shape.duration(),
                variables);
    }

    /** Longer by a new piece somewhere, or else shorter by an old one. */
    private Shape spliced(Shape shape) {
        double[] old = shape.variables();
        int segments = old.length / controls;
        int piece = partOf(shape);
        int at = random.nextInt(segments - piece + 1) * controls;
        double added = shape.duration() * piece / segments;
        boolean grows =
                shape.duration() + added <= problem.design().duration() && segments + piece <= Shape.MOST_SEGMENTS;
        if (!grows
                && (shape.duration() - added < Shape.shortest(problem) || segments - piece < Shape.FEWEST_SEGMENTS)) {
            return withNewEnd(shape);
        }
        double[] variables = MathArrays.concatenate(
                Arrays.copyOf(old, at),
                steps(grows ? piece : 0),
                Arrays.copyOfRange(old, grows ? at : at + piece * controls, old.length));
        return new Shape(shape.preparation(), shape.basis(), shape.duration() + (grows ? added : -added), variables);
    }

    /** From a tenth to a third of its segments. */
    private int partOf(Shape shape) {
        return (int) Math.ceil((0.1 + 0.23 * random.nextDouble()) * shape.variables().length / controls);
    }

    /** The variables of so many segments, in a few random steps. */
    private double[] steps(int segments) {
        List<DoubleUnaryOperator> courses = Stream.generate(() -> course(KINDS - 1, 1 + random.nextInt(4)))
                .limit(controls)
                .toList();
        return IntStream.range(0, segments * controls)
                .mapToDouble(i ->
                        clipped(courses.get(i % controls).applyAsDouble((Math.floorDiv(i, controls) + 0.5) / segments)))
                .toArray();
    }

    /** One control's amplitude against the share of the duration that has passed. */
    private DoubleUnaryOperator course(int kind, int pieces) {
        double sign = random.nextBoolean() ? 1 : -1;
        double phase = 2 * Math.PI * random.nextDouble();
        double[] levels =
                DoubleStream.generate(random::nextGaussian).limit(2L * pieces).toArray();
        return switch (kind) {
            case 0 -> time -> sign;
            // A rotary echo, which undoes an error in the drive's gain.
            case 1 -> time -> (int) (time * (pieces + 1)) % 2 == 0 ? sign : -sign;
            case 2 -> time -> StrictMath.sin(Math.PI * pieces * time + phase);
            default -> time -> levels[(int) (time * levels.length)];
        };
    }

    private static double clipped(double value) {
        return Math.max(-1, Math.min(1, value));
    }
}
