package io.qsense.model;

import io.qsense.internal.support.Boundary;
import io.qsense.internal.support.Hints;
import io.qsense.model.internal.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A probe of 2 to 8 levels with H(t) = drift + Σ c_l(t) controls_l, the noise around it, and its readout. Any scalar of
 * them may be a named parameter. Values of the parameters go in arrays, in the order of {@link #parameters}.
 */
public final class Model {

    private final List<Parameter> parameters;
    private final OperatorSum drift;
    private final List<OperatorSum> controls;
    private final OperatorSum initial;
    private final List<Noise> noise;
    private final Measurement measurement;
    private final Optional<Operator> statedNominal;

    private Model(
            List<Parameter> parameters,
            OperatorSum drift,
            List<OperatorSum> controls,
            OperatorSum initial,
            List<Noise> noise,
            Measurement measurement,
            Optional<Operator> statedNominal) {
        this.parameters = List.copyOf(parameters);
        this.drift = drift;
        this.controls = List.copyOf(controls);
        this.initial = initial;
        this.noise = List.copyOf(noise);
        this.measurement = measurement;
        this.statedNominal = statedNominal;
    }

    /**
     * Checks that the parts fit together, and that the model is physical at the priors' centres.
     *
     * @param initial the density matrix at t = 0
     */
    public static Model of(
            List<Parameter> parameters,
            OperatorSum drift,
            List<OperatorSum> controls,
            OperatorSum initial,
            List<Noise> noise,
            Measurement measurement) {
        return checked(new Model(parameters, drift, controls, initial, noise, measurement, Optional.empty()));
    }

    private static Model checked(Model model) {
        ModelChecks.requireConsistent(model);
        ModelChecks.requirePhysicalInitial(model, model.center());
        model.requirePhysical(model.center());
        return model;
    }

    /** The paper's model. Its parameters are those of {@link BathParameter}, each flat over the members' values. */
    public static Model of(Ensemble ensemble, Readout readout) {
        Probe probe = ensemble.probe();
        List<Parameter> parameters = new ArrayList<>();
        Map<String, Quantity> bath = new HashMap<>();
        for (BathParameter each : BathParameter.values()) {
            Range range = new Ensemble(probe, each, ensemble.members()).range();
            Parameter parameter = Parameter.flat(each.key(), range.low(), range.high());
            parameters.add(each == ensemble.parameter() ? parameter : parameter.asNuisance());
            bath.put(each.key(), Quantity.named(each.key()));
        }
        Background background = probe.background();
        List<Noise> noise =
                new ArrayList<>(List.of(Noise.of("lorentzian", OperatorSum.of(Operator.of(probe.coupling())), bath)));
        noise.addAll(Noise.relaxation(
                Quantity.of(background.relaxationRate()), Quantity.of(background.dephasingRate()), false));
        return new Model(
                parameters,
                OperatorSum.of(Operator.pauli(probe.drift())),
                probe.controls().stream()
                        .map(Operator::pauli)
                        .map(OperatorSum::of)
                        .toList(),
                OperatorSum.of(Operator.state(2, probe.initial())),
                noise,
                Measurement.of(readout),
                Optional.empty());
    }

    public Model withInitial(OperatorSum other) {
        Model model = new Model(parameters, drift, controls, other, noise, measurement, statedNominal);
        ModelChecks.requirePhysicalInitial(model, center());
        return model;
    }

    public Model withMeasurement(Measurement other) {
        return checked(new Model(parameters, drift, controls, initial, noise, other, statedNominal));
    }

    /** The same physics under other priors. */
    public Model withParameters(List<Parameter> others) {
        return checked(new Model(others, drift, controls, initial, noise, measurement, statedNominal));
    }

    /** Times π pulses as if the first control were this, whatever it is in truth. */
    public Model withNominalControl(Operator nominal) {
        Require.that(!controls.isEmpty(), "the probe has no control to be nominal; add one");
        Require.that(
                nominal.levels() == levels() && nominal.isHermitian(),
                "the nominal control must be Hermitian, with the probe's %s levels",
                levels());
        return new Model(parameters, drift, controls, initial, noise, measurement, Optional.of(nominal));
    }

    /**
     * The first control as π pulses are timed for it. Unless it {@linkplain #withNominalControl is stated}, a parameter
     * that multiplies the whole control is 1 in it, and any other is at its prior's centre.
     */
    public Operator nominalControl() {
        Require.that(!controls.isEmpty(), "the probe has no control; add one");
        return statedNominal.orElseGet(() -> {
            double[] nominal = center();
            Arrays.setAll(nominal, i -> isGain(i) ? 1 : nominal[i]);
            return new Point(this, nominal).of(controls.get(0));
        });
    }

    public int levels() {
        return drift.levels();
    }

    public List<Parameter> parameters() {
        return parameters;
    }

    /** The place of a parameter in every array of values. */
    public int indexOf(String name) {
        for (int index = 0; index < parameters.size(); index++) {
            if (parameters.get(index).name().equals(name)) {
                return index;
            }
        }
        throw new InvalidInputException("there is no parameter " + Hints.quoted(name) + "; "
                + Hints.nearest(name, parameters.stream().map(Parameter::name).toList()));
    }

    /** The median of each prior. */
    public double[] center() {
        return parameters.stream().mapToDouble(Parameter::center).toArray();
    }

    /** The part of a parameter's range in which the model is physical, while the others stay at their centres. */
    public Range domain(int parameter) {
        Range range = parameters.get(parameter).range();
        return new Range(farthestPhysical(parameter, range.low()), farthestPhysical(parameter, range.high()));
    }

    /** Refuses values at which the model has no meaning, such as a negative rate. They may lie outside the priors. */
    public void requirePhysical(double... values) {
        ModelChecks.requirePhysical(this, values);
    }

    public boolean isPhysical(double... values) {
        try {
            requirePhysical(values);
            return true;
        } catch (InvalidInputException unphysical) {
            return false;
        }
    }

    public OperatorSum drift() {
        return drift;
    }

    public List<OperatorSum> controls() {
        return controls;
    }

    public OperatorSum initial() {
        return initial;
    }

    public List<Noise> noise() {
        return noise;
    }

    public Measurement measurement() {
        return measurement;
    }

    /** Whether the first control is proportional to this parameter. Doubling is exact, so no tolerance is needed. */
    private boolean isGain(int parameter) {
        double[] values = center();
        values[parameter] = 1;
        Operator once = new Point(this, values).of(controls.get(0));
        values[parameter] = 2;
        Operator twice = new Point(this, values).of(controls.get(0));
        return once.norm() > 0 && twice.minus(once.times(2)).norm() == 0;
    }

    private double farthestPhysical(int parameter, double end) {
        return Boundary.farthest(this::isPhysical, center(), parameter, end);
    }
}
