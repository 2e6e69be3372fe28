package io.qsense.studies.internal.study;

import io.qsense.control.internal.Members;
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
 * @param symbols what figures call a parameter, if not by its name
 */
public record Estimand(
        Population population,
        List<Double> center,
        List<Double> values,
        Map<String, Double> uncertainty,
        double precision,
        Map<String, String> symbols,
        Units.Dimension dimension) {
    /** Curves in time are drawn for no more members than this. */
    private static final int MOST_TRACED = 256;

    /** The place of θ among the model's parameters. */
    public int index() {
        return Members.theta(population);
    }

    public Parameter parameter() {
        return population.model().parameters().get(index());
    }

    public Range range() {
        return parameter().range();
    }

    public String name() {
        return parameter().name();
    }

    public String symbol() {
        return symbol(name());
    }

    public String symbol(String parameter) {
        return symbols.getOrDefault(parameter, parameter);
    }

    /** The median of θ. */
    public double middle() {
        return parameter().center();
    }

    public boolean isLogarithmic() {
        return parameter().prior() == Parameter.Prior.LOG_FLAT;
    }

    /** The θ that lies this share of the way through a range, on the prior's scale. */
    public double within(Range span, double share) {
        return isLogarithmic()
                ? span.low() * StrictMath.pow(span.high() / span.low(), share)
                : span.low() + span.width() * share;
    }

    /** Even steps through a range, on the prior's scale. */
    public double[] grid(Range span, int points) {
        return isLogarithmic()
                ? Arrays.stream(Grid.of(0, 1, points))
                        .map(share -> within(span, share))
                        .toArray()
                : span.grid(points);
    }

    /** The nominal model at these values of θ. */
    public Population at(double... thetas) {
        return Members.along(
                population, center.stream().mapToDouble(Double::doubleValue).toArray(), thetas);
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
