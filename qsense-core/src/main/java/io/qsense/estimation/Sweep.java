package io.qsense.estimation;

import io.qsense.model.Experiment;
import io.qsense.model.Sequence;
import io.qsense.model.Vector3;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Experiments that differ in one setting.
 *
 * @param members places in the list of experiments, in rising order of that setting
 */
public record Sweep(Setting setting, List<Integer> members) {
    private static final int FEWEST_VALUES = 3;

    /** What a sweep varies, in order of preference. */
    public enum Setting {
        DURATION,
        AMPLITUDE,
        /** The duration may vary with them, as at a fixed spacing. */
        PULSES,
        /** The duration, while the basis turns with it, as in a Ramsey sweep with a ramp of phase. */
        RAMP,
        /** The angle of the basis, from x toward y. */
        PHASE,
        /** The experiments that belong to no sweep, in their own order. */
        NONE;

        public double of(Experiment experiment) {
            return switch (this) {
                case DURATION, RAMP -> experiment.sequence().duration();
                case AMPLITUDE -> experiment.sequence().amplitude();
                case PULSES -> experiment.sequence().pulses();
                case PHASE ->
                    experiment
                            .basis()
                            .map(axis -> StrictMath.atan2(axis.y(), axis.x()))
                            .orElse(0.0);
                case NONE -> 0;
            };
        }

        /** Several phases at each of several lengths are sweeps of the phase, and no ramp. */
        private boolean sweeps(long values, int experiments) {
            return values >= FEWEST_VALUES && (this != RAMP || FEWEST_VALUES * values > experiments);
        }

        private List<Object> others(Experiment experiment) {
            Sequence sequence = experiment.sequence();
            return this == NONE
                    ? List.of()
                    : List.of(
                            sequence.kind(),
                            sequence.shape(),
                            experiment.initial(),
                            this == RAMP || this == PHASE ? experiment.basis().map(Vector3::z) : experiment.basis(),
                            this == AMPLITUDE || this == PHASE ? sequence.duration() : 0.0,
                            this == AMPLITUDE ? 0.0 : sequence.amplitude(),
                            this == PULSES ? 0 : sequence.pulses());
        }
    }

    /** Puts each experiment into one sweep. */
    public static List<Sweep> of(List<Experiment> experiments) {
        List<Sweep> sweeps = new ArrayList<>();
        List<Integer> left = IntStream.range(0, experiments.size()).boxed().toList();
        for (Setting setting : Setting.values()) {
            ToDoubleFunction<Integer> value = i -> setting.of(experiments.get(i));
            List<Integer> unswept = new ArrayList<>();
            for (List<Integer> group : left.stream()
                    .collect(Collectors.groupingBy(
                            i -> setting.others(experiments.get(i)), LinkedHashMap::new, Collectors.toList()))
                    .values()) {
                if (setting == Setting.NONE
                        || setting.sweeps(
                                group.stream().mapToDouble(value).distinct().count(), group.size())) {
                    sweeps.add(new Sweep(
                            setting,
                            group.stream()
                                    .sorted(Comparator.comparingDouble(value))
                                    .toList()));
                } else {
                    unswept.addAll(group);
                }
            }
            left = unswept.stream().sorted().toList();
        }
        return sweeps;
    }
}
