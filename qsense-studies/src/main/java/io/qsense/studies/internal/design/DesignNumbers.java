package io.qsense.studies.internal.design;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.qsense.design.Design;
import io.qsense.design.DesignResult;
import io.qsense.design.Forecast;
import io.qsense.model.Sequence;
import io.qsense.studies.internal.checks.Metric;
import io.qsense.studies.internal.checks.MetricKey;
import io.qsense.studies.internal.files.Json;
import io.qsense.studies.internal.table.PlanFile;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;

/** A design's metrics, and its part of {@code results.json}. Times and amplitudes are in the study's units. */
final class DesignNumbers {
    private DesignNumbers() {}

    static Map<MetricKey, Double> metrics(Designed designed) {
        DesignResult result = designed.result();
        Forecast best = result.best();
        Map<MetricKey, Double> metrics = new LinkedHashMap<>();
        BiConsumer<Metric, Double> put = (metric, value) -> metrics.put(metric.alone(), value);
        put.accept(Metric.DESIGN_RISK, best.risk());
        put.accept(Metric.DESIGN_TIME_RISK, best.timeRisk());
        put.accept(Metric.DESIGN_EXPERIMENTS, (double) best.plan().rows().size());
        best.shotsNeeded().ifPresent(shots -> put.accept(Metric.DESIGN_SHOTS_NEEDED, shots));
        for (int i = 0; i < best.variances().size(); i++) {
            metrics.put(
                    Metric.DESIGN_ERROR.of(designed.wanted().get(i).name()),
                    Math.sqrt(best.variances().get(i)));
        }
        put.accept(Metric.DESIGN_STANDARD_RISK, result.standard().risk());
        put.accept(Metric.DESIGN_STANDARD_GAIN, designed.gainOver(result.standard()));
        result.evenSweeps().ifPresent(sweeps -> {
            put.accept(Metric.DESIGN_SWEEPS_RISK, sweeps.risk());
            put.accept(Metric.DESIGN_SWEEPS_GAIN, designed.gainOver(sweeps));
        });
        result.rehearsal().ifPresent(played -> {
            put.accept(Metric.DESIGN_PLAYED_RISK, best.plan().shots() * played.meanSquaredError());
            put.accept(Metric.DESIGN_PLAYED_RATIO, played.meanSquaredError() / best.variance());
            put.accept(Metric.DESIGN_WRONG_SHARE, played.wrongShare());
        });
        return metrics;
    }

    static ObjectNode json(Designed designed) {
        DesignResult result = designed.result();
        Design design = designed.design();
        ObjectNode root =
                Json.MAPPER.createObjectNode().put("budget", design.budget().isTime() ? "time" : "shots");
        root.put("deadTime", design.budget().deadTime())
                .put("maxAmplitude", designed.designer().maxAmplitude())
                .put("precision", design.precision())
                .put("draws", design.draws())
                .put("seed", design.seed());
        put(root, designed, result.best());
        ArrayNode experiments = root.putArray("experiments");
        designed.rows().forEach(row -> put(experiments.addObject(), row));
        put(root.putObject("standard"), designed, result.standard());
        result.evenSweeps().ifPresent(sweeps -> put(root.putObject("evenSweeps"), designed, sweeps));
        result.rehearsal()
                .ifPresent(played -> root.putObject("played")
                        .put("truths", played.truths())
                        .put("meanSquaredError", played.meanSquaredError())
                        .put("standardError", played.standardError())
                        .put("predictedVariance", played.predictedVariance())
                        .put("wrongShare", played.wrongShare())
                        .put("repairs", result.repairs()));
        if (designed.earlierRows() > 0) {
            ObjectNode estimates =
                    root.putObject("data").put("rows", designed.earlierRows()).putObject("estimates");
            for (String name : designed.study().parameterNames()) {
                estimates.put(
                        name, designed.designer().known(name).orElseThrow().estimate());
            }
        }
        return root;
    }

    private static void put(ObjectNode node, Designed designed, Forecast forecast) {
        node.put("risk", forecast.risk())
                .put("timeRisk", forecast.timeRisk())
                .put("samplingError", forecast.samplingError())
                .put("shots", forecast.plan().shots())
                .put("time", forecast.time());
        forecast.shotsNeeded().ifPresent(shots -> node.put("shotsNeeded", Math.round(shots)));
        ObjectNode variances = node.putObject("variances");
        for (int i = 0; i < forecast.variances().size(); i++) {
            variances.put(designed.wanted().get(i).name(), forecast.variances().get(i));
        }
    }

    private static void put(ObjectNode node, PlanFile.Row row) {
        Sequence sequence = row.experiment().sequence();
        node.put("sequence", Designed.sequence(row)).put("duration", sequence.duration());
        if (sequence.pulses() > 0) {
            node.put("pulses", sequence.pulses());
        }
        if (sequence.amplitude() != 0) {
            node.put("amplitude", sequence.amplitude());
        }
        row.experiment().initial().ifPresent(initial -> node.put("initial", PlanFile.name(initial)));
        row.experiment().basis().ifPresent(basis -> node.put("basis", PlanFile.name(basis)));
        node.put("shots", row.shots());
    }
}
