package io.qsense.studies.internal.files;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/** The files of an output folder that code other than their writer has to recognise. */
public final class OutputNames {
    public static final String LOCK = ".lock";
    public static final String LEASE = ".lease";
    public static final String LEDGER = ".written.json";
    public static final String RECEIPT = ".reuse.json";
    public static final String RESULTS = "results.json";
    public static final String ESTIMATE = "estimate.json";
    public static final String RUN = "run.json";
    public static final String PULSE = "pulse.csv";
    public static final String HISTORY = "history.csv";
    public static final String RESIDUALS = "residuals.csv";
    public static final String PLAN = "plan.csv";
    public static final String STANDARD_PLAN = "standard/" + PLAN;
    public static final String CHECKPOINT = "checkpoint.json";
    public static final String MIDPOINT_CHECKPOINT = "checkpoint-midpoint.json";
    public static final String DESIGN_CHECKPOINT = "checkpoint-design.json";
    public static final String HTML_REPORT = "index.html";
    public static final String JUNIT_REPORT = "TEST-qsense.xml";
    public static final String SUMMARY = "summary.md";
    public static final String RECORD_ENDING = ".record.json";

    public static final List<String> CHECKPOINTS = List.of(CHECKPOINT, MIDPOINT_CHECKPOINT, DESIGN_CHECKPOINT);

    /** They stand beside the studies' folders. */
    public static final List<String> REPORTS =
            List.of(JUNIT_REPORT, HTML_REPORT, SUMMARY, RUN, superseded(HTML_REPORT));

    private static final Pattern PLAN_PULSE = Pattern.compile("pulse-\\d+\\.csv");

    private OutputNames() {}

    /** Where a file is kept once its verdict is withdrawn. */
    public static String superseded(String name) {
        return "superseded-" + name;
    }

    /** Whether a run writes JSON under this name. */
    public static boolean isOutput(String fileName) {
        return CHECKPOINTS.contains(fileName)
                || List.of(RESULTS, ESTIMATE, RUN, LEDGER, RECEIPT, superseded(RESULTS), superseded(ESTIMATE))
                        .contains(fileName);
    }

    public static boolean isPlanPulse(String fileName) {
        return PLAN_PULSE.matcher(fileName).matches();
    }

    /** A study's folder, as a part of a URI. */
    public static String inUri(String study) {
        return URLEncoder.encode(study, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
