package io.qsense.estimation;

import io.qsense.control.internal.Members;
import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.SensedState;
import io.qsense.dynamics.Solver;
import io.qsense.estimation.internal.likelihood.ChiSquared;
import io.qsense.estimation.internal.pulse.CurveLikelihood;
import io.qsense.estimation.internal.pulse.ResponseCurve;
import io.qsense.internal.support.Text;
import io.qsense.metrology.Calibration;
import io.qsense.metrology.Fisher;
import io.qsense.model.Bath;
import io.qsense.model.BathParameter;
import io.qsense.model.Ensemble;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Measurement;
import io.qsense.model.Population;
import io.qsense.model.Probe;
import io.qsense.model.Pulse;
import io.qsense.model.Range;
import io.qsense.model.Readout;
import io.qsense.model.UntrustedResultException;
import io.qsense.model.internal.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Maximum likelihood for one pulse. The dynamics are solved once, so each further estimate is cheap. */
public final class Estimator {
    /** χ² with one degree of freedom at 95 % and at 99 %. */
    private static final double INTERVAL_RISE = 3.841458820694124;

    private static final double RIVAL_RISE = 6.634896601021213;
    private static final double POOR_FIT = 0.01;
    private static final double NO_FIT = 1e-6;

    /** Within this share of its width from the trained range, a value counts as near it. */
    private static final double NEAR = 0.125;

    /** How far the interval's arms may differ from 1.96 standard errors. */
    private static final double GAUSSIAN = 0.25;

    /** Below this, 1 − r·r is rounding. */
    private static final double PURE = 1e-12;

    /** A smaller share of the derivative along the state is the solver's error. */
    private static final double RADIAL = 1e-4;

    private final Solver solver;
    private final Population nominal;
    private final String parameter;
    private final Range trained;
    private final Pulse pulse;
    private final ResponseCurve curve;

    /** {@code bath} gives the two parameters that are known, and {@code trained} the range expected of the third. */
    public Estimator(Solver solver, Probe probe, Bath bath, BathParameter parameter, Range trained, Pulse pulse) {
        this(solver, Population.of(Ensemble.of(probe, bath, parameter, trained.low(), trained.high())), trained, pulse);
    }

    /**
     * For any qubit and noise. The readout and its errors are those of the counts.
     *
     * @param nominal is differentiated by the one parameter to estimate; its first member has the values of the others
     */
    public Estimator(Solver solver, Population nominal, Range trained, Pulse pulse) {
        if (nominal.model().levels() != 2 || nominal.differentiated().length != 1) {
            throw new InvalidInputException(
                    "the counts of one pulse give one parameter of a qubit; for anything else, fit a table of experiments");
        }
        this.solver = solver;
        this.nominal = nominal;
        this.parameter =
                nominal.model().parameters().get(Members.theta(nominal)).name();
        if (nominal.model().measurement().misreadings().stream()
                .anyMatch(each -> each.chance().names().contains(parameter))) {
            throw new InvalidInputException(parameter
                    + " is an error of the readout, which this estimate takes as known; fit a table of experiments");
        }
        this.trained = trained;
        this.pulse = pulse;
        this.curve = ResponseCurve.around(trained, solver, nominal, pulse);
    }

    /** The values that are considered. It is narrower than usual where the dynamics fail farther out. */
    public Range searchRange() {
        return curve.range();
    }

    /** Every value in the search range at which this readout has this mean signal, in rising order. */
    public double[] valuesWithSignal(Readout readout, double signal) {
        return curve.roots(value -> readout.signal(curve.at(value).bloch()) - signal);
    }

