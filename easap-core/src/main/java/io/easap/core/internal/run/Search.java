package io.easap.core.internal.run;

import java.util.function.DoublePredicate;

/** Finds a τ that passes a descent test, within a factor of two of the smallest that does. */
public final class Search {
    private static final int MAX_HALVINGS = 100;

    private Search() {}

    /** Searches both ways from 1, for a block of which nothing is known. */
    public static double first(DoublePredicate descends) {
        double tau = 1;
        if (!descends.test(tau)) {
            return upwards(2 * tau, descends);
        }
        for (int count = 0; count < MAX_HALVINGS; count++) {
            if (!descends.test(tau / 2)) {
                return tau;
            }
            tau /= 2;
        }
        // Every τ passed, so the block does not move, and the search has learnt nothing.
        return 1;
    }

    /** Doubles τ until it passes, or is infinite. */
    public static double upwards(double from, DoublePredicate descends) {
        double tau = from;
        while (Double.isFinite(tau) && !descends.test(tau)) {
            tau *= 2;
        }
        return tau;
    }
}
