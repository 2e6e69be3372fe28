package io.qsense.dynamics.internal;

import io.qsense.model.UntrustedResultException;

/** A resolution is past the limits on size or memory. */
final class TooLargeException extends UntrustedResultException {
    static final String ADVICE =
            "The noise is too strong and slow for so long a pulse. Shorten the duration, narrow the parameters' ranges, use a pulse that decouples, or describe the noise with fewer terms";

    private static final long serialVersionUID = 1L;

    TooLargeException(String need) {
        super("it would take " + need + ". " + ADVICE);
    }
}
