package io.qsense.design.internal;

import io.qsense.estimation.Observation;
import io.qsense.model.Experiment;
import io.qsense.model.Population;
import java.util.Collections;
import java.util.List;

/** What is known of the parameters before a plan is run. */
public interface Belief {
    /** Sets of values that follow it. Different streams give different sets. */
    List<double[]> draw(int count, int stream);

    /** The Fisher matrix of the earlier measurements at each member, by the parameters in their own units. */
    default List<double[][]> information(Population population) {
        int size = population.model().parameters().size();
        return Collections.nCopies(population.size(), new double[size][size]);
    }

    /** Those of the earlier measurements. */
    default List<Experiment> experiments() {
        return List.of();
    }

    /** One for each of the {@link #experiments}. */
    default List<Observation> observations() {
        return List.of();
    }

    /** Whether they fit separate sets of values nearly alike. */
    default boolean hasRivals() {
        return false;
    }

    /** What the user should know about the earlier measurements. */
    default List<String> warnings() {
        return List.of();
    }
}
