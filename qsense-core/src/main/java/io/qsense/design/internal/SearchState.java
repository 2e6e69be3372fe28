package io.qsense.design.internal;

import java.util.List;

/**
 * All that passes from one round of the shaped search to the next. A search made from it goes on bit for bit.
 *
 * @param rounds how many are done
 * @param polishes how many of them polished the plan, and brought no new pulse
 * @param work the arithmetic so far
 * @param shapes those of the best plan so far
 */
public record SearchState(int rounds, int polishes, double work, List<Shape> shapes) {
    public static final SearchState FRESH = new SearchState(0, 0, 0, List.of());

    public SearchState {
        shapes = List.copyOf(shapes);
    }
}
