package io.qsense.cli.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solver;
import io.qsense.estimation.Counts;
import io.qsense.estimation.Estimate;
import io.qsense.estimation.Estimator;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Pulse;
import io.qsense.model.UntrustedResultException;
import io.qsense.studies.internal.files.Formats;
import io.qsense.studies.internal.files.Json;
import io.qsense.studies.internal.files.Owner;
import io.qsense.studies.internal.study.Estimand;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.StudyReader;
import io.qsense.studies.internal.study.Units;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "estimate",
        description =
                "Fit all unknowns to tables of experiments, or one to the counts of a pulse, and print them with their errors as JSON.")
final class EstimateCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "STUDY", description = "The study file. With --data, several are ranked.")
    private List<Path> studyFiles;

    @Mixin
    private DataOptions dataOptions;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the report of a fit to --data.")
    private @Nullable Path out;

    @Option(names = "--pulse", paramLabel = "PULSE", description = "The pulse that gave --counts, as a table.")
    private @Nullable Path pulseFile;

    @Option(names = "--counts", paramLabel = "COUNTS", description = "The counts of one pulse, as a table or JSON.")
    private @Nullable Path countsFile;

    @Option(
            names = "--dynamics",
            paramLabel = "NAME",
            description = "For --counts: exact or leading-order. Default: the study's.")
    private @Nullable Dynamics dynamics;

    @Option(names = "--curve-fit", description = "Use the paper's polynomial fit in place of maximum likelihood.")
    private boolean curveFit;

    @Mixin
    private OverwriteOption overwrite;

    @Mixin
    private CountsOptions countsOptions;

    @Mixin
    private PulseOptions pulseOptions;

    @Mixin
    private BackendOptions backendOptions;

    @Override
    public Integer call() {
        if (pulseFile == null && countsFile == null) {
            return fromTables();
        }
        if (dataOptions.isUsed() || out != null || studyFiles.size() > 1) {
            throw new InvalidInputException(
                    "--pulse and --counts take one study, and none of --data, --out, --sequence, --set and --columns; use one form of the command");
        }
        if (pulseFile == null || countsFile == null) {
            throw new InvalidInputException("--pulse and --counts go together; give both, or --data TABLE");
        }
        Study study = StudyReader.read(studyFiles.get(0));
        Pulse pulse = pulseOptions.read(pulseFile, study, remarks());
        sayGround(study);
        fromCounts(
                countsFile,
                study,
                pulse,
                study.solver(Objects.requireNonNullElse(dynamics, study.dynamics()), backendOptions.backend()));
        return ExitCode.DONE;
    }

    private int fromTables() {
        if (curveFit || pulseOptions.describesAPulse() || dynamics == Dynamics.LEADING_ORDER) {
            throw new InvalidInputException(
                    "--curve-fit, the leading order and the flags that describe a pulse go with --pulse and --counts; leave them out");
        }
        return new TableEstimate(
                        this,
                        studyFiles.stream().map(StudyReader::read).toList(),
                        dataOptions,
                        countsOptions.tableFacts(pulseOptions),
                        backendOptions.backend())
                .run(Optional.ofNullable(out).map(folder -> overwrite.folder(folder, Owner.ESTIMATE)));
    }

    private void fromCounts(Path countsFile, Study study, Pulse pulse, Solver solver) {
        List<Counts> counts = countsOptions.read(countsFile, study, pulseOptions.ignored(), remarks());
        Estimand estimand = study.estimand();
        Estimator estimator = new Estimator(solver, estimand.at(estimand.middle()), estimand.range(), pulse);
        Estimate estimate = curveFit
                ? flag(
                        countsFile.toString(),
                        () -> estimator.estimateByCurveFit(
                                counts,
                                estimand.nominal().values(estimand.index()),
                                study.validation().fitDegree()))
                : estimator.estimate(counts);

        ObjectNode root = Formats.ESTIMATE.document().put("parameter", estimand.name());
        putEstimate(root, estimate, value -> value);
        root.put("quantumBound", estimate.quantumBound());
        double total = putSystematic(
                root.putObject("systematic"),
                estimand,
                (known, error) -> estimator.systematicShift(counts, estimate, known, error));
        Units units = study.units();
        if (!units.name(estimand.dimension()).isEmpty()) {
            root.put("unit", units.name(estimand.dimension()));
        }
        boolean angular = estimand.dimension() == Units.Dimension.FREQUENCY
                || estimand.dimension() == Units.Dimension.SPECTRAL_DENSITY;
        if (angular && units.hertz(1).isPresent()) {
            putEstimate(
                    root.putObject("hertz"),
                    estimate,
                    value -> units.hertz(value).orElseThrow());
        }
        root.put("shots", counts.stream().mapToLong(Counts::shots).sum())
                .put("method", curveFit ? "curve-fit" : "maximum-likelihood")
                .put("dynamics", solver.dynamics().key())
                .put("fitProbability", estimate.fitProbability())
                .put("scaleFactor", estimate.scaleFactor());
        root.putPOJO(
                "searched",
                List.of(estimator.searchRange().low(), estimator.searchRange().high()));
        root.putPOJO("alternatives", estimate.alternatives());
        root.putPOJO("flags", estimate.flags().stream().map(Estimate.Flag::key).toList());
        print(Json.pretty(root));
        estimate.flags().forEach(flag -> warn(flag.explanation()));
        estimate.alternatives()
                .forEach(value -> warn("The counts also fit " + estimand.name() + " = "
                        + units.show(value, estimand.dimension()) + "."));
        if (total > estimate.standardError()) {
            warn(
                    "The systematic shift exceeds the standard error and is not in the interval. Quote both; more shots will not reduce it.");
        }
    }

    /** A shift that cannot be computed is null, and so is the total. Returns the total of the others. */
    private double putSystematic(ObjectNode node, Estimand estimand, ToDoubleBiFunction<String, Double> shift) {
        estimand.uncertainty().forEach((known, error) -> {
            try {
                double size = shift.applyAsDouble(known, error);
                if (!Double.isFinite(size)) {
                    throw new UntrustedResultException("the signal is flat at the estimate");
                }
                node.put(known, size);
            } catch (UntrustedResultException | InvalidInputException failure) {
                node.putNull(known);
                warn("The systematic shift from " + known + " is unknown, and may be large: " + failure.getMessage());
            }
        });
        double total = Math.sqrt(node.valueStream()
                .mapToDouble(size -> size.asDouble() * size.asDouble())
                .sum());
        if (!node.isEmpty()) {
            node.put("total", node.valueStream().anyMatch(JsonNode::isNull) ? null : Double.valueOf(total));
        }
        return total;
    }

    private static void putEstimate(ObjectNode node, Estimate estimate, DoubleUnaryOperator convert) {
        node.put("estimate", convert.applyAsDouble(estimate.value()))
                .put("standardError", convert.applyAsDouble(estimate.standardError()))
                .put("low", convert.applyAsDouble(estimate.interval().low()))
                .put("high", convert.applyAsDouble(estimate.interval().high()));
    }
}
