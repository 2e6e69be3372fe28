package io.qsense.control.internal;

import io.qsense.control.Iteration;
import io.qsense.control.StopReason;
import io.qsense.internal.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What went less than well in a search, in plain words. */
final class TrainingWarnings {
    private static final double MODEL_AGREEMENT = 0.01;
    private static final double SAME_PULSE = 0.01;

    private TrainingWarnings() {}

    static List<String> of(Plan plan, List<Start> starts, Start winner, double confirmedValue) {
        List<String> warnings = new ArrayList<>();
        if (Arrays.stream(Guesses.sampled(plan, 0)).anyMatch(amplitude -> Math.abs(amplitude) > plan.bound())) {
            warnings.add(
                    Text.format("The guess exceeds the amplitude bound of %s and was clipped to it.", plan.bound()));
        }
        Plan.pulseGuess(plan.training())
                .map(guess -> guess.distanceTo(Search.guess(plan)))
                .filter(distance -> distance > SAME_PULSE)
                .ifPresent(distance -> warnings.add(Text.format(
                        "Training started from a pulse that differs from the guess by %s percent (rms), once it was fitted to %s even segments and the limits. To keep more of it, raise segments or maxAmplitude, or drop ramp or bandwidth.",
                        Text.number(100 * distance, 2), plan.segments())));
        if (winner.stopReason == StopReason.STATIONARY || winner.stopReason == StopReason.UPHILL) {
            warnings.add("Training stopped because " + winner.stopReason.explanation() + ".");
        } else if (starts.get(0).stopReason == StopReason.STATIONARY) {
            warnings.add("The guess is a stationary point, so the pulse comes from one of the other, seeded starts.");
        }
        long uphill = winner.history.stream().filter(Iteration::uphill).count();
        if (uphill > 0 && plan.training().lambda().isPresent()) {
            warnings.add(Text.format(
                    "J rose in %s of %s iterations (ΔJ > 0), so lambda is too small for these segments.",
                    uphill, winner.iterationsDone()));
        }
        if (winner.bestIteration < winner.iterationsDone()
                && plan.training().lambda().isPresent()) {
            warnings.add(Text.format(
                    "The best pulse is that of iteration %s of %s, and it is the one kept.",
                    winner.bestIteration, winner.iterationsDone()));
        }
        if (!(Math.abs(confirmedValue - winner.bestValue) <= MODEL_AGREEMENT * Math.abs(confirmedValue))) {
            warnings.add(Text.format(
                    "Training saw an objective of %s, but the converged dynamics give %s. Only the second is reported; more iterations may improve it.",
                    winner.bestValue, confirmedValue));
        }
        starts.stream()
                .filter(start -> start.failure != null)
                .findFirst()
                .ifPresent(start -> warnings.add("A start was given up: " + start.failure + "."));
        return List.copyOf(warnings);
    }
}
