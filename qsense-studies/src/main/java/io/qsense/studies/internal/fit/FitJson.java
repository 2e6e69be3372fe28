package io.qsense.studies.internal.fit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.qsense.estimation.Fit;
import io.qsense.model.Parameter;
import io.qsense.studies.internal.files.Formats;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.WrittenUnit;
import io.qsense.studies.internal.table.PlanFile;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A fit as {@code estimate --data} prints it, in the study's units. What is infinite or unknown is null. */
public final class FitJson {
    private FitJson() {}

    public static ObjectNode of(FittedStudy fitted) {
        Study study = fitted.study();
        Fit fit = fitted.fit();
        ObjectNode root = Formats.FIT.document().put("study", study.name());
        ObjectNode parameters = root.putObject("parameters");
        study.model().parameters().forEach(each -> putParameter(parameters.putObject(each.name()), fitted, each));
        putCovariance(root.putArray("covariance"), fit.covariance());
        Fit.Quality quality = fit.quality();
        root.put("fitProbability", known(quality.probability())).put("scaleFactor", quality.scaleFactor());
        fit.flags().stream().map(Fit.Flag::key).forEach(root.putArray("flags")::add);
        root.put("rows", fitted.table().rows().size())
                .put("deviance", known(quality.deviance()))
                .put("freedom", quality.freedom())
                .put("rms", known(quality.rms()))
                .put("repeatsProbability", known(quality.repeatsProbability()))
                .put("shapeProbability", known(quality.shapeProbability()))
                .put("neighbourCorrelation", known(quality.neighbourCorrelation()));
        ArrayNode rivals = root.putArray("rivals");
        for (Fit.Solution rival : fit.rivals()) {
            ObjectNode values = rivals.addObject().put("excess", rival.excess()).putObject("values");
            study.parameterNames()
                    .forEach(name ->
                            values.put(name, rival.values().get(study.model().indexOf(name))));
        }
        ArrayNode channels = root.putArray("channels");
        fit.channels()
                .forEach(channel -> channels.addObject()
                        .put("name", channel.name())
                        .put("offset", channel.offset())
                        .put("offsetError", finite(channel.offsetError()))
                        .put("scale", channel.scale())
                        .put("scaleError", finite(channel.scaleError()))
                        .put("rms", known(channel.rms())));
        ArrayNode findings = root.putArray("findings");
        fit.findings().forEach(finding -> putFinding(findings.addObject(), fitted, finding));
        return root;
    }

    private static void putParameter(ObjectNode node, FittedStudy fitted, Parameter parameter) {
        String name = parameter.name();
        WrittenUnit written = fitted.study().unitOf(name);
        WrittenUnit own = fitted.study().units().own(written.dimension());
        putValues(node, fitted.fit(), name, own);
        node.put("wanted", parameter.wanted()).put("determined", fitted.fit().isDetermined(name));
        if (!written.name().equals(own.name())) {
            putValues(node.putObject("asWritten"), fitted.fit(), name, written);
        }
    }

    private static void putValues(ObjectNode node, Fit fit, String name, WrittenUnit unit) {
        node.put("estimate", unit.of(fit.value(name)))
                .put("standardError", finite(unit.of(fit.standardError(name))))
                .put("low", unit.of(fit.interval(name).low()))
                .put("high", unit.of(fit.interval(name).high()))
                .put("unit", unit.name());
    }

    private static void putCovariance(ArrayNode node, double[][] covariance) {
        for (int a = 0; a < covariance.length; a++) {
            ArrayNode row = node.addArray();
            for (int b = 0; b < covariance.length; b++) {
                row.add(Double.isFinite(covariance[a][a] + covariance[b][b]) ? Double.valueOf(covariance[a][b]) : null);
            }
        }
    }

    private static void putFinding(ObjectNode node, FittedStudy fitted, Fit.Finding finding) {
        node.put("flag", finding.flag().key());
        finding.parameters().forEach(node.putArray("parameters")::add);
        node.put("message", new FitWords(fitted).explanation(finding));
        finding.remedy()
                .ifPresent(experiment -> node.putObject("remedy")
                        .put("sequence", PlanFile.name(experiment.sequence().kind()))
                        .put("duration", experiment.sequence().duration())
                        .put("pulses", experiment.sequence().pulses())
                        .put("amplitude", experiment.sequence().amplitude())
                        .put("initial", experiment.initial().map(PlanFile::name).orElse(null))
                        .put("basis", experiment.basis().map(PlanFile::name).orElse(null)));
    }

    private static @Nullable Double known(OptionalDouble value) {
        return finite(value.orElse(Double.NaN));
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? Double.valueOf(value) : null;
    }
}
