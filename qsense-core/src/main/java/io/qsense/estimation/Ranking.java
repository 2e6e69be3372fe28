package io.qsense.estimation;

import io.qsense.model.InvalidInputException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/**
 * One model's standing among several that were fitted to the same observations, by Schwarz's criterion (Ann. Statist. 6,
 * 461 (1978)): −2 ln L + k ln n, for k parameters and n rows. One with a Gaussian prior costs less, where that prior is narrow.
 *
 * @param index the fit's place in the list that was ranked
 * @param excess its criterion less the best; above 6 is strong evidence against it
 * @param akaikeExcess the same for Akaike's criterion, −2 ln L + 2k, which is kinder to further parameters
 * @param weight its probability, if one of the models is right and all were equally likely
 */
public record Ranking(int index, double excess, double akaikeExcess, double weight) {
    /**
     * Best first. If every model fits poorly, the rows scatter more than their errors say, and −2 ln L is divided by the
     * square of the least scale factor (Burnham and Anderson, Model Selection and Multimodel Inference, section 2.5).
     */
    public static List<Ranking> of(List<Fit> fits) {
        if (fits.isEmpty() || fits.stream().map(Ranking::measured).distinct().count() > 1) {
            throw new InvalidInputException("only fits of the same observations can be ranked; give one or more such");
        }
        double scale = fits.stream()
                .mapToDouble(fit -> fit.quality().scaleFactor())
                .min()
                .orElseThrow();
        double[] schwarz = excesses(
                fits, scale, FastMath.log(Math.max(2, measured(fits.get(0)).size())));
        double[] akaike = excesses(fits, scale, 2);
        double total =
                Arrays.stream(schwarz).map(excess -> FastMath.exp(-excess / 2)).sum();
        return IntStream.range(0, fits.size())
                .mapToObj(i -> new Ranking(i, schwarz[i], akaike[i], FastMath.exp(-schwarz[i] / 2) / total))
                .sorted(Comparator.comparingDouble(Ranking::excess))
                .toList();
    }

    /** What stays of each row if a study names the outcomes the other way round. */
    private static List<List<Object>> measured(Fit fit) {
        return fit.inference().posterior().likelihood().rows().stream()
                .map(each -> each.observation())
                .map(row -> List.<Object>of(
                        Math.rint(row.shots()),
                        row.error(),
                        row.channel(),
                        Math.rint(1e9 * Math.abs(row.value() - 0.5))))
                .toList();
    }

    private static double[] excesses(List<Fit> fits, double scale, double penalty) {
        double[] criteria = fits.stream()
                .map(Fit::inference)
                .mapToDouble(
                        each -> each.posterior().likelihood().comparableDeviance(each.prediction()) / (scale * scale)
                                + each.stated().space().priorDeviance(each.point())
                                + each.complexity(penalty))
                .toArray();
        double least = Arrays.stream(criteria).min().orElseThrow();
        return Arrays.stream(criteria).map(criterion -> criterion - least).toArray();
    }
}
