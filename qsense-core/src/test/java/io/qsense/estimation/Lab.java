package io.qsense.estimation;

import io.qsense.dynamics.Backend;
import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.Solver;
import io.qsense.estimation.internal.sampling.Binomial;
import io.qsense.model.Experiment;
import io.qsense.model.Measurement;
import io.qsense.model.Model;
import io.qsense.model.Noise;
import io.qsense.model.Operator;
import io.qsense.model.OperatorSum;
import io.qsense.model.Parameter;
import io.qsense.model.Quantity;
import io.qsense.model.Sequence;
import io.qsense.model.Vector3;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;

/** Qubit experiments whose outcomes are drawn from textbook formulas, so that no test of a fit leans on the predictor. */
final class Lab {
    static final Solver SOLVER = Solver.of(Dynamics.EXACT)
            .withBackend(Backend.of(Backend.Kind.SCALAR).withThreads(1));
    static final OperatorSum HALF_Z = OperatorSum.pauli(0, 0, 0.5);

    final List<Experiment> experiments = new ArrayList<>();
    private final List<Double> chances = new ArrayList<>();

    /** Adds evenly spaced lengths up to {@code longest}; {@code signal} is the mean outcome at each. */
    Lab sweep(int pulses, double longest, int points, DoubleUnaryOperator signal) {
        IntStream.rangeClosed(1, points)
                .mapToDouble(i -> longest * i / points)
                .forEach(time -> add(Experiment.of(Sequence.cpmg(time, pulses)), (1 + signal.applyAsDouble(time)) / 2));
        return this;
    }

    Lab add(Experiment experiment, double chance) {
        experiments.add(experiment);
        chances.add(chance);
        return this;
    }

    List<Observation> counts(long shots, long seed) {
        RandomGenerator random = new Well19937c(seed);
        return chances.stream()
                .map(chance -> Binomial.draw(shots, chance, random))
                .map(plus -> Observation.counts(plus, shots - plus))
                .toList();
    }

    List<Observation> noiseless(long shots) {
        return chances.stream().map(chance -> Observation.shares(shots, chance)).toList();
    }

    /** The chances with Gaussian noise added. */
    List<Observation> averages(double noise, long seed, DoubleFunction<Observation> report) {
        RandomGenerator random = new Well19937c(seed);
        return chances.stream()
                .map(chance -> report.apply(chance + noise * random.nextGaussian()))
                .toList();
    }

    Fitter fitter(Model model) {
        return new Fitter(SOLVER, model, experiments);
    }

    /** A qubit that starts and is read along x. It has a detuning, and a symmetric readout error "loss", if they are named. */
    static Model qubit(List<Noise> noise, Parameter... parameters) {
        Function<String, Quantity> ifNamed = name ->
                Stream.of(parameters).anyMatch(each -> each.name().equals(name)) ? Quantity.named(name) : Quantity.ZERO;
        return Model.of(
                List.of(parameters),
                HALF_Z.times(ifNamed.apply("detuning")),
                List.of(OperatorSum.pauli(0.5, 0, 0)),
                OperatorSum.of(Operator.state(2, Vector3.X)),
                noise,
                Measurement.along(2, Vector3.X).withErrors(ifNamed.apply("loss"), ifNamed.apply("loss")));
    }

    static List<Noise> ornsteinUhlenbeck() {
        return List.of(Noise.of(
                "ornstein-uhlenbeck",
                HALF_Z,
                Map.of("sigma", Quantity.named("sigma"), "correlationTime", Quantity.named("tau"))));
    }

    static List<Noise> t2() {
        return Noise.relaxation(Optional.empty(), Optional.of(Quantity.named("t2")), true);
    }

    /** Kubo's decay of free precession in Ornstein-Uhlenbeck noise. */
    static double ramsey(double sigma, double tau, double time) {
        return Math.exp(-sigma * sigma * tau * tau * (time / tau + Math.expm1(-time / tau)));
    }

    /** Klauder and Anderson's decay of the Hahn echo in the same noise. */
    static double echo(double sigma, double tau, double time) {
        double x = time / tau;
        return Math.exp(-sigma * sigma * tau * tau * (x + 4 * Math.expm1(-x / 2) - Math.expm1(-x)));
    }
}
