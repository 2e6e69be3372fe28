package io.qsense.control;

import io.qsense.dynamics.SensedState;
import io.qsense.internal.support.Text;
import io.qsense.model.Ensemble;
import io.qsense.model.InvalidInputException;
import java.util.List;

/** An objective of the states scaled by a readout's contrast. */
record Contrasted(Objective ideal, double contrast) implements Objective {
    Contrasted {
        if (!(contrast > 0 && contrast <= 1)) {
            throw new InvalidInputException(Text.format("contrast is %s; it must be above 0 and at most 1", contrast));
        }
    }

    @Override
    public Score score(List<SensedState> states) {
        Score score = ideal.score(scaled(states));
        return new Score(score.value(), scaled(score.gradient()));
    }

    @Override
    public Ensemble watching(Ensemble ensemble) {
        return ideal.watching(ensemble);
    }

    private List<SensedState> scaled(List<SensedState> states) {
        return states.stream().map(state -> state.times(contrast)).toList();
    }
}
