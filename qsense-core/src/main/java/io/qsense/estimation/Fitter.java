package io.qsense.estimation;

import io.qsense.dynamics.Solver;
import io.qsense.estimation.internal.diagnostics.Diagnosis;
import io.qsense.estimation.internal.fit.Inference;
import io.qsense.estimation.internal.fit.ModelProblem;
import io.qsense.estimation.internal.fit.Remedies;
import io.qsense.estimation.internal.likelihood.LogPosterior;
import io.qsense.estimation.internal.space.ParameterSpace;
import io.qsense.internal.support.Text;
import io.qsense.internal.support.Workers;
import io.qsense.model.Experiment;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Model;
import io.qsense.model.Sequence;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Learns all of a model's parameters from a list of experiments, by a search of their whole ranges that needs no guess.
 * It keeps its survey of the ranges, so further data sets of the same experiments cost less. It is thread-safe, and its
 * results do not depend on the number of threads.
 */
public final class Fitter {
    /** The likelihood of a data set about one set of values. */
    public static final class Likelihood {
        private final double misfit;
        private final double[][] information;

        private Likelihood(double misfit, double[][] information) {
            this.misfit = misfit;
            this.information = information;
        }

        /** −2 ln(likelihood × Gaussian priors), up to a constant. With known errors, it is the deviance. */
        public double misfit() {
            return misfit;
        }

        /** The Fisher matrix of all the rows, plus the inverse variances of the Gaussian priors. */
        public double[][] information() {
            return Arrays.stream(information).map(double[]::clone).toArray(double[][]::new);
        }
    }

    private final Solver solver;
    private final ModelProblem problem;
    private final double longest;
    private final Progress progress;

    /** An experiment may stand several times, once for each repeat. */
    public Fitter(Solver solver, Model model, List<Experiment> experiments) {
        this(
                solver,
                new ModelProblem(solver, model, experiments),
                8
                        * experiments.stream()
                                .mapToDouble(each -> each.sequence().duration())
                                .max()
                                .orElse(0),
                (stage, share) -> {});
    }

    private Fitter(Solver solver, ModelProblem problem, double longest, Progress progress) {
        this.solver = solver;
        this.problem = problem;
        this.longest = longest;
        this.progress = progress;
    }

    /** Bounds the experiments that a fit proposes as remedies. By default, that is eight times the longest one given. */
    public Fitter withLongestExperiment(double duration) {
        return new Fitter(solver, problem, Sequence.free(duration).duration(), progress);
    }

    /** The listener is told in a few words, and often, what a fit is doing. */
    public Fitter withProgress(Consumer<String> listener) {
        return reportingTo((stage, share) -> listener.accept(stage));
    }

    /** The same, with how far it has come. */
    public Fitter reportingTo(Progress listener) {
        return new Fitter(solver, problem, longest, listener);
    }

    /**
     * The estimate, with profile-likelihood intervals and remedies for what it leaves open.
     *
     * @param observations one for each experiment
     * @throws UntrustedResultException if the dynamics converge nowhere, or not at the best values
     */
    public Fit fit(List<Observation> observations) {
        return fit(solver, observations, true);
    }

    /** A cheaper fit, for simulated data: it tries fewer starts, proposes no remedy, and its intervals are ±1.96 errors. */
    public Fit locate(List<Observation> observations) {
        return fit(solver, observations, false);
    }

    /** {@linkplain #locate Locates} many data sets, side by side on the solver's threads. */
    public List<Fit> locateAll(List<List<Observation>> dataSets) {
        if (dataSets.isEmpty()) {
            return List.of();
        }
        Fit[] fits = new Fit[dataSets.size()];
        // The first makes the survey, on all threads.
        fits[0] = locate(dataSets.get(0));
        Solver alone = solver.withBackend(solver.backend().withThreads(1));
        Workers.forEach(
                fits.length - 1, solver.backend().threads(), i -> fits[i + 1] = fit(alone, dataSets.get(i + 1), false));
        return List.of(fits);
    }

    /** At each set of values, moved into the ranges. Nothing where they are unphysical, or do not converge. */
    public List<Optional<Likelihood>> likelihoods(List<Observation> observations, List<double[]> values) {
        LogPosterior provisional = problem.posterior(solver, checked(observations));
        provisional.likelihood().requireFittable();
        LogPosterior posterior = provisional.likelihood().needsPilot()
                ? locate(observations).inference().stated()
                : provisional;
        ParameterSpace space = posterior.space();
        return posterior.expand(values.stream().map(space::point).toList()).stream()
                .map(found -> found.map(
                        each -> new Likelihood(each.deviance(), space.natural(each.information(), each.point(), -1))))
                .toList();
    }

    private Fit fit(Solver chosen, List<Observation> observations, boolean thorough) {
        Inference inference = problem.infer(chosen, checked(observations), thorough, progress.between(0, 0.95));
        progress.report("judging the fit", 0.95);
        Model model = problem.model();
        return new Fit(
                model,
                inference,
                inference.diagnosis(
                        thorough && longest > 0
                                ? new Remedies(chosen, model, inference, longest)
                                : Diagnosis.Advisor.NONE));
    }

    private List<Observation> checked(List<Observation> observations) {

        int outcomes = problem.model().measurement().outcomes().size();
        List<Observation> copy = List.copyOf(observations);
        for (int row = 0; row < copy.size(); row++) {
            if (!copy.get(row).suits(outcomes)) {
                throw new InvalidInputException(Text.format(
                        "observation %s does not suit a readout with %s outcomes; give a count for each",
                        row + 1, outcomes));
            }
        }
        return copy;
    }
}
