package io.qsense.dynamics.internal.equations;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Which auxiliary operators are kept. One exponent is cut at a depth. Of several, the most important is, and the others
 * where their weight has fallen as far, in the spirit of Härtle, Cohen, Reichman and Millis, Phys. Rev. B 88, 235426.
 *
 * @param tiers each lists the quanta on every axis; they come in rising order of their sum
 */
public record Truncation(List<Axis> axes, List<List<Integer>> tiers) {
    /** However strong a bath is, a tier counts for at most this share of those below it, so that a depth ends the set. */
    private static final double LARGEST_SHARE = 0.6;

    private static final double LARGEST_WEIGHT = 1e100;

    /** A derivative need only be this much less accurate than the state. */
    private static final double DERIVATIVE_SLACK = 10;

    /**
     * One exponent, by bounds over the members.
     *
     * @param twoState it holds one quantum at most
     * @param exchange the rate at which it trades with the probe
     * @param damping the least γ
     * @param rate the largest |g|
     * @param frequency the largest |Ω|
     * @param magnification how much more a quantum counts in a derivative than in the state, as for a faint noise's strength
     */
    public record Axis(
            int realModes,
            boolean twoState,
            double exchange,
            double damping,
            double rate,
            double frequency,
            double magnification) {}

    /**
     * @param estimate a tier's share in the state, as perturbation theory has it
     * @param sensed its share in a derivative
     * @param falling the estimate, limited to fall with each quantum
     */
    private record Weight(double estimate, double sensed, double falling) {
        static final Weight WHOLE = new Weight(1, 0, 1);
    }

    /**
     * Where to cut.
     *
     * @param widenedDepth every tier that this smaller depth keeps also gets its neighbour on each axis, so that a level tests
     *     every axis of the one before; 0 for none
     * @param negligible an estimated weight below which a tier is left out at any depth
     * @param mostOperators the size at which to give up
     */
    public record Rule(int depth, int widenedDepth, double duration, double negligible, long mostOperators) {}

    /** Nothing if it would have more operators than the rule allows. */
    public static Optional<Truncation> of(List<Axis> axes, Rule rule) {
        double threshold = threshold(axes, rule.depth(), rule.duration());
        double widened = rule.widenedDepth() == 0
                ? Double.POSITIVE_INFINITY
                : threshold(axes, rule.widenedDepth(), rule.duration());
        BiPredicate<Weight, List<Weight>> matters =
                (weight, below) -> Math.max(weight.estimate(), weight.sensed() / DERIVATIVE_SLACK) >= rule.negligible()
                        && (weight.falling() >= threshold
                                || below.stream().anyMatch(each -> each.falling() >= widened));
        Map<List<Integer>, Weight> kept = new LinkedHashMap<>();
        List<List<Integer>> tiers = new ArrayList<>(List.of(Collections.nCopies(axes.size(), 0)));
        kept.put(tiers.get(0), Weight.WHOLE);
        long operators = 1;
        for (int next = 0; next < tiers.size() && operators <= rule.mostOperators(); next++) {
            // Raising only the last axis in use, or a later one, reaches each tier once.
            for (int axis = Math.max(0, lastInUse(tiers.get(next))); axis < axes.size(); axis++) {
                List<Integer> tier = shifted(tiers.get(next), axis, 1);
                List<Weight> below = below(tier, kept);
                Weight weight = below.isEmpty() ? null : weight(axes, tier, below, rule.duration());
                if (weight != null
                        && admits(axes, tier, rule)
                        && (axes.size() == 1 || sum(tier) == 1 || matters.test(weight, below))) {
                    kept.put(tier, weight);
                    tiers.add(tier);
                    operators += operators(axes, tier);
                }
            }
        }
        return Optional.of(new Truncation(axes, tiers)).filter(each -> each.operators() <= rule.mostOperators());
    }

    private static boolean admits(List<Axis> axes, List<Integer> tier, Rule rule) {
        return sum(tier) <= rule.depth()
                && IntStream.range(0, axes.size())
                        .noneMatch(axis -> axes.get(axis).twoState() && tier.get(axis) > 1);
    }

    public long operators() {
        return tiers.stream().mapToLong(tier -> operators(axes, tier)).sum();
    }

    /** The most quanta in one operator. */
    public int depth() {
        return sum(tiers.get(tiers.size() - 1));
    }

