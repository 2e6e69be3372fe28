package io.qsense.cli.internal;

import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.SensedState;
import io.qsense.dynamics.Solver;
import io.qsense.internal.support.Hints;
import io.qsense.internal.support.Limits;
import io.qsense.internal.support.Text;
import io.qsense.metrology.Evaluation;
import io.qsense.model.Ensemble;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Pulse;
import io.qsense.model.Range;
import io.qsense.model.Vector3;
import io.qsense.studies.internal.files.Csv;
import io.qsense.studies.internal.study.Study;
import io.qsense.studies.internal.study.Units;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "evaluate", description = "Print the final state, its derivative and the QFI, as CSV.")
final class EvaluateCommand extends PulseCommand {
    @Option(
            names = "--at",
            paramLabel = "VALUES",
            description =
                    "Values of the parameter, with commas between them; FROM:TO:POINTS is a range. Default: the ensemble's.")
    private List<String> at = List.of();

    @Override
    void run(Study study, Pulse pulse, Solver solver) {
        Ensemble ensemble = flag("--at", () -> study.sensing().at(values(study)));
        Evaluation evaluation = Evaluation.of(solver, ensemble, pulse);
        List<SensedState> states = evaluation.solution().finalStates();
        double[] values = ensemble.values();
        double[] qfi = evaluation.qfi();
        Csv csv = new Csv(List.of("theta", "x", "y", "z", "dx", "dy", "dz", "qfi"));
        for (int member = 0; member < values.length; member++) {
            Vector3 r = states.get(member).bloch();
            Vector3 d = states.get(member).derivative();
            csv.row(values[member], r.x(), r.y(), r.z(), d.x(), d.y(), d.z(), qfi[member]);
        }
        print(csv.toString());
        String depth = solver.dynamics() == Dynamics.EXACT
                ? ", depth " + evaluation.solution().depth()
                : " (an approximation under drive)";
        err().println(Text.format(
                "%s dynamics%s, error estimate %s, on %s",
                solver.dynamics().key(),
                depth,
                Text.number(evaluation.solution().errorEstimate(), 2),
                evaluation.solution().ranOn()));
    }

    private double[] values(Study study) {
        if (at.isEmpty()) {
            return study.sensing().values().stream()
                    .mapToDouble(Double::doubleValue)
                    .toArray();
        }
        double[] values = at.stream()
                .flatMap(list -> Stream.of(list.split(",", -1)))
                .flatMapToDouble(item -> expand(item, study.units()))
                .limit(Limits.MEMBERS + 1L)
                .toArray();
        if (values.length > Limits.MEMBERS) {
            throw new InvalidInputException("the limit is " + Limits.MEMBERS + " values; give fewer");
        }
        return values;
    }

    private static DoubleStream expand(String item, Units units) {
        String[] parts = item.split(":", -1);
        ToDoubleFunction<String> value = text -> units.parse(text, Units.Dimension.FREQUENCY);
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
