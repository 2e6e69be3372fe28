package io.qsense.studies.internal.files;

import io.qsense.model.Vector3;
import java.util.List;
import java.util.Optional;

/**
 * What a study asks of a pulse file.
 *
 * @param controls the operator of each control
 * @param timeUnit nothing for a dimensionless study
 */
public record PulseTarget(List<Vector3> controls, double duration, Optional<Unit> timeUnit) {}
