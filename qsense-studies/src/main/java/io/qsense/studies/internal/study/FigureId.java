package io.qsense.studies.internal.study;

import java.util.Locale;

/** The figures that a run can draw, in the report's order. A study may label each after a publication. */
public enum FigureId {
    NOISE_SPECTRUM,
    SEQUENCES,
    PULSE,
    LEAKAGE,
    QFI_DYNAMICS,
    QFI_FINAL,
    QFI_GAIN,
    FREE_QFI,
    FREE_QFI_MAP,
    ROBUSTNESS,
    ROBUSTNESS_BOX,
    UNCERTAINTY,
    CRAMER_RAO,
    CALIBRATION,
    CALIBRATION_BEST_AXIS,
    MIDPOINT_DYNAMICS,
    MIDPOINT_PULSE,
    CONVERGENCE,
    AUDIT_QFI,
    AUDIT_BIAS;

    boolean describesTraining() {
        return this == CONVERGENCE || this == MIDPOINT_DYNAMICS || this == MIDPOINT_PULSE;
    }

    /** The name of its files, and its key in a study. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
