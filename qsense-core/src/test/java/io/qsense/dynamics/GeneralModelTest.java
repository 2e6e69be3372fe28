package io.qsense.dynamics;

import static io.qsense.testing.Fixtures.EXACT;
import static io.qsense.testing.Models.HALF_X;
import static io.qsense.testing.Models.HALF_Z;
import static io.qsense.testing.Models.NOTHING;
import static io.qsense.testing.Models.atCenter;
import static io.qsense.testing.Models.near;
import static io.qsense.testing.Models.noise;
import static io.qsense.testing.Models.qubit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qsense.dynamics.internal.Propagator;
import io.qsense.model.Bath;
import io.qsense.model.BathParameter;
import io.qsense.model.Coupling;
import io.qsense.model.Ensemble;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Model;
import io.qsense.model.Noise;
import io.qsense.model.Operator;
import io.qsense.model.OperatorSum;
import io.qsense.model.Parameter;
import io.qsense.model.Population;
import io.qsense.model.Pulse;
import io.qsense.model.Quantity;
import io.qsense.model.Sequence;
import io.qsense.model.UntrustedResultException;
import io.qsense.model.Vector3;
import io.qsense.model.internal.Eigensystem;
import io.qsense.testing.ClosedForms;
import io.qsense.testing.Fixtures;
import io.qsense.testing.Models;
import io.qsense.testing.RandomModel;
import io.qsense.testing.RandomProblem;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;

class GeneralModelTest {
    private static final OperatorSum SIGMA_Z = OperatorSum.pauli(0, 0, 1);
    private static final OperatorSum SIGMA_MINUS = OperatorSum.of(Operator.of(Coupling.SIGMA_MINUS));

    private static ProbeState after(Model model, double duration) {
        return EXACT.solve(atCenter(model), Pulse.free(duration, 1))
                .probeStates()
                .get(0);
    }

    private static ProbeState finalState(RandomModel random) {
        return EXACT.solve(random.population(), random.pulse()).probeStates().get(0);
    }

    /** The pure-dephasing case of QuTiP's HEOM tests. */
    @Test
    void meetsQutipsDrudeBath() {
        Model model = qubit(
                List.of(),
                NOTHING,
                Vector3.X,
                noise("drude", SIGMA_Z, "reorganization", 0.025, "cutoff", 0.05, "temperature", 1 / 0.95));

        assertThat(after(model, 2).rho().get(0, 1).getReal()).isCloseTo(0.332230, within(1e-5));
        assertThat(EXACT.solve(atCenter(model), Sequence.free(2))
                        .probeStates()
                        .get(0)
                        .rho()
                        .get(0, 1)
                        .getReal())
                .isCloseTo(0.332230, within(1e-6));
    }

    /** The Brownian oscillator of pyheom's tests, by Tatsushi Ikeda. */
    @Test
    void meetsPyheomsUnderdampedBath() {
        Model model = qubit(
                List.of(),
                OperatorSum.of(Operator.transition(2, 0, 0).times(Math.sqrt(15.0 / 16))),
                Vector3.Z,
                noise(
                        "underdamped",
                        OperatorSum.pauli(1, 0, 0),
                        "strength",
                        Math.sqrt(0.02),
                        "width",
                        0.5,
                        "center",
                        1,
                        "temperature",
                        1));

        assertThat(after(model, 4.975).rho().get(0, 0).getReal()).isCloseTo(0.75700, within(3e-5));
    }

    /** The spin-boson case of OQuPy's tests, at the value that it tends to as its step shrinks. */
    @Test
    void meetsOqupysOhmicBath() {
        Model model = qubit(
                List.of(),
                HALF_X,
                Vector3.Z,
                noise("ohmic", HALF_Z, "strength", 0.6 * Math.PI, "exponent", 1, "cutoff", 5, "temperature", 0.2),
                noise("lindblad", SIGMA_MINUS, "rate", 0.1),
                noise("lindblad", SIGMA_Z, "rate", 0.2));

        Operator rho = after(model, 1).rho();

        assertThat(rho.get(0, 0).getReal()).isCloseTo(0.78087, within(5e-5));
        assertThat(rho.get(0, 1).subtract(new Complex(-0.09493, 0.16668)).norm())
                .isLessThan(5e-5);
    }