    /**
     * Finds the likeliest value, preferring one in or near the trained range. Counts in the same basis add up, and
     * widen the errors if they disagree.
     *
     * @throws UntrustedResultException if the counts fit no value or several; the message says which
     */
    public Estimate estimate(List<Counts> counts) {
        ChiSquared scatter = CurveLikelihood.scatter(counts);
        CurveLikelihood stated = new CurveLikelihood(curve, pooled(counts), 1);
        List<Double> peaks = stated.peaks();
        // Runs that disagree are worth fewer shots than they have, and so are bases that disagree.
        double dispersion = scatter.probability().orElse(1) < POOR_FIT ? scatter.ratio() : 1;
        ChiSquared misfit = stated.dispersed(dispersion).misfit(peaks.get(0));
        if (misfit.probability().orElse(1) < NO_FIT) {
            throw new UntrustedResultException(Text.format(
                    "the counts fit no value of %s from %s to %s: the best, %s, misses by χ² = %s. Check the pulse, the bases, the readout errors, the ground state and the other parameters",
                    parameter,
                    curve.range().low(),
                    curve.range().high(),
                    peaks.get(0),
                    Text.number(misfit.value(), 3)));
        }
        CurveLikelihood likelihood =
                stated.dispersed(dispersion * (misfit.probability().orElse(1) < POOR_FIT ? misfit.ratio() : 1));
        double least = likelihood.deviance(peaks.get(0));
        List<Double> plausible = peaks.stream()
                .filter(peak -> likelihood.deviance(peak) <= least + RIVAL_RISE)
                .toList();
        List<Double> near = plausible.stream()
                .filter(
                        new Range(trained.low() - NEAR * trained.width(), trained.high() + NEAR * trained.width())
                                ::contains)
                .toList();
        List<Double> candidates = near.isEmpty() ? plausible : near;
        double value = candidates.get(0);
        Range interval = likelihood.around(value, INTERVAL_RISE);
        requireBounded(interval, likelihood);
        if (!candidates.stream().allMatch(interval::contains)) {
            throw new UntrustedResultException(Text.format(
                    "the counts fit several values of %s: %s. %s with the readout-fisher objective, which keeps the signal monotonic",
                    parameter,
                    candidates.stream().sorted().map(Text::number).collect(Collectors.joining(" and ")),
                    likelihood.coversEveryAxis()
                            ? "No further basis can tell them apart; narrow the ensemble's range, or train another pulse"
                            : "Measure in another basis, or train"));
        }
        return describe(
                likelihood,
                Math.min(
                        scatter.probability().orElse(1),
                        stated.misfit(value).probability().orElse(1)),
                value,
                interval,
                plausible.stream()
                        .filter(peak -> !interval.contains(peak))
                        .sorted()
                        .toList());
    }

    /**
     * The paper's method for one basis: its signal, and the ends of the signal's interval, read through a polynomial fit.
     *
     * @param values the θ through which the polynomial is fitted
     */
    public Estimate estimateByCurveFit(List<Counts> counts, double[] values, int degree) {
        List<Counts> bases = pooled(counts);
        if (bases.size() != 1) {
            throw new InvalidInputException("the curve fit reads one basis, and the counts have " + bases.size()
                    + "; keep one, or use maximum likelihood");
        }
        Readout readout = bases.get(0).readout();
        Estimate likeliest = estimate(bases);
        if (!Calibration.isMonotonic(
                Arrays.stream(trained.grid(201)).mapToObj(curve::at).toList(), readout)) {
            throw new UntrustedResultException(
                    "the signal is not monotonic over the trained range, so no curve can be fitted to its inverse; use maximum likelihood");
        }
        DoubleUnaryOperator signal = value -> readout.signal(curve.at(value).bloch());
        Calibration calibration =
                Calibration.fit(Arrays.stream(values).map(signal).toArray(), values, degree);
        double value = calibration.value(bases.get(0).signal());
        double low = calibration.value(signal.applyAsDouble(likeliest.interval().low()));
        double high =
                calibration.value(signal.applyAsDouble(likeliest.interval().high()));
        if (!(low <= value && value <= high)) {
            throw new UntrustedResultException("the fitted curve turns back at this signal; use maximum likelihood");
        }
        List<Estimate.Flag> flags = new ArrayList<>(likeliest.flags());
        if (Math.abs(value - likeliest.value()) > likeliest.standardError() / 2) {
            flags.add(Estimate.Flag.CURVE_FIT_BIAS);
        }
        return new Estimate(
                value,
                (high - low) / (2 * Math.sqrt(INTERVAL_RISE)),
                new Range(low, high),
                likeliest.quantumBound(),
                likeliest.fitProbability(),
                likeliest.scaleFactor(),
                likeliest.alternatives(),
                flags);
    }

    /**
     * How far the estimate is off if a parameter taken as known is off by {@code error}: the larger of the two
     * directions, to first order in the change of the signals.
     */
    public double systematicShift(List<Counts> counts, Estimate estimate, BathParameter known, double error) {
        return systematicShift(counts, estimate, known.key(), error);
    }

    /** The same for a parameter of a general model. */
    public double systematicShift(List<Counts> counts, Estimate estimate, String known, double error) {
        if (known.equals(parameter)) {
            throw new InvalidInputException(known + " is the estimated parameter; name one of the others");
        }
        CurveLikelihood likelihood = new CurveLikelihood(curve, pooled(counts), 1);
        SensedState assumed = curve.at(estimate.value());
        Population truths = shifted(estimate.value(), known, error);
        List<SensedState> states = solver.solve(truths, pulse).finalStates();
        return IntStream.range(0, truths.size())
                .mapToDouble(truth -> likelihood.counts().stream()
                        .mapToDouble(basis -> {
                            double signal = basis.readout().signal(assumed.bloch());
                            double real = misread(basis.readout(), truths.member(truth))
                                    .signal(states.get(truth).bloch());
                            return basis.shots()
                                    * basis.readout().slope(assumed.derivative())
                                    * (real - signal)
                                    / Math.max(PURE, 1 - signal * signal);
                        })
                        .sum())
                .map(pull -> Math.abs(pull) / likelihood.information(estimate.value()))
                .max()
                .orElseThrow();
    }

