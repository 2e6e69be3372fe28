package io.qsense.dynamics.internal.closed;

import io.qsense.model.Model;
import io.qsense.model.internal.Point;
import io.qsense.model.internal.noise.Exponent;
import java.util.List;

/** One member's values, with the exponents of each of the model's noises, worked out once for all its experiments. */
public final class Correlations {
    private final Point point;
    private final List<List<Exponent>> exponents;

    public Correlations(Point point, Model model, double longestDuration) {
        this.point = point;
        this.exponents = model.noise().stream()
                .map(noise -> point.exponents(noise, longestDuration > 0 ? longestDuration : 1))
                .toList();
    }

    Point point() {
        return point;
    }

    List<Exponent> of(int noise) {
        return exponents.get(noise);
    }
}