    /** A bound on the rates that the tiers add, where a quantum on an axis turns or decays at {@code rate}. */
    double fastest(ToDoubleFunction<Axis> rate) {
        return tiers.stream()
                .mapToDouble(tier -> IntStream.range(0, axes.size())
                        .mapToDouble(axis -> tier.get(axis) * rate.applyAsDouble(axes.get(axis))
                                + 2
                                        * Math.sqrt(Math.max(0.25, tier.get(axis)))
                                        * axes.get(axis).exchange())
                        .sum())
                .max()
                .orElseThrow();
    }

    /** That of a tier's quanta alone. */
    double rate(List<Integer> tier, ToDoubleFunction<Axis> rate) {
        return IntStream.range(0, axes.size())
                .mapToDouble(axis -> tier.get(axis) * rate.applyAsDouble(axes.get(axis)))
                .sum();
    }

    private static long operators(List<Axis> axes, List<Integer> tier) {
        return IntStream.range(0, axes.size())
                .mapToLong(axis -> axes.get(axis).realModes() == 2 ? tier.get(axis) + 1 : 1)
                .reduce(1, (a, b) -> a * b);
    }

    /** The weight of the heaviest axis alone at this depth. */
    private static double threshold(List<Axis> axes, int depth, double duration) {
        double heaviest = 0;
        for (int axis = 0; axis < axes.size(); axis++) {
            List<Integer> tier = Collections.nCopies(axes.size(), 0);
            Weight weight = Weight.WHOLE;
            for (int quanta = 0; quanta < depth; quanta++) {
                tier = shifted(tier, axis, 1);
                weight = weight(axes, tier, List.of(weight), duration);
            }
            heaviest = Math.max(heaviest, weight.falling());
        }
        return heaviest;
    }

    /** The weights of the tiers with one quantum fewer, by axis in use; none unless all of them are kept. */
    private static List<Weight> below(List<Integer> tier, Map<List<Integer>, Weight> kept) {
        List<Weight> below = new ArrayList<>();
        for (int axis = 0; axis < tier.size(); axis++) {
            if (tier.get(axis) > 0) {
                Weight weight = kept.get(shifted(tier, axis, -1));
                if (weight == null) {
                    return List.of();
                }
                below.add(weight);
            }
        }
        return below;
    }

    /** A quantum is made and taken back at the exchange rate, within the lifetimes of the two tiers. */
    private static Weight weight(List<Axis> axes, List<Integer> tier, List<Weight> below, double duration) {
        double decay = (2 * sum(tier) + 1) / duration
                + IntStream.range(0, axes.size())
                        .mapToDouble(axis -> tier.get(axis) * axes.get(axis).damping())
                        .sum();
        double estimate = 0;
        double sensed = 0;
        double falling = 0;
        Iterator<Weight> parents = below.iterator();
        for (int index = 0; index < axes.size(); index++) {
            if (tier.get(index) > 0) {
                Axis axis = axes.get(index);
                double share = tier.get(index)
                        * axis.exchange()
                        * axis.exchange()
                        / (decay * Math.max(1 / duration, decay - axis.damping() - 2 / duration));
                Weight parent = parents.next();
                // An axis without weight may still have a derivative, which needs its first quantum on every tier.
                share = axis.exchange() == 0 && tier.get(index) == 1 ? 1 : share;
                estimate += share * parent.estimate();
                sensed += share * parent.sensed() + Math.min(1, share * axis.magnification()) * parent.estimate();
                falling += share * parent.falling();
            }
        }
        return new Weight(
                Math.min(LARGEST_WEIGHT, estimate),
                Math.min(LARGEST_WEIGHT, sensed),
                Math.min(
                        falling,
                        LARGEST_SHARE
                                * below.stream()
                                        .mapToDouble(Weight::falling)
                                        .min()
                                        .orElseThrow()));
    }

    static List<Integer> shifted(List<Integer> tier, int axis, int change) {
        List<Integer> shifted = new ArrayList<>(tier);
        shifted.set(axis, tier.get(axis) + change);
        return shifted;
    }

    private static int lastInUse(List<Integer> tier) {
        return IntStream.range(0, tier.size())
                .filter(axis -> tier.get(axis) > 0)
                .max()
                .orElse(-1);
    }

    private static int sum(List<Integer> tier) {
        return tier.stream().mapToInt(Integer::intValue).sum();
    }
}
