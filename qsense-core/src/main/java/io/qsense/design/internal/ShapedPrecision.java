package io.qsense.design.internal;

import io.qsense.control.internal.lbfgs.BoundedFunction;
import io.qsense.design.Budget;
import io.qsense.internal.support.Rendezvous;
import io.qsense.metrology.Chances;
import io.qsense.model.UntrustedResultException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/**
 * The reciprocal of the criterion, as a function of some shapes and of all shares. A position holds each {@link Track}'s
 * stretch, and then the logarithm of a weight for each shape and each fixed experiment.
 */
public final class ShapedPrecision implements BoundedFunction, AutoCloseable {
    /** A weight is exp(this × its variable). */
    private static final double WEIGHT_REACH = 3.5;

    private final Draws draws;
    private final List<Track> tracks = new ArrayList<>();
    private final List<double[]> fixed;
    private final double reserved;
    private final int[] offsets;
    private int evaluations;

    /**
     * @param fixed the information of the experiments that only their shares may change for
     * @param reserved the share that each shape gets at least, without which a poor one would have no gradient
     * @throws UntrustedResultException if a shape cannot be solved
     */
    ShapedPrecision(Draws draws, List<Shape> shapes, List<double[]> fixed, double reserved) {
        this.draws = draws;
        this.fixed = fixed;
        this.reserved = reserved;
        offsets = new int[shapes.size() + 1];
        try {
            for (int i = 0; i < shapes.size(); i++) {
                tracks.add(new Track(draws, shapes.get(i)));
                offsets[i + 1] = offsets[i] + tracks.get(i).size();
            }
        } catch (UntrustedResultException unsolved) {
            close();
            throw unsolved;
        }
    }

    /** For seeded guesses that share the budget, at so many draws. */
    public static ShapedPrecision ofGuesses(Problem problem, int shapes, int draws) {
        Starts starts = new Starts(problem, Streams.random(problem.design().seed(), Streams.TRAINING));
        return new ShapedPrecision(
                Draws.forSearch(problem, draws, Streams.TRAINING),
                IntStream.range(0, shapes)
                        .mapToObj(i -> starts.guess(i, problem.design().duration() / 2))
                        .toList(),
                List.of(),
                0);
    }

    /** The starts of the shapes, with these shares: first those of the shapes, then those of the fixed experiments. */
    public double[] position(double... shares) {
        double largest = Arrays.stream(shares).max().orElseThrow();
        return DoubleStream.concat(
                        tracks.stream().flatMapToDouble(track -> Arrays.stream(track.startingStretch())),
                        Arrays.stream(shares)
                                .map(share -> Math.max(-1, 0.8 + StrictMath.log(share / largest) / WEIGHT_REACH)))
                .toArray();
    }

    List<Shape> shapes(double[] position) {
        return IntStream.range(0, tracks.size())
                .mapToObj(i -> tracks.get(i).shape(position, offsets[i]))
                .toList();
    }

    /** The arithmetic of one evaluation. */
    double cost() {
        return tracks.stream().mapToDouble(Track::cost).sum();
    }

    int evaluations() {
        return evaluations;
    }

    @Override
    public Sample at(double[] position) {
        evaluations++;
        try {
            Pass pass = new Pass(position);
            if (tracks.size() > 1 && draws.problem.sharesLaunches()) {
                pass.runTogether();
            } else {
                pass.runInTurn(0);
            }
            double value = 1 / pass.variance;
            return value > 0 && Double.isFinite(value)
                    ? new Sample(value, MathArrays.scale(value * value, pass.descent))
                    : Sample.UNDEFINED;
        } catch (UntrustedResultException unsolved) {
            return Sample.UNDEFINED;
        }
    }

    @Override
    public void close() {
        tracks.forEach(Track::close);
    }

    /** One evaluation. A shape's co-states depend on the final states of all shapes, and none runs forward twice. */
    private final class Pass {
        private final List<Shape> shapes;
        private final double[] weights;
        private final double[] shares;
        private final double spread = 1 - reserved * tracks.size();

        /** That of each shape, which is empty until its forward pass has ended. */
        private final List<double[]> ofShapes = new ArrayList<>(Collections.nCopies(tracks.size(), new double[0]));

        /** Minus the criterion's gradient. */
        private final double[] descent;

        private double[] sensitivity = new double[0];
        private double variance;

        Pass(double[] position) {
            shapes = shapes(position);
            weights = MathArrays.normalizeArray(
                    Arrays.stream(position, offsets[tracks.size()], position.length)
                            .map(x -> StrictMath.exp(WEIGHT_REACH * x))
                            .toArray(),
                    1);
            shares = new double[weights.length];
            Arrays.setAll(shares, i -> spread * weights[i] + (i < tracks.size() ? reserved : 0));
            descent = new double[position.length];
        }

        /** Each shape runs the later ones between its own forward and backward passes. */
        void runInTurn(int index) {
            if (index == tracks.size()) {
                weigh();
            } else {
                differentiate(index, () -> runInTurn(index + 1));
            }
        }

        /** All shapes run forward in shared launches, and then backward. */
        void runTogether() {
            Rendezvous.forEach(
                    tracks.size(),
                    draws.solver().backend().threads(),
                    index -> differentiate(index, () -> {
                        Rendezvous.awaitSiblings();
                        weighOnce();
                    }));
        }

        private synchronized void weighOnce() {
            if (ofShapes.stream().anyMatch(each -> each.length == 0)) {
                throw new UntrustedResultException("another shape could not be solved");
            }
            if (sensitivity.length == 0) {
                weigh();
            }
        }

        /** @param untilWeighed runs between the shape's two passes, and returns once all shapes are weighed */
        private void differentiate(int index, Runnable untilWeighed) {
            Track track = tracks.get(index);
            double duration = shapes.get(index).duration();
            double shots = draws.problem.shots(duration);
            double[] own = new double[draws.index(draws.size(), 0, 0)];
            double[] gradient = track.gradient(shapes.get(index), states -> {
                List<Chances> chances = IntStream.range(0, states.size())
                        .mapToObj(member -> track.detectors.get(member).read(states.get(member)))
                        .toList();
                IntStream.range(0, states.size()).forEach(member -> draws.add(own, member, chances.get(member), shots));
                ofShapes.set(index, own);
                untilWeighed.run();
                return IntStream.range(0, states.size())
                        .mapToObj(member -> draws.pullBack(
                                sensitivity,
                                member,
                                chances.get(member),
                                shares[index] * shots,
                                track.detectors.get(member)))
                        .toList();
            });
            Budget budget = draws.problem.design().budget();
            if (budget.isTime()) {
                // A longer experiment gets fewer shots.
                gradient[gradient.length - 1] -= track.halfSpan()
                        * shares[index]
                        * Covariance.worth(sensitivity, own)
                        * duration
                        / budget.cost(duration);
            }
            System.arraycopy(gradient, 0, descent, offsets[index], gradient.length);
        }

        private void weigh() {
            List<double[]> information =
                    Stream.concat(ofShapes.stream(), fixed.stream()).toList();
            Covariance covariance = new Covariance(draws, information, shares);
            variance = covariance.mean();
            sensitivity = covariance.sensitivity();
            double[] worths = information.stream()
                    .mapToDouble(each -> Covariance.worth(sensitivity, each))
                    .toArray();
            double mean = MathArrays.linearCombination(weights, worths);
            for (int i = 0; i < worths.length; i++) {
                descent[offsets[tracks.size()] + i] = WEIGHT_REACH * spread * weights[i] * (worths[i] - mean);
            }
        }
    }
}
