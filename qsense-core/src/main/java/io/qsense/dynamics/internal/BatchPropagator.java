package io.qsense.dynamics.internal;

import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.SensedState;
import io.qsense.dynamics.Solver;
import io.qsense.dynamics.internal.equations.Equations;
import io.qsense.dynamics.internal.machine.Engine;
import io.qsense.internal.support.Text;
import io.qsense.model.Ensemble;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Pulse;
import java.util.List;
import java.util.function.UnaryOperator;

/** Joins equations, an integrator and an engine, and hands each kind of pass to its own class. */
final class BatchPropagator implements Propagator {
    private static final int TRIAL_STEPS = 64;

    private final Ensemble ensemble;
    private final Equations equations;
    private final Integrator integrator;
    private final Batch batch;
    private final Batch cpuBatch;
    private final KrotovPasses krotov;
    private String ranOn;

    BatchPropagator(Solver solver, Ensemble ensemble, Resolution resolution) {
        boolean exact = solver.dynamics() == Dynamics.EXACT;
        this.ensemble = ensemble;
        equations = exact ? Equations.exact(ensemble, resolution.depth()) : Equations.leadingOrder(ensemble);
        Frequencies frequencies = new Frequencies(ensemble);
        integrator = exact
                ? new Taylor(equations, frequencies, resolution, solver.tolerance())
                : new RungeKutta(equations, frequencies, resolution);
        Engine engine = Engines.select(
                solver.backend(), ensemble.size(), equations.rate().cost(), this::trial);
        batch = new Batch(engine, equations, ensemble);
        // A sweep sums over all members on every segment, which would cost a device a round trip each time.
        cpuBatch = new Batch(Engines.cpu(solver.backend()), equations, ensemble);
        krotov = new KrotovPasses(cpuBatch, integrator);
        ranOn = engine.name();
    }

    @Override
    public void sample(Pulse pulse, int intervals, PathSink sink) {
        ranOn = batch.engineName();
        ForwardPass.run(batch, integrator, schedule(pulse, intervals), sink);
    }

    @Override
    public double[] gradient(Pulse pulse, UnaryOperator<List<SensedState>> costates) {
        if (!(integrator instanceof Taylor taylor)) {
            throw new IllegalStateException("only the exact dynamics have a full gradient");
        }
        ranOn = batch.engineName();
        return new AdjointPass(batch, taylor, schedule(pulse, 1)).run(costates);
    }

    @Override
    public List<SensedState> refresh(Pulse pulse) {
        ranOn = cpuBatch.engineName();
        requireSameControls(pulse);
        return krotov.refresh(pulse);
    }

    @Override
    public Sweep sweep(List<SensedState> costates, Update update) {
        return krotov.sweep(costates, update);
    }

    @Override
    public String ranOn() {
        return ranOn;
    }

    @Override
    public void close() {
        batch.close();
        cpuBatch.close();
    }

    private Schedule schedule(Pulse pulse, int intervals) {
        requireSameControls(pulse);
        return new Schedule(pulse, integrator, intervals);
    }

    private void requireSameControls(Pulse pulse) {
        int controls = ensemble.probe().controls().size();
        if (pulse.controls() != controls) {
            throw new InvalidInputException(Text.format(
                    "the pulse has %s controls and the probe %s; give one amplitude for each",
                    pulse.controls(), controls));
        }
    }

    private double trial(Engine engine) {
        int controls = ensemble.probe().controls().size();
        double instant = 1e-3 / (1 + integrator.stiffness(new double[controls]));
        Pulse pulse = Pulse.uniform(instant, TRIAL_STEPS, new double[TRIAL_STEPS * controls]);
        try (Batch candidate = new Batch(engine, equations, ensemble)) {
            long start = System.nanoTime();
            ForwardPass.run(candidate, integrator, schedule(pulse, 1), (member, path) -> {});
            return (double) (System.nanoTime() - start);
        }
    }
}
