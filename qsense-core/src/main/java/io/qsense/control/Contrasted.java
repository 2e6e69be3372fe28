package io.qsense.control;

import io.qsense.control.internal.Functional;
import io.qsense.control.internal.GeneralObjective;
import io.qsense.dynamics.ProbeState;
import io.qsense.dynamics.SensedState;
import io.qsense.internal.support.Text;
import io.qsense.model.Ensemble;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Population;
import java.util.List;

/** An objective of the states scaled by a readout's contrast. */
record Contrasted(Objective ideal, double contrast) implements GeneralObjective {
    Contrasted {
        if (!(contrast > 0 && contrast <= 1)) {
            throw new InvalidInputException(Text.format("contrast is %s; it must be above 0 and at most 1", contrast));
        }
    }

    @Override
    public Score score(List<SensedState> states) {
        return contrasted(Functional.ofQubits(ideal)).scoreQubits(states);
    }

    @Override
    public Ensemble watching(Ensemble ensemble) {
        return ideal.watching(ensemble);
    }

    @Override
    public Population watching(Population members) {
        return GeneralObjective.watching(ideal, members);
    }

    @Override
    public Functional on(Population watched) {
        return contrasted(GeneralObjective.on(ideal, watched));
    }

    private Functional contrasted(Functional functional) {
        return states -> {
            Functional.Score score = functional.score(scaled(states));
            return new Functional.Score(score.value(), scaled(score.gradient()));
        };
    }

    private List<ProbeState> scaled(List<ProbeState> states) {
        return states.stream().map(state -> state.times(contrast)).toList();
    }
}
