package io.qsense.estimation.internal.profile;

import io.qsense.estimation.Progress;
import io.qsense.estimation.internal.likelihood.LogPosterior;
import io.qsense.estimation.internal.likelihood.Quadratic;
import io.qsense.estimation.internal.search.Descent;
import io.qsense.internal.support.Text;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * One end of a profile-likelihood interval: where the deviance, at its least over all the other axes, has risen by a
 * threshold. The root of that rise is nearly linear in the distance, so secants find it in a few descents (Bates and
 * Watts, Nonlinear Regression Analysis and Its Applications, chapter 6).
 */
final class Profile {
    private static final double TOLERANCE = 2e-3;
    private static final double CLOSE = 0.01;
    private static final double LONGEST_STRIDE = 0.2;
    private static final int MOST_ROUNDS = 25;

    private final LogPosterior posterior;
    private final Quadratic optimum;
    private final int axis;
    private final int side;
    private final double threshold;
    private final double room;

    /** The farthest point known to lie inside, and how the other axes moved on the way to it. */
    private double[] inner;

    private double[] drift;
    private double innerRoot;
    private double outer = Double.POSITIVE_INFINITY;
    private double outerRoot;
    private double distance;
    private boolean found;
    private boolean unsolved;
    private Quadratic lowest;

    /** {@code side} is −1 or 1; {@code covariance} is finite, and that at which the threshold lies {@code errors} away. */
    Profile(
            LogPosterior posterior,
            Quadratic optimum,
            double[][] covariance,
            int axis,
            int side,
            double threshold,
            double errors) {
        this.posterior = posterior;
        this.optimum = optimum;
        this.axis = axis;
        this.side = side;
        this.threshold = threshold;
        this.room = Math.abs(edge() - optimum.point()[axis]);
        this.inner = optimum.point();
        this.drift = MathArrays.scale(side / covariance[axis][axis], covariance[axis]);
        this.distance = Math.min(room, Math.min(LONGEST_STRIDE, errors * Math.sqrt(covariance[axis][axis])));
        this.found = room == 0;
        this.lowest = optimum;
    }

    static void abreast(List<Profile> profiles, Progress progress) {
        for (int round = 0; round < MOST_ROUNDS; round++) {
            List<Profile> open = profiles.stream().filter(each -> !each.found).toList();
            List<Descent> descents = open.stream().map(Profile::next).toList();
            String stage = Text.format("profiling, %s of %s interval ends left", open.size(), profiles.size());
            double share = round / (round + 2.0);
            Descent.abreast(descents, active -> progress.report(stage, share));
            for (int i = 0; i < open.size(); i++) {
                open.get(i).update(descents.get(i));
            }
        }
    }

    /** Exactly the range's end if the interval reaches it. */
    double end() {
        return distance >= room ? edge() : optimum.point()[axis] + side * distance;
    }

    /** Whether the interval may go on past its end, where the dynamics did not converge or the rounds ran out. */
    boolean isCutOff() {
        return unsolved || !found;
    }

    /** The best point that it met, which is the optimum unless the search missed a better one. */
    Quadratic lowest() {
        return lowest;
    }

    private double edge() {
        return side < 0
                ? posterior.space().axis(axis).lower()
                : posterior.space().axis(axis).upper();
    }

    private double reached() {
        return Math.abs(inner[axis] - optimum.point()[axis]);
    }

    private Descent next() {
        double stride = distance - reached();
        double[] start = new double[inner.length];
        Arrays.setAll(start, j -> j == axis ? end() : posterior.space().axis(j).clamp(inner[j] + stride * drift[j]));
        return new Descent(
                posterior, physical(start), axis, TOLERANCE * threshold / posterior.inflation(optimum.deviance()));
    }

    /** Moves one other axis, as little as it takes, if the start is unphysical. */
    private double[] physical(double[] start) {
        if (posterior.space().isPhysical(start)) {
            return start;
        }
        return IntStream.range(0, start.length)
                .filter(j -> j != axis)
                .boxed()
                .flatMap(j -> posterior.space().physicalAlong(start, j))
                .min(Comparator.comparingDouble(optimum::separation))
                .orElse(start);
    }

    private void update(Descent descent) {
        Optional<Quadratic> result = descent.best();
        lowest = result.filter(each -> each.deviance() < lowest.deviance()).orElse(lowest);
        double root = result.map(each -> Math.sqrt(Math.max(0, each.deviance() - optimum.deviance()) / threshold))
                .orElse(Double.POSITIVE_INFINITY);
        double before = reached();
        double slope = (root - innerRoot) / (distance - before);
        if (Math.abs(root - 1) < CLOSE || (root < 1 && distance >= room)) {
            distance = Math.min(room, distance / root);
            found = true;
            unsolved = false;
            return;
        }
        if (root < 1) {
            double[] point = result.orElseThrow().point();
            drift = MathArrays.scale(1 / (distance - before), MathArrays.ebeSubtract(point, inner));
            inner = point;
            innerRoot = root;
        } else {
            outer = distance;
            outerRoot = root;
            unsolved = descent.neverStarted();
        }
        if (Double.isFinite(outer)) {
            double share = Double.isFinite(outerRoot) ? (1 - innerRoot) / (outerRoot - innerRoot) : 0.5;
            distance = reached() + (outer - reached()) * Math.max(0.1, Math.min(0.9, share));
            found = outer - reached() < CLOSE * outer;
        } else {
            double stride = slope > 0 ? (1 - root) / slope : Double.POSITIVE_INFINITY;
            distance = Math.min(room, distance + Math.min(stride, Math.min(LONGEST_STRIDE, 3 * distance)));
        }
    }
}
