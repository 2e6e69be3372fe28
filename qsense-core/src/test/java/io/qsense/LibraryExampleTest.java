package io.qsense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qsense.control.Objective;
import io.qsense.control.Trainer;
import io.qsense.control.Training;
import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solver;
import io.qsense.estimation.Counts;
import io.qsense.estimation.Estimator;
import io.qsense.estimation.Fitter;
import io.qsense.estimation.Observation;
import io.qsense.model.Bath;
import io.qsense.model.BathParameter;
import io.qsense.model.Coupling;
import io.qsense.model.Ensemble;
import io.qsense.model.Experiment;
import io.qsense.model.Measurement;
import io.qsense.model.Model;
import io.qsense.model.Noise;
import io.qsense.model.Operator;
import io.qsense.model.OperatorSum;
import io.qsense.model.Parameter;
import io.qsense.model.Probe;
import io.qsense.model.Quantity;
import io.qsense.model.Range;
import io.qsense.model.Readout;
import io.qsense.model.Sequence;
import io.qsense.model.Vector3;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LibraryExampleTest {
    @Test
    void trainsAndEstimates() {
        // example: begin
        var probe = new Probe(Vector3.Z, List.of(new Vector3(0.5, 0.5, 0)), Coupling.SIGMA_Z, Vector3.X);
        var bath = new Bath(0.8, 1, 0);
        var range = new Range(0.4, 1.2);
        var solver = Solver.of(Dynamics.EXACT);
        var readout = Readout.ideal(Vector3.Z);
        var ensemble = Ensemble.of(probe, bath, BathParameter.MEMORY_RATE, range.grid(16));
        var training = Training.defaults().withObjective(Objective.readoutFisher(readout, range));
        var pulse = Trainer.train(solver, ensemble, 4, training).pulse();
        var estimator = new Estimator(solver, probe, bath, BathParameter.MEMORY_RATE, range, pulse);
        var estimate = estimator.estimate(List.of(new Counts(readout, 70_000, 30_000)));
        // example: end

        Vector3 bloch = solver.solve(Ensemble.of(probe, bath, BathParameter.MEMORY_RATE, estimate.value()), pulse)
                .finalStates()
                .get(0)
                .bloch();
        assertThat(bloch.z()).isCloseTo(0.4, within(1e-6));
        assertThat(estimate.standardError()).isLessThan(1.05 * estimate.quantumBound());
    }

    /** The counts are those of (1 + exp(−σ²t²/2))/2 at σ = 0.8. */
    @Test
    void fitsAGeneralModel() {
        // example: begin
        var coupling = OperatorSum.pauli(0, 0, 0.5);
        var noise = Noise.of("quasi-static", coupling, Map.of("sigma", Quantity.named("spread")));
        var model = Model.of(
                List.of(Parameter.logFlat("spread", 0.1, 3)),
                OperatorSum.pauli(0, 0, 0),
                List.of(OperatorSum.pauli(0.5, 0, 0)),
                OperatorSum.of(Operator.state(2, Vector3.X)),
                List.of(noise),
                Measurement.along(2, Vector3.X));
        var ramsey = List.of(Experiment.of(Sequence.free(1)), Experiment.of(Sequence.free(2)));
        var counts = List.of(Observation.counts(863, 137), Observation.counts(639, 361));
        var fit = new Fitter(Solver.of(Dynamics.EXACT), model, ramsey).fit(counts);
        // example: end

        assertThat(fit.value("spread")).isCloseTo(0.8, within(1e-3));
    }

    @Test
    void theManualShowsTheseExamples() throws IOException {
        String[] parts = Files.readString(Path.of("src/test/java/io/qsense/LibraryExampleTest.java"))
                .split("// example: (begin|end)");
        String manual = Files.readString(Path.of("../docs/library.md"));

        assertThat(List.of(parts[1], parts[3]))
                .allSatisfy(example -> assertThat(manual).containsIgnoringWhitespaces(example));
    }
}