    @Property(seed = "41", tries = 12)
    void theStateStaysAStateAndItsDerivativesAreItsSlopes(@ForAll long seed, @ForAll boolean continuum) {
        RandomModel random = RandomModel.of(seed, continuum ? RandomModel.CONTINUA : RandomModel.EXACT_TYPES, 1);
        ProbeState state = finalState(random);

        assertThat(state.rho().trace().getReal()).isCloseTo(1, within(1e-12));
        assertThat(Eigensystem.of(state.rho()).least()).isPositive();
        List<double[]> neighbours = IntStream.range(0, 6)
                .mapToObj(i -> {
                    double[] values = random.population().member(0);
                    values[i / 2] += i % 2 == 0 ? -1e-4 : 1e-4;
                    return values;
                })
                .toList();
        List<ProbeState> moved = EXACT.solve(
                        random.population().withMembers(neighbours).differentiatedBy(List.of()), random.pulse())
                .probeStates();
        for (int direction = 0; direction < 3; direction++) {
            double[] slope = MathArrays.scale(
                    5e3,
                    MathArrays.ebeSubtract(
                            moved.get(2 * direction + 1).bloch(),
                            moved.get(2 * direction).bloch()));
            assertThat(MathArrays.distance(state.blochDerivative(direction), slope))
                    .isLessThan(continuum ? 2e-4 : 1e-6);
        }
    }

    @Property(seed = "42", tries = 8)
    void aChangeOfUnitsChangesNothing(@ForAll long seed, @ForAll boolean continuum, @ForAll boolean faster) {
        List<String> types = continuum ? RandomModel.CONTINUA : RandomModel.EXACT_TYPES;
        double unit = faster ? 1e6 : 1e-3;

        ProbeState other = finalState(RandomModel.of(seed, types, unit));

        ProbeState convertedBack = ProbeState.of(
                other.bloch(),
                other.blochDerivative(0),
                MathArrays.scale(unit, other.blochDerivative(1)),
                MathArrays.scale(unit, other.blochDerivative(2)),
                other.blochDerivative(3));
        assertThat(Models.distance(convertedBack, finalState(RandomModel.of(seed, types, 1))))
                .isLessThan(continuum ? 1e-4 : 1e-6);
    }

    @Property(seed = "43", tries = 4)
    void aWarmWeakBathBringsTheProbeNearItsGibbsState(@ForAll long seed, @ForAll boolean underdamped) {
        Random random = new Random(seed);
        double splitting = random.nextDouble(0.8, 1.2);
        double temperature = random.nextDouble(1, 2);
        Noise bath = underdamped
                ? noise("underdamped", HALF_X, "strength", 0.3, "width", 2, "center", 1.5, "temperature", temperature)
                : noise("drude", HALF_X, "reorganization", 0.03, "cutoff", 1.5, "temperature", temperature);
        Model model = qubit(List.of(), HALF_Z.times(Quantity.of(splitting)), RandomProblem.vector(random, 0.5), bath);

        double[] bloch = EXACT.withTolerance(1e-5)
                .solve(atCenter(model), Pulse.free(400, 1))
                .probeStates()
                .get(0)
                .bloch();

        assertThat(MathArrays.distance(bloch, new double[] {0, 0, -Math.tanh(splitting / (2 * temperature))}))
                .isLessThan(0.01);
    }

