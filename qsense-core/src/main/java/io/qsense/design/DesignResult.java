package io.qsense.design;

import java.util.List;
import java.util.Optional;

/**
 * A plan beside its two baselines. All three have the same limits and budget.
 *
 * @param best the plan to run
 * @param standard the best plan of standard sequences
 * @param evenSweeps Ramsey, echo, CPMG-4 and Rabi sweeps with equal shots, as far as the design allows them; empty if they are too dear to solve
 * @param rehearsal that of the plan to run, unless the design has no truths
 * @param repairs how often shots were moved to experiments that tell rival solutions apart
 */
public record DesignResult(
        Forecast best,
        Forecast standard,
        Optional<Forecast> evenSweeps,
        Optional<Rehearsal> rehearsal,
        int repairs,
        List<String> warnings) {
    public DesignResult {
        warnings = List.copyOf(warnings);
    }

    public ExperimentPlan plan() {
        return best.plan();
    }
}
