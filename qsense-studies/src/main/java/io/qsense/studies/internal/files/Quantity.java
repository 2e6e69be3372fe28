package io.qsense.studies.internal.files;

/** What a column with a unit measures, and the words that a comment has for it. */
public enum Quantity {
    TIME("time|duration|delay|wait|length|tau|spacing"),
    AMPLITUDE("amplitude|drive|rabi frequenc(?:y|ie)"),
    ANGLE("phase|angle"),
    SHARE("probabilit(?:y|ie)|population|share|expectation"),
    ERROR("error|uncertaint(?:y|ie)");

    /** A regular expression. */
    final String words;

    Quantity(String words) {
        this.words = words;
    }

    /** Also true of units that qsense cannot convert, so that those are refused and not passed over. */
    boolean takes(String unit) {
        return switch (this) {
            case TIME ->
                unit.matches("fs|min(ute)?s?|hours?|dt|samples|ticks|(clock ?)?cycles")
                        || Unit.written(unit).filter(Unit::isTime).isPresent();
            case AMPLITUDE -> Unit.written(unit).filter(each -> !each.isTime()).isPresent();
            case ANGLE -> unit.matches("(?i)m?rad(ians?)?|deg(rees?)?|°|turns?");
            case SHARE, ERROR -> unit.matches("(?i)%|percent|pct");
        };
    }
}
