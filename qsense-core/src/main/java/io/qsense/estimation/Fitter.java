package io.qsense.estimation;

import io.qsense.dynamics.Solver;
import io.qsense.estimation.internal.fit.Campaign;
import io.qsense.estimation.internal.fit.Diagnosis;
import io.qsense.estimation.internal.fit.Posterior;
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
    private final Campaign campaign;
    private final int rows;
    private final double longest;
    private final Consumer<String> progress;

    /** An experiment may stand several times, once for each repeat. */
    public Fitter(Solver solver, Model model, List<Experiment> experiments) {
        this(
                solver,
                new Campaign(solver, model, experiments),
                experiments.size(),
                8
                        * experiments.stream()
                                .mapToDouble(each -> each.sequence().duration())
                                .max()
                                .orElse(0),
                stage -> {});
    }

    private Fitter(Solver solver, Campaign campaign, int rows, double longest, Consumer<String> progress) {
        this.solver = solver;
        this.campaign = campaign;
        this.rows = rows;
        this.longest = longest;
        this.progress = progress;
    }

    /** Bounds the experiments that a fit proposes as remedies. By default, that is eight times the longest one given. */
    public Fitter withLongestExperiment(double duration) {
        return new Fitter(solver, campaign, rows, Sequence.free(duration).duration(), progress);
    }

    /** The listener is told in a few words, and often, what a fit is doing. */
    public Fitter withProgress(Consumer<String> listener) {
        return new Fitter(solver, campaign, rows, longest, listener);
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
        return campaign.expand(checked(observations), values).stream()
                .map(found -> found.map(
                        each -> new Likelihood(each.misfit(), each.naturalInformation(campaign.coordinates()))))
                .toList();
    }

    private Fit fit(Solver chosen, List<Observation> observations, boolean thorough) {
        List<Observation> data = checked(observations);
        Posterior posterior = Posterior.of(campaign, chosen, data, thorough, progress);
        progress.accept("judging the fit");
        return new Fit(
                campaign.coordinates().model(), data, posterior, new Diagnosis(posterior, thorough ? longest : 0));
    }

    private List<Observation> checked(List<Observation> observations) {
        if (observations.size() != rows) {
            throw new InvalidInputException(Text.format(
                    "there are %s observations of %s experiments; give one for each", observations.size(), rows));
        }
        int outcomes = campaign.coordinates().model().measurement().outcomes().size();
        List<Observation> copy = List.copyOf(observations);
        for (int row = 0; row < rows; row++) {
            if (!copy.get(row).suits(outcomes)) {
                throw new InvalidInputException(Text.format(
                        "observation %s does not suit a readout with %s outcomes; give a count for each",
                        row + 1, outcomes));
            }
        }
        return copy;
    }
}
