package io.qsense.estimation.internal.fit;

import io.qsense.estimation.Observation;
import io.qsense.internal.support.Hints;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.util.FastMath;

/** The observations of a fit, with the repeats of each experiment pooled, and their likelihood. */
final class DataSet {
    /** What observations share whose calibration and unknown error are the same. */
    private record Kind(Optional<String> channel, boolean knownErrors) {
        static Kind of(Observation observation) {
            return new Kind(observation.channel(), observation.error().isPresent());
        }
    }

    /** {@code detail} is the number of counts, or the outcome of an average. */
    private record Cell(int experiment, int detail) {}

    final Coordinates coordinates;
    final List<Tally> tallies;
    final List<Averages> averages;

    /** The independent numbers that were measured: one for each row, and more for counts of many outcomes. */
    final int size;

    /** {@code experiments} holds the number of each row's experiment. Rows of one numbered {@code limit} or more are left out. */
    DataSet(Coordinates coordinates, int[] experiments, List<Observation> observations, int limit) {
        this.coordinates = coordinates;
        Map<Cell, List<double[]>> counted = new LinkedHashMap<>();
        Map<Kind, Map<Cell, List<Observation>>> averaged = new LinkedHashMap<>();
        int numbers = 0;
        for (int row = 0; row < experiments.length; row++) {
            if (experiments[row] >= limit) {
                continue;
            }
            Observation observation = observations.get(row);
            double[] counts = observation.counted();
            numbers += Math.max(1, counts.length - 1);
            if (counts.length > 0) {
                counted.computeIfAbsent(new Cell(experiments[row], counts.length), cell -> new ArrayList<>())
                        .add(counts);
            } else {
                averaged.computeIfAbsent(Kind.of(observation), kind -> new LinkedHashMap<>())
                        .computeIfAbsent(new Cell(experiments[row], observation.outcome()), cell -> new ArrayList<>())
                        .add(observation);
            }
        }
        size = numbers;
        tallies = counted.entrySet().stream()
                .map(cell -> new Tally(cell.getKey().experiment, cell.getValue()))
                .toList();
        double spentPerRow = (double) (coordinates.size() - coordinates.gaussians()) / size;
        averages = averaged.entrySet().stream()
                .map(kind -> new Averages(
                        kind.getKey().channel,
                        kind.getKey().knownErrors,
                        kind.getValue().entrySet().stream()
                                .map(cell -> Averages.Mean.of(cell.getKey().experiment, cell.getValue()))
                                .toList(),
                        spentPerRow))
                .toList();
    }

    void requireFittable() {
        for (Averages each : averages) {
            String which = each.channel
                    .map(name -> "the signal " + Hints.quoted(name))
                    .orElse("the probabilities without errors");
            if (each.channel.isPresent()
                    && averages.stream().anyMatch(other -> other != each && other.channel.equals(each.channel))) {
                throw new InvalidInputException(
                        which + " has an error in some rows only; give one in all of them, or in none");
            }
            if (!each.knownErrors && each.freedom < 1) {
                throw new InvalidInputException(Text.format(
                        "%s: %s rows are too few to take an error from their residuals; add rows, or give each its error or its shots",
                        which, each.rows));
            }
        }
    }

    Averages averagesOf(Observation observation) {
        return averages.stream()
                .filter(each -> new Kind(each.channel, each.knownErrors).equals(Kind.of(observation)))
                .findFirst()
                .orElseThrow();
    }

    /** −2 ln(likelihood × Gaussian priors), up to a constant. With known errors, that is the deviance. */
    double misfit(double[] point, Prediction prediction) {
        double sum = priorMisfit(point);
        for (Tally tally : tallies) {
            sum += tally.scatter + tally.deviance(prediction);
        }
        for (Averages each : averages) {
            sum += each.misfit(prediction);
        }
        return sum;
    }

    double priorMisfit(double[] point) {
        double sum = 0;
        for (int axis = 0; axis < point.length; axis++) {
            sum += coordinates.isGaussian(axis) ? Coordinates.PRIOR_PRECISION * point[axis] * point[axis] : 0;
        }
        return sum;
    }

    Expansion expand(double[] point, Prediction prediction) {
        Expansion expansion = new Expansion(point);
        expansion.misfit = misfit(point, prediction);
        tallies.forEach(tally -> tally.addTo(expansion, prediction));
        averages.forEach(each -> each.addTo(expansion, prediction));
        for (int axis = 0; axis < point.length; axis++) {
            if (coordinates.isGaussian(axis)) {
                expansion.score[axis] -= Coordinates.PRIOR_PRECISION * point[axis];
                expansion.information[axis][axis] += Coordinates.PRIOR_PRECISION;
            }
        }
        return expansion;
    }

    /** Roughly how much the misfit's differences are inflated, if this one is the least. */
    double inflation(double misfit) {
        return averages.stream().allMatch(each -> each.knownErrors)
                ? Math.max(1, misfit / Math.max(1, size - coordinates.size()))
                : 1;
    }

    /** The shots that would carry as much information as all the rows. */
    double equivalentShots(Prediction prediction) {
        return tallies.stream().mapToDouble(tally -> tally.shots).sum()
                + averages.stream()
                        .mapToDouble(each ->
                                FastMath.pow(each.calibration(prediction).scale(), 2)
                                        * each.means.stream()
                                                .mapToDouble(Averages.Mean::weight)
                                                .sum()
                                        / (4 * each.variance(prediction)))
                        .sum();
    }
}
