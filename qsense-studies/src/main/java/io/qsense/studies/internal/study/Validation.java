package io.qsense.studies.internal.study;

import io.qsense.model.Range;
import java.util.Map;

/**
 * How a trained pulse is tested.
 *
 * @param range the trained range with its margin on each side
 * @param box half the width of the robustness box in each known parameter; empty for no such test
 */
public record Validation(
        Range range,
        int inside,
        int below,
        int above,
        long seed,
        int fitDegree,
        boolean midpoint,
        Map<String, Double> box,
        int boxPoints) {}
