package io.qsense.model;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** One probe in each of several baths. Derivatives are taken by {@code parameter}, written θ. */
public record Ensemble(Probe probe, BathParameter parameter, List<Bath> members) {
    public Ensemble {
        members = List.copyOf(members);
        Require.that(!members.isEmpty(), "the ensemble has no members; give at least one");
    }

    /** Members that differ from {@code bath} in θ alone. */
    public static Ensemble of(Probe probe, Bath bath, BathParameter parameter, double... values) {
        return new Ensemble(
                probe,
                parameter,
                Arrays.stream(values)
                        .mapToObj(value -> bath.with(parameter, value))
                        .toList());
    }

    public Ensemble withMembers(List<Bath> others) {
        return new Ensemble(probe, parameter, others);
    }

    public int size() {
        return members.size();
    }

    /** θ of each member. */
    public double[] values() {
        return members.stream().mapToDouble(bath -> bath.get(parameter)).toArray();
    }

    public Range range() {
        DoubleSummaryStatistics values = Arrays.stream(values()).summaryStatistics();
        return new Range(values.getMin(), values.getMax());
    }
}
