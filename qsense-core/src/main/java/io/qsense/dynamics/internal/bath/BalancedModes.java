package io.qsense.dynamics.internal.bath;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * The same bath in modes that fall steeply in importance. Fitted exponents overlap, and have large weights that cancel, so
 * a hierarchy needs nearly every product of them. Their amplitudes obey dx/dt = −G x + s Φρ + a Ψρ, and any basis for x
 * gives the same ρ. This is the balanced one of Moore, IEEE Trans. Autom. Control 26, 17, in which each mode is as easily
 * excited as it is felt.
 */
record BalancedModes(List<Mode> modes, List<Transfer> transfers) {
    /** An exponent that rings this many times faster than it decays is apart from the others already. */
    private static final double LINE = 2;

    /** Every direction counts as excited and felt at least this much, which keeps the change of basis well conditioned. */
    private static final double FLOOR = 1e-12;

    /** Enough for rates that span ten decades. */
    private static final int DOUBLINGS = 24;

    /** One real amplitude: its row of G, its two sources, and whether the probe feels it. */
    private record Amplitude(List<Column> rates, Column symmetric, Column antisymmetric, boolean felt) {}

    /** For the exponents of a Hermitian coupling, whose rates all members share. */
    static BalancedModes of(List<Mode> exponents, int members, double duration) {
        List<Mode> broad = exponents.stream()
                .filter(mode -> !isLine(mode, duration) && !mode.isSilent())
                .toList();
        if (broad.size() < 2 || broad.stream().allMatch(mode -> mode.variance() == 0)) {
            return new BalancedModes(exponents, List.of());
        }
        List<Amplitude> amplitudes = amplitudes(broad);
        BalancedModes balanced = inBasis(amplitudes, basis(amplitudes, members, duration));
        return new BalancedModes(
                Stream.concat(balanced.modes.stream(), exponents.stream().filter(mode -> isLine(mode, duration)))
                        .toList(),
                balanced.transfers);
    }

    private static boolean isLine(Mode mode, double duration) {
        return mode.frequency().size() > LINE * (mode.damping().least() + 1 / duration);
    }

    private static List<Amplitude> amplitudes(List<Mode> modes) {
        int count = modes.stream()
                .mapToInt(mode -> mode.frequency().isZero() ? 1 : 2)
                .sum();
        List<Amplitude> amplitudes = new ArrayList<>();
        for (Mode mode : modes) {
            int first = amplitudes.size();
            boolean rings = !mode.frequency().isZero();
            amplitudes.add(new Amplitude(
                    row(
                            count,
                            first,
                            rings ? List.of(mode.damping(), mode.frequency().negated()) : List.of(mode.damping())),
                    mode.symmetricReal(),
                    mode.antisymmetricImaginary(),
                    true));
            if (rings) {
                amplitudes.add(new Amplitude(
                        row(count, first, List.of(mode.frequency(), mode.damping())),
                        mode.symmetricImaginary(),
                        mode.antisymmetricReal().negated(),
                        false));
            }
        }
        return amplitudes;
    }

    private static List<Column> row(int count, int first, List<Column> entries) {
        return IntStream.range(-first, count - first)
                .mapToObj(i -> i >= 0 && i < entries.size() ? entries.get(i) : Column.ZERO)
                .toList();
    }

    /** Its columns are the balanced modes, the most important first. Memory beyond the duration does not count. */
    private static RealMatrix basis(List<Amplitude> amplitudes, int members, double duration) {
        int count = amplitudes.size();
        RealMatrix rates = MatrixUtils.createRealMatrix(count, count);
        RealMatrix sources = MatrixUtils.createRealMatrix(count, 2 * members);
        for (int i = 0; i < count; i++) {
            Amplitude amplitude = amplitudes.get(i);
            for (int j = 0; j < count; j++) {
                rates.setEntry(i, j, amplitude.rates().get(j).value(0) + (i == j ? 1 / duration : 0));
            }
            for (int member = 0; member < members; member++) {
                sources.setEntry(i, 2 * member, amplitude.symmetric().value(member));
                sources.setEntry(i, 2 * member + 1, amplitude.antisymmetric().value(member));
            }
        }
        RealVector felt = felt(amplitudes);
        RealMatrix excited = rootOfGramian(rates, sources.multiplyTransposed(sources));
        SingularValueDecomposition hankel = new SingularValueDecomposition(
                rootOfGramian(rates.transpose(), felt.outerProduct(felt)).transposeMultiply(excited));
        RealMatrix basis = excited.multiply(hankel.getV());
        double[] importance = hankel.getSingularValues();
        for (int i = 0; i < count; i++) {
            basis.setColumnVector(i, basis.getColumnVector(i).mapDivide(Math.sqrt(importance[i])));
        }
        return basis;
    }

