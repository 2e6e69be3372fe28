package io.qsense.studies.internal.files;

import io.qsense.model.Readout;
import java.util.List;
import java.util.Optional;

/**
 * What a study and its user say of a counts file that the file itself does not.
 *
 * @param readout gives the errors of all bases, and the basis of a file that names none
 * @param ground the ground state, if the study states it
 * @param groundMatters whether the qubit relaxes, so that the two outcomes cannot be swapped
 * @param columns headings in place of the file's own; empty to keep those
 * @param zero the outcome that the file calls 0
 */
public record CountsFacts(
        Readout readout,
        PulseTarget experiment,
        Optional<Outcome> ground,
        boolean groundMatters,
        List<String> columns,
        List<String> ignored,
        Optional<String> basis,
        Optional<String> shots,
        Optional<Outcome> zero) {}
