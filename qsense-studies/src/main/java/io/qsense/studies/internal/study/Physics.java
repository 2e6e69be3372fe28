package io.qsense.studies.internal.study;

import io.qsense.model.Coupling;
import io.qsense.model.Model;
import io.qsense.model.Operator;
import io.qsense.model.Readout;
import io.qsense.model.Vector3;
import io.qsense.model.internal.Point;
import io.qsense.model.internal.noise.NoiseType;
import io.qsense.studies.internal.files.Outcome;
import io.qsense.studies.internal.files.PulseTarget;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The probe, its noise and its readout, as either format states them.
 *
 * @param writtenUnits by the name of each parameter
 * @param qubitReadout the readout at the priors' centres, if it measures a qubit along an axis
 * @param statedGround the z outcome toward which T1 relaxes, if the study says so
 * @param relaxes whether any result depends on which outcome is the ground state
 */
public record Physics(
        Model model,
        Map<String, WrittenUnit> writtenUnits,
        Optional<Readout> qubitReadout,
        Optional<Outcome> statedGround,
        boolean relaxes,
        PulseTiming timing) {
    /** The mean factor by which misreadings shrink a signal, at the priors' centres: 1 − e₊ − e₋ for two outcomes. */
    double contrast() {
        Point center = new Point(model, model.center());
        double misread = model.measurement().misreadings().stream()
                .mapToDouble(each -> center.of(each.chance()).getValue())
                .sum();
        return 1 - misread / (model.measurement().outcomes().size() - 1);
    }

    /** A qubit's readout, with the errors that it has at these values. */
    public Readout readoutAt(Readout nominal, double[] values) {
        Point point = new Point(model, values);
        double[] errors = new double[2];
        model.measurement()
                .misreadings()
                .forEach(
                        each -> errors[each.actual()] += point.of(each.chance()).getValue());
        return new Readout(nominal.axis(), errors[0], errors[1]);
    }

    /** Whether T1, or a coupling such as σ−, tells the two outcomes apart. */
    public boolean singlesOutAGround() {
        return model.noise().stream()
                .flatMap(noise -> noise.coupling().terms().stream())
                .anyMatch(term -> !term.operator().isHermitian());
    }

    /** The outcomes toward which damped modes relax a qubit, through σ− or σ+. */
    public List<Outcome> endsOfDecay() {
        return Stream.of(Outcome.values())
                .filter(end -> model.noise().stream()
                        .filter(noise -> NoiseType.of(noise).statistics() == NoiseType.Statistics.DAMPED_MODES)
                        .flatMap(noise -> noise.coupling().constant().stream())
                        .anyMatch(
                                Operator.of(end == Outcome.PLUS ? Coupling.SIGMA_PLUS : Coupling.SIGMA_MINUS)::equals))
                .toList();
    }

    /** The Pauli coefficients of each control at the priors' centres; zero for a larger probe. */
    List<Vector3> centralControls() {
        Point center = new Point(model, model.center());
        return model.controls().stream()
                .map(center::of)
                .map(control -> model.levels() > 2
                        ? Vector3.ZERO
                        : new Vector3(
                                control.get(1, 0).getReal(),
                                control.get(1, 0).getImaginary(),
                                control.get(0, 0).subtract(control.get(1, 1)).getReal() / 2))
                .toList();
    }

    PulseTarget pulseTarget(double duration, Units units) {
        return new PulseTarget(centralControls(), duration, units.timeUnit());
    }
}
