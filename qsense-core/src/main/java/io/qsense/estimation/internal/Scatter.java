package io.qsense.estimation.internal;

import io.qsense.estimation.Counts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.hipparchus.special.Gamma;

/** A χ² and its degrees of freedom. */
public record Scatter(double chiSquared, int freedom) {
    /** Pearson's statistic follows χ² where each outcome is expected at least this often. */
    private static final double FEWEST_EXPECTED = 5;

    /** How far the runs of each basis disagree among themselves, whatever the model. */
    public static Scatter of(List<Counts> runs) {
        return runs.stream()
                .collect(Collectors.groupingBy(Counts::readout, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(Scatter::ofBasis)
                .reduce(new Scatter(0, 0), (a, b) -> new Scatter(a.chiSquared + b.chiSquared, a.freedom + b.freedom));
    }

    /** The chance of a χ² at least this large. */
    public double probability() {
        return freedom == 0 ? 1 : Gamma.regularizedGammaQ(freedom / 2.0, chiSquared / 2);
    }

    public double ratio() {
        return chiSquared / freedom;
    }

    /** Runs that are too short for the test are left out of it. */
    private static Scatter ofBasis(List<Counts> runs) {
        double rarer = Math.min(share(runs), 1 - share(runs));
        List<Counts> tested = runs.stream()
                .filter(run -> run.shots() * rarer >= FEWEST_EXPECTED)
                .toList();
        double chance = share(tested);
        if (!(chance > 0 && chance < 1)) {
            return new Scatter(0, 0);
        }
        double sum = 0;
        for (Counts run : tested) {
            double excess = run.plus() - run.shots() * chance;
            sum += excess * excess / (run.shots() * chance * (1 - chance));
        }
        return new Scatter(sum, tested.size() - 1);
    }

    private static double share(List<Counts> runs) {
        return runs.stream().mapToDouble(Counts::plus).sum()
                / runs.stream().mapToDouble(Counts::shots).sum();
    }
}
