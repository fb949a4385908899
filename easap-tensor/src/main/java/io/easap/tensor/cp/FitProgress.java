package io.easap.tensor.cp;

import io.easap.api.Iteration;

/** The state of a fit after a sweep, valid during one call of the watcher. */
public interface FitProgress {
    /** Returns the start that is running, from 1. */
    int start();

    /** Returns the last row of that start's history. */
    Iteration iteration();

    /** Returns a copy of the whole state, from which the fit can resume. */
    FitCheckpoint checkpoint();

    /** Ends the fit before the next sweep, with the best result so far. */
    void stop();
}