    @Property(seed = "44", tries = 14)
    void theClosedFormAgreesWithTheHierarchy(@ForAll long seed) {
        Random random = new Random(seed);
        Noise[] slow = {
            noise("quasi-static", HALF_Z, "sigma", "size"),
            noise("ornstein-uhlenbeck", HALF_Z, "sigma", "size", "correlationTime", "other", "center", 4),
            noise("lorentzian", HALF_Z, "strength", "size", "memoryRate", 0.5, "center", "other", "occupation", 0.4),
            noise("power-law", HALF_Z, "level", "size", "reference", 0.5, "exponent", "other", "low", 0.02, "high", 10),
            noise(
                    "underdamped",
                    HALF_Z,
                    "strength",
                    "size",
                    "width",
                    random.nextDouble(0.2, 4),
                    "center",
                    "other",
                    "temperature",
                    0.7),
            noise("ohmic", HALF_Z, "strength", "size", "exponent", "other", "cutoff", 1, "temperature", 0),
            noise("drude", HALF_Z, "reorganization", 0.1, "cutoff", "other", "temperature", "size")
        };
        Noise chosen = slow[Math.floorMod(seed, slow.length)];
        Model model = qubit(
                List.of(near("size", 0.6), near("other", 1.2), near("jump", random.nextDouble(0.1, 1))),
                HALF_Z.times(Quantity.named("other")),
                RandomProblem.vector(random, 0.55),
                chosen,
                noise("telegraph", HALF_Z, "amplitude", "jump", "switchingRate", 0.5),
                noise("lindblad", SIGMA_MINUS, "rate", "jump"));
        int pulses = random.nextInt(8);
        // A drift across z that is too small to matter rules the closed form out.
        Model tilted = Model.of(
                model.parameters(),
                model.drift().plus(OperatorSum.pauli(1e-13, 0, 0)),
                model.controls(),
                model.initial(),
                model.noise(),
                model.measurement());

        Solution closed = EXACT.trace(atCenter(model), Sequence.cpmg(1, pulses), 0.3, 2);
        Solution solved = EXACT.trace(atCenter(tilted), Sequence.cpmg(1, pulses), 0.3, 2);

        assertThat(closed.ranOn()).isEqualTo("closed form");
        assertThat(solved.depth()).isPositive();
        for (int sample = 0; sample < 2; sample++) {
            assertThat(Models.distance(closed.probeState(0, sample), solved.probeState(0, sample)))
                    .isLessThan(RandomModel.CONTINUA.contains(chosen.type()) ? 1e-4 : 1e-6);
        }
    }

    /** Both the fit and the tiers that suffice for ρ here miss the derivative, by up to 4 %. */
    @Test
    void theDerivativeByAFaintNoiseMeetsTheClosedForm() {
        Noise beside = noise("ornstein-uhlenbeck", HALF_Z, "sigma", 1e-2, "correlationTime", 2);
        for (Noise faint : List.of(
                noise("lorentzian", HALF_Z, "strength", "size", "memoryRate", 1),
                noise("drude", HALF_Z, "reorganization", "size", "cutoff", 1.3, "temperature", 1),
                noise("power-law", HALF_Z, "level", "size", "reference", 1, "exponent", 1, "low", 0.01, "high", 300))) {
            for (Sequence sequence : List.of(Sequence.cpmg(0.5, 3), Sequence.free(2))) {
                for (double size : new double[] {5e-5, 0.0014, 0.016}) {
                    Function<OperatorSum, ProbeState> under = drift -> EXACT.solve(
                                    atCenter(qubit(List.of(near("size", size)), drift, Vector3.X, faint, beside)),
                                    sequence)
                            .probeStates()
                            .get(0);
                    ProbeState closed = under.apply(NOTHING);

                    assertThat(Models.distance(closed, under.apply(OperatorSum.pauli(1e-13, 0, 0))))
                            .as("%s of size %s under %s", faint.type(), size, sequence)
                            .isLessThan((RandomModel.CONTINUA.contains(faint.type()) ? 1e-4 : 1e-6)
                                    * (1 + 10 * Math.abs(closed.blochDerivative(0)[0])));
                }
            }
        }
    }