    /** The Cholesky factor of the P with G P + P Gᵀ = source, by the doubling of Smith, SIAM J. Appl. Math. 16, 198. */
    private static RealMatrix rootOfGramian(RealMatrix rates, RealMatrix source) {
        int count = rates.getRowDimension();
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(count);
        double shift = StrictMath.exp(IntStream.range(0, count)
                .mapToDouble(i -> StrictMath.log(rates.getEntry(i, i)) / count)
                .sum());
        RealMatrix resolvent = MatrixUtils.inverse(identity.add(rates.scalarMultiply(1 / shift)));
        RealMatrix step = resolvent.scalarMultiply(2).subtract(identity);
        RealMatrix gramian = resolvent
                .multiply(source.scalarMultiply(1 / source.getTrace()).add(identity.scalarMultiply(FLOOR)))
                .multiplyTransposed(resolvent);
        for (int i = 0; i < DOUBLINGS; i++) {
            gramian = gramian.add(step.multiply(gramian).multiplyTransposed(step));
            step = step.multiply(step);
        }
        return new CholeskyDecomposition(gramian.add(gramian.transpose()), 0, 0).getL();
    }

    /** Each new mode is then scaled so that the probe feels it with weight 1, as it does an exponent. */
    private static BalancedModes inBasis(List<Amplitude> amplitudes, RealMatrix basis) {
        int count = amplitudes.size();
        RealMatrix inverse = new LUDecomposition(basis, 0).getSolver().getInverse();
        RealVector exact = basis.preMultiply(felt(amplitudes));
        RealVector felt = exact.map(each -> Math.copySign(Math.max(Math.abs(each), FLOOR * exact.getLInfNorm()), each));
        List<Mode> modes = new ArrayList<>();
        List<Transfer> transfers = new ArrayList<>();
        for (int to = 0; to < count; to++) {
            double[] shares =
                    inverse.getRowVector(to).mapMultiply(felt.getEntry(to)).toArray();
            List<Column> byOld = IntStream.range(0, count)
                    .mapToObj(old -> Column.sum(
                            shares,
                            amplitudes.stream()
                                    .map(each -> each.rates().get(old))
                                    .toList()))
                    .toList();
            for (int from = 0; from < count; from++) {
                Column rate = Column.sum(
                        basis.getColumnVector(from)
                                .mapDivide(felt.getEntry(from))
                                .toArray(),
                        byOld);
                if (from == to) {
                    modes.add(new Mode(
                            rate,
                            Column.ZERO,
                            Column.sum(
                                    shares,
                                    amplitudes.stream()
                                            .map(Amplitude::symmetric)
                                            .toList()),
                            Column.ZERO,
                            Column.ZERO,
                            Column.sum(
                                    shares,
                                    amplitudes.stream()
                                            .map(Amplitude::antisymmetric)
                                            .toList())));
                } else {
                    transfers.add(new Transfer(
                            to, from, rate.negated(), -rate.value(0) * felt.getEntry(from) / felt.getEntry(to)));
                }
            }
        }
        return new BalancedModes(modes, transfers);
    }

    private static RealVector felt(List<Amplitude> amplitudes) {
        return MatrixUtils.createRealVector(
                amplitudes.stream().mapToDouble(each -> each.felt() ? 1 : 0).toArray());
    }
}
