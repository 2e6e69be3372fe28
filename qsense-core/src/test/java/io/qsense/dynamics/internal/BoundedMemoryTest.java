package io.qsense.dynamics.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.SensedState;
import io.qsense.dynamics.Solver;
import io.qsense.dynamics.internal.bath.Horizon;
import io.qsense.dynamics.internal.machine.CpuEngine;
import io.qsense.dynamics.internal.machine.Engine;
import io.qsense.dynamics.internal.machine.Machine;
import io.qsense.dynamics.internal.machine.ProgramSet;
import io.qsense.internal.support.Grid;
import io.qsense.model.Ensemble;
import io.qsense.model.Population;
import io.qsense.model.Pulse;
import io.qsense.model.Vector3;
import io.qsense.testing.Fixtures;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** With little memory the passes recompute, and give the same bits. */
class BoundedMemoryTest {
    private static final Ensemble ENSEMBLE = Fixtures.dephasing(Grid.of(0.5, 1, 40));
    private static final List<ProbeState> COSTATES =
            Collections.nCopies(40, ProbeState.of(new SensedState(Vector3.X, Vector3.Z)));

    /** The SIMD engine with a memory budget, which notes its largest machine. */
    private static final class Budgeted implements Engine {
        private final long bytes;
        private int mostSlots;

        Budgeted(long bytes) {
            this.bytes = bytes;
        }

        @Override
        public String name() {
            return "budgeted";
        }

        @Override
        public int lanes(int members, int slots) {
            return Machine.GROUP;
        }

        @Override
        public long residentBytes() {
            return bytes;
        }

        @Override
        public int threads() {
            return 1;
        }

        @Override
        public Machine open(ProgramSet programs, int lanes, int members, int slots) {
            mostSlots = Math.max(mostSlots, slots);
            return new CpuEngine(true, 1).open(programs, lanes, members, slots);
        }
    }

    private static Pulse pulse(int segments) {
        return Pulse.uniform(
                2, segments, IntStream.range(0, segments).mapToDouble(Math::sin).toArray());
    }

    private static Scheme.Resolved scheme(Solver solver, int level) {
        return Formulation.of(solver, Population.of(ENSEMBLE), new Horizon(2, 1))
                .at(Resolution.of(level));
    }

    private static double[] gradient(Engine engine, int segments) {
        Scheme.Resolved scheme = scheme(Fixtures.EXACT.withTolerance(1e-5), 2);
        Batch batch = new Batch(engine, scheme.lanes(false, true));
        Taylor taylor = (Taylor) scheme.integrator();
        return new AdjointPass(batch, taylor, Schedule.of(pulse(segments), taylor, batch.equations), false)
                .run(states -> COSTATES)
                .byAmplitude();
    }

    private static Propagator.Sweep sweep(Engine engine) {
        Scheme.Resolved scheme = scheme(Fixtures.LEADING_ORDER, 0);
        KrotovPasses passes = new KrotovPasses(new Batch(engine, scheme.lanes(false, true)), scheme.integrator());
        passes.refresh(pulse(1003));
        return passes.sweep(COSTATES, (segment, slope, amplitudes) -> amplitudes[0] += 0.01 * slope[0]);
    }

    @Test
    void blocksThatDoNotStayResidentGiveTheSameGradient() {
        assertThat(gradient(new Budgeted(1), 50)).isEqualTo(gradient(new Budgeted(1 << 30), 50));
    }

    @Test
    void theGradientDoesNotStoreEveryState() {
        Budgeted engine = new Budgeted(1 << 30);
        gradient(engine, 10_000);

        int everyState = 10_000
                * Fixtures.exactLanes(ENSEMBLE, Resolution.of(2).depth())
                        .equations()
                        .variables();
        assertThat(engine.mostSlots).isLessThan(everyState / 8);
    }

    @Test
    void aSweepInWindowsIsTheSameSweep() {
        Budgeted tight = new Budgeted(600_000);
        Budgeted roomy = new Budgeted(1 << 30);

        assertThat(sweep(tight)).isEqualTo(sweep(roomy));
        assertThat(tight.mostSlots).isLessThan(roomy.mostSlots / 4);
    }
}
