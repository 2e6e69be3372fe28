package io.qsense.estimation.internal.search;

import io.qsense.estimation.Progress;
import io.qsense.estimation.internal.likelihood.ChiSquared;
import io.qsense.estimation.internal.likelihood.LogPosterior;
import io.qsense.estimation.internal.likelihood.Matrices;
import io.qsense.estimation.internal.likelihood.Prediction;
import io.qsense.estimation.internal.likelihood.Quadratic;
import io.qsense.estimation.internal.likelihood.Residuals;
import io.qsense.estimation.internal.likelihood.Response;
import io.qsense.estimation.internal.space.ParameterSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/**
 * Searches the whole ranges. It works on a sketch of a long table: its first experiments, which the caller numbers so
 * that they are a fair sample. A sample can lack a narrow line, so the rows that its optimum fits worst then join it. It
 * can also be too small to show faint fringes, and then it grows. Thread-safe, and it keeps its surveys for more data.
 */
public final class GlobalSearch {
    private static final int LARGEST_SKETCH = 8192;

    /** A first sketch holds this many shots at least. An average stands for a hundred. */
    private static final double SKETCHED_SHOTS = 10_000;

    private static final int JOINING_ROWS = 96;
    private static final int MOST_ROUNDS = 6;
    private static final int CANDIDATES = 8;

    /** Noise alone makes dips of about 2 ln(fringes) in the deviance, which is less than half of this. */
    private static final double DECISIVE = 50;

    private static final int POINTS_FOR_DEPTH = 9;

    /**
     * What a search found, and where it could not look.
     *
     * @param unresolved the axes on which a better optimum may hide among the fringes
     * @param unsolved the share of the ranges in which the dynamics did not converge
     */
    public record Result(Modes modes, Set<Integer> unresolved, double unsolved) {}

    private final ParameterSpace space;
    private final Response surveyor;
    private final Map<Integer, Survey> surveys = new HashMap<>();

    public GlobalSearch(ParameterSpace space, Response surveyor) {
        this.space = space;
        this.surveyor = surveyor;
    }

    /** With a {@code lead} from other rows, it keeps near their optima. */
    public Result run(LogPosterior posterior, boolean thorough, Optional<Result> lead, Progress progress) {
        int size = firstSketch(posterior);
        LogPosterior sketch = posterior.sketch(MathArrays.natural(size));
        Progress surveying = progress.between(0, 0.3);
        Survey survey = lead.map(found -> Survey.around(found.modes.optima(), space, sketch.response(), surveying))
                .orElseGet(() -> survey(size, surveying));
        Multistart.Effort effort = Multistart.Effort.of(posterior.response(), thorough && lead.isEmpty());
        Modes found = Modes.from(
                posterior,
                new Multistart(survey, sketch, effort, progress.between(0.3, 0.85)).run(),
                progress.between(0.85, 0.9));
        Modes modes = found;
        Set<Integer> unresolved = new TreeSet<>(lead.map(Result::unresolved).orElse(Set.of()));
        IntStream.of(survey.fringes.axes())
                .filter(axis -> !survey.resolves(axis) || (survey.missesLattice && !fitsWell(posterior, found)))
                .forEach(unresolved::add);
        if (size < surveyor.experiments() && !survey.lines.isEmpty()) {
            modes = beyondSketch(posterior, survey, effort, modes, unresolved, progress.between(0.9, 1));
        }
        if (modes.optima().size() >= effort.modes()
                && modes.optima().get(effort.modes() - 1).deviance()
                        < modes.best().deviance() + 1) {
            // There may be more aliases than it keeps.
            IntStream.of(survey.fringes.axes()).forEach(unresolved::add);
        }
        return new Result(
                modes,
                unresolved,
                Math.max(survey.unsolved, lead.map(Result::unsolved).orElse(0.0)));
    }

