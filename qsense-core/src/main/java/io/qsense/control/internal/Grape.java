package io.qsense.control.internal;

import io.qsense.control.StopReason;
import io.qsense.control.internal.lbfgs.BoundedFunction.Sample;
import io.qsense.control.internal.lbfgs.Lbfgs;
import io.qsense.dynamics.internal.Formulation;
import io.qsense.dynamics.internal.TooStiffException;
import io.qsense.model.Pulse;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gradient ascent pulse engineering with a quasi-Newton step: Khaneja and others, J. Magn. Reson. 172, 296 (2005), and
 * de Fouquieres and others, J. Magn. Reson. 212, 412 (2011). It turns the objective into a function for {@link Lbfgs}.
 */
final class Grape extends Workspace {
    private final Parametrization parametrization;
    private @Nullable Lbfgs ascent;

    Grape(Plan plan, Start start, Supplier<Formulation> formulation) {
        super(plan, start, formulation);
        parametrization = new Parametrization(
                plan.controls(),
                plan.segments(),
                plan.duration(),
                plan.amplitude(),
                plan.training().ramp().orElse(0.0),
                plan.training().bandwidth());
    }

    @Override
    double[] position(double[] amplitudes) {
        return Lbfgs.State.at(Arrays.stream(amplitudes)
                        .map(amplitude -> amplitude / plan.amplitude())
                        .toArray())
                .position();
    }

    @Override
    Pulse pulse(double[] position) {
        return plan.pulse(parametrization.amplitudes(position));
    }

    @Override
    double prepare() {
        List<Double> gains = start.history.stream()
                .skip(Math.max(1, start.history.size() - Lbfgs.CONVERGENCE_SPAN))
                .map(row -> -row.change())
                .toList();
        ascent = new Lbfgs(
                this::sampleUnlessTooStiff,
                new Lbfgs.State(start.position, start.steps, start.gradientDrops, gains),
                sample(start.position));
        return ascent.value();
    }

    @Override
    void iterate() {
        Lbfgs prepared = Objects.requireNonNull(ascent);
        double before = prepared.value();
        Optional<Lbfgs.Stop> stop = prepared.iterate();
        Lbfgs.State state = prepared.state();
        start.steps = state.steps();
        start.gradientDrops = state.gradientDrops();
        if (!Arrays.equals(state.position(), start.position)) {
            start.position = state.position();
            start.record(prepared.value(), prepared.value(), before - prepared.value());
        }
        stop.ifPresent(reason -> start.stopReason = switch (reason) {
            case STATIONARY -> StopReason.STATIONARY;
            case CONVERGED -> StopReason.CONVERGED;
            case STALLED -> StopReason.STALLED;
        });
    }

    private Sample sampleUnlessTooStiff(double[] position) {
        try {
            return sample(position);
        } catch (TooStiffException tooStiff) {
            return Sample.UNDEFINED;
        }
    }

    private Sample sample(double[] position) {
        double[] value = new double[1];
        double[] gradient = propagator().gradient(pulse(position), states -> {
            Functional.Score score = score(states);
            value[0] = arePhysical(states) ? score.value() : Double.NaN;
            return score.gradient();
        });
        return new Sample(value[0], parametrization.pullBack(gradient));
    }
}
