package io.qsense.studies.internal.files;

import java.util.List;

/** The files of an output folder that code other than their writer has to recognise. */
public final class OutputNames {
    public static final String LOCK = ".lock";
    public static final String LEASE = ".lease";
    public static final String RESULTS = "results.json";
    public static final String ESTIMATE = "estimate.json";
    public static final String RESIDUALS = "residuals.csv";
    public static final String CHECKPOINT = "checkpoint.json";
    public static final String MIDPOINT_CHECKPOINT = "checkpoint-midpoint.json";
    public static final String DESIGN_CHECKPOINT = "checkpoint-design.json";
    public static final String HTML_REPORT = "index.html";
    public static final String JUNIT_REPORT = "TEST-qsense.xml";
    public static final String SUMMARY = "summary.md";

    public static final List<String> CHECKPOINTS = List.of(CHECKPOINT, MIDPOINT_CHECKPOINT, DESIGN_CHECKPOINT);

    /** They stand beside the studies' folders. */
    public static final List<String> REPORTS = List.of(JUNIT_REPORT, HTML_REPORT);

    private OutputNames() {}
}
