package io.qsense.dynamics.internal;

import io.qsense.dynamics.Dynamics;
import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.Solver;
import io.qsense.dynamics.internal.bath.Horizon;
import io.qsense.dynamics.internal.closed.Correlations;
import io.qsense.dynamics.internal.closed.PureDephasing;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Model;
import io.qsense.model.Population;
import io.qsense.model.Sequence;
import io.qsense.model.internal.Point;
import io.qsense.model.internal.Waveform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.util.MathArrays;

/**
 * One kind of sequence at several lengths, run in the cheapest way that is exact: by the closed form, as one trace where
 * the shorter ones are beginnings of the longest, or else one by one.
 */
public final class Series {
    private final Solver solver;
    private final Model model;
    private final double[] durations;
    private final List<Sequence> sequences;
    private final Optional<PureDephasing> closedForm;

    /** The waveforms to play, each with its sample times. */
    private final List<Convergence> runs = new ArrayList<>();

    private final List<Waveform> waveforms = new ArrayList<>();

    /** {@code sequence} gives all but the duration, and {@code durations} rise. */
    public Series(Solver solver, Model model, Sequence sequence, double... durations) {
        if (durations.length == 0 || !MathArrays.isMonotonic(durations, MathArrays.OrderDirection.INCREASING, false)) {
            throw new InvalidInputException("give at least one duration, and give them in rising order");
        }
        this.solver = solver;
        this.model = model;
        this.durations = durations.clone();
        sequences = Arrays.stream(durations).mapToObj(sequence::lasting).toList();
        closedForm = solver.dynamics() == Dynamics.EXACT && solver.differenceStep() == 0
                ? PureDephasing.of(model, sequence)
                : Optional.empty();
        boolean nested = sequence.kind() == Sequence.Kind.FREE || sequence.kind() == Sequence.Kind.SPIN_LOCK;
        for (int last = nested ? durations.length - 1 : 0; last < durations.length && closedForm.isEmpty(); last++) {
            Waveform waveform = Waveform.of(sequences.get(last), model);
            waveforms.add(waveform);
            runs.add(new Convergence(
                    solver,
                    waveform,
                    nested ? this.durations : new double[] {waveform.pulse().duration()}));
        }
    }

    public boolean isClosedForm() {
        return closedForm.isPresent();
    }

    public double longest() {
        return durations[durations.length - 1];
    }

    /** What the hierarchy must cover; nothing for the closed form. */
    public Optional<Horizon> horizon(Population population) {
        return waveforms.stream()
                .map(waveform -> Horizon.of(population, waveform))
                .reduce(Horizon::and);
    }

    /** For all members, or else it throws. */
    public ConvergedRun run(Population population) {
        Paths paths = new Paths(population, durations, 1);
        if (isClosedForm()) {
            for (int member = 0; member < population.size(); member++) {
                List<ProbeState> states =
                        inClosedForm(new Correlations(Point.of(population, member), model, longest()));
                for (int sample = 0; sample < durations.length; sample++) {
                    paths.set(member, sample, states.get(sample));
                }
            }
            return new ConvergedRun(paths, paths, 0, 0, 0, "closed form");
        }
        Formulation formulation =
                Formulation.of(solver, population, horizon(population).orElseThrow());
        ConvergedRun last = runs.get(0).run(formulation, 0);
        if (runs.size() == 1) {
            return last;
        }
        double error = 0;
        for (int sample = 0; sample < runs.size(); sample++) {
            last = sample == 0 ? last : runs.get(sample).run(formulation, last.level());
            error = Math.max(error, last.error());
            for (int member = 0; member < population.size(); member++) {
                paths.set(member, sample, last.paths().state(member, 0));
            }
        }
        return new ConvergedRun(paths, paths, last.level(), error, last.depth(), last.ranOn());
    }

    /** One member's state at each duration. */
    public List<ProbeState> inClosedForm(Correlations member) {
        return closedForm.orElseThrow().states(member, durations);
    }

    /** How many separate runs the hierarchy needs. */
    public int runs() {
        return runs.size();
    }

    /**
     * One of those runs, with each member refined on its own. It gives the states at all durations if it is the only run,
     * and else at its own.
     */
    public EachConverged run(int index, Formulation formulation, int lowest) {
        return new EachConverged(runs.get(index), formulation.withModel(model), lowest);
    }
}
