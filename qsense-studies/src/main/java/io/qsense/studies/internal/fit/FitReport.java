package io.qsense.studies.internal.fit;

import io.qsense.estimation.Fit;
import io.qsense.internal.support.Text;
import io.qsense.model.Parameter;
import io.qsense.studies.internal.analysis.Contribution;
import io.qsense.studies.internal.checks.Metric;
import io.qsense.studies.internal.checks.MetricKey;
import io.qsense.studies.internal.checks.Section;
import io.qsense.studies.internal.files.Csv;
import io.qsense.studies.internal.files.OutputFolder;
import io.qsense.studies.internal.files.OutputNames;
import io.qsense.studies.internal.plot.Figure;
import io.qsense.studies.internal.study.Units;
import io.qsense.studies.internal.study.WrittenUnit;
import io.qsense.studies.internal.table.ExperimentTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/** What a fit adds to a study's results: metrics for its checks, and tables and figures for its report. */
public final class FitReport {
    private final FittedStudy fitted;
    private final Fit fit;
    private final FitWords words;
    private final List<String> names;

    private FitReport(FittedStudy fitted) {
        this.fitted = fitted;
        this.fit = fitted.fit();
        this.words = new FitWords(fitted);
        this.names = fitted.study().parameterNames();
    }

    /** The report shows {@code warnings} and {@code tables} ahead of the fit's own. */
    public static Contribution of(FittedStudy fitted, List<String> warnings, Map<String, List<List<String>>> tables) {
        return new FitReport(fitted).contribution(warnings, tables);
    }

    /** What a study's checks can bound. A parameter that is not determined has no estimate or error to pass one. */
    public static Map<MetricKey, Double> metrics(Fit fit) {
        Map<MetricKey, Double> metrics = new TreeMap<>();
        for (Parameter parameter : fit.model().parameters()) {
            String name = parameter.name();
            if (fit.isDetermined(name)) {
                metrics.put(Metric.ESTIMATE.of(name), fit.value(name));
                metrics.put(Metric.STANDARD_ERROR.of(name), fit.standardError(name));
            }
            metrics.put(Metric.INTERVAL_LOW.of(name), fit.interval(name).low());
            metrics.put(Metric.INTERVAL_HIGH.of(name), fit.interval(name).high());
        }
        Fit.Quality quality = fit.quality();
        quality.probability().ifPresent(value -> metrics.put(Metric.FIT_PROBABILITY.alone(), value));
        quality.deviance().ifPresent(value -> metrics.put(Metric.FIT_DEVIANCE.alone(), value));
        quality.rms().ifPresent(value -> metrics.put(Metric.FIT_RMS.alone(), value));
        metrics.put(Metric.FIT_SCALE_FACTOR.alone(), quality.scaleFactor());
        metrics.put(Metric.FIT_RIVALS.alone(), (double) fit.rivals().size());
        metrics.put(Metric.FIT_FLAGS.alone(), (double) fit.flags().size());
        return metrics;
    }

    /** Every row beside the model. Tables are numbered from 1, in the order in which they were given. */
    public static void writeRows(FittedStudy fitted, OutputFolder folder) {
        Csv csv = new Csv(List.of(
                "table",
                "row",
                fitted.study().units().label("duration", Units.Dimension.TIME),
                "measured",
                "fit",
                "error",
                "residual"));
        List<ExperimentTable.Row> rows = fitted.table().rows();
        List<Path> tables =
                rows.stream().map(ExperimentTable.Row::table).distinct().toList();
        List<Fit.Row> fits = fitted.fit().rows();
        for (int i = 0; i < rows.size(); i++) {
            ExperimentTable.Row row = rows.get(i);
            Fit.Row each = fits.get(i);
            csv.row(DoubleStream.of(
                            tables.indexOf(row.table()) + 1,
                            row.number(),
                            row.experiment().sequence().duration(),
                            each.measured(),
                            each.expected(),
                            each.error(),
                            each.residual())
                    .mapToObj(Figure::cell));
        }
        folder.writeTables(Map.of(OutputNames.RESIDUALS, csv.toString()), List.of());
    }

