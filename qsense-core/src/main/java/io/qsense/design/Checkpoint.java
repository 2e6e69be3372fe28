package io.qsense.design;

import java.util.List;

/**
 * All that passes from one round of a design's training to the next. The same designer goes on from it bit for bit.
 *
 * @param polishes how many of the rounds polished the plan, and brought no new pulse
 * @param work the arithmetic so far
 * @param shapes those of the best plan so far
 */
public record Checkpoint(int rounds, int polishes, double work, List<Shape> shapes) {
    public static final Checkpoint START = new Checkpoint(0, 0, 0, List.of());

    /** A pulse in the search's own variables, with indices into the design's preparations and bases. */
    public record Shape(int preparation, int basis, double duration, List<Double> variables) {
        public Shape {
            variables = List.copyOf(variables);
        }
    }

    public Checkpoint {
        shapes = List.copyOf(shapes);
    }
}
