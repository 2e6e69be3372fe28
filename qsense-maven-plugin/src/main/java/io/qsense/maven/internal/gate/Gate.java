package io.qsense.maven.internal.gate;

import io.qsense.internal.support.Text;
import io.qsense.maven.internal.gate.Judgement.Outcome;
import io.qsense.model.InvalidInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hipparchus.distribution.continuous.TDistribution;
import org.jspecify.annotations.Nullable;

/**
 * Welch's t-test on the logarithms of time over reference time. A change must pass both the ratio and the test.
 *
 * @param ratio the slowdown that matters, such as 1.15
 * @param significance the one-sided chance of calling noise a change
 */
public record Gate(double ratio, double significance) {
    public Gate {
        if (!(ratio > 1 && significance > 0 && significance < 0.5)) {
            throw new InvalidInputException(Text.format(
                    "ratio is %s and significance %s; give a ratio above 1, and a significance between 0 and 0.5",
                    ratio, significance));
        }
    }

    /** Never empty: a run without results is itself a finding. */
    public List<Judgement> judge(JmhResults results, Map<String, Timings> baseline) {
        List<Judgement> judgements = new ArrayList<>();
        results.unmeasured()
                .forEach(name -> judgements.add(new Judgement(
                        name, Outcome.MEASURED_NOTHING, "it has no time, or the reference workload has none")));
        results.timings().forEach((name, now) -> judgements.add(compare(name, now, recorded(name, now, baseline))));
        return judgements.isEmpty()
                ? List.of(new Judgement("JMH", Outcome.MEASURED_NOTHING, "no benchmark ran; check the selection"))
                : judgements;
    }

    /** What the baseline has and this run lacks: a narrower selection, or a benchmark that was renamed or removed. */
    public static List<String> notRun(JmhResults results, Map<String, Timings> baseline) {
        return baseline.keySet().stream()
                .filter(name -> !results.timings().containsKey(name)
                        && !results.unmeasured().contains(name))
                .toList();
    }

    /** A benchmark goes by its whole identity in a run where it has a namesake, so its name may differ between runs. */
    private static @Nullable Timings recorded(String name, Timings now, Map<String, Timings> baseline) {
        Timings named = baseline.get(name);
        return named != null && named.timesTheSameAs(now)
                ? named
                : baseline.values().stream()
                        .filter(before -> before.identity().equals(now.identity()))
                        .findFirst()
                        .orElse(named);
    }

    private Judgement compare(String name, Timings now, @Nullable Timings before) {
        String time = Text.number(now.typicalMillis(), 3) + " ms";
        if (before == null) {
            return new Judgement(
                    name, Outcome.NO_BASELINE, time + "; `mvn qsense:baseline` records one for this hardware");
        }
        if (!now.timesTheSameAs(before)) {
            return new Judgement(
                    name,
                    Outcome.NO_BASELINE,
                    time + " for " + now.identity() + ", but the baseline is for " + before.identity());
        }
        if (now.nanos().size() < 2 || before.nanos().size() < 2) {
            return new Judgement(
                    name, Outcome.TOO_NOISY, time + "; one fork shows nothing of the noise, so run more rounds");
        }
        double change = Math.log(now.typicalRatio() / before.typicalRatio());
        double margin = margin(now, before);
        return new Judgement(
                name,
                outcome(change, margin),
                Text.format(
                        "%s, %s times the baseline (%s to %s)",
                        time,
                        Text.number(Math.exp(change), 3),
                        Text.number(Math.exp(change - margin), 3),
                        Text.number(Math.exp(change + margin), 3)));
    }

    private Outcome outcome(double change, double margin) {
        double limit = Math.log(ratio);
        if (Math.abs(change) > limit && Math.abs(change) > margin) {
            return change > 0 ? Outcome.SLOWER : Outcome.FASTER;
        }
        // "Unchanged" is a claim too: the run must rule out a slowdown of twice the limit.
        return change > limit || change + margin > 2 * limit ? Outcome.TOO_NOISY : Outcome.UNCHANGED;
    }

    private double margin(Timings now, Timings before) {
        double first = varianceOfMean(now);
        double second = varianceOfMean(before);
        if (first + second == 0) {
            return 0;
        }
        double freedom = (first + second)
                * (first + second)
                / (first * first / (now.logRatios().length - 1) + second * second / (before.logRatios().length - 1));
        return new TDistribution(freedom).inverseCumulativeProbability(1 - significance) * Math.sqrt(first + second);
    }

    private static double varianceOfMean(Timings timings) {
        double mean = Math.log(timings.typicalRatio());
        int forks = timings.logRatios().length;
        return Arrays.stream(timings.logRatios())
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / (forks - 1)
                / forks;
    }
}
