package io.qsense.design.internal;

import io.qsense.model.Experiment;
import java.util.BitSet;
import java.util.List;

/**
 * An experiment with what it tells at some {@link Draws}.
 *
 * @param information its Fisher matrix if it got the whole budget, in the units of errors: draw by draw, row by row
 * @param chances those of the outcomes at each draw; none where it was not solved, or its signal had decayed
 * @param unsolved the draws at which the solver gave no answer, and the information is taken as 0
 */
@SuppressWarnings("ArrayRecordComponent")
record Candidate(Experiment experiment, double[] information, List<double[]> chances, BitSet unsolved) {}
