package io.qsense.control.internal;

import io.qsense.control.Objective;
import io.qsense.model.InvalidInputException;
import io.qsense.model.Population;

/** An objective for any model, and not for the paper's qubit alone. */
public interface GeneralObjective extends Objective {
    /** The members whose states the functional gets: the given ones, and then any that it needs to watch. */
    Population watching(Population members);

    /** For members that {@link #watching(Population)} returned. */
    Functional on(Population watched);

    static Population watching(Objective objective, Population members) {
        return objective instanceof GeneralObjective general ? general.watching(members) : members;
    }

    static Functional on(Objective objective, Population watched) {
        if (objective instanceof GeneralObjective general) {
            return general.on(watched);
        }
        if (watched.model().levels() > 2) {
            throw new InvalidInputException(
                    "this objective scores a qubit's Bloch vector, and the probe has more levels; use one of Objective's own");
        }
        return Functional.ofQubits(objective);
    }
}
