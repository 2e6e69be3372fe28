package io.qsense.dynamics;

/** How the bath is treated. */
public enum Dynamics {
    /** The full hierarchy, cut at a depth that is chosen and confirmed automatically. */
    EXACT("exact"),

    /** The approximation of arXiv:2604.16784. It is exact for the paper's probes without drive, and can be far off with it. */
    LEADING_ORDER("leading-order");

    private final String key;

    Dynamics(String key) {
        this.key = key;
    }

    /** The name in files, flags and messages. */
    public String key() {
        return key;
    }
}
