package io.qsense.studies.internal.checks;

/** Every number that a run reports and a check can gate. docs/metrics.md defines each. */
public enum Metric {
    QFI_MEAN("qfi.mean", Section.PULSE),
    QFI_MIN("qfi.min", Section.PULSE),
    QFI_MAX("qfi.max", Section.PULSE),
    VARIANCE_MEAN("variance.mean", Section.PULSE),
    SNR_MEAN("snr.mean", Section.PULSE),
    READOUT_SNR_MEAN("readout.snr.mean", Section.PULSE),
    FISHER_MEAN("readout.fisher.mean", Section.PULSE),
    FISHER_MIN("readout.fisher.min", Section.PULSE),
    ETA_MEAN("readout.eta.mean", Section.PULSE),
    ETA_MAX("readout.eta.max", Section.PULSE),
    SHOTS_TYPICAL("shots.median", Section.PULSE),
    SHOTS_WORST("shots.max", Section.PULSE),
    OBJECTIVE("training.objective", Section.PULSE),
    ITERATIONS("training.iterations", Section.PULSE),
    DOWNHILL_SHARE("training.downhillShare", Section.PULSE),
    FALLING_SHARE("training.fallingShare", Section.PULSE),
    PULSE_PEAK("pulse.peak", Section.PULSE),
    PULSE_ENDS("pulse.ends", Section.PULSE),
    PULSE_SLEW("pulse.slew", Section.PULSE),
    SOLVER_ERROR("solver.error", Section.PULSE),
    SOLVER_DEPTH("solver.depth", Section.PULSE),

    QFI_LOW_OVER_HIGH("qfi.lowOverHigh", Section.READOUT),
    MONOTONIC("readout.monotonic", Section.READOUT),
    FIT_ERROR("readout.fitError", Section.READOUT),
    BEST_AXIS_X("bestAxis.x", Section.READOUT),
    BEST_AXIS_Y("bestAxis.y", Section.READOUT),
    BEST_AXIS_Z("bestAxis.z", Section.READOUT),
    BEST_AXIS_ETA_MEAN("bestAxis.eta.mean", Section.READOUT),
    BEST_AXIS_MONOTONIC("bestAxis.monotonic", Section.READOUT),
    BEST_AXIS_FIT_ERROR("bestAxis.fitError", Section.READOUT),

    LEAKAGE_MEAN("leakage.mean", Section.LEAKAGE),
    LEAKAGE_MAX("leakage.max", Section.LEAKAGE),
    LEAKAGE_PEAK("leakage.peak", Section.LEAKAGE),

    FREE_PEAK_MEAN("free.peakQfi.mean", Section.TESTS),
    FREE_PEAK_TIME_LOW("free.peakTime.low", Section.TESTS),
    FREE_PEAK_TIME_HIGH("free.peakTime.high", Section.TESTS),
    FREE_PEAK_TIME_SPREAD("free.peakTime.spread", Section.TESTS),
    GAIN_MEAN("gain.mean", Section.TESTS),
    GAIN_MIN("gain.min", Section.TESTS),
    GAIN_OUTSIDE_MIN("gain.outside.min", Section.TESTS),
    PEAK_MIN("peak.min", Section.TESTS),
    PEAK_OUTSIDE_MIN("peak.outside.min", Section.TESTS),

    MIDPOINT_QFI_MEAN("midpoint.qfi.mean", Section.MIDPOINT),
    MIDPOINT_ADVANTAGE("midpoint.advantage", Section.MIDPOINT),
    MIDPOINT_PEAK("midpoint.peak", Section.MIDPOINT),

    ROBUSTNESS_PEAK_MIN("robustness.peak.min", Section.ROBUSTNESS),
    ROBUSTNESS_DEVIATION("robustness.qfi.deviation", Section.ROBUSTNESS),