    private Modes beyondSketch(
            LogPosterior posterior,
            Survey survey,
            Multistart.Effort effort,
            Modes first,
            Set<Integer> unresolved,
            Progress progress) {
        int all = surveyor.experiments();
        int longest = IntStream.of(survey.fringes.axes())
                .map(survey::lineLength)
                .max()
                .orElseThrow();
        int affordable = (surveyor.expense() == Response.Expense.FORMULA ? 1 << 25 : 1 << 19) / longest;
        int size = firstSketch(posterior);
        Modes modes = first;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Quadratic best = modes.best();
            List<Integer> faint = IntStream.of(survey.fringes.axes())
                    .filter(axis -> isFaint(posterior, survey, best, axis))
                    .boxed()
                    .toList();
            int wanted = faint.isEmpty() || round == 0
                    ? size
                    : Math.max(size, Math.min(Math.min(all, affordable), 4 * size));
            Multistart search =
                    new Multistart(survey, posterior.sketch(withWorstRows(posterior, best, wanted)), effort, progress);
            List<double[]> dips = new ArrayList<>(search.dipsThrough(axis -> best.point()));
            if (!faint.isEmpty()) {
                dips.addAll(search.dipsThrough(survey.fringes::steepestAt));
            }
            modes = Modes.from(posterior, modes.points(contenders(posterior, dips, modes)), progress);
            boolean stands = modes.best().deviance() > best.deviance() - 1;
            if (stands && (faint.isEmpty() || wanted >= Math.min(all, affordable))) {
                unresolved.addAll(wanted < all ? faint : List.of());
                return modes;
            }
            size = wanted;
        }
        IntStream.of(survey.fringes.axes()).forEach(unresolved::add);
        return modes;
    }

    /** The sketch favours what fits its worst rows. So all the rows choose, by where one full step would lead. */
    private static List<double[]> contenders(LogPosterior posterior, List<double[]> dips, Modes known) {
        ToDoubleFunction<Quadratic> foreseen = dip -> dip.deviance() - dip.greatestGain();
        double least = known.best().deviance();
        return posterior.expand(dips.stream().distinct().toList()).stream()
                .flatMap(Optional::stream)
                .filter(dip -> foreseen.applyAsDouble(dip) < least + Multistart.MARGIN * posterior.inflation(least))
                .sorted(Comparator.comparingDouble(foreseen))
                .limit(CANDIDATES)
                .map(Quadratic::point)
                .toList();
    }

    /** Only stated errors can show that no optimum could be much better. */
    private static boolean fitsWell(LogPosterior posterior, Modes modes) {
        return Double.isInfinite(posterior.likelihood().residualFreedom())
                && ChiSquared.of(
                                        modes.best().deviance(),
                                        posterior.likelihood().size()
                                                - posterior.space().size())
                                .probability()
                                .orElse(1)
                        > 0.01;
    }

    /** Whether all the rows prefer the optimum so little to other places on an axis that noise could have made it. */
    private static boolean isFaint(LogPosterior posterior, Survey survey, Quadratic best, int axis) {
        double[] elsewhere = posterior.deviances(survey.fringes.line(best.point(), axis, POINTS_FOR_DEPTH));
        Arrays.sort(elsewhere);
        // A place that is wrong pays for the fringes that it misses, and as much for those that it invents.
        return elsewhere[POINTS_FOR_DEPTH / 4] - best.deviance() < 2 * DECISIVE * posterior.inflation(best.deviance());
    }

    /** The first {@code size} experiments, with those that the optimum fits worst and those that it rests on. */
    private static int[] withWorstRows(LogPosterior posterior, Quadratic best, int size) {
        Prediction prediction =
                posterior.response().predict(List.of(best.point()), true).get(0).orElseThrow(Modes::unsolved);
        Residuals residuals = posterior.likelihood().residuals(prediction);
        double[][] covariance = Matrices.invertRegular(best.information());
        double[] leverage = new double[prediction.experiments()];
        Arrays.setAll(leverage, i -> {
            double[] slopes = new double[covariance.length];
            Arrays.setAll(
                    slopes,
                    axis -> residuals.perChance()[i]
                            * prediction.slope(i, residuals.outcomes()[i], axis));
            return Matrices.dot(slopes, Matrices.times(covariance, slopes));
        });
        return Stream.of(
                        IntStream.range(0, size),
                        largest(residuals.values(), size, JOINING_ROWS),
                        largest(leverage, size, JOINING_ROWS / 3))
                .flatMapToInt(rows -> rows)
                .distinct()
                .toArray();
    }

    private static IntStream largest(double[] values, int from, int count) {
        return IntStream.range(from, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -Math.abs(values[i])))
                .limit(count)
                .mapToInt(Integer::intValue);
    }

    private synchronized Survey survey(int size, Progress progress) {
        return surveys.computeIfAbsent(
                size, any -> Survey.ofRanges(space, surveyor.sketch(MathArrays.natural(size)), progress));
    }

    private int firstSketch(LogPosterior posterior) {
        double[] shots = new double[surveyor.experiments()];
        posterior
                .likelihood()
                .rows()
                .forEach(row -> shots[row.experiment()] +=
                        row.observation().shots() > 0 ? row.observation().shots() : 100);
        int size = surveyor.expense() == Response.Expense.FORMULA ? 256 : 128;
        while (size < LARGEST_SKETCH && Arrays.stream(shots).limit(size).sum() < SKETCHED_SHOTS) {
            size *= 4;
        }
        return Math.min(size, shots.length);
    }
}
