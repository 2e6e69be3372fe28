package io.qsense.studies.internal.study;

import io.qsense.model.Bath;
import io.qsense.model.BathParameter;
import io.qsense.model.Ensemble;
import io.qsense.model.Range;
import java.util.List;
import java.util.Map;

/**
 * What a study of format 1 estimates, and over which baths.
 *
 * @param bath its estimated parameter is replaced in every member
 * @param values θ of the members, before any spread
 * @param ensemble each of the values at each combination of the spread parameters
 * @param uncertainty one standard deviation of each parameter that is taken as known
 * @param precision the standard error for which reports count shots
 */
record Sensing(
        Bath bath, List<Double> values, Ensemble ensemble, Map<BathParameter, Double> uncertainty, double precision) {
    BathParameter parameter() {
        return ensemble.parameter();
    }

    Range range() {
        return ensemble.range();
    }
}
