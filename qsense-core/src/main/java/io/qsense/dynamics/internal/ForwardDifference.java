package io.qsense.dynamics.internal;

import io.qsense.dynamics.SensedState;
import io.qsense.model.BathParameter;
import io.qsense.model.Ensemble;
import io.qsense.model.Pulse;
import io.qsense.model.Vector3;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Derivatives as in supplement Eq. 2: each member is followed by a twin at θ + step. */
final class ForwardDifference implements Propagator {
    private final Propagator twins;
    private final double step;
    private final int members;

    ForwardDifference(Ensemble ensemble, double step, Function<Ensemble, Propagator> open) {
        BathParameter parameter = ensemble.parameter();
        this.twins = open.apply(ensemble.withMembers(ensemble.members().stream()
                .flatMap(bath -> Stream.of(bath, bath.with(parameter, bath.get(parameter) + step)))
                .toList()));
        this.step = step;
        this.members = ensemble.size();
    }

    @Override
    public void sample(Pulse pulse, int intervals, PathSink sink) {
        Map<Integer, double[]> waiting = new ConcurrentHashMap<>();
        twins.sample(pulse, intervals, (twin, shifted) -> {
            double[] path = waiting.remove(twin / 2);
            if (path == null) {
                waiting.put(twin / 2, shifted.clone());
                return;
            }
            for (int sample = 0; sample < path.length; sample += Paths.WIDTH) {
                for (int i = sample; i < sample + Paths.BLOCH; i++) {
                    path[i + Paths.BLOCH] = (shifted[i] - path[i]) / step;
                }
            }
            sink.accept(twin / 2, path);
        });
    }

    @Override
    public double[] gradient(Pulse pulse, UnaryOperator<List<SensedState>> costates) {
        return twins.gradient(pulse, states -> split(costates.apply(merge(states))));
    }

    @Override
    public List<SensedState> refresh(Pulse pulse) {
        return merge(twins.refresh(pulse));
    }

    @Override
    public Sweep sweep(List<SensedState> costates, Update update) {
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

    private List<SensedState> merge(List<SensedState> states) {
        return IntStream.range(0, members)
                .mapToObj(member -> {
                    Vector3 bloch = states.get(2 * member).bloch();
                    return new SensedState(
                            bloch,
                            states.get(2 * member + 1).bloch().minus(bloch).times(1 / step));
                })
                .toList();
    }

    private List<SensedState> split(List<SensedState> costates) {
        return costates.stream()
                .flatMap(costate -> {
                    Vector3 shifted = costate.derivative().times(1 / step);
                    return Stream.of(
                            new SensedState(costate.bloch().minus(shifted), Vector3.ZERO),
                            new SensedState(shifted, Vector3.ZERO));
                })
                .toList();
    }
}
