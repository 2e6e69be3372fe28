package io.qsense.dynamics.internal.bath;

import io.qsense.model.Noise;
import io.qsense.model.Operator;
import io.qsense.model.Population;
import io.qsense.model.internal.Eigensystem;
import io.qsense.model.internal.GellMann;
import io.qsense.model.internal.Point;
import io.qsense.model.internal.noise.NoiseType;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.MathArrays;

/**
 * One noise for every member: exponents, and a remainder without memory.
 *
 * @param transfers between the modes of a continuum, which are not single exponents
 * @param whiteReal the integral of the remainder's Re C(t) over positive lags; for a jump operator, its rate
 * @param whiteImaginary that of Im C(t)
 * @param couplingSize a bound on how fast the coupling turns the probe: 2|l| for a qubit's l·σ
 * @param closer for a continuum, the aim of the fit that would check this one
 */
public record Environment(
        Noise noise,
        List<Mode> modes,
        List<Transfer> transfers,
        Column whiteReal,
        Column whiteImaginary,
        double couplingSize,
        Optional<FitAim> closer) {
    /** A continuum is fitted so that what it misses moves a state by about {@code accuracy}. */
    public static Environment of(Noise noise, Population population, Horizon horizon, double accuracy) {
        double size = couplingSize(noise, population);
        return of(
                noise,
                population,
                horizon,
                size,
                Optional.of(FitAim.first(accuracy / (size * size)))
                        .filter(unused -> NoiseType.of(noise).statistics() == NoiseType.Statistics.CONTINUUM));
    }

    /** With a closer fit, if it has one at all. */
    public Environment refined(Population population, Horizon horizon) {
        return of(noise, population, horizon, couplingSize(noise, population), closer);
    }

    private static Environment of(
            Noise noise, Population population, Horizon horizon, double size, Optional<FitAim> aim) {
        boolean constant = NoiseType.of(noise).keys().stream()
                .allMatch(key -> noise.value(key.name()).names().isEmpty());
        Population members = constant ? population.subset(0) : population;
        Environment environment = aim.map(each -> fitted(noise, members, horizon, each, size))
                .orElseGet(() -> exact(noise, members, horizon, size));
        return constant ? environment.map(column -> Column.constant(column.value(0))) : environment;
    }

    public NoiseType.Statistics statistics() {
        return NoiseType.of(noise).statistics();
    }

    public Environment subset(int[] members) {
        return map(column -> column.subset(members));
    }

    private Environment map(UnaryOperator<Column> change) {
        return new Environment(
                noise,
                modes.stream().map(mode -> mode.map(change)).toList(),
                transfers.stream().map(transfer -> transfer.map(change)).toList(),
                change.apply(whiteReal),
                change.apply(whiteImaginary),
                couplingSize,
                closer);
    }

    private static Environment exact(Noise noise, Population population, Horizon horizon, double size) {
        int count = Point.of(population, 0).exponents(noise, horizon.duration()).size();
        List<Mode> modes = modes(Column.of(
                population,
                count * Mode.COLUMNS,
                point -> point.exponents(noise, horizon.duration()).stream()
                        .flatMap(Mode::row)
                        .toList()));
        return NoiseType.of(noise).statistics() == NoiseType.Statistics.MARKOVIAN
                ? new Environment(
                        noise, List.of(), List.of(), modes.get(0).symmetricReal(), Column.ZERO, size, Optional.empty())
                : new Environment(noise, modes, List.of(), Column.ZERO, Column.ZERO, size, Optional.empty());
    }

    private static Environment fitted(Noise noise, Population population, Horizon horizon, FitAim aim, double size) {
        ExponentFit fit = new ExponentFit(noise, population, horizon, aim);
        List<Column> columns = Column.of(population, fit.exponents() * Mode.COLUMNS + 2, fit::row);
        int white = columns.size() - 2;
        BalancedModes balanced =
                BalancedModes.of(modes(columns.subList(0, white)), population.size(), horizon.duration());
        return new Environment(
                noise,
                balanced.modes(),
                balanced.transfers(),
                columns.get(white),
                columns.get(white + 1),
                size,
                Optional.of(fit.closer()));
    }

    private static List<Mode> modes(List<Column> columns) {
        return IntStream.range(0, columns.size() / Mode.COLUMNS)
                .mapToObj(i -> Mode.of(columns.subList(i * Mode.COLUMNS, (i + 1) * Mode.COLUMNS)))
                .toList();
    }

    /** A quantum bath feels the identity in its coupling too, and a classical one does not. */
    private static double couplingSize(Noise noise, Population population) {
        NoiseType.Statistics statistics = NoiseType.of(noise).statistics();
        boolean classical = statistics == NoiseType.Statistics.GAUSSIAN || statistics == NoiseType.Statistics.TWO_STATE;
        return noise.coupling().terms().stream()
                .mapToDouble(term -> Column.of(term.factor(), population).size()
                        * StrictMath.hypot(
                                reach(term.operator(), classical),
                                reach(term.operator().times(Complex.MINUS_I), classical)))
                .sum();
    }

    private static double reach(Operator operator, boolean classical) {
        if (operator.levels() == 2) {
            return MathArrays.safeNorm(GellMann.bloch(operator))
                    + (classical ? 0 : Math.abs(operator.trace().getReal()));
        }
        Eigensystem hermitianPart = Eigensystem.of(operator);
        return classical ? hermitianPart.spread() : 2 * Math.max(hermitianPart.largest(), -hermitianPart.least());
    }
}
