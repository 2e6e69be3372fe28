package io.qsense.design.internal;

import io.qsense.dynamics.Solver;
import io.qsense.estimation.Fit;
import io.qsense.estimation.Observation;
import io.qsense.estimation.Progress;
import io.qsense.estimation.internal.diagnostics.Diagnosis;
import io.qsense.estimation.internal.fit.Inference;
import io.qsense.estimation.internal.fit.ModelProblem;
import io.qsense.estimation.internal.likelihood.LogPosterior;
import io.qsense.estimation.internal.likelihood.Quadratic;
import io.qsense.estimation.internal.likelihood.Response;
import io.qsense.estimation.internal.sampling.Particles;
import io.qsense.estimation.internal.sampling.Sampler;
import io.qsense.estimation.internal.space.ParameterSpace;
import io.qsense.model.Experiment;
import io.qsense.model.Model;
import io.qsense.model.Population;
import io.qsense.model.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/** The priors times the likelihood of earlier measurements, as a sample of particles. */
public final class EarlierData implements Belief {
    private static final int PARTICLES = 256;
    private static final int SNAPSHOTS = 3;
    private static final int SWEEPS_BETWEEN_SNAPSHOTS = 3;
    private static final double FIT_TOLERANCE = 3e-4;

    private final long seed;
    private final List<Experiment> experiments;
    private final List<Observation> observations;
    private final Supplier<Response> responses;
    private final Inference fit;
    private final Diagnosis diagnosis;

    // Half of the particles serve the searches, and the other half judge what those find.
    private final List<double[]> forSearching = new ArrayList<>();
    private final List<double[]> forJudging = new ArrayList<>();

    public EarlierData(
            Solver solver,
            Model model,
            List<Experiment> experiments,
            List<Observation> observations,
            long seed,
            Progress progress) {
        this.seed = seed;
        this.experiments = List.copyOf(experiments);
        this.observations = List.copyOf(observations);
        Solver fitting = solver.withTolerance(FIT_TOLERANCE);
        ModelProblem problem = new ModelProblem(fitting, model, experiments);
        fit = problem.infer(fitting, this.observations, false, progress.between(0, 0.5));
        responses = () -> problem.response(fitting);
        diagnosis = fit.diagnosis(Diagnosis.Advisor.NONE);
        List<double[]> peaks = Stream.concat(
                        Stream.of(fit.point()), diagnosis.rivals().stream().map(Quadratic::point))
                .toList();
        Particles particles = Sampler.aroundPeaks(
                fit.posterior(),
                peaks,
                fit.intervals().boundedCovariance(),
                PARTICLES,
                Streams.random(seed, Streams.POSTERIOR));
        for (int snapshot = 0; snapshot < SNAPSHOTS; snapshot++) {
            progress.report("sampling what the data allow", 0.7 + 0.3 * snapshot / SNAPSHOTS);
            particles.sweep(SWEEPS_BETWEEN_SNAPSHOTS);
            List<double[]> values =
                    particles.points().stream().map(fit.space()::values).toList();
            forSearching.addAll(values.subList(0, PARTICLES / 2));
            forJudging.addAll(values.subList(PARTICLES / 2, PARTICLES));
        }
    }

    public double estimate(int parameter) {
        return fit.space().values(fit.point())[parameter];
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

    /** Without the Gaussian priors, which every sample of draws adds for itself. */
    @Override
    public List<double[][]> information(Population population) {
        ParameterSpace space = fit.space();
        return new LogPosterior(
                        space,
                        responses.get(),
                        fit.posterior().likelihood(),
                        fit.posterior().dataWeight(),
                        0)
                        .expand(IntStream.range(0, population.size())
                                .mapToObj(population::member)
                                .map(space::point)
                                .toList())
                        .stream()
                        .map(found -> found.map(each -> space.natural(each.information(), each.point(), -1))
                                .orElseGet(() -> new double[space.size()][space.size()]))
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
    public boolean hasRivals() {
        return !diagnosis.rivals().isEmpty();
    }

    /** What is not determined is the plan's to mend, and no warning. */
    @Override
    public List<String> warnings() {
        return diagnosis.findings().stream()
                .filter(finding -> !Set.of(Fit.Flag.NOT_DETERMINED, Fit.Flag.SKEWED, Fit.Flag.AT_EDGE)
                        .contains(finding.flag()))
                .map(finding ->
                        "The fit of the data is flagged " + finding.flag().key() + ": " + finding.message()
                                + (finding.flag() == Fit.Flag.SECOND_SOLUTION
                                        ? " The plan allows for all of them."
                                        : " A plan is no better than its model."))
                .toList();
    }
}
