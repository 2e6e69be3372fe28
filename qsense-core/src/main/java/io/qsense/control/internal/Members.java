package io.qsense.control.internal;

import io.qsense.internal.support.Limits;
import io.qsense.internal.support.Text;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Model;
import io.qsense.model.Parameter;
import io.qsense.model.Population;
import io.qsense.model.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Populations for one wanted parameter θ, which is the one that they are differentiated by. */
public final class Members {
    /** Values of θ, unless a number is given. */
    private static final int POINTS = 16;

    private static final int HALVINGS = 60;

    private Members() {}

    /**
     * θ at even steps of its prior, ends included, at each setting of the nuisances. Those stand one standard deviation to
     * either side, with the signs of a Hadamard matrix: few members, which still have the priors' means and covariance.
     *
     * @param points by a parameter's name; a nuisance that is named takes that many values, in every combination
     */
    public static Population of(Model model, Map<String, Integer> points) {
        List<Parameter> wanted =
                model.parameters().stream().filter(Parameter::wanted).toList();
        if (wanted.size() != 1) {
            throw new InvalidInputException(Text.format(
                    "training needs exactly one wanted parameter, and there are %s; make the others nuisances",
                    wanted.size()));
        }
        Parameter theta = wanted.get(0);
        List<Parameter> nuisances =
                model.parameters().stream().filter(each -> !each.wanted()).toList();
        List<double[]> members = signed(
                model,
                nuisances.stream()
                        .filter(each -> !points.containsKey(each.name()))
                        .toList());
        for (Parameter parameter :
                Stream.concat(nuisances.stream(), Stream.of(theta)).toList()) {
            Integer count = points.get(parameter.name());
            if (count != null || parameter.wanted()) {
                members = combined(model, parameter, count == null ? POINTS : count, members);
            }
        }
        return Population.of(model, members).differentiatedBy(List.of(theta.name()));
    }

    /** The index of θ among the model's parameters. */
    public static int theta(Population members) {
        return members.differentiated()[0];
    }

    /** The span of a parameter over the members. */
    public static Range range(Population members, int parameter) {
        DoubleSummaryStatistics values =
                Arrays.stream(members.values(parameter)).summaryStatistics();
        return new Range(values.getMin(), values.getMax());
    }

    /** The middle of each parameter's span. */
    public static double[] middle(Population members) {
        return IntStream.range(0, members.model().parameters().size())
                .mapToDouble(parameter -> range(members, parameter).middle())
                .toArray();
    }

    /** Members that differ from {@code others} in θ alone. */
    public static Population along(Population like, double[] others, double... thetas) {
        return like.withMembers(Arrays.stream(thetas)
                .mapToObj(value -> {
                    double[] member = others.clone();
                    member[theta(like)] = value;
                    return member;
                })
                .toList());
    }

    /**
     * Widens a parameter's range from {@code inner} towards {@code outer}, as far as the model stays physical with the others
     * at {@code values}. One that cannot be negative stays above a tenth of its lower end.
     */
    public static Range widened(Model model, double[] values, int parameter, Range inner, Range outer) {
        DoublePredicate physical = value -> {
            double[] member = values.clone();
            member[parameter] = value;
            return model.isPhysical(member);
        };
        boolean keepsItsSign = inner.low() >= 0 && !physical.test(-outer.width() / 100);
        return new Range(
                farthest(inner.low(), keepsItsSign ? Math.max(outer.low(), inner.low() / 10) : outer.low(), physical),
                farthest(inner.high(), outer.high(), physical));
    }

    private static double farthest(double from, double to, DoublePredicate physical) {
        return DoubleStream.iterate(to, end -> (from + end) / 2)
                .limit(HALVINGS)
                .filter(physical)
                .findFirst()
                .orElse(from);
    }

    private static List<double[]> signed(Model model, List<Parameter> nuisances) {
        List<double[]> settings = new ArrayList<>();
        for (int row = 0; row < Math.max(1, 2 * Integer.highestOneBit(nuisances.size())); row++) {
            double[] setting = model.center();
            for (int column = 0; column < nuisances.size(); column++) {
                Parameter nuisance = nuisances.get(column);
                int sign = Integer.bitCount(row & (column + 1)) % 2 == 0 ? -1 : 1;
                setting[model.indexOf(nuisance.name())] = nuisance.prior() == Parameter.Prior.GAUSSIAN
                        ? meaningful(model, nuisance, nuisance.center() + sign * nuisance.uncertainty())
                        : nuisance.quantile(0.5 + sign / Math.sqrt(12));
            }
            settings.add(setting);
        }
        return settings;
    }

    private static List<double[]> combined(Model model, Parameter parameter, int points, List<double[]> others) {
        if ((long) points * others.size() > Limits.MEMBERS) {
            throw new InvalidInputException(Text.format(
                    "%s makes %s members, and the limit is %s; use fewer points",
                    parameter.name(), (long) points * others.size(), Limits.MEMBERS));
        }
        int index = model.indexOf(parameter.name());
        List<double[]> members = new ArrayList<>();
        for (int point = 0; point < points; point++) {
            double value = value(model, parameter, point, points);
            for (double[] other : others) {
                double[] member = other.clone();
                member[index] = value;
                members.add(member);
            }
        }
        return members;
    }

    private static double value(Model model, Parameter parameter, int point, int points) {
        if (points == 1) {
            return parameter.center();
        }
        if (parameter.prior() == Parameter.Prior.GAUSSIAN) {
            return meaningful(model, parameter, parameter.quantile((point + 0.5) / points));
        }
        return point == points - 1 ? parameter.range().high() : parameter.quantile(point / (points - 1.0));
    }

    /** A Gaussian prior may reach where the model has no meaning, as a small readout error's does below 0. */
    private static double meaningful(Model model, Parameter nuisance, double value) {
        Range domain = model.domain(model.indexOf(nuisance.name()));
        return domain.contains(value)
                ? value
                : (nuisance.center() + (value < domain.low() ? domain.low() : domain.high())) / 2;
    }
}
