package io.qsense.design;

import io.qsense.model.Experiment;
import io.qsense.model.InvalidInputException;
import java.util.List;

/** Experiments to run, with the shots of each. */
public record ExperimentPlan(List<Row> rows) {
    /** One experiment of a plan. */
    public record Row(Experiment experiment, long shots) {
        public Row {
            if (shots < 1) {
                throw new InvalidInputException("an experiment has " + shots + " shots; give 1 or more");
            }
        }
    }

    public ExperimentPlan {
        if (rows.isEmpty()) {
            throw new InvalidInputException("the plan has no experiments; give at least one");
        }
        rows = List.copyOf(rows);
    }

    public List<Experiment> experiments() {
        return rows.stream().map(Row::experiment).toList();
    }

    public long shots() {
        return rows.stream().mapToLong(Row::shots).sum();
    }

    /** How long all shots take together. */
    public double time(double deadTime) {
        return rows.stream()
                .mapToDouble(row -> row.shots() * (row.experiment().sequence().duration() + deadTime))
                .sum();
    }
}