    AUDIT_QFI_MEAN("audit.qfi.mean", Section.AUDIT),
    AUDIT_SIGNAL_ERROR("audit.signalError.max", Section.AUDIT),
    AUDIT_BIAS_MAX("audit.bias.max", Section.AUDIT),
    AUDIT_BIAS_MIDDLE("audit.bias.middle", Section.AUDIT),
    AUDIT_UNREADABLE_SHARE("audit.unreadableShare", Section.AUDIT),

    SNR_FREE("snr.free", Section.SEQUENCES),
    SNR_FREE_TIME("snr.free.time", Section.SEQUENCES),
    SNR_FREE_LOW("snr.free.low", Section.SEQUENCES),
    SNR_FREE_LOW_TIME("snr.free.low.time", Section.SEQUENCES),
    SNR_FREE_HIGH("snr.free.high", Section.SEQUENCES),
    SNR_FREE_HIGH_TIME("snr.free.high.time", Section.SEQUENCES),
    SNR_ECHO("snr.echo", Section.SEQUENCES),
    SNR_ECHO_TIME("snr.echo.time", Section.SEQUENCES),
    SNR_CPMG_8("snr.cpmg8", Section.SEQUENCES),
    SNR_CPMG_8_TIME("snr.cpmg8.time", Section.SEQUENCES),
    SNR_CPMG_64("snr.cpmg64", Section.SEQUENCES),
    SNR_CPMG_64_TIME("snr.cpmg64.time", Section.SEQUENCES),

    BASELINE_FREE("baseline.free", Section.BASELINES),
    BASELINE_ECHO("baseline.echo", Section.BASELINES),
    BASELINE_CPMG("baseline.cpmg", Section.BASELINES),
    BASELINE_CONSTANT("baseline.constant", Section.BASELINES),
    BASELINE_GAIN("baseline.gain", Section.BASELINES),

    ESTIMATE("estimate.*", Section.FIT),
    STANDARD_ERROR("standardError.*", Section.FIT),
    INTERVAL_LOW("low.*", Section.FIT),
    INTERVAL_HIGH("high.*", Section.FIT),
    FIT_PROBABILITY("fit.probability", Section.FIT),
    FIT_SCALE_FACTOR("fit.scaleFactor", Section.FIT),
    FIT_DEVIANCE("fit.deviance", Section.FIT),
    FIT_RMS("fit.rms", Section.FIT),
    FIT_RIVALS("fit.rivals", Section.FIT),
    FIT_FLAGS("fit.flags", Section.FIT),
    COVERAGE("coverage.*", Section.COVERAGE),

    DESIGN_RISK("design.risk", Section.DESIGN),
    DESIGN_TIME_RISK("design.timeRisk", Section.DESIGN),
    DESIGN_EXPERIMENTS("design.experiments", Section.DESIGN),
    DESIGN_SHOTS_NEEDED("design.shotsNeeded", Section.DESIGN),
    DESIGN_ERROR("design.error.*", Section.DESIGN),
    DESIGN_STANDARD_RISK("design.standard.risk", Section.DESIGN),
    DESIGN_STANDARD_GAIN("design.standard.gain", Section.DESIGN),
    DESIGN_SWEEPS_RISK("design.sweeps.risk", Section.DESIGN),
    DESIGN_SWEEPS_GAIN("design.sweeps.gain", Section.DESIGN),
    DESIGN_PLAYED_RISK("design.played.risk", Section.DESIGN),
    DESIGN_PLAYED_RATIO("design.played.ratio", Section.DESIGN),
    DESIGN_WRONG_SHARE("design.played.wrongShare", Section.DESIGN);

    private final String key;
    private final Section section;

    Metric(String key, Section section) {
        this.key = key;
        this.section = section;
    }

    public String key() {
        return key;
    }

    /** Its key has a star in place of a parameter's name. */
    public boolean isPerParameter() {
        return key.contains("*");
    }

    /** A pulse that is checked as it is has no such metric. */
    public boolean describesTraining() {
        return key.startsWith("training.") || section == Section.MIDPOINT;
    }

    public MetricKey of(String parameter) {
        return new MetricKey(this, parameter);
    }

    public MetricKey alone() {
        return of("");
    }

    public Section section() {
        return section;
    }
}
