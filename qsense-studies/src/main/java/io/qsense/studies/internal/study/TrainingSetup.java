package io.qsense.studies.internal.study;

import io.qsense.control.Training;

/**
 * What a study with one wanted parameter says about training a pulse for it, and testing that pulse.
 */
public record TrainingSetup(Estimand estimand, String objectiveName, Training training, Validation validation) {}
