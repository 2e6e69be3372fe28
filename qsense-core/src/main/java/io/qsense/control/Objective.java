package io.qsense.control;

import io.qsense.dynamics.SensedState;
import io.qsense.model.Ensemble;
import io.qsense.model.Range;
import io.qsense.model.Readout;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.hipparchus.analysis.differentiation.Gradient;

/**
 * What training maximises: a function of the members' final states. Krotov's J_T is its negative. The QFI and readout
 * objectives suit a probe of any size; one of your own sees qubits.
 */
public interface Objective {
    /** A value, with its gradient by each member's state. */
    record Score(double value, List<SensedState> gradient) {
        public Score {
            gradient = List.copyOf(gradient);
        }
    }

    /** Several threads may call this at once. */
    Score score(List<SensedState> finalStates);

    /** The ensemble whose states {@link #score} gets. An objective may append members that it needs to watch. */
    default Ensemble watching(Ensemble ensemble) {
        return ensemble;
    }

    /** The paper's objective. */
    static Objective meanQfi() {
        return new QfiPowerMean(1);
    }

    /** Minimises the mean Cramér-Rao variance 1/F. Its value is the inverse of that mean. */
    static Objective meanVariance() {
        return new QfiPowerMean(-1);
    }

    /** A smooth stand-in for the smallest QFI: the power mean with exponent −64. */
    static Objective worstMember() {
        return new QfiPowerMean(-64);
    }

    /** The mean Fisher information of a real readout, with a penalty that keeps its signal monotonic over a range. */
    static Objective readoutFisher(Readout readout, Range monotonicOver) {
        return new ReadoutFisher(Optional.of(readout), monotonicOver);
    }

    /** The same for a general model's own readout. Of several outcomes, the first one's chance is kept monotonic. */
    static Objective readoutFisher(Range monotonicOver) {
        return new ReadoutFisher(Optional.empty(), monotonicOver);
    }

    /** The mean over members of your own function of r and d, each three components. Hipparchus differentiates it. */
    static Objective meanOf(BiFunction<Gradient[], Gradient[], Gradient> functional) {
        return new DifferentiatedMean(functional);
    }

    /** This objective as seen through a readout of that contrast, which shrinks every state towards the centre. */
    default Objective withContrast(double contrast) {
        return new Contrasted(this, contrast);
    }
}
