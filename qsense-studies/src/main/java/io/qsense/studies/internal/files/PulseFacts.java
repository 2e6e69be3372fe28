package io.qsense.studies.internal.files;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * What a user says of a pulse file that the file itself does not. Values are in the study's units.
 *
 * @param columns headings in place of the file's own; empty to keep those
 * @param fullScale the amplitude that a value of 1 stands for
 */
public record PulseFacts(
        List<String> columns,
        List<String> ignored,
        Optional<Unit> timeUnit,
        Optional<Unit> amplitudeUnit,
        Optional<Double> fullScale,
        Optional<Double> samplePeriod,
        Optional<Times> times) {
    public static final PulseFacts NONE = new PulseFacts(
            List.of(),
            List.of(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty());

    /** What a lone column of times marks. */
    public enum Times {
        STARTS,
        ENDS,
        MIDDLES,
        /** The values lie on both ends of each segment. */
        POINTS;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
