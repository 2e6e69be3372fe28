package io.qsense.estimation.internal.search;

import io.qsense.estimation.internal.likelihood.LogPosterior;
import io.qsense.estimation.internal.likelihood.Quadratic;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * A local fit by Levenberg and Marquardt that asks for one point at a time. Many run abreast, so that one call of the solver serves them all and
 * its lanes are full; a library's optimiser would ask for each point alone, and knows no ranges.
 */
public final class Descent {
    static final int ALL_FREE = -1;

    private static final double FIRST_RADIUS = 0.2;
    private static final int MOST_STEPS = 100;

    private final LogPosterior posterior;
    private final int fixedAxis;
    private final double tolerance;
    private double[] trial;
    private @Nullable Quadratic best;
    private double radius = FIRST_RADIUS;
    private double promised = Double.POSITIVE_INFINITY;
    private int steps;
    private boolean running = true;

    /** It ends once a step promises to lower the deviance by less than {@code tolerance}. */
    public Descent(LogPosterior posterior, double[] start, int fixedAxis, double tolerance) {
        this.posterior = posterior;
        this.trial = start;
        this.fixedAxis = fixedAxis;
        this.tolerance = tolerance;
    }

    /** One from each start. */
    static List<Descent> from(LogPosterior posterior, List<double[]> starts, int fixedAxis, double tolerance) {
        return starts.stream()
                .map(start -> new Descent(posterior, start, fixedAxis, tolerance))
                .toList();
    }

    /** Runs descents on one posterior to their ends. After each round, {@code referee} may stop some. */
    public static void abreast(List<Descent> descents, Consumer<List<Descent>> referee) {
        List<Descent> active = descents;
        while (!active.isEmpty()) {
            List<Optional<Quadratic>> found = active.get(0)
                    .posterior
                    .expand(active.stream().map(descent -> descent.trial).toList());
            for (int i = 0; i < active.size(); i++) {
                active.get(i).advance(found.get(i));
            }
            referee.accept(active);
            active = active.stream().filter(descent -> descent.running).toList();
        }
    }

    /** Nothing if its start was unphysical or did not converge, or if it was abandoned. */
    public Optional<Quadratic> best() {
        return Optional.ofNullable(best);
    }

    boolean isRunning() {
        return running;
    }

    /** Whether the dynamics did not converge at its start, although that was physical. */
    public boolean neverStarted() {
        return !running && steps == 0 && posterior.space().isPhysical(trial);
    }

    boolean isSettled() {
        return steps < MOST_STEPS || promised < 0.01;
    }

    int steps() {
        return steps;
    }

    /** How far its next step is expected to lower the deviance. */
    double promised() {
        return promised;
    }

    void abandon() {
        running = false;
        best = null;
    }

    private void advance(Optional<Quadratic> result) {
        Optional<Quadratic> found = result.filter(each -> Double.isFinite(each.deviance()
                + Arrays.stream(each.information())
                        .flatMapToDouble(Arrays::stream)
                        .sum()));
        Quadratic current = best;
        if (current == null) {
            current = found.orElse(null);
        } else {
            double length = MathArrays.distance(trial, current.point());
            double gain = current.deviance() - found.map(Quadratic::deviance).orElse(Double.POSITIVE_INFINITY);
            if (gain < promised / 4) {
                radius = length / (gain > 0 ? 2 : 4);
            } else if (gain > promised / 2) {
                radius = Math.max(radius, 2 * length);
            }
            current = gain > 0 ? found.orElseThrow() : current;
        }
        best = current;
        running = current != null && ++steps < MOST_STEPS && propose(current);
    }

    private boolean propose(Quadratic current) {
        trial = Step.from(posterior.space(), current, fixedAxis, radius);
        promised = current.gain(trial);
        // A step that was bent at an edge can promise a loss, where a shorter one gains.
        for (int retry = 0; promised < 0 && retry < 10; retry++) {
            radius /= 4;
            trial = Step.from(posterior.space(), current, fixedAxis, radius);
            promised = current.gain(trial);
        }
        return promised > tolerance * posterior.inflation(current.deviance());
    }
}