    /** The model at this θ, with another parameter moved down and up. */
    private Population shifted(double theta, String known, double error) {
        Population moved = nominal.differentiatedBy(List.of(known));
        int index = Members.theta(moved);
        double[] values = Members.along(nominal, nominal.member(0), theta).member(0);
        double value = values[index];
        Range ends = Members.widened(
                nominal.model(), values, index, new Range(value, value), new Range(value - error, value + error));
        return Members.along(moved, values, ends.low(), ends.high());
    }

    /** A readout whose errors have moved as the model's do, from the nominal values to these. */
    private Readout misread(Readout readout, double[] values) {
        Point before = new Point(nominal.model(), nominal.member(0));
        Point after = new Point(nominal.model(), values);
        double[] errors = {readout.plusError(), readout.minusError()};
        for (Measurement.Misreading each : nominal.model().measurement().misreadings()) {
            errors[each.actual()] += after.of(each.chance()).getValue()
                    - before.of(each.chance()).getValue();
        }
        return new Readout(readout.axis(), Math.max(0, errors[0]), Math.max(0, errors[1]));
    }

    private Estimate describe(
            CurveLikelihood likelihood, double fit, double value, Range interval, List<Double> alternatives) {
        double standardError = 1 / Math.sqrt(likelihood.information(value));
        double arm = Math.sqrt(INTERVAL_RISE) * standardError;
        boolean gaussian = DoubleStream.of(value - interval.low(), interval.high() - value)
                .allMatch(length -> Math.abs(length / arm - 1) <= GAUSSIAN);
        Map<Estimate.Flag, Boolean> raised = Map.of(
                Estimate.Flag.OUTSIDE_TRAINED_RANGE,
                !trained.contains(value),
                Estimate.Flag.POOR_FIT,
                fit < POOR_FIT,
                Estimate.Flag.ALTERNATIVE_FAR_OUTSIDE,
                !alternatives.isEmpty(),
                Estimate.Flag.SKEWED,
                !gaussian,
                Estimate.Flag.APPROXIMATE_DYNAMICS,
                solver.dynamics() == Dynamics.LEADING_ORDER);
        double shots = likelihood.counts().stream().mapToDouble(Counts::shots).sum();
        return new Estimate(
                value,
                gaussian ? standardError : interval.width() / (2 * Math.sqrt(INTERVAL_RISE)),
                interval,
                quantumBound(curve.at(value), shots),
                fit,
                Math.sqrt(likelihood.dispersion()),
                alternatives,
                Stream.of(Estimate.Flag.values())
                        .filter(flag -> raised.getOrDefault(flag, false))
                        .toList());
    }

    /** Where a pure state turns mixed in proportion to the parameter, the QFI has no finite value. */
    private static double quantumBound(SensedState state, double shots) {
        boolean pure = 1 - state.bloch().dot(state.bloch()) < PURE;
        boolean turnsMixed = Math.abs(state.bloch().dot(state.derivative()))
                > RADIAL * state.derivative().norm();
        return pure && turnsMixed ? 0 : 1 / Math.sqrt(shots * Fisher.quantum(state));
    }

    private void requireBounded(Range interval, CurveLikelihood likelihood) {
        Range searched = curve.range();
        boolean physicalEnd = searched.low() == 0 && !ResponseCurve.isPhysical(nominal, -Double.MIN_NORMAL);
        if (interval.high() == searched.high() || (interval.low() == searched.low() && !physicalEnd)) {
            throw new UntrustedResultException(Text.format(
                    "the counts do not bound %s: they fit all values from %s to %s, where the search (%s to %s) ends. Take more shots, %s, or widen the ensemble's range",
                    parameter,
                    interval.low(),
                    interval.high(),
                    searched.low(),
                    searched.high(),
                    likelihood.coversEveryAxis() ? "train another pulse" : "measure in another basis"));
        }
    }

    private static List<Counts> pooled(List<Counts> counts) {
        Map<Readout, Counts> pooled = new LinkedHashMap<>();
        counts.stream()
                .filter(basis -> basis.shots() > 0)
                .forEach(basis -> pooled.merge(
                        basis.readout(),
                        basis,
                        (a, b) -> new Counts(a.readout(), a.plus() + b.plus(), a.minus() + b.minus())));
        if (pooled.isEmpty()) {
            throw new InvalidInputException("the counts hold no shots; give at least one");
        }
        return List.copyOf(pooled.values());
    }
}
