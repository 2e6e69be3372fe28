package io.qsense.studies.internal.files;

import java.util.Locale;
import java.util.Optional;

/** Whose results a folder holds. */
public enum Owner {
    /** The reports of {@code reproduce} or {@code refresh}. */
    REPRODUCE("`qsense reproduce`"),
    /** One of their studies. */
    REPRODUCED_STUDY("`qsense reproduce`"),
    TRAIN("`qsense train`"),
    DESIGN("`qsense design`"),
    ESTIMATE("`qsense estimate`"),
    /** One of several studies that {@code estimate} ranks. */
    RANKED_STUDY("a ranking by `qsense estimate`"),
    LIBRARY("StudyFile.run");

    private final String words;

    Owner(String words) {
        this.words = words;
    }

    /** The owner of the folders that this one makes for its studies. */
    public Optional<Owner> ofStudies() {
        return switch (this) {
            case REPRODUCE -> Optional.of(REPRODUCED_STUDY);
            case ESTIMATE -> Optional.of(RANKED_STUDY);
            default -> Optional.empty();
        };
    }

    /** Whether its folder lies in that of a run of several studies, whose reports speak for it. */
    public boolean isInner() {
        return this == REPRODUCED_STUDY || this == RANKED_STUDY;
    }

    String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    String words() {
        return words;
    }
}
