package io.qsense.estimation.internal.likelihood;

import io.qsense.estimation.Observation;
import io.qsense.internal.support.Hints;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;

/** Observations of numbered experiments, as a sum of blocks. The repeats of each experiment are pooled. */
public final class Likelihood {
    /** One observation, with the number of its experiment. */
    public record Row(int experiment, Observation observation) {}

    /** What the rows of one channel share. */
    private record Kind(Optional<String> channel, boolean knownErrors) {}

    /** {@code detail} is the number of counts, or the outcome of an average. */
    private record Cell(int experiment, int detail) {}

    private final List<Row> rows;
    private final int size;
    private final List<CountBlock> counts;
    private final List<GaussianBlock> averages;
    private final List<Block> blocks;

    private Likelihood(List<Row> rows, int size, List<CountBlock> counts, List<GaussianBlock> averages) {
        this.rows = rows;
        this.size = size;
        this.counts = counts;
        this.averages = averages;
        this.blocks = Stream.<Block>concat(counts.stream(), averages.stream()).toList();
    }

    /** {@code fitted} counts the parameters that the rows must fix. */
    static Likelihood of(List<Row> rows, Response response, int fitted) {
        Map<Cell, List<double[]>> counted = new LinkedHashMap<>();
        Map<Kind, Map<Cell, List<Observation>>> averaged = new LinkedHashMap<>();
        int size = 0;
        for (Row row : rows) {
            Observation seen = row.observation;
            double[] numbers = seen.counted();
            size += Math.max(1, numbers.length - 1);
            if (numbers.length > 0) {
                counted.computeIfAbsent(new Cell(row.experiment, numbers.length), cell -> new ArrayList<>())
                        .add(numbers);
            } else {
                averaged.computeIfAbsent(
                                new Kind(seen.channel(), seen.error().isPresent()), kind -> new LinkedHashMap<>())
                        .computeIfAbsent(new Cell(row.experiment, seen.outcome()), cell -> new ArrayList<>())
                        .add(seen);
            }
        }
        List<CountBlock> counts = new ArrayList<>();
        counted.forEach((cell, repeats) ->
                counts.add(new CountBlock(cell.experiment, response.axes(cell.experiment), repeats)));
        List<Channel> channels = new ArrayList<>();
        double spentPerRow = (double) fitted / size;
        averaged.forEach((kind, cells) -> channels.add(new Channel(
                kind.channel,
                kind.knownErrors,
                cells.entrySet().stream()
                        .map(cell -> Channel.Mean.of(cell.getKey().experiment, cell.getValue()))
                        .toList(),
                response,
                spentPerRow)));
        return new Likelihood(rows, size, counts, inBlocks(channels, NoiseLevels::forPilot));
    }

    private static List<GaussianBlock> inBlocks(
            List<Channel> channels, Function<List<Channel>, List<GaussianBlock>> sharing) {
        return Stream.concat(
                        channels.stream()
                                .filter(channel -> channel.hasKnownErrors())
                                .map(GaussianBlock::new),
                        sharing
                                .apply(channels.stream()
                                        .filter(channel -> !channel.hasKnownErrors())
                                        .toList())
                                .stream())
                .toList();
    }

    public void requireFittable() {
        for (Channel each : channels()) {
            String which = each.name()
                    .map(name -> "the signal " + Hints.quoted(name))
                    .orElse("the probabilities without errors");
            if (each.name().isPresent()
                    && channels().stream()
                            .anyMatch(other -> other != each && other.name().equals(each.name()))) {
                throw new InvalidInputException(
                        which + " has an error in some rows only; give one in all of them, or in none");
            }
            if (!each.hasKnownErrors() && residualFreedom() < 1) {
                throw new InvalidInputException(Text.format(
                        "%s: %s rows are too few to take an error from their residuals; add rows, or give each its error or its shots",
                        which, each.rows()));
            }
        }
    }

    /** Whether its noise levels are provisional, until {@link #after} a first fit. */
    public boolean needsPilot() {
        return NoiseLevels.needPilot(
                channels().stream().filter(channel -> !channel.hasKnownErrors()).toList());
    }

    Likelihood after(Prediction pilot) {
        return new Likelihood(rows, size, counts, inBlocks(channels(), loose -> NoiseLevels.after(loose, pilot)));
    }

    public List<Row> rows() {
        return rows;
    }

    /** The independent numbers that were measured: one for each row, and more for counts of many outcomes. */
    public int size() {
        return size;
    }

    public List<CountBlock> counts() {
        return counts;
    }

    public List<GaussianBlock> averages() {
        return averages;
    }

    public List<Channel> channels() {
        return averages.stream().flatMap(block -> block.channels().stream()).toList();
    }

    /** That of a row of weight 1, by channel. */
    public Map<Channel, Double> variances(Prediction prediction) {
        Map<Channel, Double> variances = new LinkedHashMap<>();
        for (GaussianBlock block : averages) {
            double[] own = block.variances(prediction);
            IntStream.range(0, own.length)
                    .forEach(i -> variances.put(block.channels().get(i), own[i]));
        }
        return variances;
    }

    /** The degrees of freedom behind the errors that are taken from residuals; infinite if there are none. */
    public double residualFreedom() {
        return channels().stream()
                .filter(channel -> !channel.hasKnownErrors())
                .mapToDouble(channel -> channel.freedom)
                .reduce(Double::sum)
                .orElse(Double.POSITIVE_INFINITY);
    }

    double deviance(Prediction prediction) {
        double sum = 0;
        for (Block block : blocks) {
            sum += block.deviance(prediction);
        }
        return sum;
    }

    /** −2 ln L with every noise level at its likeliest, up to a constant that depends on the data alone. */
    public double comparableDeviance(Prediction prediction) {
        return counts.stream().mapToDouble(block -> block.deviance(prediction)).sum()
                + averages.stream()
                        .mapToDouble(block -> block.comparableDeviance(prediction))
                        .sum();
    }

    void addTo(Quadratic quadratic, Prediction prediction, double weight) {
        blocks.forEach(block -> block.addTo(quadratic, prediction, weight));
    }

    public Residuals residuals(Prediction prediction) {
        int count = prediction.experiments();
        Residuals residuals = new Residuals(new double[count], new double[count], new int[count]);
        blocks.forEach(block -> block.addTo(residuals, prediction));
        return residuals;
    }

    /** The shots that would carry as much information as all the rows. */
    public double equivalentShots(Prediction prediction) {
        return counts.stream().mapToDouble(block -> block.shots).sum()
                + variances(prediction).entrySet().stream()
                        .mapToDouble(each -> FastMath.pow(
                                        each.getKey().calibration(prediction).scale(), 2)
                                * each.getKey().weight
                                / (4 * each.getValue()))
                        .sum();
    }
}
