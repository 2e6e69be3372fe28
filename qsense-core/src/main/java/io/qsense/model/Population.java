package io.qsense.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One model at several sets of values, its members. It is the general form of an {@link Ensemble}. */
public final class Population {
    private final Model model;
    private final List<double[]> members;
    private final int[] differentiated;

    private Population(Model model, List<double[]> members, int[] differentiated) {
        Require.that(!members.isEmpty(), "the ensemble has no members; give at least one");
        this.model = model;
        this.members = members;
        this.differentiated = differentiated;
    }

    /** With derivatives by every parameter. */
    public static Population of(Model model, List<double[]> members) {
        members.forEach(model::requirePhysical);
        return new Population(
                model,
                members.stream().map(double[]::clone).toList(),
                IntStream.range(0, model.parameters().size()).toArray());
    }

    /** With derivatives by the ensemble's parameter, and an ideal readout along z. */
    public static Population of(Ensemble ensemble) {
        Model model = Model.of(ensemble, Readout.ideal(Vector3.Z));
        return new Population(
                model,
                ensemble.members().stream()
                        .map(bath -> new double[] {bath.memoryRate(), bath.strength(), bath.center()})
                        .toList(),
                new int[] {model.indexOf(ensemble.parameter().key())});
    }

    /** With derivatives by these parameters alone, in this order. There may be none. */
    public Population differentiatedBy(List<String> names) {
        return new Population(
                model, members, names.stream().mapToInt(model::indexOf).toArray());
    }

    public Population withMembers(List<double[]> others) {
        return new Population(model, of(model, others).members, differentiated);
    }

    /** The members at these indices. */
    public Population subset(int... indices) {
        return new Population(
                model, Arrays.stream(indices).mapToObj(members::get).toList(), differentiated);
    }

    /** The same members of a model with the same parameters, such as one that starts in another state. */
    public Population withModel(Model other) {
        return new Population(other, members, differentiated);
    }

    public Model model() {
        return model;
    }

    public int size() {
        return members.size();
    }

    /** The values of one member. */
    public double[] member(int index) {
        return members.get(index).clone();
    }

    /** One parameter's value in each member. */
    public double[] values(int parameter) {
        return members.stream().mapToDouble(member -> member[parameter]).toArray();
    }

    /** The parameters by which states are differentiated, as indices into the model's. */
    public int[] differentiated() {
        return differentiated.clone();
    }
}
