package io.qsense.model;

/** What can be estimated. */
public enum BathParameter {
    MEMORY_RATE("memoryRate", "γ"),
    STRENGTH("strength", "Γ"),
    CENTER("center", "Ω");

    private final String key;
    private final String symbol;

    BathParameter(String key, String symbol) {
        this.key = key;
        this.symbol = symbol;
    }

    /** The name in files and messages. */
    public String key() {
        return key;
    }

    public String symbol() {
        return symbol;
    }
}
