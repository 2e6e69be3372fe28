package io.qsense.studies.internal.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.qsense.control.Iteration;
import io.qsense.control.internal.Plan;
import io.qsense.control.internal.Search;
import io.qsense.dynamics.internal.DeviceTraffic;
import io.qsense.internal.support.Host;
import io.qsense.internal.support.Resources;
import io.qsense.studies.internal.checks.Check;
import io.qsense.studies.internal.checks.Verdict;
import io.qsense.studies.internal.files.Formats;
import io.qsense.studies.internal.files.Json;
import io.qsense.studies.internal.run.StudyResult;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.Units;
import java.util.List;

/** {@code results.json}. It holds no time or path, so the same run gives the same bytes. */
final class ResultsJson {
    private ResultsJson() {}

    static String of(StudyResult result, List<String> figures) {
        Study study = result.study();
        ObjectNode root = Formats.RESULTS
                .document()
                .put("name", study.name())
                .put("status", result.status().key());
        result.failure().ifPresent(failure -> root.put("failure", failure));
        root.put("dynamics", study.dynamics().key());
        boolean trains = result.trained().isPresent() || (result.failure().isPresent() && study.asksForTraining());
        if (trains || study.checkedPulse().isPresent()) {
            root.put("parameter", study.estimand().parameter().name());
        }
        if (!study.units().conversions().isEmpty()) {
            root.putObject("units")
                    .put("time", study.units().name(Units.Dimension.TIME))
                    .put("frequency", study.units().name(Units.Dimension.FREQUENCY))
                    .putPOJO("conversions", study.units().conversions());
        }
        ObjectNode metrics = root.putObject("metrics");
        result.findings().metrics().forEach((metric, value) -> metrics.put(metric.key(), value));
        ArrayNode checks = root.putArray("checks");
        result.verdicts().forEach(verdict -> check(checks.addObject(), verdict));
        root.putPOJO("warnings", result.findings().warnings()).putPOJO("figures", figures);
        study.published()
                .ifPresent(published -> root.putObject(published.isGuess() ? "guess" : "pulse")
                        .put("file", published.name())
                        .put("segments", published.pulse().segments()));
        result.trained().ifPresent(trained -> training(root.putObject("training"), study, trained));
        result.findings()
                .contributions()
                .forEach(each -> root.set(each.section().label(), each.json()));
        ObjectNode provenance =
                root.putObject("provenance").put("version", Resources.version()).put("studyHash", study.hash());
        if (trains) {
            provenance.put("seed", study.training().seed());
        }
        if (trains || study.checkedPulse().isPresent()) {
            provenance.put("validationSeed", study.validation().seed());
        }
        provenance
                .put("backend", result.backend().kind().key())
                .putPOJO("stages", result.findings().stages())
                .put("jvm", Host.jvm())
                .put("cpu", Host.cpu());
        DeviceTraffic traffic = result.findings().deviceTraffic();
        if (traffic.launches() > 0) {
            provenance.putPOJO("device", traffic);
        }
        return Json.pretty(root);
    }

    private static void training(ObjectNode node, Study study, StudyResult.Trained trained) {
        Plan plan = trained.plan();
        Search.Outcome outcome = trained.outcome();
        Iteration kept = outcome.history().get(outcome.bestIteration());
        node.put("method", plan.method().key())
                .put("objective", study.objectiveName())
                .put("segments", plan.segments());
        putIfFinite(node, "maxAmplitude", plan.bounded() ? plan.amplitude() : Double.NaN);
        node.put("starts", plan.starts())
                .put("bestStart", outcome.start())
                .put("iterations", outcome.history().size() - 1)
                .put("bestIteration", outcome.bestIteration())
                .put("stopReason", outcome.stopReason().key());
        putIfFinite(node, "costBeforeRefresh", kept.beforeRefresh());
        putIfFinite(node, "cost", kept.cost());
    }

    private static void check(ObjectNode node, Verdict verdict) {
        Check check = verdict.check();
        node.put("metric", check.metric().key())
                .put("kind", check.kind().key())
                .put("status", verdict.status().key());
        putIfFinite(node, "value", verdict.value());
        putIfFinite(node, "min", check.min());
        putIfFinite(node, "max", check.max());
        node.put("message", verdict.message())
                .put("claim", check.claim())
                .put("source", check.source())
                .put("reason", check.reason());
        check.deviation()
                .ifPresent(deviation -> node.putObject("deviation")
                        .put("measured", deviation.measured())
                        .put("reason", deviation.reason()));
    }

    private static void putIfFinite(ObjectNode node, String key, double value) {
        if (Double.isFinite(value)) {
            node.put(key, value);
        }
    }
}
