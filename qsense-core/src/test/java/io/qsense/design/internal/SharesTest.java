package io.qsense.design.internal;

import static io.qsense.testing.DesignModels.SOLVER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.qsense.design.Budget;
import io.qsense.design.Design;
import io.qsense.model.Experiment;
import io.qsense.model.Model;
import io.qsense.model.Parameter;
import io.qsense.model.Sequence;
import io.qsense.testing.DesignModels;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;

class SharesTest {
    private static final Model MODEL = DesignModels.precessing(Parameter.flat("a", 0, 1), Parameter.flat("b", 0, 1));

    /** Experiments that each see one parameter share the shots as their standard errors do, and weaker twins get none. */
    @Property(tries = 25, seed = "1")
    void separateParametersGetNeymansAllocation(
            @ForAll @DoubleRange(min = 1, max = 1e4) double first,
            @ForAll @DoubleRange(min = 1, max = 1e4) double second) {
        Draws draws = draws(Budget.shots(1000));
        List<Candidate> candidates =
                List.of(seeing(1, first, 0), seeing(2, 0, second), seeing(3, first / 2, 0), seeing(4, 0, 0.9 * second));

        Mix mix = Shares.thinned(Shares.best(draws, candidates), 4, 1e-3);

        double errors = 1 / Math.sqrt(first) + 1 / Math.sqrt(second);
        assertThat(mix.candidates).containsExactlyInAnyOrderElementsOf(candidates.subList(0, 2));
        assertThat(mix.variance()).isCloseTo(errors * errors, withinPercentage(0.05));
        assertThat(mix.share(mix.candidates.indexOf(candidates.get(0))))
                .isCloseTo(1 / Math.sqrt(first) / errors, within(1e-3));
    }

    @Property(tries = 50, seed = "2")
    void wholeShotsSpendTheBudgetAndNoMore(
            @ForAll @Size(min = 1, max = 5) List<@DoubleRange(min = 0.01, max = 100) Double> weights,
            @ForAll @LongRange(min = 200, max = 1_000_000) long total) {
        List<Candidate> candidates = IntStream.rangeClosed(1, weights.size())
                .mapToObj(i -> seeing(i, 1, 1))
                .toList();
        double[] shares = weights.stream().mapToDouble(Double::doubleValue).toArray();

        assertThat(new Mix(draws(Budget.shots(total)), candidates, shares)
                        .plan()
                        .shots())
                .isEqualTo(total);
        assertThat(new Mix(draws(Budget.time((double) total, 0.5)), candidates, shares)
                        .plan()
                        .time(0.5))
                .isBetween(total - 5.5, (double) total);
    }

    private static Draws draws(Budget budget) {
        return Draws.forSearch(Problem.of(SOLVER, MODEL, Design.of(5, budget), new Prior(MODEL, 1)), 1, 0);
    }

    private static Candidate seeing(double duration, double first, double second) {
        return new Candidate(
                Experiment.of(Sequence.free(duration)), new double[] {first, 0, 0, second}, List.of(), new BitSet());
    }
}
