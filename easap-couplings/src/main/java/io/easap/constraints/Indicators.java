package io.easap.constraints;

import java.util.List;
import java.util.function.Predicate;

/** What the indicators have in common. */
final class Indicators {
    /** The relative error with which a point still counts as inside its set. */
    static final double ROUNDING = 1e-9;

    private Indicators() {}

    /** Returns 0 if every line meets the condition, and else +∞. */
    static double ofAll(List<Line> lines, Predicate<Line> condition) {
        for (Line line : lines) {
            if (!condition.test(line)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return 0;
    }
}
