package io.qsense.model;

/** The input is valid, but no number that deserves trust follows from it. The message gives the cause. */
public class UntrustedResultException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UntrustedResultException(String message) {
        super(message);
    }

    public UntrustedResultException(String message, Throwable cause) {
        super(message, cause);
    }
}
