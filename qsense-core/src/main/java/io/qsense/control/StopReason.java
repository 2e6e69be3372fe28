package io.qsense.control;

/** Why training ended. */
public enum StopReason {
    ITERATION_LIMIT("iteration-limit", "it reached its iteration limit"),
    CONVERGED("converged", "it reached a local optimum"),
    STATIONARY(
            "stationary",
            "the guess is a stationary point, where the gradient vanishes; give a guess that is not zero"),
    UPHILL("uphill", "J rose where Krotov's method should lower it; raise lambda or use more segments"),
    STALLED("stalled", "no step along the gradient helped any more");

    private final String key;
    private final String explanation;

    StopReason(String key, String explanation) {
        this.key = key;
        this.explanation = explanation;
    }

    /** The name in results. */
    public String key() {
        return key;
    }

    public String explanation() {
        return explanation;
    }
}
