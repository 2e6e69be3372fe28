package io.qsense.design.internal;

import io.qsense.metrology.Chances;
import io.qsense.metrology.Predictor;
import io.qsense.model.Experiment;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * Solves a ladder: rungs of ever longer experiments of one kind. A draw leaves once its signal has decayed, since from there
 * on it tells nothing, and would need the deepest hierarchy of all.
 */
final class Climb {
    /** A signal that has fallen to this share of its peak has decayed. */
    private static final double DECAYED = 1e-3;

    private final Draws draws;
    private final Problem problem;
    private final double[] peaks;
    private final BitSet unsolved = new BitSet();
    private int[] climbing;

    Climb(Draws draws) {
        this.draws = draws;
        problem = draws.problem;
        peaks = new double[draws.size()];
        climbing = MathArrays.natural(draws.size());
    }

    /** @param wary whether to stop before a rung that is too dear, or that fails at some draw */
    List<Candidate> up(List<List<Experiment>> rungs, boolean wary) {
        List<Candidate> candidates = new ArrayList<>();
        for (List<Experiment> rung : rungs) {
            if (wary && isTooDear(rung.get(rung.size() - 1))) {
                break;
            }
            List<Candidate> solved = solve(rung);
            if (wary && !unsolved.isEmpty()) {
                break;
            }
            candidates.addAll(solved);
        }
        return candidates;
    }

    private boolean isTooDear(Experiment longest) {
        return climbing.length > 0
                && Double.isInfinite(Workload.of(problem, draws.population.subset(climbing), longest));
    }

    private List<Candidate> solve(List<Experiment> rung) {
        Predictor predictor = new Predictor(draws.solver(), problem.model(), rung);
        List<Optional<List<Chances>>> predicted =
                climbing.length == 0 ? List.of() : predictor.predict(draws.population.subset(climbing));
        double[][] information = new double[rung.size()][draws.index(draws.size(), 0, 0)];
        double[][][] chances = new double[rung.size()][draws.size()][0];
        IntStream.Builder alive = IntStream.builder();
        for (int i = 0; i < climbing.length; i++) {
            int member = climbing[i];
            if (predicted.get(i).isEmpty()) {
                unsolved.set(member);
                continue;
            }
            double signal = 0;
            for (int e = 0; e < rung.size(); e++) {
                double shots = problem.shots(rung.get(e).sequence().duration());
                Chances read = predicted.get(i).orElseThrow().get(e);
                draws.add(information[e], member, read, shots);
                chances[e][member] = IntStream.range(0, read.outcomes())
                        .mapToDouble(read::of)
                        .toArray();
                signal = Math.max(signal, draws.trace(information[e], member) / shots);
            }
            peaks[member] = Math.max(peaks[member], signal);
            if (predictor.isClosedForm() || signal >= DECAYED * peaks[member] || peaks[member] < DECAYED) {
                alive.add(member);
            }
        }
        climbing = alive.build().toArray();
        return IntStream.range(0, rung.size())
                .mapToObj(
                        e -> new Candidate(rung.get(e), information[e], List.of(chances[e]), (BitSet) unsolved.clone()))
                .toList();
    }
}
