package io.qsense.studies.internal.study;

import io.qsense.internal.support.Grid;
import io.qsense.model.Parameter;
import io.qsense.model.Population;
import io.qsense.model.Range;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The one wanted parameter θ, and the ensemble over which a pulse is to sense it.
 *
 * @param population each of the values at each setting of the nuisances, differentiated by θ. In format 1 its model has
 *     all three parameters of the bath, whether they are known or not.
 * @param center the nominal value of each of that model's parameters
 * @param values θ of the members, before any spread
 * @param uncertainty one standard deviation of each parameter that is taken as known
 * @param precision the standard error for which reports count shots
 * @param symbol what figures call θ
 */
public record Estimand(
        Population population,
        List<Double> center,
        List<Double> values,
        Map<String, Double> uncertainty,
        double precision,
        String symbol,
        Units.Dimension dimension) {
    /** Curves in time are drawn for no more members than this. */
    private static final int MOST_TRACED = 256;

    /** The place of θ among the model's parameters. */
    public int index() {
        return population.differentiated()[0];
    }

    public Parameter parameter() {
        return population.model().parameters().get(index());
    }

    public Range range() {
        return parameter().range();
    }

    /** The nominal values, with θ replaced. */
    public double[] member(double theta) {
        double[] member = center.stream().mapToDouble(Double::doubleValue).toArray();
        member[index()] = theta;
        return member;
    }

    /** The nominal model at these values of θ. */
    public Population at(double... thetas) {
        return population.withMembers(
                Arrays.stream(thetas).mapToObj(this::member).toList());
    }

    /** The members without spread, in rising order; evenly thinned if there are very many. */
    public Population nominal() {
        double[] sorted =
                values.stream().mapToDouble(Double::doubleValue).sorted().toArray();
        return at(Arrays.stream(Grid.of(0, sorted.length - 1, Math.min(sorted.length, MOST_TRACED)))
                .map(place -> sorted[(int) Math.round(place)])
                .toArray());
    }
}
