package io.qsense.studies.internal.study;

import io.qsense.internal.support.Grid;
import io.qsense.model.Bath;
import io.qsense.model.BathParameter;
import io.qsense.model.Ensemble;
import io.qsense.model.Range;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * What is estimated, and over which baths.
 *
 * @param bath its estimated parameter is replaced in every member
 * @param values θ of the members, before any spread
 * @param ensemble each of the values at each combination of the spread parameters
 * @param uncertainty one standard deviation of each parameter that is taken as known
 * @param precision the standard error for which reports count shots
 */
public record Sensing(
        Bath bath, List<Double> values, Ensemble ensemble, Map<BathParameter, Double> uncertainty, double precision) {
    /** Curves in time are drawn for no more members than this. */
    private static final int MOST_TRACED = 256;

    public BathParameter parameter() {
        return ensemble.parameter();
    }

    public Range range() {
        return ensemble.range();
    }

    /** The nominal bath at these values of θ. */
    public Ensemble at(double... thetas) {
        return Ensemble.of(ensemble.probe(), bath, parameter(), thetas);
    }

    /** The members without spread, in rising order; evenly thinned if there are very many. */
    public Ensemble nominal() {
        double[] sorted =
                values.stream().mapToDouble(Double::doubleValue).sorted().toArray();
        return at(Arrays.stream(Grid.of(0, sorted.length - 1, Math.min(sorted.length, MOST_TRACED)))
                .map(place -> sorted[(int) Math.round(place)])
                .toArray());
    }
}
