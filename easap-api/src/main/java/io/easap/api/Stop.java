package io.easap.api;

import java.util.Locale;

/** Why a run ended. */
public enum Stop {
    /** The relative rule held. */
    CONVERGED,
    /** The paper's rule {@code ‖z⁺ − z‖ ≤ ε} held. */
    SMALL_STEP,
    /** A stopping rule held, but only because blocks move one at a time: a joint step would still lower J. */
    BLOCKWISE_STATIONARY,
    /** The limit on sweeps was reached. */
    MAX_ITERATIONS,
    /** The limit on time was reached. */
    MAX_SECONDS,
    /** A listener asked for the end, or the thread was interrupted. */
    INTERRUPTED,
    /** A NaN or an infinity came up. The result holds the last iterate without one. */
    NOT_FINITE;

    /** Returns the word that summaries use, such as {@code max-iterations}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
