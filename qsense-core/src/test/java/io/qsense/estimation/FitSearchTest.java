package io.qsense.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.qsense.dynamics.Solver;
import io.qsense.model.Experiment;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Model;
import io.qsense.model.Noise;
import io.qsense.model.Parameter;
import io.qsense.model.Quantity;
import io.qsense.model.Sequence;
import io.qsense.model.Vector3;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class FitSearchTest {
    private static final Parameter T2 = Parameter.logFlat("t2", 0.1, 1000);
    private static final Parameter LOSS = Parameter.flat("loss", 0, 0.3);

    /** Uneven delays, so that no frequency has an alias. */
    private static Lab fringes(double detuning, double t2, int points) {
        Lab lab = new Lab();
        new Random(7)
                .doubles(points, 0, 10)
                .forEach(time -> lab.add(
                        Experiment.of(Sequence.free(time)),
                        0.5 + 0.4 * Math.exp(-time / t2) * Math.cos(detuning * time)));
        return lab;
    }

    @Property(tries = 3, seed = "1")
    void findsTheOneRightFringeAmongHundreds(
            @ForAll @DoubleRange(min = 1, max = 199) double detuning,
            @ForAll @DoubleRange(min = 2, max = 30) double t2) {
        Lab lab = fringes(detuning, t2, 40);

        Fit fit = lab.fitter(Lab.qubit(Lab.t2(), Parameter.flat("detuning", 0, 200), T2, LOSS))
                .locate(lab.noiseless(500));

        assertThat(fit.value("detuning")).isCloseTo(detuning, within(1e-3));
        assertThat(fit.value("t2")).isCloseTo(t2, withinPercentage(1));
        assertThat(fit.rivals()).isEmpty();
    }

    @Test
    void namesTheOtherSignOfADetuningAndTheBasisThatTellsThemApart() {
        Lab lab = fringes(3, 8, 40);

        Fit fit = lab.fitter(Lab.qubit(Lab.t2(), Parameter.flat("detuning", -5, 5), T2, LOSS))
                .fit(lab.counts(1000, 1));

        assertThat(fit.flags()).containsExactly(Fit.Flag.SECOND_SOLUTION);
        assertThat(fit.rivals()).singleElement().satisfies(rival -> {
            assertThat(rival.values().get(0)).isCloseTo(-fit.value("detuning"), within(1e-3));
            assertThat(rival.excess()).isCloseTo(0, within(1e-3));
        });
        assertThat(fit.findings().get(0).parameters()).containsExactly("detuning");
        assertThat(fit.findings().get(0).remedy().orElseThrow().basis()).contains(Vector3.Y);
    }

    @Test
    void findsEveryAliasOfAnEvenSweep() {
        Lab lab = new Lab().sweep(0, 10, 20, time -> 0.8 * Math.exp(-time / 8) * Math.cos(2 * time));

        Fit fit = lab.fitter(Lab.qubit(Lab.t2(), Parameter.flat("detuning", 0, 25), T2, LOSS))
                .fit(lab.noiseless(1000));

        double[] all = DoubleStream.concat(
                        DoubleStream.of(fit.value("detuning")),
                        fit.rivals().stream()
                                .mapToDouble(rival -> rival.values().get(0)))
                .sorted()
                .toArray();
        assertThat(all)
                .containsExactly(new double[] {2, 4 * Math.PI - 2, 4 * Math.PI + 2, 8 * Math.PI - 2}, within(1e-3));
    }

    @Test
    void saysWhenThereAreMoreAliasesThanItKeeps() {
        Lab lab = new Lab().sweep(0, 10, 10, time -> 0.8 * Math.cos(2 * time));

        Fit fit = lab.fitter(Lab.qubit(List.of(), Parameter.flat("detuning", 0, 300), LOSS))
                .locate(lab.noiseless(100));

        assertThat(fit.flags()).contains(Fit.Flag.SECOND_SOLUTION, Fit.Flag.INCOMPLETE_SEARCH);
    }

    @Test
    void saysWhenARangeHoldsTooManyFringesToSearch() {
        Lab lab = fringes(3, 8, 6);

        Fit fit = lab.fitter(Lab.qubit(List.of(), Parameter.flat("detuning", 0, 1e6)))
                .locate(lab.noiseless(100));

        assertThat(fit.flags()).contains(Fit.Flag.INCOMPLETE_SEARCH);
    }

    @Test
    void refinesOnEveryRowOfATableThatItSearchedInPart() {
        Lab lab = fringes(7.3, 8, 700);
        Fitter fitter = lab.fitter(Lab.qubit(Lab.t2(), Parameter.flat("detuning", 0, 10), T2, LOSS));
        List<Observation> counts = lab.counts(100, 2);

        Fit fit = fitter.locate(counts);

        Fitter.Likelihood atTruth = fitter.likelihoods(counts, List.of(new double[] {7.3, 8, 0.1}))
                .get(0)
                .orElseThrow();
        assertThat(atTruth.misfit() - fit.misfit()).isBetween(0.0, 12.0);
        assertThat(fit.quality().freedom()).isEqualTo(697);
    }

    @Test
    void slidesAlongTheLimitThatT1SetsOnT2() {
        Vector3 down = new Vector3(0, 0, -1);
        // Coherence outlives 2 T1 here, so the best physical values lie on that limit.
        Lab lab = new Lab().sweep(0, 20, 10, time -> Math.exp(-time / 23));
        IntStream.rangeClosed(1, 10)
                .forEach(time ->
                        lab.add(Experiment.of(Sequence.free(time), down, Vector3.Z), -Math.expm1(-time / 10.0)));
        Parameter t1 = Parameter.logFlat("t1", 2, 100);
        Quantity lifetime = Quantity.named("t1");
        List<Observation> counts = lab.noiseless(1000);

        Fit free = lab.fitter(Lab.qubit(
                        Noise.relaxation(Optional.of(lifetime), Optional.of(Quantity.named("t2")), true),
                        t1,
                        Parameter.logFlat("t2", 2, 100)))
                .fit(counts);
        Fit tied = lab.fitter(Lab.qubit(Noise.relaxation(Optional.of(lifetime), Optional.empty(), true), t1))
                .fit(counts);

        assertThat(free.value("t1")).isCloseTo(tied.value("t1"), withinPercentage(0.1));
        assertThat(free.value("t2")).isCloseTo(2 * tied.value("t1"), withinPercentage(0.1));
        assertThat(free.interval("t1").low()).isCloseTo(tied.interval("t1").low(), withinPercentage(0.2));
        assertThat(free.flags()).contains(Fit.Flag.AT_EDGE);
    }

    @Test
    void reachesAT2ThatOnlyALongT1Allows() {
        Lab lab = new Lab().sweep(0, 150, 10, time -> Math.exp(-time / 90));
        lab.add(Experiment.of(Sequence.free(50), new Vector3(0, 0, -1), Vector3.Z), -Math.expm1(-50 / 60.0));
        List<Noise> noise =
                Noise.relaxation(Optional.of(Quantity.named("t1")), Optional.of(Quantity.named("t2")), true);

        Fit fit = lab.fitter(Lab.qubit(noise, Parameter.logFlat("t1", 1, 200), Parameter.logFlat("t2", 1, 200)))
                .locate(lab.noiseless(10_000));

        assertThat(fit.values()).containsExactly(new double[] {60, 90}, within(0.05));
    }

    @Test
    void letsTheRowsWithAClosedFormLeadWhereTheHierarchyWouldBeDeep() {
        Lab lab = new Lab()
                .sweep(0, 3, 10, time -> Lab.ramsey(1, 10, time))
                .sweep(1, 8, 5, time -> Lab.echo(1, 10, time));
        // So short a pulse is as good as ideal, but the hierarchy has to solve it.
        lab.add(Experiment.of(Sequence.cpmg(4, 1, 1000)), (1 + Lab.echo(1, 10, 4)) / 2);
        Model model = Lab.qubit(
                Lab.ornsteinUhlenbeck(), Parameter.logFlat("sigma", 0.5, 100), Parameter.logFlat("tau", 1, 1000));
        List<String> stages = new ArrayList<>();

        Fit fit = new Fitter(Lab.SOLVER.withTolerance(1e-4), model, lab.experiments)
                .withProgress(stages::add)
                .locate(lab.noiseless(1000));

        assertThat(fit.values()).containsExactly(new double[] {1, 10}, within(0.02));
        assertThat(fit.flags()).isEmpty();
        assertThat(stages).contains("surveying the ranges, point 1 of 1");
    }

    @Test
    void givesTheSameBitsOnAnyNumberOfThreads() {
        Lab lab = new Lab().sweep(0, 2, 6, time -> Lab.ramsey(1, 1, time));
        lab.add(Experiment.of(Sequence.spinLock(2, 3)), 0.9);
        Model model = Lab.qubit(
                Lab.ornsteinUhlenbeck(), Parameter.logFlat("sigma", 0.5, 2), Parameter.logFlat("tau", 0.5, 2));
        List<List<Observation>> sets = List.of(lab.counts(1000, 1), lab.counts(1000, 2), lab.counts(1000, 3));
        Solver solver = Lab.SOLVER.withTolerance(1e-4);

        List<Fit> together =
                new Fitter(solver.withBackend(solver.backend().withThreads(3)), model, lab.experiments).locateAll(sets);

        Fit alone = new Fitter(solver, model, lab.experiments).locate(sets.get(2));
        assertThat(together.get(2).values()).isEqualTo(alone.values());
        assertThat(together.get(2).covariance()).isDeepEqualTo(alone.covariance());
    }

    @Test
    void refusesDataThatDoNotSuit() {
        Lab lab = new Lab().sweep(0, 1, 2, time -> 0.5);
        Fitter fitter = lab.fitter(Lab.qubit(Lab.t2(), T2, LOSS));

        assertThatThrownBy(() -> fitter.fit(List.of(Observation.counts(1, 1))))
                .hasMessageContaining("1 observations of 2");
        assertThatThrownBy(() -> fitter.fit(Collections.nCopies(2, Observation.counts(1, 1, 1))))
                .hasMessageContaining("2 outcomes");
        assertThatThrownBy(() -> fitter.fit(lab.averages(0.1, 1, Observation::probability)))
                .hasMessageContaining("too few");
        assertThatThrownBy(() -> Observation.shares(10, 1.02)).hasMessageContaining("give an error");
        assertThatThrownBy(() -> Observation.counts(0, 0)).isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> Observation.probability(0.5).withError(0)).isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> new Fitter(
                        Lab.SOLVER, Lab.qubit(Lab.t2(), T2), Collections.nCopies(100_001, lab.experiments.get(0))))
                .hasMessageContaining("100000");
    }
}
