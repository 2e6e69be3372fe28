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
import io.qsense.model.Bath;
import io.qsense.model.BathParameter;
import io.qsense.model.Coupling;
import io.qsense.model.Ensemble;
import io.qsense.model.Probe;
import io.qsense.model.Range;
import io.qsense.model.Readout;
import io.qsense.model.Vector3;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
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

    @Test
    void theManualShowsThisExample() throws IOException {
        String source = Files.readString(Path.of("src/test/java/io/qsense/LibraryExampleTest.java"));
        String example = source.split("// example: (begin|end)")[1]
                .lines()
                .map(String::strip)
                .collect(Collectors.joining("\n"));

        assertThat(example.strip().lines()).hasSize(10);
        assertThat(Files.readString(Path.of("../docs/library.md"))).contains(example);
    }
}
