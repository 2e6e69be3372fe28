package io.qsense.estimation.internal.search;

import io.qsense.estimation.Progress;
import io.qsense.estimation.internal.likelihood.LogPosterior;
import io.qsense.estimation.internal.likelihood.Prediction;
import io.qsense.estimation.internal.likelihood.Response;
import io.qsense.internal.support.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/** Points with what they predict. As in a bank of templates, nothing here depends on the data. */
record Bank(List<double[]> points, List<Optional<Prediction>> predictions) {
    private static final int CHUNK = 64;

    static Bank of(Response response, List<double[]> points, Progress progress) {
        int chunk = response.expense() == Response.Expense.FORMULA ? CHUNK * CHUNK : CHUNK;
        List<Optional<Prediction>> predictions = new ArrayList<>();
        for (int from = 0; from < points.size(); from += chunk) {
            progress.report(
                    Text.format("surveying the ranges, point %s of %s", from + 1, points.size()),
                    (double) from / points.size());
            predictions.addAll(response.predict(points.subList(from, Math.min(points.size(), from + chunk)), false));
        }
        return new Bank(points, predictions);
    }

    /** Infinite where there is no prediction. */
    double[] map(ToDoubleBiFunction<double[], Prediction> score) {
        return IntStream.range(0, points.size())
                .mapToDouble(i -> predictions
                        .get(i)
                        .map(each -> score.applyAsDouble(points.get(i), each))
                        .orElse(Double.POSITIVE_INFINITY))
                .toArray();
    }

    List<Prediction> solved() {
        return predictions.stream().flatMap(Optional::stream).toList();
    }

    /** The points of least deviance, each further than {@code spacing} from the better ones on some axis. */
    List<double[]> best(LogPosterior posterior, int count, double spacing) {
        double[] deviances = map(posterior::deviance);
        List<double[]> best = new ArrayList<>();
        IntStream.range(0, deviances.length)
                .filter(i -> Double.isFinite(deviances[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> deviances[i]))
                .takeWhile(i -> best.size() < count)
                .map(points::get)
                .filter(point -> best.stream().allMatch(better -> MathArrays.distanceInf(better, point) > spacing))
                .forEachOrdered(best::add);
        return best;
    }
}
