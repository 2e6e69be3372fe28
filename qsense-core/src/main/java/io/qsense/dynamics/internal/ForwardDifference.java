package io.qsense.dynamics.internal;

import io.qsense.dynamics.ProbeState;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Population;
import io.qsense.model.Pulse;
import io.qsense.model.internal.Waveform;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.util.MathArrays;

/** Derivatives as in supplement Eq. 2: each member is followed by a twin at θ + step. */
record ForwardDifference(Propagator twins, double step) implements Propagator {
    /** The population itself if the step is 0. */
    static Population withTwins(Population population, double step) {
        if (step == 0) {
            return population;
        }
        if (population.differentiated().length != 1) {
            throw new InvalidInputException(
                    "a forward difference serves one parameter; use exact derivatives for several");
        }
        return population.withMembers(IntStream.range(0, 2 * population.size())
                .mapToObj(twin -> {
                    double[] values = population.member(twin / 2);
                    values[population.differentiated()[0]] += twin % 2 * step;
                    return values;
                })
                .toList());
    }

    @Override
    public void sample(Waveform waveform, double[] times, PathSink sink) {
        Map<Integer, double[]> waiting = new ConcurrentHashMap<>();
        twins.sample(waveform, times, (twin, shifted) -> {
            double[] path = waiting.remove(twin / 2);
            if (path == null) {
                waiting.put(twin / 2, shifted.clone());
                return;
            }
            int components = path.length / times.length / 2;
            for (int sample = 0; sample < path.length; sample += 2 * components) {
                for (int i = sample; i < sample + components; i++) {
                    path[i + components] = (shifted[i] - path[i]) / step;
                }
            }
            sink.accept(twin / 2, path);
        });
    }

    @Override
    public double[] gradient(Pulse pulse, UnaryOperator<List<ProbeState>> costates) {
        return twins.gradient(pulse, states -> split(costates.apply(merge(states))));
    }

    @Override
    public Gradient gradientWithDuration(Pulse pulse, UnaryOperator<List<ProbeState>> costates) {
        return twins.gradientWithDuration(pulse, states -> split(costates.apply(merge(states))));
    }

    @Override
    public List<ProbeState> refresh(Pulse pulse) {
        return merge(twins.refresh(pulse));
    }

    @Override
    public Sweep sweep(List<ProbeState> costates, Update update) {
        Sweep sweep = twins.sweep(split(costates), update);
        return new Sweep(sweep.pulse(), merge(sweep.finalStates()));
    }

    @Override
    public String ranOn() {
        return twins.ranOn();
    }

    @Override
    public void close() {
        twins.close();
    }

    private List<ProbeState> merge(List<ProbeState> states) {
        return IntStream.range(0, states.size() / 2)
                .mapToObj(member -> {
                    double[] bloch = states.get(2 * member).bloch();
                    return ProbeState.of(
                            bloch,
                            MathArrays.scale(
                                    1 / step,
                                    MathArrays.ebeSubtract(
                                            states.get(2 * member + 1).bloch(), bloch)));
                })
                .toList();
    }

    private List<ProbeState> split(List<ProbeState> costates) {
        return costates.stream()
                .flatMap(costate -> {
                    double[] shifted = MathArrays.scale(1 / step, costate.blochDerivative(0));
                    double[] none = new double[shifted.length];
                    return Stream.of(
                            ProbeState.of(MathArrays.ebeSubtract(costate.bloch(), shifted), none),
                            ProbeState.of(shifted, none));
                })
                .toList();
    }
}
