package io.easap.core.internal.run;

import io.easap.api.Block;
import io.easap.api.Iteration;
import io.easap.api.Options;
import io.easap.api.Point;
import io.easap.api.Stop;
import io.easap.api.method.Memory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stopping rules of {@link Options}. */
final class Stopping {
    private static final int STREAK = 3;
    private static final double ROUNDING = 1e-13;

    private final Options options;
    private final double[] streak;

    Stopping(Options options, Memory memory) {
        this.options = options;
        this.streak = memory.slot("quiet sweeps", 1);
    }

    /** Takes note of the sweep that the history ends with. */
    void observe(List<Iteration> history, Point before, Point after) {
        Iteration now = history.get(history.size() - 1);
        double change =
                Math.abs(now.objective() - history.get(history.size() - 2).objective());
        double tolerance = options.tolerance();
        double move = 0;
        for (Block block : after.blocks()) {
            double distance = after.get(block).distance(before.get(block));
            move = Math.max(
                    move, distance == 0 ? 0 : distance / after.get(block).norm());
        }
        // A block that tends to zero never moves by a small share of itself, so the first step gives a second scale.
        boolean still = move <= Math.sqrt(tolerance)
                || now.step() <= tolerance * history.get(1).step();
        boolean quiet = move <= ROUNDING || (still && change <= tolerance * Math.abs(now.objective()));
        streak[0] = quiet ? streak[0] + 1 : 0;
    }

    /** Returns the rule that ends the run after this row, if any does. */
    @Nullable
    Stop reason(Iteration last) {
        if (options.tolerance() > 0 && streak[0] >= STREAK) {
            return Stop.CONVERGED;
        }
        if (options.stepTolerance() > 0 && last.number() > 0 && last.step() <= options.stepTolerance()) {
            return Stop.SMALL_STEP;
        }
        if (last.number() >= options.maxIterations()) {
            return Stop.MAX_ITERATIONS;
        }
        return last.seconds() >= options.maxSeconds() ? Stop.MAX_SECONDS : null;
    }

    /** Writes a number as a user would have typed it: 1e-8 or 30, not 1.0E-8 or 30.0. */
    private static String plain(double number) {
        return Double.toString(number).replaceFirst("\\.0(?!\\d)", "").replace('E', 'e');
    }

    String explain(Stop stop) {
        return switch (stop) {
            case CONVERGED ->
                "The objective has settled to a relative tolerance of " + plain(options.tolerance()) + ".";
            case SMALL_STEP -> "The last sweep moved the point by at most " + plain(options.stepTolerance()) + ".";
            case MAX_ITERATIONS -> "The limit of " + options.maxIterations() + " sweeps was reached.";
            case MAX_SECONDS -> "The limit of " + plain(options.maxSeconds()) + " seconds was reached.";
            default -> "The run was stopped before its end.";
        };
    }
}
