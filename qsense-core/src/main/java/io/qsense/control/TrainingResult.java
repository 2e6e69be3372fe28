package io.qsense.control;

import io.qsense.control.internal.Search;
import io.qsense.model.Pulse;
import java.util.List;

/** The best pulse that training met, and how it got there. */
public final class TrainingResult {
    private final Search.Outcome outcome;

    TrainingResult(Search.Outcome outcome) {
        this.outcome = outcome;
    }

    public Pulse pulse() {
        return outcome.pulse();
    }

    /** The objective of the pulse, solved again to the solver's tolerance. */
    public double objective() {
        return outcome.objective();
    }

    public StopReason stopReason() {
        return outcome.stopReason();
    }

    /** The iterations of the start that won. */
    public List<Iteration> history() {
        return outcome.history();
    }

    /** What a reader of the result should know, in plain words. */
    public List<String> warnings() {
        return outcome.warnings();
    }
}