    private Contribution contribution(List<String> warnings, Map<String, List<List<String>>> first) {
        SweepFigures sweeps = new SweepFigures(fitted);
        Map<String, Figure> figures = new LinkedHashMap<>();
        List<List<String>> bySweep = new ArrayList<>();
        bySweep.add(List.of("Sweep", "Rows", "Mean", "Root mean square", "Largest"));
        for (SweepFigures.Panel panel : sweeps.panels()) {
            figures.put("sweep-" + bySweep.size(), sweeps.data(panel));
            figures.put("residuals-" + bySweep.size(), sweeps.residualFigure(panel));
            bySweep.add(residuals(panel.title(), sweeps.residuals(panel)));
        }
        List<Figure> spectra = SpectrumFigures.of(fitted);
        for (int i = 0; i < spectra.size(); i++) {
            figures.put(i == 0 ? "spectrum" : "spectrum-" + (i + 1), spectra.get(i));
        }
        Map<String, List<List<String>>> tables = new LinkedHashMap<>(first);
        tables.put("Parameters", parameters());
        tables.put("Other solutions", rivals());
        tables.put("Signals: offset + scale × probability", channels());
        tables.put("Correlations", names.size() > 1 ? correlations() : List.of());
        tables.put("Residuals, in errors", bySweep);
        tables.values().removeIf(rows -> rows.size() < 2);
        return new Contribution(
                Section.FIT,
                String.join("\n", words.summary()),
                metrics(fit),
                figures,
                tables,
                Stream.concat(warnings.stream(), words.warnings().stream()).toList(),
                FitJson.of(fitted));
    }

    private List<List<String>> parameters() {
        return headed(
                List.of("Parameter", "Estimate", "95 % interval", "Known before", "Role"),
                fit.model().parameters().stream().map(each -> {
                    WrittenUnit unit = fitted.study().unitOf(each.name());
                    String before = each.prior() == Parameter.Prior.GAUSSIAN
                            ? Text.number(unit.of(each.center())) + " ± " + unit.show(each.uncertainty())
                            : Text.number(unit.of(each.range().low())) + " to "
                                    + unit.show(each.range().high());
                    return List.of(
                            each.name(),
                            words.estimate(each.name()),
                            words.interval(each.name()),
                            before,
                            each.wanted() ? "wanted" : "nuisance");
                }));
    }

    private List<List<String>> rivals() {
        return headed(
                led("−2 ln L above the best", names.stream()),
                fit.rivals().stream()
                        .map(rival -> led(
                                Text.number(rival.excess(), 2),
                                IntStream.range(0, names.size())
                                        .mapToObj(i -> fitted.study()
                                                .unitOf(names.get(i))
                                                .show(rival.values().get(i))))));
    }

    private List<List<String>> channels() {
        return headed(
                List.of("Signal", "Offset", "Scale"),
                fit.channels().stream()
                        .map(channel -> List.of(
                                channel.name(),
                                Text.number(channel.offset()) + " ± " + Text.number(channel.offsetError(), 2),
                                Text.number(channel.scale()) + " ± " + Text.number(channel.scaleError(), 2))));
    }

    private List<List<String>> correlations() {
        double[][] covariance = fit.posteriorCovariance();
        return headed(
                led("", names.stream()),
                IntStream.range(0, names.size())
                        .mapToObj(a -> led(
                                names.get(a),
                                IntStream.range(0, names.size())
                                        .mapToObj(b -> hundredths(
                                                covariance[a][b] / Math.sqrt(covariance[a][a] * covariance[b][b]))))));
    }

    private static List<String> residuals(String title, double[] residuals) {
        return List.of(
                title,
                Integer.toString(residuals.length),
                hundredths(Arrays.stream(residuals).average().orElseThrow()),
                hundredths(MathArrays.safeNorm(residuals) / Math.sqrt(residuals.length)),
                hundredths(Arrays.stream(residuals).map(Math::abs).max().orElseThrow()));
    }

    private static String hundredths(double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%.2f", Math.rint(100 * value) / 100 + 0.0) : "";
    }

    private static List<String> led(String first, Stream<String> rest) {
        return Stream.concat(Stream.of(first), rest).toList();
    }

    private static List<List<String>> headed(List<String> header, Stream<List<String>> rows) {
        return Stream.concat(Stream.of(header), rows).toList();
    }
}
