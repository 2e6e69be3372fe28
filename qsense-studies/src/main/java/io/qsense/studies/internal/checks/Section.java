package io.qsense.studies.internal.checks;

/** The analyses of a trained pulse, in the order in which they run. */
public enum Section {
    PULSE("final states"),
    READOUT("readout and curve fit"),
    MIDPOINT("midpoint training"),
    TESTS("random tests"),
    ROBUSTNESS("robustness box"),
    AUDIT("exact audit"),
    BASELINES("baselines");

    private final String label;

    Section(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
