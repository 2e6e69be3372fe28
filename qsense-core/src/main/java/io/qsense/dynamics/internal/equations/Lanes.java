package io.qsense.dynamics.internal.equations;

import io.qsense.dynamics.internal.bath.Column;
import io.qsense.model.Population;
import io.qsense.model.internal.GellMann;
import java.util.List;

/** Compiled equations with a population's numbers. There is a lane for each pair of member and direction of derivative. */
public final class Lanes {
    /** One summand of the initial state, with its coordinates in the frame. */
    @SuppressWarnings("ArrayRecordComponent")
    record Preparation(Column factor, double[] coordinates) {}

    private final Equations equations;
    private final Frame frame;
    private final List<Column> coefficients;
    private final List<Preparation> initial;
    private final int members;
    private final int directions;
    private final int components;

    Lanes(Equations equations, Frame frame, List<Column> coefficients, Population population) {
        this.equations = equations;
        this.frame = frame;
        this.coefficients = coefficients;
        initial = preparations(population, frame);
        members = population.size();
        directions = population.differentiated().length;
        components = population.model().levels() * population.model().levels() - 1;
    }

    static List<Preparation> preparations(Population population, Frame frame) {
        return population.model().initial().terms().stream()
                .map(term -> new Preparation(
                        Column.of(term.factor(), population), GellMann.coordinates(frame.fromLab(term.operator()))))
                .toList();
    }

    public Equations equations() {
        return equations;
    }

    public Frame frame() {
        return frame;
    }

    public int members() {
        return members;
    }

    public int directions() {
        return directions;
    }

    /** A member without derivatives still takes one. */
    public int inAMember() {
        return Math.max(1, directions);
    }

    public int size() {
        return members * inAMember();
    }

    /** Those of the Bloch vector. */
    public int components() {
        return components;
    }

    /** Fills the place {@code at} of a register, in the layout of a machine of this width, with a lane's start. */
    public void writeStart(int lane, double[] register, int width, int at) {
        int member = lane / inAMember();
        int direction = lane % inAMember();
        for (Preparation each : initial) {
            for (int i = 0; i < components + (equations.tracksTrace() ? 1 : 0); i++) {
                int slot = equations.memorySlots() + i;
                register[2 * slot * width + at] += each.factor().value(member) * each.coordinates()[i];
                register[(2 * slot + 1) * width + at] +=
                        each.factor().derivative(member, direction) * each.coordinates()[i];
            }
        }
        for (int i = 0; i < coefficients.size(); i++) {
            int slot = equations.variables() + i;
            register[2 * slot * width + at] = coefficients.get(i).value(member);
            register[(2 * slot + 1) * width + at] = coefficients.get(i).derivative(member, direction);
        }
    }

    /** The derivative part of a lane's dual number times one of its coefficients. */
    public double derivativeOfProduct(int lane, int coefficient, double value, double derivative) {
        Column factor = coefficients.get(coefficient);
        int member = lane / inAMember();
        return factor.value(member) * derivative + factor.derivative(member, lane % inAMember()) * value;
    }
}
