package io.qsense.studies.internal.analysis;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.qsense.studies.internal.checks.MetricKey;
import io.qsense.studies.internal.checks.Section;
import io.qsense.studies.internal.plot.Figure;
import java.util.List;
import java.util.Map;

/**
 * What a fit or a design adds to the run of a study.
 *
 * @param summary a few sentences for the console and the report
 * @param figures by the names of their files
 * @param tables for the report, by their headings; the first row of each names its columns
 * @param json stands in results.json, under {@code fit} or {@code design}
 */
public record Contribution(
        Section section,
        String summary,
        Map<MetricKey, Double> metrics,
        Map<String, Figure> figures,
        Map<String, List<List<String>>> tables,
        List<String> warnings,
        ObjectNode json) {}
