package io.qsense.dynamics.internal.machine;

import static org.assertj.core.api.Assertions.assertThat;

import io.qsense.dynamics.internal.equations.Equations;
import io.qsense.model.Bath;
import io.qsense.model.BathParameter;
import io.qsense.model.Coupling;
import io.qsense.model.Ensemble;
import io.qsense.model.Vector3;
import io.qsense.testing.Fixtures;
import io.qsense.testing.RandomProblem;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class KernelsTest {
    private static int offset(int slot) {
        return HeapMachine.ORIGIN + slot * HeapMachine.SLOT;
    }

    @Property(seed = "31", tries = 12)
    void interpretedAndGeneratedKernelsGiveTheScalarBits(@ForAll long seed, @ForAll boolean exact) {
        Ensemble ensemble = RandomProblem.of(seed, 1).ensemble();
        Equations equations = exact
                ? Fixtures.exactLanes(ensemble, 2).equations()
                : Fixtures.leadingOrderLanes(ensemble).equations();
        Random random = new Random(seed);
        double[] weights = random.doubles(equations.programs().weights().newTable().length, -1, 1)
                .toArray();
        int size = equations.register();
        double[] memory = random.doubles(offset(7 * size), -1, 1).toArray();

        for (Program program : equations.programs().programs()) {
            int left = program.twoOperands() ? 4 * size : 0;
            double[] expected = memory.clone();
            for (int lane = 0; lane < Machine.GROUP; lane++) {
                ScalarKernel.apply(
                        program.code(),
                        0,
                        weights,
                        0,
                        expected,
                        Machine.GROUP,
                        HeapMachine.ORIGIN + lane,
                        left,
                        0,
                        5 * size,
                        6 * size,
                        0.3);
            }
            for (VectorKernel kernel : List.of(new VectorInterpreter(program), KernelGenerator.generate(program))) {
                double[] actual = memory.clone();
                kernel.apply(
                        weights,
                        actual,
                        offset(left),
                        offset(0),
                        offset(5 * size),
                        offset(6 * size),
                        0.3,
                        Machine.GROUP);
                assertThat(actual).isEqualTo(expected);
            }
        }
    }

    @Property(seed = "32", tries = 18)
    void fewLanesGiveTheScalarBitsToo(@ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int members) {
        Equations equations =
                Fixtures.exactLanes(RandomProblem.of(seed, 1).ensemble(), 2).equations();
        Random random = new Random(seed);
        double[] weights = random.doubles(equations.programs().weights().newTable().length, -1, 1)
                .toArray();
        int size = equations.register();
        double[] expected = random.doubles(offset(3 * size), -1, 1).toArray();
        double[] actual = expected.clone();

        new LaneByLane(equations.rate())
                .apply(weights, expected, offset(0), offset(0), offset(size), offset(2 * size), 0.3, members);
        new VectorInterpreter(equations.rate())
                .apply(weights, actual, offset(0), offset(0), offset(size), offset(2 * size), 0.3, members);

        for (int at = offset(2 * size); at < expected.length; at += Machine.GROUP) {
            assertThat(Arrays.copyOfRange(actual, at, at + members))
                    .isEqualTo(Arrays.copyOfRange(expected, at, at + members));
        }
    }

    @Property(seed = "33", tries = 12)
    void aRowMachineGivesTheScalarBits(@ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int members) {
        Equations equations =
                Fixtures.exactLanes(RandomProblem.of(seed, 1).ensemble(), 2).equations();
        int size = equations.register();
        RowMachine scalar = new RowMachine(equations.programs(), members, 7 * size, new CpuEngine(false, 1));
        RowMachine vector = new RowMachine(equations.programs(), members, 7 * size, new CpuEngine(true, 1));
        Random random = new Random(seed);
        Arrays.setAll(scalar.table, at -> vector.table[at] = random.nextGaussian());
        Arrays.setAll(scalar.memory, at -> vector.memory[at] = random.nextGaussian());

        for (Program program : equations.programs().programs()) {
            int left = program.twoOperands() ? 4 * size : 0;
            scalar.apply(program, left, 0, 5 * size, 6 * size, 0.3);
            vector.apply(program, left, 0, 5 * size, 6 * size, 0.3);

            for (int at = scalar.offset(0); at < scalar.memory.length; at += RowMachine.LANES) {
                assertThat(Arrays.copyOfRange(vector.memory, at, at + members))
                        .isEqualTo(Arrays.copyOfRange(scalar.memory, at, at + members));
            }
        }
    }

    @Test
    void structureAloneShrinksTheEquations() {
        Coupling tiltedWithAPhase = new Coupling(new Vector3(0.3, 0.4, 0.5), new Vector3(0.6, 0.8, 1));
        Ensemble hermitian = new Ensemble(
                Fixtures.probe(tiltedWithAPhase, Vector3.X), BathParameter.STRENGTH, List.of(Fixtures.BATH));
        Ensemble detuned = hermitian.withMembers(List.of(new Bath(1, 1, 1)));

        assertThat(Fixtures.leadingOrderLanes(hermitian).equations().memorySlots())
                .as("a real Ō")
                .isEqualTo(3);
        assertThat(Fixtures.leadingOrderLanes(detuned).equations().memorySlots())
                .isEqualTo(6);
        assertThat(Fixtures.exactLanes(hermitian, 10).equations().variables())
                .as("one chain")
                .isEqualTo(33);
        assertThat(Fixtures.exactLanes(detuned, 10).equations().variables())
                .as("half of the triangle")
                .isLessThanOrEqualTo(4 * 66);
    }
}
