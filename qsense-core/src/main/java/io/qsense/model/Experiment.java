package io.qsense.model;

import java.util.Optional;

/**
 * One setting of the apparatus. Preparation and change of basis count as ideal, and act on the lowest two levels.
 *
 * @param initial the Bloch vector that is prepared, if not the model's initial state
 * @param basis the axis that is read, if not that of the model's readout
 */
public record Experiment(Sequence sequence, Optional<Vector3> initial, Optional<Vector3> basis) {
    public Experiment {
        initial = initial.map(Probe::requireBlochVector);
        basis = basis.map(Vector3::unit);
    }

    public static Experiment of(Sequence sequence) {
        return new Experiment(sequence, Optional.empty(), Optional.empty());
    }

    public static Experiment of(Sequence sequence, Vector3 initial, Vector3 basis) {
        return new Experiment(sequence, Optional.of(initial), Optional.of(basis));
    }

    /** The model as this experiment prepares it. */
    public Model prepared(Model model) {
        return initial.map(bloch -> model.withInitial(OperatorSum.of(Operator.state(model.levels(), bloch))))
                .orElse(model);
    }

    /** The model's readout in this experiment's basis. */
    public Measurement measurement(Model model) {
        return basis.map(model.measurement()::inBasis).orElse(model.measurement());
    }
}
