package io.qsense.design.internal;

import io.qsense.dynamics.Solver;
import io.qsense.estimation.Fit;
import io.qsense.estimation.Fitter;
import io.qsense.estimation.Observation;
import io.qsense.internal.support.Text;
import io.qsense.model.Experiment;
import io.qsense.model.Model;
import io.qsense.model.Parameter;
import io.qsense.model.Population;
import io.qsense.model.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.util.MathArrays;

/**
 * The priors times the likelihood of earlier measurements. The fit says where its peaks are, and {@link Particles} turn
 * Gaussians around them into draws. Particles move in each parameter's {@link Axis}.
 */
public final class Posterior implements Belief {
    private static final int PARTICLES = 256;
    private static final int SNAPSHOTS = 3;
    private static final int SWEEPS_BETWEEN_SNAPSHOTS = 3;

    /** The Gaussians are this much wider than the fit's, so that they cover its tails. */
    private static final double WIDENING = 1.3;

    private static final double FIT_TOLERANCE = 3e-4;

    private final Solver solver;
    private final Model model;
    private final long seed;
    private final List<Experiment> experiments;
    private final List<Observation> observations;
    private final Fitter fitter;
    private final Fit fit;

    // Half of the particles serve the searches, and the other half judge what those find.
    private final List<double[]> forSearching = new ArrayList<>();
    private final List<double[]> forJudging = new ArrayList<>();

    public Posterior(
            Solver solver, Model model, List<Experiment> experiments, List<Observation> observations, long seed) {
        this.solver = solver.withTolerance(FIT_TOLERANCE);
        this.model = model;
        this.seed = seed;
        this.experiments = List.copyOf(experiments);
        this.observations = List.copyOf(observations);
        fitter = new Fitter(this.solver, model, experiments);
        fit = fitter.locate(observations);
        Particles particles = aroundPeaks(Streams.random(seed, Streams.POSTERIOR));
        for (int snapshot = 0; snapshot < SNAPSHOTS; snapshot++) {
            particles.sweep(SWEEPS_BETWEEN_SNAPSHOTS);
            List<double[]> values = particles.points().stream()
                    .map(point -> Axis.values(model, point))
                    .toList();
            forSearching.addAll(values.subList(0, PARTICLES / 2));
            forJudging.addAll(values.subList(PARTICLES / 2, PARTICLES));
        }
    }

    public Fit fit() {
        return fit;
    }

    /** Where 95 % of a parameter's draws lie. */
    public Range spread(int parameter) {
        double[] sorted = Stream.concat(forSearching.stream(), forJudging.stream())
                .mapToDouble(values -> values[parameter])
                .sorted()
                .toArray();
        int tail = (int) (0.025 * sorted.length);
        return new Range(sorted[tail], sorted[sorted.length - 1 - tail]);
    }

    @Override
    public List<double[]> draw(int count, int stream) {
        List<double[]> pool = Streams.judges(stream) ? forJudging : forSearching;
        int[] order = MathArrays.natural(pool.size());
        MathArrays.shuffle(order, Streams.random(seed, stream));
        return IntStream.range(0, count)
                .mapToObj(i -> pool.get(order[i % order.length]))
                .toList();
    }

    @Override
    public List<double[][]> information(Population population) {
        List<double[]> members = IntStream.range(0, population.size())
                .mapToObj(population::member)
                .toList();
        int size = model.parameters().size();
        return fitter.likelihoods(observations, members).stream()
                .map(found -> found.map(each -> ofTheData(each.information())).orElseGet(() -> new double[size][size]))
                .toList();
    }

    @Override
    public List<Experiment> experiments() {
        return experiments;
    }

    @Override
    public List<Observation> observations() {
        return observations;
    }

    @Override
    public List<String> warnings() {
        return trust() < 1
                ? List.of(Text.format(
                        "The model fits the data poorly, so their errors were widened by %s. A plan is no better than its model; see `estimate --data`.",
                        Text.number(fit.quality().scaleFactor(), 3)))
                : List.of();
    }