    @Test
    void briefSquarePulsesTendToIdealOnes() {
        Population population = atCenter(qubit(
                List.of(near("size", 0.8)),
                HALF_Z,
                new Vector3(0.5, 0.5, 0.5),
                noise("ornstein-uhlenbeck", HALF_X, "sigma", "size", "correlationTime", 2)));

        assertThat(Models.distance(
                        EXACT.solve(population, Sequence.cpmg(3, 3, 1e7))
                                .probeStates()
                                .get(0),
                        EXACT.solve(population, Sequence.cpmg(3, 3))
                                .probeStates()
                                .get(0)))
                .isLessThan(1e-5);
    }

    @Test
    void aPreparationAndACouplingMayBeUnknownToo() {
        OperatorSum initial =
                OperatorSum.of(Operator.state(2, Vector3.ZERO)).plus(HALF_X.times(Quantity.named("polarization")));
        Model model = qubit(
                        List.of(near("polarization", 0.6), near("pull", 0.5)),
                        NOTHING,
                        Vector3.X,
                        noise("quasi-static", HALF_Z.times(Quantity.named("pull")), "sigma", 2))
                .withInitial(initial);

        ProbeState state = after(model, 1);

        double left = Math.exp(-0.5);
        assertThat(Models.distance(
                        state, ProbeState.of(new double[] {0.6 * left, 0, 0}, new double[] {left, 0, 0}, new double[] {
                            -1.2 * left, 0, 0
                        })))
                .isLessThan(1e-7);
    }

    @Test
    void aSpectrumOfZeroStrengthStillHasItsDerivative() {
        Model model = qubit(
                List.of(Parameter.flat("strength", 0, 1)),
                NOTHING,
                Vector3.X,
                noise("ohmic", HALF_Z, "strength", "strength", "exponent", 1, "cutoff", 1, "temperature", 0));

        ProbeState state = EXACT.solve(Population.of(model, List.of(new double[1])), Pulse.free(2, 1))
                .probeStates()
                .get(0);

        assertThat(state.blochDerivative(0)[0]).isCloseTo(-Math.log(5) / (2 * Math.PI), within(1e-4));
    }

    /** Orders 5 to 7 of the series lengthen modes that only turn, and once took x to −3e92 here. */
    @Test
    void aBathThatRingsAndBarelyDecaysStaysStable() {
        Bath bath = new Bath(0.01, 200, 20);
        Ensemble ensemble = new Ensemble(Fixtures.DEPHASING, BathParameter.MEMORY_RATE, List.of(bath));
        for (int level = 0; level < 5; level++) {
            try (Propagator propagator = Fixtures.open(EXACT.withTolerance(5e-4), ensemble, level)) {
                Fixtures.assertClose(
                        propagator.refresh(Pulse.free(60, 1)).get(0).sensed().bloch(),
                        ClosedForms.dephasing(bath, 60.0),
                        0.01);
            }
        }
    }

    @Test
    void whatCannotConvergeIsRefusedWithItsSizeAndAdvice() {
        Noise strong = noise("lorentzian", SIGMA_MINUS, "strength", 4000, "memoryRate", 0.01, "occupation", 3);
        Model model = qubit(List.of(), HALF_Z, Vector3.X, strong, strong, strong, strong);

        assertThatThrownBy(() -> after(model, 30))
                .isInstanceOf(UntrustedResultException.class)
                .hasMessageContainingAll("did not converge", "auxiliary operators", "Shorten the duration");
    }

    @Test
    void theLeadingOrderRefusesAllButThePapersModel() {
        Population telegraph = atCenter(
                qubit(List.of(), HALF_Z, Vector3.X, noise("telegraph", HALF_Z, "amplitude", 1, "switchingRate", 1)));

        assertThatThrownBy(() -> Fixtures.LEADING_ORDER.solve(telegraph, Pulse.free(1, 1)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("use the exact dynamics");
    }
}
