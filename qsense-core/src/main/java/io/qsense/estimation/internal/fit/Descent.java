package io.qsense.estimation.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * A local fit that asks for one point at a time. Many run abreast, so that one call of the solver serves them all and
 * its lanes are full; a library's optimiser would ask for each point alone, and knows no ranges.
 */
final class Descent {
    static final int ALL_FREE = -1;

    private static final double FIRST_RADIUS = 0.2;
    private static final int MOST_STEPS = 100;

    private final DataSet data;
    private final int fixedAxis;
    private final double tolerance;
    private double[] trial;
    private @Nullable Expansion best;
    private double radius = FIRST_RADIUS;
    private double promised = Double.POSITIVE_INFINITY;
    private int steps;
    private boolean running = true;

    /** It ends once a step promises to lower the misfit by less than {@code tolerance}. */
    Descent(DataSet data, double[] start, int fixedAxis, double tolerance) {
        this.data = data;
        this.trial = start;
        this.fixedAxis = fixedAxis;
        this.tolerance = tolerance;
    }

    /** Runs descents on one data set to their ends. After each round, {@code referee} may stop some. */
    static void abreast(Response response, List<Descent> descents, Consumer<List<Descent>> referee) {
        List<Descent> active = descents;
        while (!active.isEmpty()) {
            List<Optional<Expansion>> found = response.map(
                    active.stream().map(descent -> descent.trial).toList(), true, active.get(0).data::expand);
            for (int i = 0; i < active.size(); i++) {
                active.get(i).advance(found.get(i));
            }
            referee.accept(active);
            active = active.stream().filter(descent -> descent.running).toList();
        }
    }

    /** Nothing if its start was unphysical or did not converge, or if it was abandoned. */
    Optional<Expansion> best() {
        return Optional.ofNullable(best);
    }

    boolean isRunning() {
        return running;
    }

    /** Whether the dynamics did not converge at its start, although that was physical. */
    boolean neverStarted() {
        return !running && steps == 0 && data.coordinates.isPhysical(trial);
    }

    boolean isSettled() {
        return steps < MOST_STEPS || promised < 0.01;
    }

    int steps() {
        return steps;
    }

    /** How far its next step is expected to lower the misfit. */
    double promised() {
        return promised;
    }

    void abandon() {
        running = false;
        best = null;
    }

    private void advance(Optional<Expansion> result) {
        Optional<Expansion> found = result.filter(each -> Double.isFinite(each.misfit
                + Arrays.stream(each.information)
                        .flatMapToDouble(Arrays::stream)
                        .sum()));
        Expansion current = best;
        if (current == null) {
            current = found.orElse(null);
        } else {
            double length = MathArrays.distance(trial, current.point);
            double gain = current.misfit - found.map(Expansion::misfit).orElse(Double.POSITIVE_INFINITY);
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

    private boolean propose(Expansion current) {
        trial = Step.from(data.coordinates, current, fixedAxis, radius);
        promised = current.gain(trial);
        // A step that was bent at an edge can promise a loss, where a shorter one gains.
        for (int retry = 0; promised < 0 && retry < 10; retry++) {
            radius /= 4;
            trial = Step.from(data.coordinates, current, fixedAxis, radius);
            promised = current.gain(trial);
        }
        return promised > tolerance * data.inflation(current.misfit);
    }
}
