package io.qsense.studies.internal.checks;

/** The stages that measure metrics: the analyses of a pulse in their order, ideal sequences, a fit, its coverage, a design. */
public enum Section {
    PULSE("final states"),
    READOUT("readout and curve fit"),
    LEAKAGE("leakage"),
    MIDPOINT("midpoint training"),
    TESTS("random tests"),
    ROBUSTNESS("robustness box"),
    AUDIT("exact audit"),
    BASELINES("baselines"),
    SEQUENCES("ideal sequences"),
    FIT("fit"),
    COVERAGE("coverage"),
    DESIGN("design");

    private final String label;

    Section(String label) {
        this.label = label;
    }

    public boolean needsPulse() {
        return this != SEQUENCES && this != FIT && this != COVERAGE && this != DESIGN;
    }

    public String label() {
        return label;
    }
}
