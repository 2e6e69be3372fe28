package io.qsense.control;

import io.qsense.dynamics.SensedState;
import io.qsense.model.Bath;
import io.qsense.model.BathParameter;
import io.qsense.model.Ensemble;
import io.qsense.model.Range;
import io.qsense.model.Readout;
import io.qsense.model.Vector3;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The mean of s|s|, where s = slope / sqrt(1 − signal²) is the signed root of the Fisher information, counted positive in
 * the direction that most members take. A member whose signal runs the other way therefore costs what it would gain.
 * Guard members span the monotonic range, and add only a penalty where s falls below a share of its mean.
 */
record ReadoutFisher(Readout readout, Range monotonicOver) implements Objective {
    private static final int GUARDS = 16;
    private static final double LEAST_SHARE = 0.03;
    private static final double PENALTY = 500;

    @Override
    public Ensemble watching(Ensemble ensemble) {
        ToDoubleFunction<BathParameter> middle =
                parameter -> new Ensemble(ensemble.probe(), parameter, ensemble.members())
                        .range()
                        .middle();
        Bath typical = new Bath(
                middle.applyAsDouble(BathParameter.MEMORY_RATE),
                middle.applyAsDouble(BathParameter.STRENGTH),
                middle.applyAsDouble(BathParameter.CENTER));
        Ensemble guards = Ensemble.of(ensemble.probe(), typical, ensemble.parameter(), monotonicOver.grid(GUARDS));
        return ensemble.withMembers(Stream.concat(ensemble.members().stream(), guards.members().stream())
                .toList());
    }

    @Override
    public Score score(List<SensedState> states) {
        int members = states.size() - GUARDS;
        double[] roots = states.stream()
                .mapToDouble(state -> readout.slope(state.derivative()) / spread(state))
                .toArray();
        double mean = Arrays.stream(roots, 0, members).average().orElseThrow();
        double direction = mean < 0 ? -1 : 1;
        double[] byRoot = new double[roots.length];
        double value = 0;
        double byMean = 0;
        for (int i = 0; i < roots.length; i++) {
            double shortfall = Math.max(0, direction * (LEAST_SHARE * mean - roots[i]));
            value -= PENALTY * shortfall * shortfall / roots.length;
            byRoot[i] = 2 * PENALTY * shortfall * direction / roots.length;
            byMean -= LEAST_SHARE * byRoot[i];
        }
        for (int i = 0; i < members; i++) {
            value += direction * roots[i] * Math.abs(roots[i]) / members;
            byRoot[i] += (2 * direction * Math.abs(roots[i]) + byMean) / members;
        }
        return new Score(
                value,
                IntStream.range(0, roots.length)
                        .mapToObj(i -> rootGradient(states.get(i), roots[i]).times(byRoot[i]))
                        .toList());
    }

    private SensedState rootGradient(SensedState state, double root) {
        Vector3 byDerivative = readout.axis().times(readout.contrast() / spread(state));
        return new SensedState(byDerivative.times(root * readout.signal(state.bloch()) / spread(state)), byDerivative);
    }

    private double spread(SensedState state) {
        double signal = readout.signal(state.bloch());
        return Math.sqrt(Math.max(1e-12, 1 - signal * signal));
    }
}
