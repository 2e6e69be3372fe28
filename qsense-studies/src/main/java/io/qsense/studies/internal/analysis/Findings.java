package io.qsense.studies.internal.analysis;

import io.qsense.control.internal.Baselines;
import io.qsense.dynamics.internal.DeviceTraffic;
import io.qsense.studies.internal.checks.Metric;
import io.qsense.studies.internal.checks.MetricKey;
import io.qsense.studies.internal.plot.Figure;
import io.qsense.studies.internal.study.FigureId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** The metrics, figures and warnings of one study, as its analyses gather them. */
public final class Findings {
    private final Map<MetricKey, Double> metrics = new TreeMap<>();
    private final Map<FigureId, Figure> figures = new EnumMap<>(FigureId.class);
    private final Map<String, String> stages = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<Baselines.Baseline> baselines = new ArrayList<>();
    private final List<Contribution> contributions = new ArrayList<>();
    private final DeviceTraffic earlierTraffic;

    public Findings() {
        earlierTraffic = DeviceTraffic.soFar();
    }

    /** For a study whose work is done, and asked this of a device. */
    public Findings(DeviceTraffic own) {
        earlierTraffic = DeviceTraffic.soFar().since(own);
    }

    /** The finite metrics. Any other counts as not measured. */
    public Map<MetricKey, Double> metrics() {
        return Collections.unmodifiableMap(metrics);
    }

    /** NaN if it was not measured. */
    public double metric(Metric metric) {
        return metric(metric.alone());
    }

    public double metric(MetricKey metric) {
        return metrics.getOrDefault(metric, Double.NaN);
    }

    public Map<FigureId, Figure> figures() {
        return Collections.unmodifiableMap(figures);
    }

    /** All figures, those of a fit and a design too, by the names of their files. */
    public Map<String, Figure> figuresByName() {
        Map<String, Figure> named = new LinkedHashMap<>();
        figures.forEach((id, figure) -> named.put(id.key(), figure));
        contributions.forEach(contribution -> named.putAll(contribution.figures()));
        return named;
    }

    public List<Contribution> contributions() {
        return List.copyOf(contributions);
    }

    public void add(Contribution contribution) {
        contributions.add(contribution);
        contribution.metrics().forEach(this::put);
        warnings.addAll(contribution.warnings());
    }

    /** Where each stage ran. */
    public Map<String, String> stages() {
        return Collections.unmodifiableMap(stages);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public List<Baselines.Baseline> baselines() {
        return List.copyOf(baselines);
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    /** Since this study began. A process runs one study at a time. */
    public DeviceTraffic deviceTraffic() {
        return DeviceTraffic.soFar().since(earlierTraffic);
    }

    public void ranOn(String stage, String backend) {
        stages.put(stage, backend);
    }

    void put(Metric metric, double value) {
        put(metric.alone(), value);
    }

    public void put(MetricKey metric, double value) {
        if (Double.isFinite(value)) {
            metrics.put(metric, value);
        }
    }

    void put(Metric metric, OptionalDouble value) {
        value.ifPresent(present -> put(metric, present));
    }

    void put(Metric metric, boolean holds) {
        put(metric, holds ? 1 : 0);
    }

    void draw(FigureId id, Figure figure) {
        figures.put(id, figure);
    }

    void add(Baselines.Baseline baseline) {
        baselines.add(baseline);
    }
}
