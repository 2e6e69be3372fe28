package io.qsense.studies.internal.study;

import io.qsense.control.Training;
import java.util.Optional;

/**
 * What a study with one wanted parameter says about training a pulse for it, and testing that pulse.
 *
 * @param sensing the same ensemble as baths, in a study of format 1
 */
public record TrainingSetup(
        Estimand estimand, Optional<Sensing> sensing, String objectiveName, Training training, Validation validation) {}
