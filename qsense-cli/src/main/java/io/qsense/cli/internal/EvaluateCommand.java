package io.qsense.cli.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.SensedState;
import io.qsense.dynamics.Solution;
import io.qsense.dynamics.Solver;
import io.qsense.internal.support.Hints;
import io.qsense.internal.support.Limits;
import io.qsense.internal.support.Text;
import io.qsense.metrology.Evaluation;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Operator;
import io.qsense.model.Parameter;
import io.qsense.model.Population;
import io.qsense.model.Pulse;
import io.qsense.model.Range;
import io.qsense.model.Vector3;
import io.qsense.studies.internal.analysis.PointEvaluation;
import io.qsense.studies.internal.files.Csv;
import io.qsense.studies.internal.files.Formats;
import io.qsense.studies.internal.files.Json;
import io.qsense.studies.internal.study.Estimand;
import io.qsense.studies.internal.study.Study;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "evaluate", description = "Print the state after a pulse, its derivatives and the QFI.")
final class EvaluateCommand extends PulseCommand {
    @Option(
            names = "--at",
            paramLabel = "VALUES",
            description =
                    "NAME=VALUE,... for one point; the rest stay at their priors' centres. Or values of the one wanted"
                            + " parameter, with commas between them, where FROM:TO:POINTS is a range. Default: the ensemble's; with --json, the centres.")
    private List<String> at = List.of();

    @Option(
            names = "--json",
            description =
                    "Print the density matrix, its derivative by each unknown and their Fisher matrix, for any probe."
                            + " Without it, a qubit's Bloch vector and one derivative are printed as CSV.")
    private boolean json;

    @Override
    void run(Study study, Pulse pulse, Solver solver) {
        Solution solution = json ? printJson(study, pulse, solver) : printCsv(study, pulse, solver);
        err().println(Text.format(
                "%s dynamics%s, error estimate %s, on %s",
                solver.dynamics().key(),
                solver.dynamics() == Dynamics.EXACT ? ", depth " + solution.depth() : " (an approximation under drive)",
                Text.number(solution.errorEstimate(), 2),
                solution.ranOn()));
    }

    private Solution printJson(Study study, Pulse pulse, Solver solver) {
        double[] values = flag("--at", () -> study.valuesAt(at));
        PointEvaluation evaluation = PointEvaluation.of(solver, study.model(), values, pulse);
        List<String> names = study.parameterNames();
        ObjectNode root = Formats.EVALUATION.document().putPOJO("parameters", names);
        ObjectNode point = root.putObject("at");
        root.putPOJO("rho", rows(evaluation.state().rho()));
        ObjectNode derivatives = root.putObject("derivatives");
        for (int i = 0; i < values.length; i++) {
            point.put(names.get(i), values[i]);
            derivatives.putPOJO(names.get(i), rows(evaluation.state().derivative(i)));
        }
        root.putPOJO("qfi", evaluation.qfi())
                .put("dynamics", solver.dynamics().key())
                .put("errorEstimate", evaluation.solution().errorEstimate());
        study.units().timeUnit().ifPresent(unit -> root.put("timeUnit", unit.name()));
        print(Json.compact(root));
        return evaluation.solution();
    }

    private static double[][][] rows(Operator operator) {
        double[][][] rows = new double[operator.levels()][operator.levels()][];
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < rows.length; column++) {
                Complex entry = operator.get(row, column);
                rows[row][column] = new double[] {entry.getReal(), entry.getImaginary()};
            }
        }
        return rows;
    }

    private Solution printCsv(Study study, Pulse pulse, Solver solver) {
        if (study.model().levels() > 2
                || study.model().parameters().stream().filter(Parameter::wanted).count() != 1) {
            throw new InvalidInputException(
                    study.file().path() + ": the CSV form is for a qubit with one wanted parameter; add --json");
        }
        Estimand estimand = study.estimand();
        Population members = flag("--at", () -> members(study, estimand));
        Evaluation evaluation = Evaluation.of(solver, members, pulse);
        List<SensedState> states = evaluation.solution().finalStates();
        double[] values = members.values(members.differentiated()[0]);
        double[] qfi = evaluation.qfi();
        Csv csv = new Csv(List.of("theta", "x", "y", "z", "dx", "dy", "dz", "qfi"));
        for (int member = 0; member < values.length; member++) {
            Vector3 r = states.get(member).bloch();
            Vector3 d = states.get(member).derivative();
            csv.row(values[member], r.x(), r.y(), r.z(), d.x(), d.y(), d.z(), qfi[member]);
        }
        print(csv.toString());
        return evaluation.solution();
    }

    private Population members(Study study, Estimand estimand) {
        if (at.isEmpty()) {
            return estimand.at(
                    estimand.values().stream().mapToDouble(Double::doubleValue).toArray());
        }
        if (at.stream().anyMatch(list -> list.contains("="))) {
            return Population.of(study.model(), List.of(study.valuesAt(at)))
                    .differentiatedBy(List.of(estimand.parameter().name()));
        }
        double[] values = at.stream()
                .flatMap(list -> Stream.of(list.split(",", -1)))
                .flatMapToDouble(item -> expand(item, text -> study.units().parse(text, estimand.dimension())))
                .limit(Limits.MEMBERS + 1L)
                .toArray();
        if (values.length > Limits.MEMBERS) {
            throw new InvalidInputException("the limit is " + Limits.MEMBERS + " values; give fewer");
        }
        return estimand.at(values);
    }

    private static DoubleStream expand(String item, ToDoubleFunction<String> value) {
        String[] parts = item.split(":", -1);
        if (parts.length == 1) {
            return DoubleStream.of(value.applyAsDouble(item));
        }
        if (parts.length != 3 || !parts[2].matches("[1-9]\\d{0,6}")) {
            throw new InvalidInputException(Hints.quoted(item) + " is not a range; write FROM:TO:POINTS, with at most "
                    + Limits.MEMBERS + " points");
        }
        return Arrays.stream(new Range(value.applyAsDouble(parts[0]), value.applyAsDouble(parts[1]))
                .grid(Integer.parseInt(parts[2])));
    }
}
