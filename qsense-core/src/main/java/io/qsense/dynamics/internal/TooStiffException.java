package io.qsense.dynamics.internal;

import io.qsense.internal.support.Text;
import io.qsense.model.UntrustedResultException;

/** A pass would take too many steps. An optimiser takes this to mean that its step was too large. */
public final class TooStiffException extends UntrustedResultException {
    private static final long serialVersionUID = 1L;

    TooStiffException(double steps) {
        super(Text.format(
                "reaching the tolerance would take %s steps or more, which is past the limit on work. The fastest rate (of the noise, the drift or the drive) is too large beside the duration; check their units, shorten the duration, or work in a rotating frame",
                Text.number(steps, 2)));
    }
}
