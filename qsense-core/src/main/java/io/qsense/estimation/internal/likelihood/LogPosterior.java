package io.qsense.estimation.internal.likelihood;

import io.qsense.estimation.internal.space.ParameterSpace;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * −2 ln(likelihood × prior) on a parameter space, which is called the deviance. Each of the two has its own weight, so
 * that widening one leaves the other. Search, profile, sampling and diagnostics see nothing else.
 */
public record LogPosterior(
        ParameterSpace space, Response response, Likelihood likelihood, double dataWeight, double priorWeight) {
    public static LogPosterior of(ParameterSpace space, Response response, List<Likelihood.Row> rows) {
        return new LogPosterior(
                space,
                response,
                Likelihood.of(rows, response, space.size() - space.constraints().size()),
                1,
                1);
    }

    public LogPosterior weighted(double ofData, double ofPrior) {
        return new LogPosterior(space, response, likelihood, ofData, ofPrior);
    }

    /** With the noise levels that a first fit's residuals call for. */
    public LogPosterior after(Prediction pilot) {
        return new LogPosterior(space, response, likelihood.after(pilot), dataWeight, priorWeight);
    }

    /** That of the rows of some experiments, predicted roughly. */
    public LogPosterior sketch(int[] experiments) {
        int[] numbers = new int[response.experiments()];
        Arrays.fill(numbers, -1);
        IntStream.range(0, experiments.length).forEach(i -> numbers[experiments[i]] = i);
        return of(
                space,
                response.sketch(experiments),
                likelihood.rows().stream()
                        .filter(row -> numbers[row.experiment()] >= 0)
                        .map(row -> new Likelihood.Row(numbers[row.experiment()], row.observation()))
                        .toList());
    }

    public double deviance(double[] point, Prediction prediction) {
        return dataWeight * likelihood.deviance(prediction) + priorWeight * space.priorDeviance(point);
    }

    /** Infinite where a point is unphysical, or does not converge. */
    public double[] deviances(List<double[]> points) {
        return response.map(points, false, this::deviance).stream()
                .mapToDouble(each -> each.orElse(Double.POSITIVE_INFINITY))
                .toArray();
    }

    /** Nothing at such points. */
    public List<Optional<Quadratic>> expand(List<double[]> points) {
        return response.map(points, true, (point, prediction) -> {
            Quadratic quadratic = new Quadratic(point, deviance(point, prediction));
            likelihood.addTo(quadratic, prediction, dataWeight);
            for (ParameterSpace.Constraint each : space.constraints()) {
                quadratic.add(each.axes(), each.weights(), -priorWeight * each.at(point), priorWeight);
            }
            return quadratic;
        });
    }

    /** Roughly how much differences of the deviance are inflated by a poor fit, if this one is the least. */
    public double inflation(double deviance) {
        return likelihood.averages().stream().allMatch(GaussianBlock::hasKnownErrors)
                ? Math.max(1, deviance / Math.max(1, likelihood.size() - space.size()))
                : 1;
    }
}
