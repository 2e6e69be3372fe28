package io.qsense.dynamics.internal;

import io.qsense.dynamics.Backend;
import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.internal.equations.Lanes;
import io.qsense.dynamics.internal.machine.Engine;
import io.qsense.dynamics.internal.machine.RowEngine;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Pulse;
import io.qsense.model.internal.Waveform;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.hipparchus.analysis.differentiation.Gradient;
import org.jspecify.annotations.Nullable;

/** Joins equations, an integrator and an engine, and hands each kind of pass to its own class. */
final class BatchPropagator implements Propagator {
    private static final int TRIAL_STEPS = 64;

    /** The programs that a batch has, and where it runs. */
    private enum Use {
        FORWARD,
        FLIPPING,
        GRADIENT,
        /** A sweep sums over all members on every segment, which would cost a device a round trip each time. */
        KROTOV
    }

    private final Backend backend;
    private final Scheme.Resolved scheme;
    private final Integrator integrator;
    private final int controls;
    private final Map<Use, Batch> batches = new EnumMap<>(Use.class);
    private @Nullable KrotovPasses krotov;
    private @Nullable String ranOn;

    BatchPropagator(Backend backend, Scheme.Resolved scheme, int controls) {
        this.backend = backend;
        this.scheme = scheme;
        this.integrator = scheme.integrator();
        this.controls = controls;
    }

    @Override
    public void sample(Waveform waveform, double[] times, PathSink sink) {
        requireSameControls(waveform.pulse());
        Batch batch = batch(waveform.flips() ? Use.FLIPPING : Use.FORWARD);
        ForwardPass.run(
                batch, integrator, new Schedule(waveform, times, integrator).affordableFor(batch.equations), sink);
    }

    @Override
    public double[] gradient(Pulse pulse, UnaryOperator<List<ProbeState>> costates) {
        return adjoint(pulse, false).run(costates).byAmplitude();
    }

    @Override
    public Gradient gradientWithDuration(Pulse pulse, UnaryOperator<List<ProbeState>> costates) {
        return adjoint(pulse, true).run(costates);
    }

    @Override
    public List<ProbeState> refresh(Pulse pulse) {
        requireSameControls(pulse);
        return krotov().refresh(pulse);
    }

    @Override
    public Sweep sweep(List<ProbeState> costates, Update update) {
        return krotov().sweep(costates, update);
    }

    @Override
    public String ranOn() {
        return ranOn != null ? ranOn : batch(Use.GRADIENT).engineName();
    }

    @Override
    public void close() {
        batches.values().forEach(Batch::close);
        if (krotov != null) {
            krotov.close();
        }
    }

    private AdjointPass adjoint(Pulse pulse, boolean withDuration) {
        if (!(integrator instanceof Taylor taylor)) {
            throw new IllegalStateException("only the exact dynamics have a full gradient");
        }
        requireSameControls(pulse);
        Batch batch = batch(Use.GRADIENT);
        return new AdjointPass(batch, taylor, Schedule.of(pulse, taylor, batch.equations), withDuration);
    }

    private KrotovPasses krotov() {
        Batch batch = batch(Use.KROTOV);
        krotov = krotov == null ? new KrotovPasses(batch, integrator) : krotov;
        return krotov;
    }

    private Batch batch(Use use) {
        Batch batch = batches.computeIfAbsent(use, unused -> {
            Lanes lanes = scheme.lanes(use == Use.FLIPPING, use == Use.GRADIENT || use == Use.KROTOV);
            return new Batch(engine(lanes, use), lanes);
        });
        ranOn = batch.engineName();
        return batch;
    }

    private Engine engine(Lanes lanes, Use use) {
        if (RowEngine.suits(lanes.equations().variables(), lanes.size())) {
            return new RowEngine(Engines.cpu(backend));
        }
        return use == Use.KROTOV
                ? Engines.cpu(backend)
                : Engines.select(
                        backend, lanes.size(), lanes.equations().rate().cost(), engine -> trial(engine, lanes));
    }

    private void requireSameControls(Pulse pulse) {
        if (pulse.controls() != controls) {
            throw new InvalidInputException(Text.format(
                    "the pulse has %s controls and the probe %s; give one amplitude for each",
                    pulse.controls(), controls));
        }
    }

    private double trial(Engine engine, Lanes lanes) {
        double instant = 1e-3 / (1 + integrator.stiffness(new double[controls]));
        Pulse pulse = Pulse.uniform(instant, TRIAL_STEPS, new double[TRIAL_STEPS * controls]);
        try (Batch candidate = new Batch(engine, lanes)) {
            long start = System.nanoTime();
            ForwardPass.run(
                    candidate, integrator, Schedule.of(pulse, integrator, lanes.equations()), (lane, path) -> {});
            return (double) (System.nanoTime() - start);
        }
    }
}