    /** Takes out the Gaussian priors, which every sample of draws adds for itself. */
    private double[][] ofTheData(double[][] information) {
        for (int a = 0; a < information.length; a++) {
            Parameter parameter = model.parameters().get(a);
            if (parameter.prior() == Parameter.Prior.GAUSSIAN) {
                information[a][a] -= 1 / (parameter.uncertainty() * parameter.uncertainty());
            }
            MathArrays.scaleInPlace(trust(), information[a]);
        }
        return information;
    }

    /** Data that the model fits poorly count for less. */
    private double trust() {
        return fit.flags().contains(Fit.Flag.POOR_FIT)
                ? 1 / (fit.quality().scaleFactor() * fit.quality().scaleFactor())
                : 1;
    }

    private Particles aroundPeaks(RandomGenerator random) {
        List<RealVector> peaks = Stream.concat(
                        Stream.of(fit.values()),
                        fit.rivals().stream()
                                .map(rival -> rival.values().stream()
                                        .mapToDouble(Double::doubleValue)
                                        .toArray()))
                .map(values -> MatrixUtils.createRealVector(Axis.places(model, values)))
                .toList();
        double[] best = fit.values();
        double[][] covariance = fit.posteriorCovariance();
        RealMatrix scaled = MatrixUtils.createRealMatrix(best.length, best.length);
        for (int a = 0; a < best.length; a++) {
            for (int b = 0; b < best.length; b++) {
                double units =
                        Axis.of(model, a).unit(best[a]) * Axis.of(model, b).unit(best[b]);
                scaled.setEntry(a, b, WIDENING * WIDENING * (covariance[a][b] + covariance[b][a]) / 2 / units);
            }
        }
        RealMatrix root = new CholeskyDecomposition(scaled, 1e-9, 0).getL();
        List<double[]> points = IntStream.range(0, PARTICLES)
                .mapToObj(i -> root.operate(MatrixUtils.createRealVector(DoubleStream.generate(random::nextGaussian)
                                .limit(best.length)
                                .toArray()))
                        .add(peaks.get(i % peaks.size()))
                        .toArray())
                .toList();
        return new Particles(
                points,
                many -> many.stream()
                        .mapToDouble(point -> logMixture(point, peaks, root))
                        .toArray(),
                this::logDensities,
                random);
    }

    private static double logMixture(double[] point, List<RealVector> peaks, RealMatrix root) {
        double[] logs = peaks.stream()
                .mapToDouble(peak -> {
                    RealVector offset = MatrixUtils.createRealVector(point).subtract(peak);
                    MatrixUtils.solveLowerTriangularSystem(root, offset);
                    return -offset.dotProduct(offset) / 2;
                })
                .toArray();
        double largest = Arrays.stream(logs).max().orElseThrow();
        return largest
                + StrictMath.log(Arrays.stream(logs)
                        .map(log -> StrictMath.exp(log - largest))
                        .sum());
    }

    private double[] logDensities(List<double[]> points) {
        List<double[]> values =
                points.stream().map(point -> Axis.values(model, point)).toList();
        int[] allowed = IntStream.range(0, values.size())
                .filter(i -> isAllowed(values.get(i)))
                .toArray();
        double[] logs = new double[values.size()];
        Arrays.fill(logs, Double.NEGATIVE_INFINITY);
        if (allowed.length > 0) {
            List<Optional<Fitter.Likelihood>> found = fitter.likelihoods(
                    observations, Arrays.stream(allowed).mapToObj(values::get).toList());
            for (int i = 0; i < allowed.length; i++) {
                logs[allowed[i]] =
                        found.get(i).map(each -> -trust() * each.misfit() / 2).orElse(Double.NEGATIVE_INFINITY);
            }
        }
        return logs;
    }

    private boolean isAllowed(double[] values) {
        return IntStream.range(0, values.length)
                        .allMatch(a -> model.parameters().get(a).range().contains(values[a]))
                && model.isPhysical(values);
    }
}
