package io.qsense.maven.internal.gate;

import io.qsense.internal.support.Text;
import io.qsense.maven.internal.gate.Judgement.Outcome;
import io.qsense.model.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Judges times against earlier ones. A change must pass both the ratio and the test.
 *
 * @param ratio the slowdown that matters, such as 1.15
 * @param significance the one-sided chance of calling noise a change
 */
public record Gate(double ratio, double significance) {
    private record Finding(Outcome outcome, String detail) {}

    private interface Comparison {
        Finding of(String name, Timings now, Timings before);
    }

    public Gate {
        if (!(ratio > 1 && Double.isFinite(ratio) && significance > 0 && significance < 0.5)) {
            throw new InvalidInputException(Text.format(
                    "ratio is %s and significance %s; give a ratio above 1, and a significance between 0 and 0.5",
                    ratio, significance));
        }
    }

    /** Against another day's times, so each is divided by that of its run's reference workload. */
    public List<Judgement> judge(JmhResults results, Map<String, Timings> baseline) {
        return judge(
                results,
                baseline,
                "`mvn qsense:baseline` records one for this hardware",
                (name, now, before) -> acrossRuns(
                        before.usesShippedReference()
                                ? now
                                : results.byOwnReference().getOrDefault(name, now),
                        before));
    }

    /** Against times that took turns with these, so that no reference is needed. */
    public List<Judgement> judgeTurns(JmhResults results, Map<String, Timings> base) {
        return judge(results, base, "the base has no time for it", (name, now, before) -> {
            Change change = Change.ofPairs(before, now, significance);
            return new Finding(outcome(change), change.describe("the base's " + millis(before)));
        });
    }

    /**
     * Whether more turns are of no use. Before the planned rounds are over, only a slowdown that is ruled out ends them.
     * After those, they go on while the verdict is open or the change is past half the limit.
     */
    public boolean isSettled(Timings now, Timings before, boolean plannedRoundsDone) {
        Change change = Change.ofPairs(before, now, significance);
        double limit = Math.log(ratio);
        return change.size() + change.margin() < limit
                || (plannedRoundsDone
                        && (change.size() - change.margin() > limit
                                || (outcome(change).isDecided() && change.size() < limit / 2)));
    }

    /** Never empty: a run without results is itself a finding. */
    private List<Judgement> judge(
            JmhResults results, Map<String, Timings> baseline, String whyNone, Comparison comparison) {
        List<Judgement> judgements = new ArrayList<>();
        results.unmeasured()
                .forEach(name -> judgements.add(new Judgement(
                        name,
                        Outcome.MEASURED_NOTHING,
                        "it has no time, or its run has no reference workload, which the files of qsense:benchmark hold",
                        results.seconds(name))));
        Map<String, Timings> unmatched = new TreeMap<>(baseline);
        results.timings().forEach((name, now) -> {
            Optional<Timings> before = recorded(name, now, baseline);
            before.ifPresent(unmatched.values()::remove);
            Finding finding = before.map(earlier -> now.timesTheSameAs(earlier)
                            ? comparison.of(name, now, earlier)
                            : new Finding(
                                    Outcome.NO_BASELINE,
                                    "for " + now.identity() + ", but the baseline is for " + earlier.identity()))
                    .orElseGet(() -> new Finding(Outcome.NO_BASELINE, "and " + whyNone));
            judgements.add(new Judgement(
                    name, finding.outcome(), millis(now) + ", " + finding.detail(), results.seconds(name)));
        });
        if (judgements.isEmpty()) {
            judgements.add(new Judgement("JMH", Outcome.MEASURED_NOTHING, "no benchmark ran; check the selection", 0));
        }
        unmatched.keySet().stream()
                .filter(name -> !results.unmeasured().contains(name))
                .forEach(name ->
                        judgements.add(new Judgement(name, Outcome.NOT_RUN, "in the baseline, but not run", 0)));
        return judgements;
    }

    /** A benchmark goes by its whole identity in a run where it has a namesake, so its name may differ between runs. */
    private static Optional<Timings> recorded(String name, Timings now, Map<String, Timings> baseline) {
        Optional<Timings> named = Optional.ofNullable(baseline.get(name));
        return named.filter(now::timesTheSameAs)
                .or(() -> baseline.values().stream()
                        .filter(before -> before.identity().equals(now.identity()))
                        .findFirst())
                .or(() -> named);
    }

    /** Where the reference may be another workload than the baseline's, a verdict stands only if it holds without it. */
    private Finding acrossRuns(Timings now, Timings before) {
        Change plain = Change.between(before, now, significance);
        double referenceRatio = now.referenceNanos() / before.referenceNanos();
        Change scaled = plain.dividedBy(referenceRatio);
        String detail = scaled.describe("the baseline");
        if ((now.usesShippedReference() && before.usesShippedReference()) || outcome(plain) == outcome(scaled)) {
            return new Finding(outcome(scaled), detail);
        }
        boolean suspect =
                Stream.of(plain, scaled).anyMatch(change -> outcome(change).compareTo(Outcome.LIKELY_SLOWER) <= 0);
        return new Finding(
                suspect ? Outcome.LIKELY_SLOWER : Outcome.NO_BASELINE,
                Text.format(
                        "%s, but %s times by the clock. The reference took %s times as long, and may be another workload;"
                                + " `mvn qsense:baseline` records one with the plugin's own",
                        detail, Change.shown(plain.size()), Text.number(referenceRatio, 3)));
    }

    private Outcome outcome(Change change) {
        double limit = Math.log(ratio);
        double size = change.size();
        if (Math.abs(size) > limit && Math.abs(size) > change.margin()) {
            return size > 0 ? Outcome.SLOWER : Outcome.FASTER;
        }
        if (size > 2 * limit) {
            return Outcome.LIKELY_SLOWER;
        }
        // "Unchanged" is a claim too: the run must rule out a slowdown of twice the limit.
        return size > limit || size + change.margin() > 2 * limit ? Outcome.TOO_NOISY : Outcome.UNCHANGED;
    }

    private static String millis(Timings timings) {
        return Text.number(timings.typicalMillis(), 3) + " ms";
    }
}
