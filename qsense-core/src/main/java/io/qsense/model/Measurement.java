package io.qsense.model;

import io.qsense.model.internal.Eigensystem;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** A readout with any number of outcomes, which sometimes reports one for another. */
public final class Measurement {
    private static final double ROUNDING = 1e-6;

    /** An outcome, whose chance is tr(effect ρ) before any misreading. */
    public record Outcome(String name, Operator effect) {}

    /** The chance that the outcome at index {@code actual} is reported as the one at {@code reported}. */
    public record Misreading(int actual, int reported, Quantity chance) {}

    private final List<Outcome> outcomes;
    private final List<Misreading> misreadings;

    /** Whether the outcomes are the two along some axis, which another basis simply replaces. */
    private final boolean axial;

    private Measurement(List<Outcome> outcomes, List<Misreading> misreadings, boolean axial) {
        this.axial = axial;
        this.outcomes = List.copyOf(outcomes);
        this.misreadings = List.copyOf(misreadings);
    }

    /** The effects must be positive and add up to the identity. */
    public static Measurement of(List<Outcome> outcomes) {
        Require.that(outcomes.size() >= 2, "a readout needs at least two outcomes; add one");
        Require.that(
                outcomes.stream().map(Outcome::name).distinct().count() == outcomes.size(),
                "two outcomes share a name; rename one");
        for (Outcome outcome : outcomes) {
            Require.that(
                    outcome.effect().isHermitian()
                            && Eigensystem.of(outcome.effect()).least() >= -ROUNDING,
                    "the outcome %s could have a negative chance; give a projector, or another positive operator",
                    outcome.name());
        }
        Operator sum =
                outcomes.stream().map(Outcome::effect).reduce(Operator::plus).orElseThrow();
        Require.that(
                sum.minus(Operator.identity(sum.levels())).norm() <= ROUNDING,
                "the outcomes' chances do not add up to 1; give each level to exactly one outcome");
        return new Measurement(outcomes, List.of(), false);
    }

    public static Measurement of(Readout readout) {
        return along(2, readout.axis()).withErrors(Quantity.of(readout.plusError()), Quantity.of(readout.minusError()));
    }

    /** Two outcomes: {@code plus} along the axis in the lowest two levels, and {@code minus} for all else. */
    public static Measurement along(int levels, Vector3 axis) {
        Operator plus = Operator.state(levels, axis.unit());
        return new Measurement(
                List.of(
                        new Outcome("plus", plus),
                        new Outcome("minus", Operator.identity(levels).minus(plus))),
                List.of(),
                true);
    }

    /** One outcome for each level, named by its number. */
    public static Measurement ofLevels(int levels) {
        return of(IntStream.range(0, levels)
                .mapToObj(level -> new Outcome(Integer.toString(level), Operator.transition(levels, level, level)))
                .toList());
    }

    /** The first outcome is reported as the second with {@code plusError}, and the reverse with {@code minusError}. */
    public Measurement withErrors(Quantity plusError, Quantity minusError) {
        return withMisreadings(List.of(new Misreading(0, 1, plusError), new Misreading(1, 0, minusError)));
    }

    public Measurement withMisreadings(List<Misreading> others) {
        for (Misreading each : others) {
            Require.that(
                    each.actual() != each.reported()
                            && Math.min(each.actual(), each.reported()) >= 0
                            && Math.max(each.actual(), each.reported()) < outcomes.size(),
                    "a misreading needs two different outcomes, from 0 to %s",
                    outcomes.size() - 1);
        }
        return new Measurement(outcomes, others, axial);
    }

    /** A readout along an axis, along this one. Any other, after a rotation of the lowest two levels from this axis to z. */
    public Measurement inBasis(Vector3 axis) {
        Operator rotation = rotationFromZ(levels(), axis.unit());
        List<Outcome> turned = axial
                ? along(levels(), axis).outcomes
                : outcomes.stream()
                        .map(each -> new Outcome(
                                each.name(), rotation.times(each.effect()).times(rotation.dagger())))
                        .toList();
        return new Measurement(turned, misreadings, axial);
    }

    public List<Outcome> outcomes() {
        return outcomes;
    }

    public List<Misreading> misreadings() {
        return misreadings;
    }

    public int levels() {
        return outcomes.get(0).effect().levels();
    }

    private static Operator rotationFromZ(int levels, Vector3 axis) {
        double cosine = Math.sqrt((1 + axis.z()) / 2);
        Complex sine = cosine < 1e-8 ? Complex.ONE : new Complex(axis.x(), axis.y()).divide(2 * cosine);
        Complex[][] qubit = {{new Complex(cosine), sine.conjugate().negate()}, {sine, new Complex(cosine)}};
        Operator identity = Operator.identity(levels);
        return Operator.of(
                levels, (row, column) -> Math.max(row, column) < 2 ? qubit[row][column] : identity.get(row, column));
    }
}
