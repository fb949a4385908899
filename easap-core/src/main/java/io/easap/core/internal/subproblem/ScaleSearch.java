package io.easap.core.internal.subproblem;

import java.util.function.DoubleUnaryOperator;

/** Searches for a scale s, of either sign, that lowers a function from its value at 1. */
final class ScaleSearch {
    private static final double FIRST_STEP = 1.0 / 1024;
    private static final double LONGEST = 64;

    private ScaleSearch() {}

    /** Returns the scale, or 1 where none gains more than what is negligible. */
    static double best(DoubleUnaryOperator function, double negligible) {
        double start = function.applyAsDouble(1);
        if (!Double.isFinite(start)) {
            return 1;
        }
        double flipped = function.applyAsDouble(-1);
        double sign = flipped < start - negligible ? -1 : 1;
        DoubleUnaryOperator along = log -> function.applyAsDouble(sign * StrictMath.exp(log));
        double log = minimum(along, sign < 0 ? flipped : start);
        return (log != 0 || sign < 0) && along.applyAsDouble(log) < start - negligible ? sign * StrictMath.exp(log) : 1;
    }

    /**
     * Brackets a minimum by doubling steps, and refines it by a parabola. Returns 0 where the function falls for ever:
     * a term that scale can escape has no minimum to hurry to.
     */
    private static double minimum(DoubleUnaryOperator function, double atZero) {
        double[] x = {-FIRST_STEP, 0, FIRST_STEP};
        double[] y = {function.applyAsDouble(x[0]), atZero, function.applyAsDouble(x[2])};
        if (y[0] < y[2]) {
            x = new double[] {x[2], 0, x[0]};
            y = new double[] {y[2], y[1], y[0]};
        }
        for (boolean falling = y[2] < y[1]; falling; falling = y[2] <= y[1]) {
            if (Math.abs(x[2]) >= LONGEST) {
                return 0;
            }
            x = new double[] {x[1], x[2], 2 * x[2]};
            y = new double[] {y[1], y[2], function.applyAsDouble(x[2])};
        }
        double left = (x[1] - x[0]) * (y[1] - y[2]);
        double right = (x[1] - x[2]) * (y[1] - y[0]);
        double vertex = x[1] - ((x[1] - x[0]) * left - (x[1] - x[2]) * right) / (2 * (left - right));
        return Double.isFinite(vertex) && function.applyAsDouble(vertex) < y[1] ? vertex : x[1];
    }
}
